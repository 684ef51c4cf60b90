"""A chapter's number depends on _toc.yml, so nothing that a student sees may type it."""

import re

import pytest

from tests.course_files import ROOT
from tests.site.pages import OUR_PAGES

# "Chapter 3 of Law" is another book's.
TYPED = re.compile(
    r"\bchapters?\s+(?:\{\w+\}`)?\d+\b(?!\s+of\b)"
    r"|\b(?:next|previous|last)\s+(?:(?:two|three|four|five)\s+)?chapters?\b",
    re.IGNORECASE,
)


@pytest.mark.parametrize("page", OUR_PAGES)
def test_a_page_names_chapters_by_label(page):
    path = ROOT / (f"{page}.ipynb" if page.startswith("labs/") else f"{page}.md")
    assert TYPED.findall(path.read_text(encoding="utf-8")) == []


def test_simkit_names_no_chapter_by_number():
    texts = (path.read_text(encoding="utf-8") for path in ROOT.glob("simkit/**/*.py"))
    assert [typed for text in texts for typed in TYPED.findall(text)] == []
