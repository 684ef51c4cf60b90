"""Sphinx extension: a reference to a page that _toc.yml leaves out becomes plain words.

Any other reference that leads nowhere is left for Sphinx to report. The build ends with a list of
what the course refers to and lacks.
"""

import sys
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from chapter_numbers import number_of, text_before
from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import docname_join

from simkit_teacher.chapter_links import article
from simkit_teacher.errors import CourseError
from simkit_teacher.publishing.labels import Target, read_labels

# These pages list things, and lean on none of them.
CATALOGUES = {"book/simkit", "book/notation", "book/labs"}


@dataclass(frozen=True)
class Omitted:
    page: str
    title: str
    target: Target


class Omissions:
    """The pages that the course could have and has not, and who refers to them."""

    def __init__(self, app: Sphinx) -> None:
        self.app = app
        self._uses: dict[str, dict[str, set[Target]]] = defaultdict(lambda: defaultdict(set))

    @cached_property
    def known(self) -> tuple[dict[str, Omitted], dict[str, Omitted]]:
        """By the page's name, and by label."""
        root, pages = Path(self.app.srcdir), {}
        labels: dict[str, Omitted] = {}
        patterns = ("book/**/*.md", "book/**/*.ipynb", "labs/*.ipynb")
        for path in sorted(path for pattern in patterns for path in root.glob(pattern)):
            page = path.relative_to(root).with_suffix("").as_posix()
            if page in self.app.env.found_docs or "/." in page:
                continue
            try:
                title, targets = read_labels(path)
            except CourseError:  # a damaged notebook that the course does not use
                continue
            pages[page] = Omitted(page, title, Target("page"))
            labels |= {label: Omitted(page, title, target) for label, target in targets.items()}
        return pages, labels

    def find(self, reference: addnodes.pending_xref) -> Omitted | None:
        env: Any = self.app.env
        name, (pages, labels) = reference["reftarget"], self.known
        if reference["reftype"] == "doc" or reference.get("refdomain") == "doc":
            start = reference["refdoc"] if reference["reftype"] == "doc" else ""
            return pages.get(docname_join(start, name))
        if reference.get("refdomain") not in {"std", "prf", "math", None, ""}:
            return None
        # The teacher's copy of a chapter has the labels of the one that it replaces.
        present = (
            name.lower() in env.get_domain("std").anonlabels
            or name in env.get_domain("math").equations
            or name in getattr(env, "proof_list", {})
        )
        return None if present else labels.get(name.lower())

    def note(self, omitted: Omitted, referrer: str) -> None:
        if referrer not in CATALOGUES:
            self._uses[omitted.page][referrer].add(omitted.target)

    def report(self) -> list[str]:
        lines = []
        labs = sorted(page for page in self._uses if page.startswith("labs/"))
        for page in sorted(self._uses.keys() - labs):
            lines.append(f"  {self.known[0][page].title} ({page}), for")
            for referrer in sorted(self._uses[page], key=self._place):
                targets = self._uses[page][referrer]
                parts = sorted(thing(target) for target in targets if target.kind != "page")
                lines.append(f"      {self._name(referrer)}{': ' * bool(parts)}{', '.join(parts)}")
        if lines:
            lines.insert(0, "What remains of the course refers to chapters that it leaves out:")
        if labs:
            lines.append(f"The chapters mention labs that are left out: {', '.join(labs)}.")
        return lines

    def _place(self, page: str) -> tuple[tuple[int, ...], str]:
        return number_of(self.app.env, page) or (sys.maxsize,), page

    def _name(self, page: str) -> str:
        number = number_of(self.app.env, page)
        title = self.app.env.titles[page].astext()
        return f"Chapter {'.'.join(map(str, number))}, {title}" if number else f"{title} ({page})"


def in_words(reference: addnodes.pending_xref, omitted: Omitted) -> list[nodes.Node]:
    """Words that can stand where the link's would have, in the same sentence."""
    kind, title = omitted.target.kind, omitted.target.title or omitted.title
    shows_a_number = reference["reftype"] in {"numref", "eq"}
    if reference.get("refexplicit") and not shows_a_number:
        return [nodes.Text(f"{reference.astext()} (omitted)")]
    is_lab = omitted.page.startswith("labs/")
    if kind in {"page", "section"} and not shows_a_number and not is_lab:
        return [nodes.emphasis(text=title), nodes.Text(" (omitted)")]
    words = f"{thing(omitted.target)} of the" if kind != "page" else "the"
    if article(text_before(reference)) == "The":
        words = words[0].upper() + words[1:]
    # A lab may only be waiting for its week.
    words += " unpublished lab " if is_lab else " omitted chapter "
    return [nodes.Text(words), nodes.emphasis(text=omitted.title)]


def thing(target: Target) -> str:
    if target.title:
        return f"the {target.kind} “{target.title}”"
    return f"{'an' if target.kind[0] in 'aeiou' else 'a'} {target.kind}"


class WordsForOmitted(SphinxPostTransform):
    default_priority = 2  # before any extension resolves its own references

    def run(self, **_: Any) -> None:
        omissions: Omissions = self.app.omissions  # type: ignore[attr-defined]
        for reference in list(self.document.findall(addnodes.pending_xref)):
            if omitted := omissions.find(reference):
                omissions.note(omitted, reference["refdoc"])
                reference.parent.replace(reference, in_words(reference, omitted))


def setup(app: Sphinx) -> dict[str, bool]:
    omissions = app.omissions = Omissions(app)  # type: ignore[attr-defined]

    def report(_: Sphinx, error: Exception | None) -> None:
        # Printed, since Sphinx's own messages are either silenced or fail the build.
        if not error and (lines := omissions.report()):
            print(*lines, sep="\n")

    app.add_post_transform(WordsForOmitted)
    app.connect("build-finished", report)
    return {"parallel_read_safe": True}
