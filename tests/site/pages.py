"""The pages that the table of contents promises."""

import os
import tomllib

import pytest

from simkit_teacher.publishing.contents import (
    SITE,
    listed_pages,
    short_name,
    table_of_contents,
    without_suffix,
)
from tests.course_files import RECORDED_LABS, ROOT

NOTEBOOKS = SITE / "notebooks"
EDITION = SITE / "downloads" / f"{short_name()}.zip"
PAGES = listed_pages()


def chapter_numbers(root=ROOT):
    numbered = (part for part in table_of_contents(root)["parts"] if part.get("numbered"))
    pages = (entry["file"] for part in numbered for entry in part["chapters"] if "file" in entry)
    return {without_suffix(page): number for number, page in enumerate(pages, 1)}


NUMBERS = chapter_numbers()
_INDEXED = tomllib.loads((ROOT / "book/subject-index.toml").read_text(encoding="utf-8"))
# The house style binds the pages that came with the course, and not those that a teacher adds.
CHAPTERS = [page for page in NUMBERS if page.removeprefix("book/") in _INDEXED]
_FRAME = ["welcome", "get-started", "notation", "labs", "simkit", "references", "subject-index"]
_OURS = {
    *(f"book/{page}" for page in [*_INDEXED, *_FRAME]),
    *(f"labs/{lab}" for lab in RECORDED_LABS),
}
OUR_PAGES = [page for page in PAGES if page in _OURS]


def needing(page):
    """The page, for a test that makes no sense in a course without it."""
    if page not in PAGES:
        pytest.skip("_toc.yml leaves out the page that they are about")
    return page


def notebook_of(page):
    """A chapter's notebook, from the top of the edition."""
    return f"chapters/{NUMBERS[needing(page)]:02}-{page.rpartition('/')[2]}.ipynb"


def unavailable(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def require_site():
    if not (SITE / "index.html").exists():
        unavailable("the site is not built: run `make book`")
