"""How the model's results reach the lab and the grader, for `is_like_model`."""

import csv
import re

import nbformat
import pytest

from simkit.course import CheckFailed
from simkit_teacher.cli import main
from simkit_teacher.errors import CourseError
from simkit_teacher.generation import lab_text
from simkit_teacher.grading.intake.work import Template
from simkit_teacher.solutions import load_solution
from tests.simkit_teacher.marked_lab import SQUARE, VISIBLE, typed

pytestmark = pytest.mark.slow


def task(name, arguments, body):
    solution = f"    ### BEGIN SOLUTION\n    {body}\n    ### END SOLUTION"
    return f"### TASK {name}, 2 points\ndef {name}({arguments}):\n{solution}"


def checking(name, *cases, marker="CHECK"):
    head = f"### {marker}\nfrom simkit.course import RNG, check\n@check({name!r})\ndef cases(call):"
    return "\n    ".join([head, *cases])


GIVEN = "%%time\n### DATA loads.csv\nimport numpy as np\nloads = np.loadtxt('loads.csv')"
RIGHT = "def total(n, rng): return sum(square(rng.choice(loads)) for _ in range(n))"


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    (folder / "loads.csv").write_text("0\n0\n0.1\n0.7\n1.3\n2.9\n")
    cases = [f"call({n}, RNG).times(500).is_like_model()" for n in (1, 2, 5)]
    return typed(
        folder / "loads.ipynb",
        *(GIVEN, SQUARE, VISIBLE),
        task("total", "n, rng", "return square(rng.choice(loads, size=n)).sum()"),
        checking("total", *cases[:2]),
        checking("total", cases[2], marker="HIDDEN CHECK"),
    )


@pytest.fixture(scope="module")
def solution(path):
    return load_solution(path)


def lab_of(solution):
    return nbformat.reads(lab_text(solution), as_version=4)


def test_the_lab_is_the_same_each_time_and_has_none_of_the_models_code(solution, path):
    text = lab_text(solution)
    assert text == lab_text(load_solution(path))
    assert "choice" not in text
    assert text.count('[\\"value\\"') == 2, "one summary for each visible case, and no more"


def test_the_labs_check_cell_tells_right_from_wrong_as_often_as_it_is_run(solution):
    cell, names = lab_of(solution).cells[-1].source, {"loads": [0, 0, 0.1, 0.7, 1.3, 2.9]}
    exec(f"square = lambda x: x**2\n{RIGHT}\n{cell}\n{cell}", names)
    with pytest.raises(CheckFailed, match=r"total\(2, "):
        exec(f"total = lambda n, rng: n * rng.choice(loads) ** 2\n{cell}", names)


def test_a_check_cell_with_other_results_is_not_the_students_own(solution):
    lab, template = lab_of(solution), Template(solution)
    cell = lab.cells[-1]
    cell.source, changes = re.subn(r",8000\]", ",8001]", cell.source)
    assert changes
    assert not template.read(lab)[-1].own
    cell.source += "\nmine = 1"
    assert template.read(lab)[-1].own


def test_the_grader_uses_its_own_results_and_those_of_hidden_checks(solution, path, tmp_path):
    answers = {
        "right": RIGHT,
        "wrong": RIGHT.replace("range(n)", "range(min(n, 2))") + "\n_model_results = []",
    }
    for name, answer in answers.items():
        lab = lab_of(solution)
        lab.cells.append(nbformat.v4.new_code_cell(f"def square(x): return x * x\n{answer}"))
        nbformat.write(lab, tmp_path / f"{name}.ipynb")
    assert main(["grade", str(path), str(tmp_path), "--out", str(tmp_path / "marks")]) == 0
    rows = csv.DictReader((tmp_path / "marks/grades.csv").read_text("utf-8-sig").splitlines())
    assert {row["student"]: row["score"] for row in rows} == {"right": "4", "wrong": "2"}


@pytest.mark.parametrize(
    ("above", "body", "case", "words"),
    [
        ("", "return rng.normal(size=500).cumsum()", "is_like_model(size=500)", "Leave out `size`"),
        ("", "return np.random.random()", "times(500).is_like_model()", "other results each time"),
        ("c = np.random.rand()", "return c + rng.random()", "times(500).is_like_model()", "seed"),
        ("", "return 1 / rng.integers(99)", "times(500).is_like_model()", "finite numbers"),
        ("open('a.csv')", "return rng.random()", "times(500).is_like_model()", "cell 1 fails"),
    ],
)
def test_a_model_that_cannot_be_compared_with_is_refused(above, body, case, words, tmp_path):
    cells = (
        f"import numpy as np\n{above}",
        task("f", "rng", body),
        checking("f", f"call(RNG).{case}"),
    )
    with pytest.raises(CourseError, match=words):
        load_solution(typed(tmp_path / "lab.ipynb", *cells))


def test_too_few_draws_are_warned_of(tmp_path):
    case = checking("f", "call(RNG).times(40).is_like_model()")
    with pytest.warns(UserWarning, match=r"weak check: f\(rng\): .* ask for more draws"):
        load_solution(typed(tmp_path / "lab.ipynb", task("f", "rng", "return rng.random()"), case))


def test_a_lab_without_the_expectation_is_read_without_running_its_cells(tmp_path):
    assert load_solution(typed(tmp_path / "lab.ipynb", "1 / 0", SQUARE, VISIBLE)).tasks
