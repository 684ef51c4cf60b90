"""The site as files: its links, its weight and its pictures."""

import re
import statistics

import nbformat
import pytest
from PIL import Image

from tests.site.links import broken_links, chapter_links, parsed
from tests.site.pages import CHAPTERS, NOTEBOOKS, NUMBERS, OUR_PAGES, PAGES, SITE, notebook_of


def pictures(page):
    path = SITE / f"{page}.html"
    sources = {image["src"] for image in parsed(path).select("article img")}
    return [path.parent / source for source in sources if not source.startswith("data:")]


@pytest.mark.parametrize("page", PAGES)
def test_every_link_within_the_site_leads_somewhere(page):
    assert broken_links(SITE / f"{page}.html") == []
    assert chapter_links(SITE, page) <= set(NUMBERS.items()) or page not in OUR_PAGES


def test_a_typical_chapter_weighs_under_two_megabytes_with_its_figures():
    files = [[SITE / f"{page}.html", *pictures(page)] for page in CHAPTERS]
    assert statistics.median(sum(file.stat().st_size for file in group) for group in files) < 2e6


def test_figures_bring_their_own_ground_and_so_show_in_the_dark_theme():
    for path in (path for page in CHAPTERS for path in pictures(page)):
        with Image.open(path) as image:
            assert image.convert("RGBA").getextrema()[3] == (255, 255), path


@pytest.mark.parametrize("page", CHAPTERS)
def test_a_notebook_has_each_theorem_exercise_figure_and_formula_of_its_page(page):
    cells = nbformat.read(NOTEBOOKS / notebook_of(page), as_version=4).cells
    text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    article = parsed(SITE / f"{page}.html").article
    shown = [number.get_text().strip() for number in article.select(".caption-number")]
    assert shown
    assert re.findall(r"^(?:\*\*|### )([A-Z][a-z.]+ \d+\.\d+)", text, re.MULTILINE) == shown
    numbers = [number.get_text().strip("()#") for number in article.select(".eqno")]
    assert re.findall(r"\\tag\{(.*?)\}", text) == numbers


def test_every_chapter_and_lab_offers_its_notebook_and_says_how_to_run_it():
    for page in [*CHAPTERS, *(page for page in OUR_PAGES if page.startswith("labs/"))]:
        links = [link["href"] for link in parsed(SITE / f"{page}.html").select(".run-links a")]
        assert links[0].endswith(".ipynb")
        assert links[-1].endswith("get-started.html") or "book/get-started" not in PAGES
