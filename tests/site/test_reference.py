"""The simkit reference, and the links that lead to it."""

import re

from playwright.sync_api import expect

from tests.simkit.test_public_names import PUBLIC
from tests.site.pages import needing


def test_every_public_name_has_one_entry_that_says_something(tab):
    tab.goto("/book/simkit.html")
    entries = tab.locator("section > .simkit-entry").evaluate_all(
        "all => all.map(e => [e.querySelector('dt').id, e.querySelector('dd').innerText])"
    )
    assert sorted(name for name, text in entries if text.strip()) == sorted(PUBLIC)


def test_methods_fields_and_inherited_methods_have_entries(tab):
    tab.goto("/book/simkit.html")
    for name in ("LCG.jump", "Estimate.stderr", "QueueRun.sojourn", "MarkovChain.stationary"):
        expect(tab.locator(f"[id='simkit.{name}']")).to_be_visible()


def test_signatures_are_as_written_and_no_markup_shows(tab):
    tab.goto("/book/simkit.html")
    heading = tab.locator("[id='simkit.estimate']")
    expect(heading).to_contain_text("sk.estimate(values: ArrayLike, level: float = 0.95)")
    assert not re.search(r"`|>>>", "".join(tab.locator("article p").all_inner_texts()))
    assert not re.search(r"_typing|Union\[", tab.locator("article").first.inner_text())


def test_a_link_in_a_chapter_arrives_at_the_entry(tab):
    page = needing("book/monte-carlo/estimates-and-error-bars")
    tab.goto(f"/{page}.html", wait_until="domcontentloaded")
    tab.get_by_role("link", name="sk.estimate", exact=True).first.click()
    tab.wait_for_url("**/simkit.html#simkit.estimate")
    expect(tab.locator("dt:target")).to_contain_text("sk.estimate(")
