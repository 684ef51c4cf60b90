"""Sphinx extension: arrange the site's pages as one book, for the LaTeX builder alone.

Jupyter Book's own arrangement numbers every page as a chapter, so that "Chapter 7" in the prose
would lead to chapter 8. How the result looks is decided in book/preamble.sty.
"""

import re
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.builders.latex.nodes import thebibliography
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.texescape import escape
from subject_index import latex

# A slider's frame does not say how wide it is. This is the width of the other figures.
SLIDER_WIDTH = "640px"
COUNTERS = {"figure": "figure", "math_block": "equation"}
SYMBOL = re.compile(r"([\u0391-\u03c9\u2102-\u2124\u2190-\u22ff\u2713])")
VERBATIM = (nodes.FixedTextElement, nodes.math, nodes.raw)


def containers(node: nodes.Element, kind: str) -> list[nodes.container]:
    return [box for box in node.findall(nodes.container) if box.get("nb_element") == kind]


def insert_before(node: nodes.Element, new: nodes.Node) -> None:
    node.parent.insert(node.parent.index(node), new)


def wrap(node: nodes.Element, name: str) -> None:
    """Put `node` in the LaTeX environment `sphinxclass<name>`."""
    box = nodes.container(classes=[name])
    insert_before(node, box)
    node.parent.remove(node)
    box += node


class PrintEdition(SphinxPostTransform):
    # After Sphinx has gathered the citations at the end of the book.
    default_priority = 760
    formats = ("latex",)

    def run(self, **_: Any) -> None:
        for cell in containers(self.document, "cell_code"):
            self.unfold(cell)
        for page in list(self.document.findall(addnodes.start_of_file)):
            self.number_as_on_site(page)
        self.mark_for_styling()
        self.borrow_symbols()
        self.return_bibliography()
        self.divide_into_parts()

    def unfold(self, cell: nodes.container) -> None:
        """Print folded code that the text relies on, and drop what only draws or checks."""
        for source in containers(cell, "cell_code_source"):
            code = source.astext()
            if "sk.slider(" in code:
                for image in cell.findall(nodes.image):
                    image["width"] = SLIDER_WIDTH
                for caption in cell.findall(nodes.caption):
                    caption += latex(r"\stillframe{}")
            if not {"tag_hide-input", "tag_hide-cell"} & set(cell["classes"]):
                continue
            if any(cell.findall(nodes.image)) or {"tag_check", "tag_draws"} & set(cell["classes"]):
                source.parent.remove(source)
            else:
                source.insert(0, latex(r"\foldedcell{}"))

    def number_as_on_site(self, page: addnodes.start_of_file) -> None:
        name = page["docname"]
        depth = 1 if name in self.env.toc_secnumbers else -1
        page.insert(0, latex(rf"\setcounter{{secnumdepth}}{{{depth}}}"))
        # The labs' tasks would add four pages to the contents.
        listed = 0 if name.startswith("labs/") else 1
        page.insert(0, latex(rf"\listtodepth{{{listed}}}"))
        numbers = {
            label: ".".join(map(str, number))
            for of_one_kind in self.env.toc_fignumbers.get(name, {}).values()
            for label, number in of_one_kind.items()
        }
        for node in list(page.findall(nodes.Element)):
            label = next(iter(node["ids"]), "")
            if label not in numbers:
                continue
            if counter := COUNTERS.get(node.tagname):
                # Inline, or else it would end the paragraph that leads up to an equation.
                command = latex(rf"\gdef\the{counter}{{{numbers[label]}}}")
                insert_before(node, nodes.inline("", "", command))
            elif node.tagname == "exercise_enumerable_node":
                # Some references from other pages use a label that sphinx-exercise never sets.
                insert_before(node, latex(rf"\exerciselabel{{{numbers[label]}}}{{{name}:{label}}}"))

    def mark_for_styling(self) -> None:
        """Name the blocks that LaTeX could not otherwise tell apart."""
        for node in list(self.document.findall(nodes.Element)):
            if {"simkit-used", "simkit-names"} & set(node["classes"]):
                wrap(node, "names")
            elif node.tagname == "solution_node":
                wrap(node, "solution")
            elif node.tagname == "exercise_enumerable_node":
                wrap(node, "exercise")
            elif node.tagname == "proof_node":
                wrap(node, "proof")
                # sphinx-proof types the word into the first sentence, where it cannot be styled.
                text = node.next_node(nodes.Text)
                rest = nodes.Text(text.removeprefix("Proof. "))
                text.parent.replace(text, [latex(r"\proofhead{}"), rest])

    def borrow_symbols(self) -> None:
        """Latin Modern's text fonts have few Greek letters, arrows and mathematical signs."""
        for text in list(self.document.findall(nodes.Text)):
            first, *rest = SYMBOL.split(str(text))
            if not rest or isinstance(text.parent, VERBATIM):
                continue
            pieces: list[nodes.Node] = [nodes.Text(first)]
            for symbol, words in zip(rest[::2], rest[1::2], strict=True):
                pieces += [latex(rf"\textsymbol{{{ord(symbol)}}}"), nodes.Text(words)]
            text.parent.replace(text, pieces)

    def return_bibliography(self) -> None:
        """Put the entries back on their own page, which would be empty, ahead of the index."""
        for entries in list(self.document.findall(thebibliography)):
            entries.parent.remove(entries)
            for page in self.document.findall(addnodes.start_of_file):
                if page["docname"] == entries[0]["docname"]:
                    page.next_node(nodes.section).append(entries)

    def divide_into_parts(self) -> None:
        """Make the root page a first chapter, and a part of each caption in the contents."""
        root = self.document.next_node(nodes.section)
        compounds = root.findall(nodes.compound)
        parts = [part for part in compounds if "toctree-wrapper" in part["classes"]]
        for part in parts:
            part.parent.remove(part)
        # Sphinx takes the first title for that of the book, and does not print it.
        welcome = nodes.section("", nodes.title(text="Welcome"), *root.children[1:])
        root.children[1:] = []
        root += welcome
        toctrees = self.env.get_doctree(self.config.root_doc).findall(addnodes.toctree)
        for part, toctree in zip(parts, toctrees, strict=True):
            command = "part" if toctree["numbered"] else "unnumberedpart"
            # A single page needs no part of its own.
            if len(toctree["entries"]) > 1:
                heading = rf"\{command}{{{escape(toctree['caption'])}}}"
                root += latex(rf"\setcounter{{secnumdepth}}{{1}}{heading}")
            root += part


def escape_title(app: Sphinx, _: BuildEnvironment) -> None:
    """Jupyter Book hands the title to LaTeX as if it were its code."""
    if app.builder.format == "latex":
        app.config.latex_documents = [
            (root, file, escape(title), *rest)
            for root, file, title, *rest in app.config.latex_documents
        ]


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("env-updated", escape_title)
    app.add_post_transform(PrintEdition)
    return {"parallel_read_safe": True}
