"""The grader takes code for lists and code for arrays as the notebook's check does."""

import pytest
from nbformat import v4

from tests.course_files import grade, read_sheet
from tests.simkit_teacher.grading.classes import written
from tests.simkit_teacher.tiny_lab import answer, checking, hand_in, marked, saved

pytestmark = pytest.mark.slow

ENDS_ON_LISTS = "def total(x):\n    while len(x + [0]) == len(x): pass\n    return sum(x)"
ANSWERS = {
    "lists": ENDS_ON_LISTS,
    "arrays": "def total(x):\n    while len(x * 2) > len(x): pass\n    return x.sum()",
    "slip": ENDS_ON_LISTS + " + x[2]",
    "spoiler": "def total(x):\n    x = x[:]\n    x[0] += x[1]\n    return x[0]",
}


def test_an_answer_is_judged_in_the_form_that_it_was_written_for(tmp_path):
    given = "call(__import__('numpy').array([1, 2]))"
    cells = [
        answer("total", 2, marked("def total(x):\n    return sum(x)")),
        checking("total", f"{given}.equals(3); {given}.keeps_arguments()"),
    ]
    lab = v4.new_notebook(cells=cells, metadata={"simkit": {"lab": "tiny", "format": 1}})
    files = {f"{name}.ipynb": hand_in(code) for name, code in ANSWERS.items()}
    source, out = written(tmp_path / "in", files), tmp_path / "marks"
    rows = grade(saved(lab, tmp_path / "solutions"), source, out, "--timeout", "8")
    assert [rows[name]["score"] for name in ANSWERS] == ["2", "2", "0", "0"]
    reasons = {row["student"]: row["reason"] for row in read_sheet(out / "reasons.csv")}
    assert "IndexError" in reasons["slip"]
    assert "a change to its arguments" in reasons["spoiler"]
