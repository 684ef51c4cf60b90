"""A page of the site as an ordinary notebook, since JupyterLab shows MyST's markup as raw text.

The prose is read back from the page's HTML, so that whatever Sphinx can show reaches the notebook,
with Sphinx's numbers. The code comes from the page's source.
"""

from collections.abc import Iterator, Sequence

import nbformat
from bs4 import BeautifulSoup, Tag
from bs4.element import NavigableString
from nbformat import NotebookNode, v4

from simkit_teacher.generation import KERNEL
from simkit_teacher.publishing.page_code import needed_cells
from simkit_teacher.publishing.page_markdown import PageMarkdown, classes
from simkit_teacher.set_up_cell import set_up_cell

_OF_THE_SITE = ".headerlink, .run-links, .simkit-used, .toctree-wrapper, .linenos, svg"
_CODE_CELL = "div.cell.docutils"
_FOLDING = {"hide-input", "hide-cell", "remove-input", "remove-cell"}


class PageNotebook:
    """`source` is the page's cells, and `shown` says which of them its HTML shows, in order."""

    def __init__(
        self, markdown: PageMarkdown, source: Sequence[NotebookNode], shown: Sequence[int]
    ) -> None:
        self.markdown, self.source = markdown, source
        self._shown = iter(shown)
        self._waiting = needed_cells(source, shown)
        self.cells: list[NotebookNode] = []
        self._is_open = False

    def read(self, body: str) -> None:
        page = BeautifulSoup(body, "html.parser")
        for element in page.select(_OF_THE_SITE):
            element.extract()
        self._add_all(page)

    def add_text(self, text: str, *, new_cell: bool = False) -> None:
        if not text:
            return
        if self._is_open and not new_cell:
            self.cells[-1].source += f"\n\n{text}"
        else:
            self.cells.append(v4.new_markdown_cell(text))
        self._is_open = True

    def text(self, address: str) -> str:
        """As it is saved, without outputs. Its set-up cell installs simkit from `address`."""
        cells = list(self.cells)
        for number, cell in enumerate(cells):
            cell.id = f"cell-{number}"  # nbformat's own are random, and would change every file
        if code := [place for place, cell in enumerate(cells) if cell.cell_type == "code"]:
            cells.insert(min(1, code[0]), set_up_cell("install", address))
        metadata = {"kernelspec": KERNEL, "language_info": {"name": "python"}}
        return str(nbformat.writes(v4.new_notebook(cells=cells, metadata=metadata))) + "\n"

    def _add_all(self, parent: Tag) -> None:
        for block in _blocks(parent):
            if block.css.match(_CODE_CELL):
                self._add_code(block)
            elif block.css.match("div.exercise, div.solution"):
                self._add_heading(block)
                self._add_all(block)
            elif block.name == "section" or block.select_one(_CODE_CELL):
                self._add_all(block)
            else:
                # A heading begins a cell, or it would be folded away with the solution above it.
                self.add_text(self.markdown.of(block), new_cell=block.name in {"h1", "h2", "h3"})

    def _add_heading(self, box: Tag) -> None:
        title = box.select_one(".admonition-title")
        words = self.markdown.of(title).strip("*") if title else ""
        if title:
            title.extract()
        if "exercise" in classes(box):
            self.add_text(f"### {words}", new_cell=True)
        else:
            self.add_text("#### Solution", new_cell=True)
            self.cells[-1].metadata["jp-MarkdownHeadingCollapsed"] = True
            self._is_open = False

    def _add_code(self, block: Tag) -> None:
        index = next(self._shown)
        while self._waiting and self._waiting[0] <= index:
            cell = self.source[self._waiting.pop(0)]
            is_folded = _FOLDING.intersection(cell.metadata.get("tags", []))
            metadata = {"jupyter": {"source_hidden": True}} if is_folded else {}
            self.cells.append(v4.new_code_cell(cell.source, metadata=metadata))
        self._is_open = False
        for caption in block.select("figcaption"):
            self.add_text(self.markdown.of(caption))
        self._is_open = False


def _blocks(parent: Tag) -> Iterator[Tag]:
    for child in list(parent.children):
        if isinstance(child, Tag):
            yield child
        elif type(child) is NavigableString and child.strip():  # from raw HTML; not a comment
            yield child.wrap(Tag(name="p"))
