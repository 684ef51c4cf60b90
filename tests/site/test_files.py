"""The site as files: its links, its weight and its pictures."""

import statistics
from functools import cache
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from PIL import Image

from simkit_teacher.publishing.contents import chapters
from simkit_teacher.publishing.references import numbered_labels
from tests.site.pages import CHAPTERS, PAGES, SITE


@cache
def parsed(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


@cache
def anchors(path):
    return {element["id"] for element in parsed(path).find_all(id=True)}


def pictures(page):
    path = SITE / f"{page}.html"
    sources = {image["src"] for image in parsed(path).select("article img")}
    return [path.parent / source for source in sources if not source.startswith("data:")]


@pytest.mark.parametrize("page", PAGES)
def test_every_link_within_the_site_leads_somewhere(page):
    path, broken = SITE / f"{page}.html", []
    for link in parsed(path).select("a[href]"):
        address = urlsplit(link["href"])
        if address.scheme:
            continue
        target = (path.parent / unquote(address.path)).resolve() if address.path else path
        fragment = unquote(address.fragment)
        if not target.is_file() or (fragment and fragment not in anchors(target)):
            broken.append(link["href"])
    assert broken == []


def test_a_typical_chapter_weighs_under_two_megabytes_with_its_figures():
    files = [[SITE / f"{page}.html", *pictures(page)] for page in CHAPTERS]
    assert statistics.median(sum(file.stat().st_size for file in group) for group in files) < 2e6


def test_figures_bring_their_own_ground_and_so_show_in_the_dark_theme():
    for path in (path for page in CHAPTERS for path in pictures(page)):
        with Image.open(path) as image:
            assert image.convert("RGBA").getextrema()[3] == (255, 255), path


def test_the_notebooks_number_theorems_exercises_and_figures_as_the_site_does():
    compared = 0
    for chapter in chapters():
        for element in parsed(SITE / f"{chapter.page}.html").find_all(id=True):
            if name := numbered_labels().get(element["id"].removeprefix("equation-")):
                shown = element.select_one(".caption-number, .eqno").get_text()
                assert shown.split("#")[0].strip() == name
                compared += 1
    assert compared == len(numbered_labels())


def test_every_chapter_and_lab_offers_its_notebook_and_says_how_to_run_it():
    for page in [*CHAPTERS, *(page for page in PAGES if page.startswith("labs/"))]:
        links = [link["href"] for link in parsed(SITE / f"{page}.html").select(".run-links a")]
        assert links[0].endswith(".ipynb")
        assert links[-1].endswith("get-started.html")
