"""The site as a reader meets it."""

import pytest
from playwright.sync_api import expect

from simkit_teacher.publishing.contents import title
from tests.course_files import ROOT
from tests.site.browsing import UNFOLD, serious_findings, visit
from tests.site.pages import CHAPTERS, PAGES, SITE, needing, notebook_of


def test_the_front_door_leads_to_the_welcome_page(tab):
    tab.goto("/index.html")
    expect(tab.locator("article h1")).to_contain_text(title())


def test_the_site_works_from_a_folder_without_a_server(browser):
    page, errors = browser.new_page(), []
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.goto((SITE / "book/welcome.html").as_uri())
    expect(page.locator("mjx-container").first).to_be_visible(timeout=60_000)
    page.close()
    assert errors == []


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize(
    "page", ["book/welcome", *CHAPTERS[2:3], "book/labs", "labs/tsp", "book/subject-index"]
)
def test_text_has_enough_contrast_in_either_theme(tab, page, theme):
    """This rule is slow, and all pages share their colours, so one of each kind will do."""
    tab.emulate_media(color_scheme=theme)
    visit(tab, needing(page))
    expect(tab.locator("html")).to_have_attribute("data-theme", theme)
    tab.add_style_tag(content="* { transition: none !important }")
    tab.evaluate(UNFOLD)
    assert serious_findings(tab, {"runOnly": ["color-contrast"]}) == []


@pytest.mark.parametrize(
    ("words", "page"),
    [
        ("RANDU", "book/random-numbers/testing-a-generator"),
        ("alias", "book/sampling/discrete-distributions"),
        ("batch means", "book/output-analysis/one-long-run"),
    ],
)
def test_search_finds_the_chapter(tab, words, page):
    needing(page)
    visit(tab, PAGES[0])
    tab.locator(".search-button__button:visible").first.click()
    tab.keyboard.type(f"{words}\n")
    found = tab.locator(f"#search-results a[href*='{page}.html']")
    expect(found.first).to_be_visible(timeout=30_000)


def test_a_chapter_downloads_as_it_is_in_the_student_edition(tab):
    expected = ROOT / "_build/student" / notebook_of(CHAPTERS[0])
    with tab.expect_download() as download:
        visit(tab, CHAPTERS[0]).get_by_role("link", name=f"Download {expected.name}").click()
    assert download.value.path().read_bytes() == expected.read_bytes()
