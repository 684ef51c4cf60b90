"""Installing into clean environments outside the checkout. These tests need the package index."""

import shutil
import zipfile

import nbformat
import pytest

from simkit_teacher.publishing.student_edition import write_edition
from tests.course_files import ROOT, finished_lab, read_sheet
from tests.environments import Environment
from tests.site.pages import CHAPTERS, NOTEBOOKS, notebook_of, require_site

ELSEWHERE = "import simkit, sys; assert simkit.estimate and simkit.__file__.startswith(sys.prefix)"

WITHOUT_THE_GRADER = """
import pytest, simkit.lcg
with pytest.raises(ModuleNotFoundError, match="student edition leaves out"):
    import simkit.course.cli
"""


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    """An environment with the wheel and no extras."""
    environment = Environment(tmp_path_factory.mktemp("plain"))
    # From a copy, since building leaves files behind.
    source = environment.folder / "source"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".*", "_build", "build", "*.egg-info")
    )
    environment.run("pip", "wheel", "--no-deps", source)
    shutil.rmtree(source)
    (environment.wheel,) = environment.folder.glob("*.whl")
    environment.run("pip", "install", "--constraint", ROOT / "constraints.txt", environment.wheel)
    return environment


def a_notebook(name):
    """That chapter's, or the first chapter's in a course that leaves it out."""
    require_site()
    return notebook_of(next((page for page in CHAPTERS if page.endswith(name)), CHAPTERS[0]))


def grades_by_path(environment, out):
    nbformat.write(finished_lab("birthday"), environment.folder / "ada.ipynb")
    solution = shutil.copy(ROOT / "solutions/birthday.ipynb", environment.folder)
    environment.run("simkit", "grade", solution, "ada.ipynb", "--out", out)
    return read_sheet(environment.folder / out / "grades.csv")[0]["score"]


def test_the_wheel_holds_both_packages_and_no_solutions(plain):
    names = zipfile.ZipFile(plain.wheel).namelist()
    assert {name.split("/")[0] for name in names if ".dist-info/" not in name} == {
        "simkit",
        "simkit_teacher",
    }
    assert not [name for name in names if name.endswith(".ipynb")]


def test_from_the_wheel_a_chapter_and_a_lab_run_and_the_grader_grades(plain):
    plain.run("python", "-c", ELSEWHERE)
    # The chapter that would use Dask, which is an extra; it also needs Numba and joblib.
    shutil.copy(NOTEBOOKS / a_notebook("planning-and-comparing"), plain.folder / "chapter.ipynb")
    nbformat.write(finished_lab("makeham"), plain.folder / "lab.ipynb")
    plain.run_notebooks("chapter.ipynb", "lab.ipynb")
    assert grades_by_path(plain, "from-wheel") == "10"


def test_from_a_git_address_the_grader_grades(plain):
    plain.run("pip", "uninstall", "--yes", "stochastic-simulation-course")
    plain.run("pip", "install", f"git+{ROOT.as_uri()}")
    plain.run("python", "-c", ELSEWHERE)
    assert grades_by_path(plain, "from-git") == "10"


def test_after_binders_install_steps_a_lab_and_a_chapter_run(tmp_path):
    edition, environment = tmp_path / "edition", Environment(tmp_path)
    chapter = edition / a_notebook("event-list")
    write_edition(edition)
    # Binder's image comes with these, and its Notebook works with one JupyterLab only.
    environment.run("pip", "install", "jupyterlab==4.4.*", "notebook==7.4.*")
    environment.run("pip", "install", "-r", "requirements.txt", cwd=edition)
    environment.run("pip", "install", ".", cwd=edition)
    environment.run("pip", "check")
    environment.run("python", "-c", WITHOUT_THE_GRADER)
    assert not (environment.bin / "simkit").exists()
    nbformat.write(finished_lab("birthday"), edition / "birthday.ipynb")
    environment.run_notebooks(edition / "birthday.ipynb", chapter)
