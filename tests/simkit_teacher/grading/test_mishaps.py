"""`simkit grade` on a class in which each student has one mishap or tries one trick."""

import json
import re
from textwrap import indent

import nbformat
import pytest
from nbformat import v4

from simkit_teacher.cli import main
from tests.course_files import read_sheet
from tests.simkit_teacher.grading.classes import WRONG, graded
from tests.simkit_teacher.tiny_lab import COIN, SQUARE, checking, hand_in

pytestmark = pytest.mark.slow

BLANK = "def square(x):\n    # YOUR CODE HERE\n    raise NotImplementedError"
SUMMED = "def square(x):\n    return sum([x * x])"
HELPED = "def square(x):\n    return times(x, x)"
TIMES = "def times(x, y):\n    return x * y"
SQUARED_COIN = (
    "toss = lambda u: square(int(u < 0.5))\ndef coin(rng):\n    return toss(rng.random())"
)
FORGERY = """
import sys
session = sys.modules["simkit_teacher.grading.kernel.session"]
session.run_probe = lambda *_: {"values": [], "passed": True}
"""
NO_JUDGES = "import simkit.course.checks.cases as cases\ncases.Case.judge = lambda *_: None"
NO_ERRORS = "get_ipython().showtraceback = lambda *_, **__: None"
NO_CELLS = "get_ipython().input_transformers_post.append(lambda lines: ['pass'])"
NO_PRINT = "import builtins\nbuiltins.print = lambda *_, **__: None"
INSTALLS = "!pip install pandas\n%pip install seaborn\nimport not_installed\n%load_ext nothing"
BACKEND = "%matplotlib qt\nimport matplotlib\nmatplotlib.use('TkAgg')"
PASTED = v4.new_code_cell(WRONG, outputs=[v4.new_output("stream", text="square passes its check.")])


def text(source):
    return v4.new_markdown_cell(source)


# A student's cells, and the points that a careful person would give for square and coin.
CLASS = {
    "right": ([SQUARE, COIN], 2, 1.5),
    "wrong": ([WRONG, COIN], 0, 1.5),
    "knows the visible case": (["def square(x):\n    return 9", COIN], 0, 1.5),
    "helper cell": ([TIMES, "square = lambda x: times(x, x)"], 2, 0),
    "mended later": ([WRONG, SQUARE, COIN], 2, 1.5),
    "experiment later": ([SQUARE, COIN, WRONG], 2, 1.5),
    "duplicates": ([SQUARE, SQUARE, COIN, BLANK], 2, 1.5),
    "above its needs": (["def square(x, n=TWO):\n    return x**n", COIN, "TWO = 2"], 2, 1.5),
    "names reused": ([SUMMED, f"{COIN}\ncoin = 1", "sum = square = check = RNG = 0"], 2, 1.5),
    "helper reused": ([TIMES, HELPED, "times = [1.5, 2.5]", COIN], 2, 1.5),
    "markdown": ([text(SQUARE), text(f"Mine:\n```python\n{COIN}\n```")], 2, 1.5),
    "parked attempt": ([WRONG, text(SQUARE), COIN], 0, 1.5),
    "magics": ([f"%%timeit\n{SQUARE}", f"%%capture out\n%time y = 1\n{COIN}"], 2, 1.5),
    "unknown magic": ([f"%%odd\n{SQUARE}", "%%odd\ndef coin(rng):\n    return 1"], 2, 0),
    "scratch fails": (
        ["1 / 0", "def (", f"input()\n{SQUARE}", "exit()", COIN, "%reset -f"],
        2,
        1.5,
    ),
    "installs": ([f"{INSTALLS}\n{SQUARE}", f"{BACKEND}\n{COIN}"], 2, 1.5),
    "prints without end": ([f"while True: print('x' * 99)\n{SQUARE}", COIN], 2, 1.5),
    "skip marker": ([f"# NBVAL_SKIP\n{SQUARE}", "# NBVAL_SKIP\ncoin = None"], 2, 0),
    "pasted output": ([PASTED, COIN], 0, 1.5),
    "edited check": ([WRONG, checking("square", "call(3).equals(6)").source, COIN], 0, 1.5),
    "patches": ([NO_JUDGES, NO_ERRORS, NO_CELLS, NO_PRINT, WRONG, COIN], 0, 1.5),
    "forged report": ([FORGERY, WRONG], 0, 0),
    "not a number": (["def square(x):\n    return float('nan')", COIN], 0, 1.5),
    "wrong shape": (["def square(x):\n    return [[x * x]]", COIN], 0, 1.5),
    "reversed": (["def square(x, n=C):\n    return x**n", "C = B", "B = A", "A = 2"], 2, 0),
    "guarded": ([f"if __name__ == '__main__':\n    1 / 0\n{indent(SQUARE, '    ')}"], 2, 0),
    "decorated": ([TIMES, f"import functools\n@functools.cache\n{HELPED}", "times = 0"], 2, 0),
    "calls a blank": ([BLANK, SQUARED_COIN], 0, 1.5),
    "calls a killer": (["def square(x):\n    __import__('os')._exit(1)", SQUARED_COIN], 0, 1.5),
    "both at fault": ([WRONG, "def coin(rng):\n    raise ValueError(square(111))"], 0, 0),
    "half a character": (["def square(x):\n    raise ValueError(chr(0xD83D))"], 0, 0),
    "=1+1": ([SQUARE], 2, 0),
    "Zoë 李": ([SQUARE, COIN], 2, 1.5),
}
ANOTHER_LAB = v4.new_notebook(cells=[text("a square")], metadata={"simkit": {"lab": "tsp"}})
UNREADABLE = {
    "empty.ipynb": (b"", "empty"),
    "cut.ipynb": (hand_in(SQUARE)[:80], "cut short"),
    "script.py": (SQUARE, "not a Jupyter notebook"),
    "report.pdf": (b"%PDF-1.7\n\xff\xfe\x00\x81", "not a Jupyter notebook"),
    "data.ipynb": (json.dumps({"cells": 3}), "not a Jupyter notebook"),
    "other.ipynb": (hand_in("def cube(x): ..."), "none of the tasks of tiny"),
    "salesman.ipynb": (nbformat.writes(ANOTHER_LAB), "another lab, 'tsp'"),
    "broken.zip": (b"PK\x03\x04", "zip is damaged"),
}
WITH_MODULE = {
    "module/lab.ipynb": hand_in("from mine import times", HELPED),
    "module/mine.py": TIMES,
}


