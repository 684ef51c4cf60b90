"""The data file of the index, read into headings in alphabetical order."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from dataclasses import dataclass, field, replace
from pathlib import Path


@dataclass
class Term:
    """`places` holds pairs of a page and the title of one of its sections or exercises."""

    places: list[tuple[str, str]] = field(default_factory=list)
    see: list[str] = field(default_factory=list)
    subterms: dict[str, "Term"] = field(default_factory=dict)


def alphabetical(text: str) -> str:
    """The key for sorting word by word, blind to case, accents and punctuation."""
    spaced = re.sub(r"[-–/]", " ", unicodedata.normalize("NFKD", text).lower())
    return re.sub(r"[^a-z0-9 ]", "", spaced)


def read_terms(path: Path) -> dict[str, Term]:
    pages = tomllib.loads(path.read_text(encoding="utf-8"))
    terms: dict[str, Term] = defaultdict(Term)
    for heading, others in pages.pop("see", {}).items():
        terms[heading].see = others
    for page, sections in pages.items():
        for title, entries in sections.items():
            for text in entries:
                heading, _, subheading = text.partition(": ")
                term = terms[heading]
                if subheading:
                    term = term.subterms.setdefault(subheading, Term())
                term.places.append((f"book/{page}", title))
    return {heading: terms[heading] for heading in sorted(terms, key=alphabetical)}


def without_pages(terms: dict[str, Term], omitted: set[str]) -> dict[str, Term]:
    """The index of a course that leaves those pages out."""
    taught = {}
    for heading, term in terms.items():
        places = [place for place in term.places if place[0] not in omitted]
        subterms = without_pages(term.subterms, omitted)
        if places or subterms:
            taught[heading] = Term(places, [], subterms)
    kept = {}
    for heading, term in terms.items():
        see = [other for other in term.see if other in taught]
        if see or heading in taught:
            kept[heading] = replace(taught.get(heading, Term()), see=see)
    return kept
