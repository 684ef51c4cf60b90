"""No answer and no hidden check may be anywhere in what is built."""

import html
import io
import json
import re
import zipfile
from pathlib import Path

import pytest

from simkit_teacher.markers import SECRET_TAGS
from simkit_teacher.solutions import tags
from tests.course_files import LABS, RECORDED_LABS, ROOT, blank_lab, solution
from tests.site.pages import EDITION

# Shorter lines, such as `plt.show()`, are common property.
SHORTEST_SECRET = 28


def squeezed(text):
    return re.sub(r"\s+", "", text)


def readable(path):
    """A file's text with the markup of its format taken off."""
    return _readable(path.suffix, path.read_bytes())


def _readable(suffix, content):
    if suffix in {".zip", ".whl"}:
        archive = zipfile.ZipFile(io.BytesIO(content))
        return "".join(_readable(Path(n).suffix, archive.read(n)) for n in archive.namelist())
    text = content.decode(errors="ignore")
    if suffix == ".html":
        return html.unescape(re.sub(r"<[^>]*>", "", text))
    if suffix == ".ipynb":
        return "".join("".join(cell["source"]) for cell in json.loads(text)["cells"])
    return text


def secrets(lab):
    public = squeezed("".join(cell.source for cell in blank_lab(lab).cells))
    private = [c for c in solution(lab).notebook.cells if {"answer", *SECRET_TAGS} & set(tags(c))]
    lines = {squeezed(line) for cell in private for line in cell.source.splitlines()}
    ours = {line for line in lines if not line.startswith(("import", "from"))}
    return {line for line in ours if len(line) >= SHORTEST_SECRET and line not in public}


@pytest.fixture(scope="module")
def built():
    files = [path for path in (ROOT / "_build").rglob("*") if path.is_file()]
    return {path: squeezed(readable(path)) for path in files if path.suffix != ".png"}


def test_the_search_covers_the_site_and_the_student_edition(built):
    assert {ROOT / "_build/html/index.html", ROOT / "_build/student/README.md"} <= set(built)
    assert "def_set_up" in built[EDITION]


def test_the_downloads_hold_nothing_of_the_teachers():
    archives = [
        path for path in (ROOT / "_build/html/downloads").iterdir() if path.suffix != ".html"
    ]
    names = [name for path in archives for name in zipfile.ZipFile(path).namelist()]
    assert len(archives) == 2
    assert [name for name in names if re.search("simkit_teacher|solutions/|tests/", name)] == []


@pytest.mark.parametrize("lab", LABS)
def test_nothing_built_holds_a_line_of_an_answer_or_a_hidden_check(built, lab):
    lines = secrets(lab)
    assert [(path, line) for path, text in built.items() for line in lines if line in text] == []


@pytest.mark.parametrize("lab", RECORDED_LABS)
def test_the_search_would_notice_a_published_solution(lab):
    text = squeezed(readable(ROOT / "solutions" / f"{lab}.ipynb"))
    assert sum(line in text for line in secrets(lab)) > 20
