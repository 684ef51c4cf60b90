"""The course cut to the seven-week plan, reordered and renamed, by editing its two files."""

import re
import shutil
import zipfile

import nbformat
import pytest
from bs4 import BeautifulSoup

from simkit_teacher.grading.intake.work import Template
from simkit_teacher.publishing.contents import listed_pages
from tests.course_copies import CourseCopy
from tests.course_files import ROOT, finished_lab, grade, solution
from tests.site.links import broken_links, chapter_links
from tests.site.pages import chapter_numbers, needing

CHAPTERS_LEFT_OUT = [
    *("ratio-and-series", "controls-and-conditioning", "importance-sampling"),
    *("bootstrap", "quasi-monte-carlo", "mcmc-and-annealing"),
]
LABS_LEFT_OUT = [
    *("generators", "random-walk", "secretary", "samplers"),
    *("network", "output-analysis", "annealing"),
]
TITLE = "Simulation for R&D"


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    course = CourseCopy(tmp_path_factory.mktemp("seven-weeks"))
    shutil.copytree(ROOT / "_build/.jupyter_cache", course.root / "_build/.jupyter_cache")
    course.replace("_toc.yml", rf"^.*/({'|'.join(CHAPTERS_LEFT_OUT + LABS_LEFT_OUT)})\n", "")
    course.replace("_toc.yml", r"^(.*/discrete-distributions\n)(.*/rejection\n)", r"\2\1")
    course.replace("_config.yml", "^title: .*", f"title: {TITLE}")
    course.build = course.run("build")
    assert course.build.returncode == 0, course.build.stderr
    assert course.run("student_edition").returncode == 0
    course.pages, course.numbers = listed_pages(course.root), chapter_numbers(course.root)
    return course


def test_every_link_leads_somewhere_and_shows_the_true_number(course):
    shown = set()
    for page in course.pages:
        assert broken_links(course.site / f"{page}.html") == [], page
        shown |= chapter_links(course.site, page)
    assert shown
    assert shown <= set(course.numbers.items())


def test_the_edition_holds_what_remains_under_its_new_numbers(course):
    edition = course.root / "_build/student"
    numbered = {f"{n:02}-{page.rpartition('/')[2]}" for page, n in course.numbers.items()}
    assert {path.stem for path in edition.glob("chapters/[0-9]*.ipynb")} >= numbered
    assert not [path for name in CHAPTERS_LEFT_OUT for path in edition.glob(f"*/*-{name}.ipynb")]
    labs = {f"labs/{path.stem}" for path in edition.glob("labs/*")}
    assert labs == {page for page in course.pages if page.startswith("labs/")}
    for path in edition.glob("*/*.ipynb"):
        text = "\n".join(cell.source for cell in nbformat.read(path, as_version=4).cells)
        for words, address in re.findall(r"\[([^\[\]]*)\]\(([^)]+\.ipynb)[)#]", text):
            assert (path.parent / address).exists(), path.name
            if number := re.match(r"Chapter (\d+)", words):
                assert address.rpartition("/")[2].startswith(f"{int(number[1]):02}-")


def test_no_lab_that_is_left_out_is_anywhere_on_the_site(course):
    names = [path.name for path in course.site.rglob("*")]
    for archive in course.site.glob("downloads/*.zip"):
        names += [name.rpartition("/")[2] for name in zipfile.ZipFile(archive).namelist()]
    assert not set(names) & {f"{lab}.{kind}" for lab in LABS_LEFT_OUT for kind in ("ipynb", "html")}


def test_the_build_lists_each_missing_chapter_once(course):
    listed = re.findall(r"^  \S.* \(book/.*/(.*)\), for$", course.build.stdout, re.MULTILINE)
    assert listed
    assert len(listed) == len(set(listed))
    assert not [page for page in course.pages if page.rpartition("/")[2] in listed]


def test_the_new_title_is_everywhere_and_the_old_one_nowhere(course):
    welcome = BeautifulSoup((course.site / "book/welcome.html").read_bytes(), "html.parser")
    assert welcome.select_one("article h1").get_text() == f"{TITLE}#"
    edition = zipfile.ZipFile(course.site / "downloads/simulation-for-r-d.zip")
    assert edition.read("simulation-for-r-d/README.md").decode().startswith(f"# {TITLE}:")
    assert "Stochastic Simulation" not in welcome.title.get_text()


def test_a_lab_from_the_cut_course_shows_no_text_as_the_students_own(course):
    """Its chapters have other numbers than in the course that grades it."""
    lab = nbformat.read(course.site / "notebooks" / f"{needing('labs/queue')}.ipynb", as_version=4)
    assert "[Chapter " in lab.cells[0].source
    assert not [cell for cell in Template(solution("queue")).read(lab) if cell.own]


def test_a_lab_that_is_left_out_is_still_graded_by_name(course, tmp_path, monkeypatch):
    monkeypatch.chdir(course.root)
    nbformat.write(finished_lab("secretary"), tmp_path / "ada.ipynb")
    row = grade("secretary", tmp_path / "ada.ipynb", tmp_path / "marks")["ada"]
    assert row["score"] == row["max_score"] != "0"
