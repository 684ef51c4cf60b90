"""`simkit new` writes a solution that works as it stands."""

import shlex
from pathlib import Path

import nbformat
import pytest

from simkit_teacher.cli import main
from simkit_teacher.solutions import load_solution


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
def test_it_has_checked_tasks_a_plot_and_a_question_and_no_json():
    assert main(["new", "two-dice"]) == 0
    notebook = nbformat.read("two-dice.ipynb", as_version=4)
    assert "simkit" not in notebook.metadata
    assert not any(cell.metadata for cell in notebook.cells)
    solution = load_solution(Path("two-dice.ipynb"))
    assert (solution.lab, solution.title) == ("two-dice", "Two dice")
    kinds = [(bool(task.visible), bool(task.hidden)) for task in solution.tasks]
    assert kinds == [(True, True), (True, True), (False, False), (False, False)]


@pytest.mark.slow
def test_the_command_that_it_prints_makes_a_lab_without_a_warning(capsys):
    assert main(["new", "my labs/it's dice.ipynb"]) == 0
    line = next(line for line in capsys.readouterr().out.splitlines() if " generate " in line)
    assert main(shlex.split(line)[1:]) == 0
    said = capsys.readouterr()
    assert said.err == ""
    assert all(fate in said.out for fate in ("): passes on", "): caught;"))
    assert Path("my labs/handout/it's dice.ipynb").exists()


def test_anywhere_in_a_course_it_goes_among_the_solutions(tmp_path, monkeypatch):
    for folder in ("solutions", "book"):
        (tmp_path / folder).mkdir()
    (tmp_path / "_toc.yml").touch()
    monkeypatch.chdir(tmp_path / "book")
    assert main(["new", "dice"]) == 0
    assert list(tmp_path.rglob("*.ipynb")) == [tmp_path / "solutions/dice.ipynb"]


def test_it_overwrites_nothing(capsys):
    Path("dice.ipynb").write_text("my evening's work")
    assert main(["new", "dice"]) == 2
    assert "there already" in capsys.readouterr().err
    assert Path("dice.ipynb").read_text() == "my evening's work"


@pytest.mark.parametrize("name", ["", "my lab", "../dice", "dice.py", "CON", "x" * 300, ".ipynb"])
def test_a_bad_name_is_refused(name, tmp_path, capsys):
    assert main(["new", name]) == 2
    assert "will not do as a lab's name" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []
