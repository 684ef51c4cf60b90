"""A lab's data reach the student inside the notebook, and the grader from the teacher."""

import os
import random
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat import v4

from simkit_teacher.errors import CourseError
from simkit_teacher.generation import lab_text
from simkit_teacher.grading.intake.work import Template
from simkit_teacher.solutions import load_solution, tags
from tests.course_files import grade
from tests.simkit_teacher.marked_lab import HIDDEN, IMPORTS, SQUARE, WHY, Text, generate, typed

NAME = "data/calls é.csv"
READ = f"sum(map(int, __import__('pathlib').Path({NAME!r}).read_text().split()))"
TOTAL = f"""\
### TASK total, 2 points
def total():
    ### BEGIN SOLUTION
    return {READ}
    ### END SOLUTION"""
# One case reads the file when it is listed, and the other when it is judged.
CHECK = f"""\
### CHECK
{IMPORTS}@check('total')
def cases(call):
    call().equals({READ})
    call().satisfies("the sum", lambda got: None if list(got) == [{READ}] else "another")"""
GIVEN = f"with open({NAME!r}) as file:\n    calls = [int(line) for line in file]"
RIGHT = f"def total():\n    return {READ}"


def with_data(folder, content=b"1\n2\n3\n"):
    (folder / NAME).parent.mkdir(parents=True, exist_ok=True)
    (folder / NAME).write_bytes(content)
    return typed(folder / "calls.ipynb", Text(f"# Calls\n### DATA {NAME}"), GIVEN, TOTAL, CHECK)


def lab_of(path):
    return nbformat.reads(lab_text(load_solution(path)), as_version=4)


def carrier(lab):
    return next(cell for cell in lab.cells if "data-files" in tags(cell))


def test_the_lab_alone_gives_the_student_every_byte(tmp_path, monkeypatch):
    content = random.Random(1).randbytes(200_000)
    (tmp_path / "noise.bin").write_bytes(content)
    lab = lab_of(typed(tmp_path / "noise.ipynb", Text("# Noise"), "### data noise.bin", SQUARE))
    assert [tags(cell)[:1] for cell in lab.cells] == [[], ["set-up"], ["data-files"], ["answer"]]
    assert "remove-cell" in tags(carrier(lab))
    assert max(map(len, carrier(lab).source.splitlines())) <= 100
    (tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir(tmp_path / "elsewhere")
    exec(carrier(lab).source, {})
    assert Path("noise.bin").read_bytes() == content


def test_a_students_file_of_that_name_is_kept_and_they_are_told(tmp_path, monkeypatch, capsys):
    source = carrier(lab_of(with_data(tmp_path / "solutions"))).source
    monkeypatch.chdir(tmp_path)
    for _ in range(2):
        exec(source, {})
        assert capsys.readouterr().out == f"{NAME} is ready.\n"
    Path(NAME).write_text("mine")
    exec(source, {})
    assert Path(NAME).read_text() == "mine"
    assert "differs from the lab's" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("cell", "complaint"),
    [
        ("### DATA missing.csv", "no such file"),
        ("### DATA ../outside.csv", "must lie in the solution's folder"),
        ("### DATA {outside}", "must lie in the solution's folder"),
        ("### DATA link.csv", "must lie in the solution's folder"),
        ("### DATA lab.ipynb", "a notebook"),
        ('### DATA a"b.csv', "on any system"),
        ("### DATA vast.csv", "limit of 5 MB"),
        ("### DATA half.csv\n### DATA other half.csv", "limit of 5 MB"),
        (f"### DATA half.csv\n{HIDDEN}", "students get every data file"),
        (WHY.replace("Because.", "### DATA half.csv"), "students get every data file"),
    ],
)
def test_a_file_that_must_not_or_cannot_go_out_is_refused(tmp_path, cell, complaint):
    folder, outside = tmp_path / "solutions", tmp_path / "outside.csv"
    path = typed(folder / "lab.ipynb", SQUARE, cell.replace("{outside}", str(outside)))
    outside.write_text("secret")
    (folder / "link.csv").symlink_to(outside)
    for name, size in {
        "vast.csv": 10**10,
        "half.csv": 3 * 10**6,
        "other half.csv": 3 * 10**6,
    }.items():
        (folder / name).touch()
        os.truncate(folder / name, size)
    with pytest.raises(CourseError, match=f"cell 2 .*{complaint}"):
        load_solution(path)


def test_a_check_cannot_lean_on_a_file_that_students_lack(tmp_path, monkeypatch):
    with_data(tmp_path)
    monkeypatch.chdir(tmp_path)
    with pytest.raises(CourseError, match=r"check in cell 2 .*### DATA"):
        load_solution(typed(tmp_path / "calls.ipynb", TOTAL, CHECK))


def test_older_data_are_not_the_students_work_but_a_line_added_to_their_cell_is(tmp_path):
    old = lab_of(with_data(tmp_path))
    template = Template(load_solution(with_data(tmp_path, b"4\n5\n")))
    assert not any(cell.own for cell in template.read(old))
    packed = carrier(old).source.split('"""')[1].strip()
    carrier(old).source += "\nmine = 1"
    (own,) = (cell for cell in template.read(old) if cell.own)
    assert "mine = 1" in own.code
    assert packed not in own.source


@pytest.mark.slow
def test_everyone_is_marked_on_the_teachers_data_as_it_now_is(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    other = carrier(lab_of(with_data(Path("other"), b"100\n")))
    path = with_data(Path("solutions"))
    assert generate(path, "labs") == 0
    assert capsys.readouterr().err == ""
    own = carrier(nbformat.read("labs/calls.ipynb", as_version=4))
    hand_ins = {
        "kept": [own.source, RIGHT],
        "deleted": ["def total():\n    return sum(calls)"],
        "edited": [other.source, f"open({NAME!r}, 'w').write('7')", RIGHT],
        "typed": ["def total():\n    return 6"],
    }
    for name, sources in hand_ins.items():
        Path("in", name, "data").mkdir(parents=True)
        Path("in", name, NAME).write_text("1000")
        notebook = v4.new_notebook(cells=list(map(v4.new_code_cell, sources)))
        nbformat.write(notebook, Path("in", name, "calls.ipynb"))

    def scores():
        return {name: row["score"] for name, row in grade(path, "in", Path("marks")).items()}

    assert scores() == dict.fromkeys(hand_ins, "2")
    with_data(Path("solutions"), b"4\n5\n")
    assert scores() == dict.fromkeys(hand_ins, "2") | {"typed": "0"}


@pytest.mark.slow
def test_a_solution_is_run_in_its_own_folder(tmp_path):
    path = with_data(tmp_path / "solutions")
    command = [sys.executable, "-m", "simkit_teacher.publishing.run_solutions", str(path)]
    subprocess.run(command, check=True, capture_output=True)
    assert "total passes its check" in path.read_text(encoding="utf-8")
