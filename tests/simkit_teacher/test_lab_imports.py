import nbformat
import pytest

from simkit_teacher.lab_imports import missing_packages
from simkit_teacher.solutions import load_solution
from tests.course_files import RECORDED_LABS, grade, solution
from tests.simkit_teacher.marked_lab import HIDDEN, SQUARE, VISIBLE, generate, typed

IMPORTS = "import csv, numpy.linalg\nfrom pandas.io import json"


@pytest.mark.parametrize("lab", RECORDED_LABS)
def test_students_have_all_that_the_courses_labs_import(lab):
    assert missing_packages(solution(lab)) == []


def test_what_only_the_grader_imports_is_not_missed(tmp_path):
    hidden = HIDDEN.replace("\n", "\nimport pandas\n", 1)
    assert missing_packages(load_solution(typed(tmp_path / "a.ipynb", SQUARE, hidden))) == []


@pytest.mark.slow
def test_generate_names_the_package_and_its_remedy_works(tmp_path, capsys):
    path, out = tmp_path / "own/lab.ipynb", tmp_path / "out"
    assert generate(typed(path, IMPORTS, SQUARE, VISIBLE), out) == 0
    assert "`%pip install -q pandas`" in capsys.readouterr().err

    assert generate(typed(path, f"%pip install -q pandas\n{IMPORTS}", SQUARE, VISIBLE), out) == 0
    assert capsys.readouterr().err == ""
    lab = nbformat.read(out / "lab.ipynb", as_version=4)
    lab.cells[-2].source = "def square(x):\n    return x * x if json else 0"
    nbformat.write(lab, tmp_path / "ada.ipynb")
    row = grade(path, tmp_path / "ada.ipynb", tmp_path / "marks")["ada"]
    assert (row["score"], row["status"]) == ("2", "graded")
