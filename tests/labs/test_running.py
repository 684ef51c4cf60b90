"""The labs, finished and blank, under nbval and in the grader."""

import copy
import subprocess
import sys
from typing import NamedTuple
from xml.etree import ElementTree

import nbformat
import pytest

from simkit_teacher.solutions import tags
from tests.course_files import LABS, RECORDED_LABS, blank_lab, finished_lab, grade, solution


class Result(NamedTuple):
    status: int
    cells: int
    troubles: list[str]


each_recorded_lab = pytest.mark.parametrize("lab", RECORDED_LABS)


def nbval(mode, notebooks, folder):
    """Run pytest in that mode on the notebooks, which it is given by name."""
    for name, notebook in notebooks.items():
        nbformat.write(notebook, folder / f"{name}.ipynb")
    command = [sys.executable, "-m", "pytest", "--junitxml=report.xml", mode, "."]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    cells = list(ElementTree.parse(folder / "report.xml").iter("testcase"))
    results = {}
    for name in notebooks:
        own = [cell for cell in cells if cell.get("classname").removesuffix(".ipynb") == name]
        troubles = [part.text for cell in own for part in cell if part.tag != "system-out"]
        results[name] = Result(run.returncode, len(own), troubles)
    return results


def code_of(notebook):
    return [cell.source for cell in notebook.cells if cell.cell_type == "code"]


def finished_lab_then_hidden_checks(lab):
    """The solution with its saved outputs, in an order in which no answer can lean on a secret."""
    notebook, cells = blank_lab(lab), copy.deepcopy(solution(lab).notebook.cells)
    saved = {cell.id: cell for cell in cells if "set-up" not in tags(cell)}
    notebook.cells = [saved.get(cell.id, cell) for cell in notebook.cells]
    notebook.cells += [cell for cell in cells if "hidden-check" in tags(cell)]
    return notebook


@pytest.fixture(scope="module")
def finished_runs(tmp_path_factory):
    notebooks = {lab: finished_lab_then_hidden_checks(lab) for lab in RECORDED_LABS}
    return nbval("--nbval", notebooks, tmp_path_factory.mktemp("finished"))


@pytest.fixture(scope="module")
def blank_runs(tmp_path_factory):
    notebooks = {lab: blank_lab(lab) for lab in RECORDED_LABS}
    return nbval("--nbval-lax", notebooks, tmp_path_factory.mktemp("blank"))


@each_recorded_lab
def test_nbval_passes_a_finished_lab_and_gets_the_solutions_saved_outputs(lab, finished_runs):
    ran = code_of(finished_lab_then_hidden_checks(lab))
    finished = code_of(finished_lab(lab))
    assert ran[: len(finished)] == finished
    assert finished_runs[lab].troubles == [], "if the change is meant, run `make solutions`"
    assert finished_runs[lab].cells == len(ran)


@each_recorded_lab
def test_nbval_fails_a_blank_lab_and_says_which_tasks_are_open(lab, blank_runs):
    assert blank_runs[lab].status == 1
    for task in solution(lab).checked_tasks:
        assert f"{task.name} is not answered yet" in "".join(blank_runs[lab].troubles)


@pytest.mark.parametrize("lab", LABS)
def test_a_finished_lab_gets_full_marks_and_a_blank_one_none(lab, tmp_path):
    nbformat.write(finished_lab(lab), tmp_path / "finished.ipynb")
    nbformat.write(blank_lab(lab), tmp_path / "blank.ipynb")
    rows = grade(lab, tmp_path, tmp_path / "marks")
    for task in solution(lab).tasks:
        expected = (f"{task.points:g}", "0") if task.cases else ("pending", "pending")
        assert (rows["finished"][task.name], rows["blank"][task.name]) == expected
    assert rows["finished"]["score"] == rows["finished"]["max_score"]
    is_checked = bool(solution(lab).checked_tasks)
    blank = ("0", "graded") if is_checked else ("", "graded; no task is answered")
    assert (rows["blank"]["score"], rows["blank"]["status"]) == blank
