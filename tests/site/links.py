"""The links on a built page."""

import re
from functools import cache
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup


@cache
def parsed(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


@cache
def anchors(path):
    return {element["id"] for element in parsed(path).find_all(id=True)}


def broken_links(path):
    return [
        link["href"]
        for link, target, fragment in _within_the_site(path)
        if not target.is_file() or (fragment and fragment not in anchors(target))
    ]


def chapter_links(site, page):
    """Where each link that reads "Chapter N" leads, with its N."""
    return {
        (target.relative_to(site.resolve()).with_suffix("").as_posix(), int(number[1]))
        for link, target, _ in _within_the_site(site / f"{page}.html")
        if (number := re.match(r"Chapter\s(\d+)", link.get_text()))
    }


def _within_the_site(path):
    for link in parsed(path).select("a[href]"):
        address = urlsplit(link["href"])
        if not address.scheme:
            target = path.parent / unquote(address.path) if address.path else path
            yield link, target.resolve(), unquote(address.fragment)