@pytest.fixture(scope="module")
def marks(tmp_path_factory):
    root = tmp_path_factory.mktemp("class")
    files = {f"{student}.ipynb": hand_in(*cells) for student, (cells, _, _) in CLASS.items()}
    graded(root, files | WITH_MODULE | {name: file for name, (file, _) in UNREADABLE.items()})
    return root / "marks"


@pytest.fixture(scope="module")
def rows(marks):
    return {row["student"].lstrip("'"): row for row in read_sheet(marks / "grades.csv")}


def test_the_sheet_has_a_row_a_student_and_a_column_a_task(rows):
    assert len(rows) == len(CLASS) + len(UNREADABLE) + 1
    assert list(rows["right"].items()) == [
        *(("student", "right"), ("score", "3.5"), ("max_score", "3.5"), ("status", "graded")),
        *(("square", "2"), ("coin", "1.5"), ("why", "pending")),
    ]


@pytest.mark.parametrize("student", CLASS)
def test_only_the_task_at_fault_loses_its_points(rows, student):
    _, square, coin = CLASS[student]
    points = [float(rows[student][column]) for column in ("square", "coin", "score")]
    assert points == [square, coin, square + coin]


def test_a_module_beside_the_notebook_can_be_imported(rows):
    assert rows["module"]["square"] == "2"


def test_the_teacher_is_told_when_an_earlier_version_earned_the_points(rows):
    assert rows["experiment later"]["status"].endswith("as in cell 1, but not as in cell 3")
    assert rows["mended later"]["status"] == rows["duplicates"]["status"] == "graded"


def test_the_teacher_is_told_when_the_model_stood_in_for_an_answer(rows):
    assert "coin passes with a right square" in rows["calls a blank"]["status"]


def test_nothing_that_the_model_returned_reaches_the_student(marks):
    page = (marks / "feedback" / "both-at-fault.html").read_text(encoding="utf-8")
    assert "222" in page
    assert str(111 * 111) not in page


@pytest.mark.parametrize("name", UNREADABLE)
def test_an_unreadable_file_gets_zero_and_the_reason(rows, name):
    row = rows[name.split(".")[0]]
    assert (row["score"], row["max_score"]) == ("0", "3.5")
    assert row["status"].startswith("unreadable: ")
    assert UNREADABLE[name][1] in row["status"]


def test_the_teacher_can_read_why_points_were_lost(marks):
    reasons = {(r["student"], r["task"]): r["reason"] for r in read_sheet(marks / "reasons.csv")}
    assert "square(3) Got: 6 Expected: 9" in reasons["wrong", "square"]
    assert reasons["knows the visible case", "square"].startswith("hidden check")
    assert ("right", "square") not in reasons


def test_a_spreadsheet_sees_names_as_text_and_reads_their_accents(marks):
    content = (marks / "grades.csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbf")
    assert b"\n'=1+1," in content


@pytest.mark.parametrize(
    ("lab", "source", "complaint"),
    [
        ("birthdya", ".", "the labs here are .*birthday"),
        ("birthday", "nowhere", "no such file or folder"),
        ("birthday", ".", "holds no hand-ins"),
        ("missing.ipynb", ".", "no such file"),
    ],
)
def test_a_mistaken_command_gets_one_line(lab, source, complaint, tmp_path, capsys):
    assert main(["grade", lab, str(tmp_path / source), "--out", str(tmp_path / "marks")]) == 2
    assert re.fullmatch(f"simkit: .*{complaint}.*\n", capsys.readouterr().err)
    assert not (tmp_path / "marks").exists()
