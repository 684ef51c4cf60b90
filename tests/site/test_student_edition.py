"""The students' copy and its chapter notebooks."""

import re
import subprocess
import sys
import tomllib
import zipfile

import nbformat
import pytest

from simkit_teacher.publishing.student_edition import WHEEL, write_edition
from simkit_teacher.set_up_cell import set_up_cell, without_address
from tests.site.pages import NUMBERS, OUR_PAGES, PAGES, notebook_of

WITH_CODE = [page for page in OUR_PAGES if page.count("/") == 2]


@pytest.fixture(scope="module")
def edition(tmp_path_factory):
    folder = tmp_path_factory.mktemp("edition")
    for name in (".git/HEAD", "labs/withdrawn.ipynb"):
        (folder / name).parent.mkdir()
        (folder / name).touch()
    write_edition(folder)
    return folder


def test_it_holds_what_students_need_and_keeps_its_own_history(edition):
    assert {path.name for path in edition.iterdir()} - {"labs"} == {
        *("chapters", "simkit", "README.md", "LICENSE", ".git", ".gitignore"),
        *("pyproject.toml", "requirements.txt", "runtime.txt", WHEEL),
    }
    labs = {f"labs/{path.stem}" for path in edition.glob("labs/*")}
    assert labs == {page for page in PAGES if page.startswith("labs/")}
    assert not re.search("sphinx|jupyter-book|dask", (edition / "requirements.txt").read_text())


def test_it_lacks_the_teachers_command_and_what_only_the_grader_needs(edition):
    project = tomllib.loads((edition / "pyproject.toml").read_text())["project"]
    wanted = (edition / "requirements.txt").read_text()
    assert "scripts" not in project
    assert not re.search("jinja2|nbformat|pygments", str([wanted, project["dependencies"]]))
    assert not re.search("nbval|pytest|ipykernel|numba", str(project["dependencies"]))
    assert set(re.findall(r"^\w+", wanted, re.MULTILINE)) >= {
        "numpy",
        "numba",
        "jupyterlab",
        "nbval",
    }


def test_its_wheel_holds_simkit_alone_and_is_the_same_each_time(edition, tmp_path):
    names = zipfile.ZipFile(edition / WHEEL).namelist()
    assert {name.split("/")[0] for name in names if ".dist-info/" not in name} == {"simkit"}
    write_edition(tmp_path)
    assert (tmp_path / WHEEL).read_bytes() == (edition / WHEEL).read_bytes()


def test_every_notebook_begins_its_code_with_the_set_up_cell(edition):
    for path in edition.glob("*/*.ipynb"):
        code = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
        assert not code or without_address(code[0].source) == set_up_cell("install").source, path


def notebook_path(edition, page):
    appendix = f"chapters/appendix-{page.rpartition('/')[2]}.ipynb"
    return edition / (notebook_of(page) if page in NUMBERS else appendix)


@pytest.mark.parametrize("page", WITH_CODE)
def test_a_chapter_notebook_has_no_raw_markup_and_no_dead_link(edition, page):
    notebook = nbformat.read(notebook_path(edition, page), as_version=4)
    nbformat.validate(notebook)
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert not re.findall(r"\{[a-z:-]+\}`|```\{|^:\w+:|^\(.*\)=$|\$\$ *\(\w+-", text, re.MULTILINE)
    for link in re.findall(r"\]\(([^)]+\.ipynb)\)", text):
        assert (edition / "chapters" / link).exists()


def test_no_chapter_notebook_leans_on_a_cell_that_was_removed(edition):
    command = [sys.executable, "-m", "ruff", "check", "--isolated", "--select", "F821", "."]
    run = subprocess.run(command, cwd=edition / "chapters", capture_output=True, text=True)
    assert run.returncode == 0, run.stdout
