"""What a chapter's labels and citations read as, outside Sphinx."""

import re
from collections import Counter
from functools import cache
from typing import Any

from pybtex.backends.plaintext import Backend
from pybtex.database import parse_file
from pybtex.richtext import Text
from pybtex.style.formatting.plain import Style

from simkit_teacher.publishing.contents import ROOT, Chapter, chapters

_NUMBERED = re.compile(
    r"^`{3,}\{(?:prf:)?(?P<kind>(?!proof)\w+)\}.*\n(?::(?!label).*\n)*:label: (?P<label>\S+)"
    r"|^ +name: (?P<figure>fig-\S+)"
    r"|\$\$ *\((?P<equation>[\w-]+)\)",
    re.MULTILINE,
)


@cache
def numbered_labels() -> dict[str, str]:
    """The name of each theorem, exercise, figure and equation, such as "Theorem 5.1"."""
    names = {}
    in_appendices: Counter[str] = Counter()  # Sphinx counts on through all unnumbered pages
    for chapter in chapters():
        counts: Counter[str] = Counter() if chapter.number else in_appendices
        for match in _NUMBERED.finditer(chapter.text):
            kind = "Fig." if match["figure"] else (match["kind"] or "").capitalize()
            counts[kind] += 1
            number = f"{chapter.number}.{counts[kind]}" if chapter.number else f"{counts[kind]}"
            label = match["label"] or match["figure"] or match["equation"]
            names[label] = f"{kind} {number}" if kind else f"({number})"
    return names


@cache
def chapter_labels() -> dict[str, Chapter]:
    return {
        label: chapter
        for chapter in chapters()
        for label in re.findall(r"^\((ch-\S+)\)=$", chapter.text, flags=re.MULTILINE)
    }


def citation(key: str) -> tuple[str, str]:
    """The authors, as running text names them, and the year."""
    entry = _bibliography().entries[key]
    people = entry.persons.get("author") or entry.persons["editor"]
    surnames = [" ".join(person.prelast_names + person.last_names) for person in people]
    authors = " and ".join(surnames) if len(surnames) < 3 else f"{surnames[0]} et al."
    return Text.from_latex(authors).render(Backend()), entry.fields["year"]


def full_reference(key: str) -> str:
    return str(_style().format_entry(key, _bibliography().entries[key]).text.render(Backend()))


@cache
def _style() -> Any:
    """Made once, since pybtex searches every installed package for its plug-ins."""
    return Style()


@cache
def _bibliography() -> Any:
    return parse_file(str(ROOT / "book" / "references.bib"))
