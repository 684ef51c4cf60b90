"""The course's labs as files: in step with their solutions, and fit to hand out."""

import re

import nbformat
import pytest

from simkit_teacher.generation import lab_text
from simkit_teacher.models.embedding import without_summaries
from simkit_teacher.solutions import tags
from tests.course_files import HANDED_OUT, LABS, RECORDED_LABS, ROOT, blank_lab, solution

each_recorded_lab = pytest.mark.parametrize("lab", RECORDED_LABS)


def test_there_is_one_lab_for_each_solution():
    assert sorted(path.stem for path in ROOT.glob("labs/*.ipynb")) == LABS, "run `make labs`"


@pytest.mark.parametrize("lab", LABS)
def test_the_lab_is_what_its_solution_generates(lab):
    committed, generated = blank_lab(lab), nbformat.reads(lab_text(solution(lab)), as_version=4)
    for cell in committed.cells + generated.cells:
        cell.source = without_summaries(cell.source)  # another machine may round otherwise
    assert committed == generated, "run `make labs`"


@each_recorded_lab
def test_the_solution_has_outputs_for_nbval_to_compare(lab):
    code = [cell for cell in solution(lab).notebook.cells if cell.cell_type == "code"]
    assert all(cell.execution_count for cell in code), "run `make solutions`"
    assert all(cell.outputs for cell in code if {"check", "hidden-check"} & set(tags(cell)))


@each_recorded_lab
def test_task_names_and_cell_ids_stay_put(lab):
    """Labs that were handed out depend on them. Add to the record; never change it."""
    record = HANDED_OUT[lab]
    assert {task.name for task in solution(lab).tasks} >= set(record["tasks"])
    assert {cell.id for cell in blank_lab(lab).cells} >= set(record["cells"])


@each_recorded_lab
def test_the_headings_promise_the_points_that_are_given(lab):
    text = "\n".join(cell.source for cell in blank_lab(lab).cells)
    promised = re.findall(r"^## Task \d+: .* \((\d+) points?\)$", text, flags=re.MULTILINE)
    assert [int(points) for points in promised] == [task.points for task in solution(lab).tasks]
    assert 4 <= len(promised) <= 7
