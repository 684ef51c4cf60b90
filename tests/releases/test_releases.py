"""What was written against a release, or stored with one, keeps working.

Each folder here was made by record.py at that release, and must never change.
0.1.0 is the commit 75a238a.
"""

import importlib
import json
import pickle
import pkgutil
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import simkit as sk
from simkit_teacher.cli import main
from simkit_teacher.files import read_notebook
from simkit_teacher.grading.intake.work import Template
from tests.course_files import read_sheet, solution
from tests.laws import close_to
from tests.releases.record import members, parameters

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/interface.json"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def positional(listed):
    return [parameter.split()[1] for parameter in listed if parameter.startswith("POSITIONAL")]


def test_the_first_release_is_among_the_records():
    assert RELEASES[0].name == "0.1.0"


@each_release
def test_every_public_name_takes_the_arguments_that_it_took(release):
    for path, then in json.loads((release / "interface.json").read_text()).items():
        module, name = path.split(":")
        owner, _, member = name.partition(".")
        if member:
            assert member in members(pkgutil.resolve_name(f"{module}:{owner}")), path
        elif module in ("simkit", "simkit.course"):
            assert name in importlib.import_module(module).__all__, path
        if then is not None:
            now = parameters(pkgutil.resolve_name(path))
            assert set(then) <= set(now), path
            assert positional(now)[: len(positional(then))] == positional(then), path
            assert all(" = " in added for added in set(now) - set(then)), path


@each_release
def test_every_import_path_still_gives_what_it_defined(release):
    for path, names in json.loads((release / "modules.json").read_text()).items():
        module = importlib.import_module(path)
        assert module is sys.modules[module.__name__], f"{path} is a second copy"
        assert [name for name in names if not hasattr(module, name)] == [], path


@pytest.mark.parametrize(
    "program",
    [
        "import simkit.lcg; assert simkit.lcg.LCG is simkit.LCG",
        "import simkit; assert simkit.lcg.LCG is simkit.LCG",
        "from simkit import lcg, LCG; assert lcg.LCG is LCG",
        "from simkit.course.grading.execution import limits; assert limits.Limits().seconds == 60",
    ],
)
def test_an_old_path_works_as_the_first_import_of_a_program(program):
    subprocess.run([sys.executable, "-W", "error", "-c", program], check=True)


def test_a_path_that_never_existed_is_still_missing():
    for path in ("simkit.lcgs", "simkit.course.grading.nothing"):
        with pytest.raises(ModuleNotFoundError):
            importlib.import_module(path)


@each_release
def test_pickled_objects_load_and_work(release):
    old = pickle.loads((release / "objects.pickle").read_bytes())
    assert old["estimate"] == old["moments"].estimate() == sk.estimate([4, 7, 13, 16])
    assert old["lcg"].integers(4).tolist() == [6, 1, 8, 11]
    assert old["test"] == sk.ks_test([0.1, 0.2, 0.3, 0.4])
    assert old["alias"].sample(6, rng=1).tolist() == [1, 2, 0, 2, 1, 1]
    assert old["truncated"].stats() == close_to((3, 1))
    assert old["truncated discrete"].ppf([0.1, 0.9]).tolist() == [3, 6]
    assert old["mixture"].mean() == close_to(1.9)
    assert round(old["makeham"].mean(), 3) == 35.867
    assert old["steps"].law(2, start=0) == close_to([0.85, 0.15])
    assert old["steps"].simulate(7, start=0, rng=1).tolist() == [0, 1, 0, 1, 0, 0, 0, 0]
    assert old["chain"].law(1e3, start=0) == close_to([4 / 7, 2 / 7, 1 / 7])
    assert old["chain"].bias([0, 1, 2], start=0) == close_to(-17 / 49)
    assert (old["path"].mean(), old["run"].in_system.integral()) == (0.8, 26)
    assert old["comparison"]["a", "b"].value == 2


@pytest.mark.slow
@each_release
def test_a_folder_of_marks_is_graded_again_to_the_same_marks(release, tmp_path):
    """The hand-ins are that release's lab, filled in; they are graded by today's solution."""
    marks = shutil.copytree(release / "marks", tmp_path / "marks")
    assert main(["grade", "birthday", str(release / "submissions.zip"), "--out", str(marks)]) == 0
    for sheet in ("grades.csv", "totals.csv", "marking.csv"):
        then, now = read_sheet(release / "marks" / sheet), read_sheet(marks / sheet)
        assert [{name: row[name] for name in then[0]} for row in now] == then
    assert "Clear, and très bien." in (marks / "feedback/ada-1001.html").read_text(encoding="utf-8")


@pytest.mark.slow
@each_release
def test_its_solution_still_makes_the_lab_that_was_handed_out(release, tmp_path):
    assert main(["generate", str(release / "solution.ipynb"), "--out", str(tmp_path)]) == 0
    made, handed_out = (
        [(cell["id"], cell["source"]) for cell in json.loads(path.read_bytes())["cells"]]
        for path in (tmp_path / "solution.ipynb", release / "lab.ipynb")
    )
    assert made == handed_out


@pytest.mark.slow
@each_release
def test_its_lab_still_runs_and_checks_the_answers(release, tmp_path):
    with zipfile.ZipFile(release / "submissions.zip") as download:
        finished = download.extract("ada_1001_501_birthday.ipynb", tmp_path)
    command = [sys.executable, "-m", "pytest", "--nbval-lax", finished]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout


@each_release
def test_no_cell_of_its_blank_lab_is_taken_for_a_students_work(release):
    cells = Template(solution("birthday")).read(read_notebook(release / "lab.ipynb"))
    assert len(cells) > 15
    assert [cell.source for cell in cells if cell.own] == []
