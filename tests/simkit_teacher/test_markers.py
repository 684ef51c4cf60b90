"""A solution says what its cells are in their own text, and a slip publishes nothing."""

import json
import warnings

import nbformat
import pytest
from nbformat import v4

from simkit_teacher.errors import CourseError
from simkit_teacher.generation import lab_text
from simkit_teacher.grading.intake.wording import remember
from simkit_teacher.grading.intake.work import Template
from simkit_teacher.solutions import load_solution, tags
from tests.simkit_teacher.marked_lab import HIDDEN, SQUARE, VISIBLE, WHY, Text, typed
from tests.simkit_teacher.tiny_lab import saved, tiny_solution


@pytest.fixture
def load(tmp_path):
    return lambda *cells: load_solution(typed(tmp_path / "powers.ipynb", *cells))


def lab_of(solution):
    return nbformat.reads(lab_text(solution), as_version=4)


def test_text_alone_makes_a_lab_of_format_1(load):
    solution = load(Text("# Powers"), "import math", SQUARE, VISIBLE, HIDDEN, WHY)
    tasks = [(t.name, t.points, len(t.visible), len(t.hidden)) for t in solution.tasks]
    assert tasks == [("square", 2, 1, 1), ("why", 3, 0, 0)]
    lab = lab_of(solution)
    nbformat.validate(lab)
    assert lab.metadata.simkit == {"lab": "powers", "format": 1, "generated": True}
    assert [tags(c)[:1] for c in lab.cells] == [
        [],
        ["set-up"],
        [],
        ["answer"],
        ["check"],
        ["answer"],
    ]
    assert lab.cells[3].metadata.simkit == {"task": "square", "points": 2}
    assert [leak for leak in ("###", "x * x", "144", "Because") if leak in lab_text(solution)] == []


def test_the_set_up_cell_does_not_part_a_question_from_its_answer(load):
    lab = lab_of(load(Text("# Powers"), Text("## Task 1"), SQUARE))
    assert [tags(cell)[:1] for cell in lab.cells] == [[], ["set-up"], [], ["answer"]]


@pytest.mark.parametrize(
    ("marker", "points"),
    [
        ("###task square,1 point", 1),
        ("  ## Task:  `square`  2.5 pts ##", 2.5),
        ("### TASK square, 2,5 points", 2.5),
        ("###\u00a0TASK\u00a0square,\u00a00 marks\r", 0),
        ("import math\n### TASK square, 4 points", 4),
    ],
)
def test_a_task_is_understood_however_it_is_spaced(load, marker, points):
    (task,) = load(SQUARE.replace("### TASK square, 2 points", marker)).tasks
    assert (task.name, task.points) == ("square", points)


@pytest.mark.parametrize(
    "marker", ["## hidden check", "###Hidden-Check:", "# Edges\n\n  ### HIDDEN_CHECK ###"]
)
def test_a_hidden_check_is_understood_however_it_is_spelt(load, marker):
    solution = load(SQUARE, HIDDEN.replace("### HIDDEN CHECK", marker))
    assert len(solution.tasks[0].hidden) == 1
    assert "144" not in lab_text(solution)


def hidden(marker):
    return HIDDEN.replace("### HIDDEN CHECK", marker)


def why(marker):
    return Text(WHY.replace("### TASK why, 3 points", marker))


@pytest.mark.parametrize(
    "cell",
    [
        *map(hidden, ["### HIDEN CHECK", "### hiden check", "# HIDDEN CHECK", "### HIDDEN", ""]),
        *map(
            hidden,
            ["### CHECK (hidden)", "### CHECK\n### HIDEN CHECK", "### CHECK\n# Hidden check"],
        ),
        *(
            f"{VISIBLE}\n    {m}\n    call(-12).equals(144)"
            for m in ["### BEGIN HIDDEN TESTS", "## secret"]
        ),
        f"{VISIBLE}\n{HIDDEN}",
        f"{hidden('')}\n### CHECK",
        Text(HIDDEN),
        Text(hidden("### hidden check")),
        *map(why, ["### TASK why, two points", "### TASK why, -2 points", "### TASK why", ""]),
        *map(
            why, ["### TASK why, 1,000 points", "### TSAK why, 3 points", "### Task why (3 points)"]
        ),
        why("### TASK why, 3 points\n### TASK how, 3 points"),
        Text("### TASK why, 3 points\nBecause."),
        Text("### task why 3 points\nBecause."),
        Text("### TASK why, many points\nBecause."),
        Text(f"{WHY}\n### BEGIN SOLUTON\nAlso.\n### END SOLUTON"),
        Text(f"{WHY}\n### begin solution:\nAlso.\n### end solution:"),
        SQUARE.replace("square", "cube") + "\n" + hidden(""),
        "### DATA",
    ],
)
def test_a_slip_is_an_error_that_names_its_cell(load, cell):
    with pytest.raises(CourseError, match="cell 3 "):
        lab_text(load(Text("# Powers"), SQUARE, cell))


