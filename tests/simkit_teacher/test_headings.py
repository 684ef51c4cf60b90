"""Tasks and labs are called what their headings call them."""

import pytest
from nbformat import v4

from simkit_teacher.solutions import load_solution
from tests.course_files import RECORDED_LABS, solution
from tests.simkit_teacher.tiny_lab import saved, tiny_solution


def test_the_birthday_lab_and_its_tasks_have_their_headings():
    assert solution("birthday").title == "Shared birthdays"
    assert solution("birthday").tasks[0].heading == "Task 1: the exact chance"


@pytest.mark.parametrize("lab", RECORDED_LABS)
def test_every_labs_tasks_are_numbered_in_order_and_titled(lab):
    for place, task in enumerate(solution(lab).tasks, 1):
        assert task.number == str(place)
        assert task.name != task.title
        assert "point" not in task.title


@pytest.mark.parametrize(
    ("above", "title", "headings"),
    [
        ({}, "tiny", ["Task 1: square", "Task 2: coin", "Task 3: why"]),
        (
            {"square": "# Tiny\n```python\n# a comment\n```", "coin": "## A `coin` [1.5 pts]"},
            "Tiny",
            ["Task 1: square", "Task 2: A coin", "Task 3: A coin"],
        ),
        (
            {"square": "## Exercise 4b. Powers\n### Hints", "why": "## 365 days"},
            "tiny",
            ["Task 4b: Powers (square)", "Task 4b: Powers (coin)", "365 days"],
        ),
    ],
)
@pytest.mark.filterwarnings("ignore:the heading")
def test_a_teachers_own_lab_has_headings_that_differ(tmp_path, above, title, headings):
    notebook = tiny_solution()
    for task, text in above.items():
        place = [cell.id for cell in notebook.cells].index(f"{task}-answer")
        notebook.cells.insert(place, v4.new_markdown_cell(text))
    lab = load_solution(saved(notebook, tmp_path))
    assert lab.title == title
    assert [task.heading for task in lab.tasks] == headings
