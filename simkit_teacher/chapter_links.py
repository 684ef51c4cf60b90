"""How a lab names a chapter, whose number depends on the course that it is part of.

A solution links to the chapter's label: `[Queues](#ch-queues)`.
"""

import re

LINK = re.compile(r"\[(?P<title>[^\[\]\n]+)\]\(#(?P<label>ch-[\w-]+)\)")

_AS_PUBLISHED = re.compile(
    r"\[Chapter \d+, (\*[^\[\]\n]+\*)\]\([^()\s]+\)|\b[Tt]he (?:omitted )?chapter (\*[^*\n]+\*)"
)


def numbered(link: re.Match[str], number: int, address: str) -> str:
    return f"[Chapter {number}, *{link['title']}*]({address})"


def omitted(link: re.Match[str]) -> str:
    return f"{article(link.string[: link.start()])} omitted chapter *{link['title']}*"


def in_words(text: str) -> str:
    """The text of a lab that stands alone, outside any book."""
    return LINK.sub(lambda link: f"{article(text[: link.start()])} chapter *{link['title']}*", text)


def without_numbers(text: str) -> str:
    """A cell is the same cell in whichever course it was published."""
    return _AS_PUBLISHED.sub(lambda chapter: f"the chapter {chapter[1] or chapter[2]}", text)


def article(before: str) -> str:
    """ "The" at the start of a sentence, and "the" within one."""
    return "The" if re.search(r"(\A|\n\n|(?<!\.\w)[.?!][)”\"]*\s|\n[-*] )\s*\Z", before) else "the"
