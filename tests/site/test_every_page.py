"""Each page on a phone. Typesetting a chapter takes seconds, so one visit serves all its checks."""

import re

import pytest
from playwright.sync_api import expect

from tests.course_files import ROOT
from tests.site.browsing import serious_findings, visit
from tests.site.pages import CHAPTERS, OUR_PAGES


@pytest.mark.parametrize("page", OUR_PAGES)
def test_a_page_renders_cleanly_fits_a_phone_works_and_satisfies_axe(tab, page):
    tab.set_viewport_size({"width": 375, "height": 700})
    article = visit(tab, page)
    assert_clean(article)
    assert tab.evaluate("document.documentElement.scrollWidth") <= 375
    if page in CHAPTERS:
        assert_names_in_prose_and_cells_are_linked(article)
        assert_every_slider_moves_its_figure(article)
        assert_each_exercise_has_a_folded_solution_that_opens(article)
    if page.startswith("labs/"):
        assert_downloads_as_handed_out(tab, article, page.removeprefix("labs/"))
    assert serious_findings(tab, {"rules": {"color-contrast": {"enabled": False}}}) == []


def assert_clean(article):
    assert article.locator(".math:not(:has(mjx-container)), mjx-merror").count() == 0
    assert article.locator("mjx-mtext[style*='color: red']").count() == 0  # an unknown command
    assert "$" not in "".join(article.locator("p, td, li").all_inner_texts())
    pictures = article.locator("img").evaluate_all("all => all.map(i => [i.alt, i.naturalWidth])")
    for alt, width in pictures:
        assert " " in alt, "the alt text is missing, or is a file name"
        assert width > 0
    assert article.locator(".output.stderr, .output.traceback, .problematic").count() == 0
    assert not re.findall(r"\{[a-z:]+\}`|\w+Warning: |Traceback \(", article.inner_text())


def assert_names_in_prose_and_cells_are_linked(article):
    unlinked = article.locator("p > code").all_text_contents()
    assert [code for code in unlinked if re.fullmatch(r"sk\.\w+", code)] == []
    cells = "\n".join(article.locator(".cell_input").all_text_contents())
    links = article.locator(".simkit-used a").evaluate_all("all => all.map(a => a.hash)")
    assert set(links) == {f"#simkit.{name}" for name in re.findall(r"\bsk\.(\w+)", cells)}


def assert_every_slider_moves_its_figure(article):
    sliders = article.locator(".simkit-slider:visible").all()
    assert sliders
    for slider in sliders:
        shown = []
        for key in ("Home", "End"):
            slider.locator("input").press(key)
            picture = slider.locator("img:visible")
            expect(slider.locator("output")).to_have_text(picture.get_attribute("data-value"))
            shown.append(picture.get_attribute("src"))
        assert shown[0] != shown[1]


def assert_each_exercise_has_a_folded_solution_that_opens(article):
    solutions = article.locator(".solution")
    assert solutions.count() == article.locator(".exercise").count() >= 6
    expect(article.locator(".solution.toggle-hidden")).to_have_count(solutions.count())
    for folded in (solutions.count() - 1, solutions.count()):  # open one, and fold it again
        solutions.first.locator("button.toggle-button").click()
        expect(article.locator(".solution.toggle-hidden")).to_have_count(folded)


def assert_downloads_as_handed_out(tab, article, lab):
    with tab.expect_download() as download:
        article.get_by_role("link", name=f"Download {lab}.ipynb").click()
    assert download.value.suggested_filename == f"{lab}.ipynb"
    in_the_edition = ROOT / f"_build/student/labs/{lab}.ipynb"
    assert download.value.path().read_bytes() == in_the_edition.read_bytes()