@pytest.mark.parametrize(
    "cell",
    [
        Text("### Task 1: powers\n### Check\n### Data\n### Hidden costs\n### TASK 2"),
        Text("### Task A (2 points)\n### Data from calls.csv\n### Check your work"),
        "# check\n# data\n## task 1\n### PART A\nx = 1",
    ],
)
def test_headings_and_comments_are_left_alone(load, cell):
    assert cell in [each.source for each in lab_of(load(cell, SQUARE)).cells]


def test_a_folded_cell_is_folded(load):
    cell = lab_of(load("### FOLDED\nx = 1", SQUARE)).cells[1]
    assert (cell.source, cell.metadata.jupyter) == ("x = 1", {"source_hidden": True})


def test_a_tagged_solution_keeps_its_comments_and_gains_no_cell(tmp_path):
    notebook = tiny_solution()
    comments = "### TASK 1\n### DATA PREPARATION\n## check\n### CHECK YOUR WORK"
    notebook.cells.append(v4.new_code_cell(comments))
    lab = lab_of(load_solution(saved(notebook, tmp_path)))
    assert (len(lab.cells), lab.cells[-1].source) == (len(notebook.cells) - 1, comments)


@pytest.mark.parametrize(
    ("place", "marker"),
    [
        (0, "### TASK square, 5 points"),
        (1, "### HIDDEN CHECK"),
        (1, "### hiden check"),
        (2, "### CHECK"),
    ],
)
def test_a_marker_that_disagrees_with_a_tag_is_an_error(tmp_path, place, marker):
    notebook = tiny_solution()
    notebook.cells[place].source = f"{marker}\n{notebook.cells[place].source}"
    with pytest.raises(CourseError, match=f"cell {place + 1} "):
        load_solution(saved(notebook, tmp_path))


@pytest.mark.parametrize("keeps_tags", [True, False])
def test_a_lab_that_lost_its_metadata_is_no_solution(load, tmp_path, keeps_tags):
    lab = json.loads(lab_text(load(SQUARE, VISIBLE, HIDDEN)))
    for part in [lab] if keeps_tags else [lab, *lab["cells"]]:
        part["metadata"] = {}
    (tmp_path / "lab.ipynb").write_text(json.dumps(lab))
    with pytest.raises(CourseError, match="the students' copy"):
        load_solution(tmp_path / "lab.ipynb")


def test_supplied_ids_outlast_rewording_and_a_new_task(load):
    before = [cell.id for cell in lab_of(load(Text("Square it."), SQUARE, VISIBLE, WHY)).cells]
    cube = SQUARE.replace("square", "cube")
    after = lab_of(load(Text("Cube it."), cube, Text("Now square it."), SQUARE, VISIBLE, WHY))
    assert len(set(before)) == len(before) == 5
    assert set(before) < {cell.id for cell in after.cells}


def test_a_copied_cell_gets_an_id_of_its_own(tmp_path):
    path = typed(tmp_path / "powers.ipynb", SQUARE, WHY)
    content = json.loads(path.read_text())
    for cell in content["cells"]:
        cell["id"] = "install"
    path.write_text(json.dumps(content))
    ids = [cell["id"] for cell in json.loads(lab_text(load_solution(path)))["cells"]]
    assert len(set(ids)) == 3
    assert ids[1] == "install"


@pytest.mark.parametrize(
    ("heading", "count"),
    [("## Task 1 (2 points)", 1), ("## Task 1, 4 pts", 1), ("## Both [5,0 marks]", 0), ("## 1", 0)],
)
def test_a_heading_must_promise_the_points_of_the_tasks_under_it(load, heading, count):
    with warnings.catch_warnings(record=True, action="always") as told:
        load(Text(heading), SQUARE, Text("### Hints"), WHY, Text("## The end"))
    assert ["cell 1 does not match the 5 points" in str(w.message) for w in told] == [True] * count


def test_a_remembered_wording_is_not_the_students_own(load, tmp_path):
    old = lab_of(load(Text("Square it."), SQUARE))
    path = typed(tmp_path / "powers.ipynb", Text("Raise it to the second power."), SQUARE)
    assert any(cell.own for cell in Template(load_solution(path)).read(old))
    notebook = nbformat.read(path, as_version=4)
    remember(old, notebook)
    nbformat.write(notebook, path)
    assert not any(cell.own for cell in Template(load_solution(path)).read(old))


def test_a_folded_check_says_what_it_is(load):
    assert (
        lab_of(load(SQUARE, VISIBLE))
        .cells[-1]
        .source.startswith("# Run this cell to check square.")
    )
