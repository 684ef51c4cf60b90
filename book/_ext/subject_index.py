"""Sphinx extension: the directive `subject-index`, which sets the terms of a data file.

A term leads to section numbers on the site and to page numbers in print. Sphinx's own index
would label its links [1], [2], ..., and needs markup in the chapters.
"""

from itertools import groupby
from pathlib import Path
from typing import Any

from docutils import nodes
from index_terms import Term, alphabetical, read_terms, without_pages
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective
from sphinx.util.nodes import make_refnode

logger = logging.getLogger(__name__)


class Locator(nodes.Inline, nodes.Element):
    """Stands for a link to the section `title` of `page`, until all pages have been read."""


def anchor(heading: str) -> str:
    return str(nodes.make_id(f"term {heading}"))


def latex(source: str) -> nodes.raw:
    return nodes.raw("", source, format="latex")


class SubjectIndex(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        _, path = self.env.relfn2path(self.arguments[0])
        self.env.note_dependency(path)
        terms = read_terms(Path(path))
        for other in (other for term in terms.values() for other in term.see):
            if other not in terms or not (terms[other].places or terms[other].subterms):
                logger.warning("index: 'see %s' leads to no entry", other, location=path)
        self.env.note_reread()  # since it follows _toc.yml
        root = Path(self.env.srcdir)
        pages = {
            file.relative_to(root).with_suffix("").as_posix() for file in root.glob("book/**/*.md")
        }
        terms = without_pages(terms, pages - self.env.found_docs)
        letters = nodes.paragraph(classes=["index-letters"])
        index = nodes.container(classes=["subject-index"])
        for letter, headings in groupby(terms, key=lambda heading: alphabetical(heading)[0]):
            target = f"letter-{letter}"
            letters += [nodes.reference(text=letter.upper(), refid=target), nodes.Text(" ")]
            index += nodes.target(ids=[target])
            index += nodes.rubric(text=letter.upper())
            index += nodes.line_block(
                "", *(line for heading in headings for line in self.lines(heading, terms[heading]))
            )
        return [
            letters,
            latex(r"\begin{multicols}{2}\raggedright"),
            index,
            latex(r"\end{multicols}"),
        ]

    def lines(self, heading: str, term: Term) -> list[nodes.Element]:
        first = self.line(heading, term)
        first.insert(0, nodes.target(ids=[anchor(heading)]))
        below = [
            self.line(sub, term.subterms[sub]) for sub in sorted(term.subterms, key=alphabetical)
        ]
        return [first, nodes.line_block("", *below)] if below else [first]

    def line(self, heading: str, term: Term) -> nodes.line:
        line = nodes.line(text=heading)
        for page, title in term.places:
            locator = Locator(page=page, title=title, index=self.env.docname)
            self.set_source_info(locator)
            line += [nodes.Text(", "), locator]
        if term.see:
            line += nodes.Text(", ")
            line += nodes.emphasis(text="see also" if term.places or term.subterms else "see")
        for i, other in enumerate(term.see):
            line += [
                nodes.Text("; " if i else " "),
                nodes.reference(text=other, refid=anchor(other)),
            ]
        return line


class ResolveLocators(SphinxPostTransform):
    default_priority = 5

    def run(self, **_: Any) -> None:
        pages: dict[str, list[tuple[str, nodes.Element]]] = {}
        for locator in list(self.document.findall(Locator)):
            page, title = locator["page"], locator["title"]
            if page not in pages:
                pages[page] = self.titled_parts(page)
            found = [part for key, part in pages[page] if key == alphabetical(title)]
            # A section wins over an exercise of the same name.
            found = [part for part in found if isinstance(part, nodes.section)] or found
            if len(found) == 1:
                locator.replace_self(self.link(locator, found[0]))
            else:
                message = "index: %s has %s section or exercise called %r"
                many = "more than one" if found else "no"
                logger.warning(message, page, many, title, location=locator)
                locator.replace_self(nodes.Text("?"))

    def titled_parts(self, page: str) -> list[tuple[str, nodes.Element]]:
        if page not in self.env.all_docs:
            return []
        parts = []
        for title in self.env.get_doctree(page).findall(nodes.title):
            if isinstance(title.parent, nodes.section):
                parts.append((alphabetical(title.astext()), title.parent))
            elif title.parent.get("type") == "exercise":
                parts.append((alphabetical(title.children[-1].astext()), title.parent))
        return parts

    def link(self, locator: Locator, part: nodes.Element) -> nodes.Element:
        page, target = locator["page"], part["ids"][0]
        if self.app.builder.format == "latex":
            # sphinx-exercise labels an exercise without the name of its page.
            scope = page if isinstance(part, nodes.section) else "exercise"
            return latex(rf"\pageref{{\detokenize{{{scope}:{target}}}}}")
        if isinstance(part, nodes.section):
            label = nodes.Text(self.number(page, part))
        else:
            label = nodes.Text(f"{self.number(page, part)}\N{NO-BREAK SPACE}(exercise)")
        tooltip = f"{self.env.titles[page].astext()}: {locator['title']}"
        return make_refnode(self.app.builder, locator["index"], page, target, label, tooltip)

    def number(self, page: str, part: nodes.Element) -> str:
        """The number of the nearest numbered section around `part`, or else the page's title."""
        numbers = self.env.toc_secnumbers.get(page, {})
        while part is not None:
            if part["ids"] and (number := numbers.get(f"#{part['ids'][0]}")):
                return ".".join(map(str, number))
            part = part.parent
        return ".".join(map(str, numbers.get("") or ())) or str(self.env.titles[page].astext())


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("subject-index", SubjectIndex)
    app.add_post_transform(ResolveLocators)
    app.add_latex_package("multicol")
    return {"parallel_read_safe": True}
