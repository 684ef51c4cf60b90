"""A lab in which the teacher gives every point."""

import csv
import re

import nbformat
import pytest

from simkit_teacher.cli import main
from tests.course_files import grade, read_sheet
from tests.simkit_teacher.grading.classes import mark, written
from tests.simkit_teacher.marked_lab import WHY, Text, generate, typed
from tests.simkit_teacher.tiny_lab import SQUARE, hand_in

pytestmark = pytest.mark.slow

HOW = Text(WHY.replace("why, 3", "how, 1"))
GRADEBOOK = """\
Student,ID,SIS User ID,SIS Login ID,Section,Essay (8)
    Points Possible,,,,,10.00
"Quill, Ada",101,1,aquill,A,
"""


def answered(lab, text, metadata=None):
    notebook = nbformat.reads(lab.read_text(), as_version=4)
    notebook.cells[2].source = text
    if metadata is not None:
        notebook.metadata = metadata
        for cell in notebook.cells:
            cell.metadata, cell.id = {}, f"new-{cell.id}"
    return nbformat.writes(notebook)


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    root = tmp_path_factory.mktemp("essay")
    essay = [Text("# Essay"), Text("## Task 1: why"), WHY, Text("## Task 2: how"), HOW]
    other = [Text("# Other"), Text("## Task 1: a reason"), WHY]
    for name, cells in {"essay": essay, "other": other}.items():
        assert generate(typed(root / f"solutions/{name}.ipynb", *cells), root / "labs") == 0
    lab = root / "labs/essay.ipynb"
    files = {
        "Ada Quill/essay.ipynb": answered(lab, "Queues grow."),
        "Ada Quill/essay final.ipynb": lab.read_text(),
        "stripped/essay.ipynb": answered(lab, "Queues shrink.", {}),
        "renamed/essay.ipynb": answered(lab, "Queues wait.", {"simkit": {"lab": "draft"}}),
        "blank/essay.ipynb": lab.read_text(),
        "other/essay.ipynb": answered(root / "labs/other.ipynb", "No queues."),
        "stranger/essay.ipynb": hand_in(SQUARE),
    }
    written(root / "hand-ins", files)
    return root


def graded(root, *options):
    return grade(root / "solutions/essay.ipynb", root / "hand-ins", root / "marks", *options)


def test_hand_ins_are_known_without_functions_to_know_them_by(root):
    statuses = {name: row["status"] for name, row in graded(root).items()}
    assert statuses.pop("Ada Quill") == "graded; took essay.ipynb, not essay final.ipynb"
    assert statuses == {
        "stripped": "graded",
        "renamed": "graded",
        "blank": "graded; no task is answered",
        "other": "unreadable: the notebook is another lab, 'other'",
        "stranger": "unreadable: the notebook has none of the tasks of essay; another lab?",
    }


def test_nothing_speaks_of_an_automatic_score(root, capsys):
    rows = graded(root)
    assert {(row["score"], row["max_score"]) for row in rows.values()} == {("", "")}
    page = (root / "marks/class.html").read_text(encoding="utf-8").replace("&nbsp;", " ")
    assert all(answer in page for answer in ("Queues grow.", "Queues shrink.", "Because."))
    assert not re.search(
        r"automatic score|most often failed|of 0\b", page + capsys.readouterr().out
    )


def test_the_teachers_points_reach_the_totals_and_the_gradebook(root, capsys):
    graded(root)
    mark(root, {"Ada Quill": {"why": "2", "how": "1"}})
    export = str(written(root, {"export.csv": GRADEBOOK}) / "export.csv")
    graded(root, "--gradebook", export)
    totals = {row["student"]: row for row in read_sheet(root / "marks/totals.csv")}
    assert (totals["Ada Quill"]["total"], totals["Ada Quill"]["max_total"]) == ("3", "4")
    filled = (root / "marks/gradebook.csv").read_text(encoding="utf-8-sig")
    assert list(csv.reader(filled.splitlines()))[-1][-1] == "7.5"
    paths = [str(root / name) for name in ("solutions/essay.ipynb", "hand-ins", "marks")]
    options = ["--gradebook", export, "--count", "automatic"]
    assert main(["grade", *paths[:2], "--out", paths[2], *options]) == 2
    assert "has no checks" in capsys.readouterr().err
