"""The site as a reader meets it."""

import pytest
from playwright.sync_api import expect

from simkit_teacher.publishing.contents import chapters
from tests.course_files import ROOT
from tests.site.browsing import UNFOLD, serious_findings, visit
from tests.site.pages import CHAPTERS, PAGES, SITE


def test_the_front_door_leads_to_the_welcome_page(tab):
    tab.goto("/index.html")
    expect(tab.locator("article h1")).to_contain_text("Stochastic Simulation")


def test_the_site_works_from_a_folder_without_a_server(browser):
    page, errors = browser.new_page(), []
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.goto((SITE / "book/notation.html").as_uri())
    expect(page.locator("mjx-container").first).to_be_visible(timeout=60_000)
    page.close()
    assert errors == []


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize(
    "page", ["book/welcome", CHAPTERS[2], "book/labs", "labs/tsp", "book/subject-index"]
)
def test_text_has_enough_contrast_in_either_theme(tab, page, theme):
    """This rule is slow, and all pages share their colours, so one of each kind will do."""
    tab.emulate_media(color_scheme=theme)
    visit(tab, page)
    expect(tab.locator("html")).to_have_attribute("data-theme", theme)
    tab.add_style_tag(content="* { transition: none !important }")
    tab.evaluate(UNFOLD)
    assert serious_findings(tab, {"runOnly": ["color-contrast"]}) == []


@pytest.mark.parametrize(
    ("words", "title"),
    [("RANDU", "Testing a generator"), ("alias", "Discrete dist"), ("batch means", "one long run")],
)
def test_search_finds_the_chapter(tab, words, title):
    visit(tab, PAGES[0])
    tab.locator(".search-button__button:visible").first.click()
    tab.keyboard.type(f"{words}\n")
    expect(tab.locator("#search-results")).to_contain_text(title, timeout=30_000)


def test_a_chapter_downloads_as_it_is_in_the_student_edition(tab):
    chapter = chapters()[4]
    with tab.expect_download() as download:
        visit(tab, chapter.page).get_by_role("link", name=f"Download {chapter.notebook}").click()
    expected = ROOT / "_build/student/chapters" / chapter.notebook
    assert download.value.path().read_bytes() == expected.read_bytes()
