"""How a lab names a chapter, whose number depends on the course that it is part of.

A solution links to the chapter's label, by its title, as in `[Queues](#ch-queues)`, or in words
that need no number, as in `[the chapter on queues](#ch-queues)`.
"""

import re

LINK = re.compile(r"\[(?P<words>[^\[\]\n]+)\]\(#(?P<label>ch-[\w-]+)\)")

_PUBLISHED_LINK = re.compile(r"\[([^\[\]\n]+)\]\([^()\s#]+#ch-[\w-]+\)")
_OMITTED = " (not in this course)"


def is_title(link: re.Match[str]) -> bool:
    return link["words"][0].isupper() and "chapter" not in link["words"].lower()


def numbered(link: re.Match[str], number: int, address: str) -> str:
    words = f"Chapter {number}, *{link['words']}*" if is_title(link) else link["words"]
    return f"[{words}]({address}#{link['label']})"


def omitted(link: re.Match[str]) -> str:
    return _called("omitted chapter", link) if is_title(link) else link["words"] + _OMITTED


def in_words(text: str) -> str:
    """The text of a lab that stands alone, outside any book."""
    return LINK.sub(
        lambda link: _called("chapter", link) if is_title(link) else link["words"], text
    )


def without_numbers(text: str) -> str:
    """A cell is the same cell in whichever course it was published."""

    def unlinked(link: re.Match[str]) -> str:
        return re.sub(r"^Chapter \d+, (?=\*)", "the chapter ", link[1])

    text = _PUBLISHED_LINK.sub(unlinked, text).replace(_OMITTED, "")
    return re.sub(r"\b[Tt]he (?:omitted )?chapter (?=\*)", "the chapter ", text)


def article(before: str) -> str:
    """With a capital if `before` ends a sentence."""
    return "The" if re.search(r"(\A|\n\n|(?<!\.\w)[.?!][)”\"]*\s|\n[-*] )\s*\Z", before) else "the"


def _called(noun: str, link: re.Match[str]) -> str:
    return f"{article(link.string[: link.start()])} {noun} *{link['words']}*"
