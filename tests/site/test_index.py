"""The index, as a reader meets it."""

from functools import cache
from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.site.pages import CHAPTERS, PAGES, SITE, needing


@cache
def source(path):
    return (SITE / path.lstrip("/")).read_text(encoding="utf-8")


def test_the_sidebar_leads_to_the_index_and_a_term_to_its_section(tab):
    needing("book/subject-index")
    needing("book/sampling/discrete-distributions")
    tab.goto(f"/{PAGES[0]}.html")
    tab.locator(".bd-sidebar-primary").get_by_role("link", name="Index", exact=True).click()
    link = tab.locator(".line", has_text="alias method").get_by_role("link")
    number = link.inner_text()
    link.click()
    tab.wait_for_url("**/discrete-distributions.html#*", wait_until="domcontentloaded")
    expect(tab.locator("section:target > h2")).to_contain_text(f"{number}. The alias method")


def test_every_link_has_a_target_and_every_chapter_is_indexed(tab):
    tab.goto(f"/{needing('book/subject-index')}.html")
    links = tab.locator(".subject-index a, .index-letters a")
    targets = [urlsplit(url) for url in links.evaluate_all("all => all.map(a => a.href)")]
    assert [url for url in targets if f'id="{url.fragment}"' not in source(url.path)] == []
    assert {f"/{page}.html" for page in CHAPTERS} <= {url.path for url in targets}
