"""Sphinx extension: as each page of the site is written, so is its notebook, under notebooks/.

A page that belongs to the site alone has `notebook: false` in its front matter.
"""

import base64
import mimetypes
import posixpath
import re
import shutil
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote, urlsplit

from chapter_numbers import number_of, page_called
from docutils import nodes
from downloads import addresses
from lab_pages import solution_of
from myst_nb.core.read import create_nb_reader
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.util import logging

from simkit_teacher import chapter_links
from simkit_teacher.publishing.chapter_notebooks import PageNotebook
from simkit_teacher.publishing.page_code import data_files
from simkit_teacher.publishing.page_markdown import PageMarkdown
from simkit_teacher.publishing.published_labs import published_lab
from simkit_teacher.publishing.student_edition import NOTEBOOKS, WHEEL

logger = logging.getLogger(__name__)


def notebook_path(env: Any, page: str) -> str:
    """Where the student edition has this page, if it has."""
    if page not in env.all_docs or page == env.config.root_doc:
        return ""
    if str(env.metadata[page].get("notebook")).lower() == "false":
        return ""
    if page.startswith("labs/"):
        return f"{page}.ipynb"
    name = posixpath.basename(page)
    if number := number_of(env, page):
        name = "-".join([f"{number[0]:02}", *map(str, number[1:]), name])
    elif page.startswith("book/appendices/"):
        name = f"appendix-{name}"
    else:
        name = page.removeprefix("book/").replace("/", "-")
    return f"chapters/{name}.ipynb"


class Page:
    """One page, seen from where its notebook will lie."""

    def __init__(self, app: Sphinx, name: str) -> None:
        self.app, self.name = app, name
        self.env: Any = app.env
        self.file = Path(self.env.doc2path(name))
        self.path = notebook_path(self.env, name)
        self.published = addresses(app.config)

    def write(self, body: str, doctree: nodes.document) -> None:
        target = Path(self.app.outdir, NOTEBOOKS, self.path)
        target.parent.mkdir(parents=True, exist_ok=True)
        address = self.published.of_wheel(WHEEL)
        if solution := solution_of(Path(self.app.srcdir), self.name):
            text = published_lab(solution, self.chapter, address)
        else:
            notebook = self.notebook(body, doctree)
            text = notebook.text(address)
            self.copy_data(notebook.cells, target.parent)
        target.write_text(text, encoding="utf-8")

    def notebook(self, body: str, doctree: nodes.document) -> PageNotebook:
        text = self.file.read_text(encoding="utf-8-sig")
        reader = create_nb_reader(
            str(self.file), self.env.myst_config, self.env.mystnb_config, text
        )
        boxes = doctree.findall(nodes.container)
        notebook = PageNotebook(
            PageMarkdown(self.link, self.picture),
            reader.read(text).cells if reader else [],
            [box["cell_index"] for box in boxes if box.get("nb_element") == "cell_code"],
        )
        notebook.read(body)
        if works := self.works_cited():
            notebook.add_text("\n\n".join(["## References", *works]), new_cell=True)
        return notebook

    def works_cited(self) -> list[str]:
        domain = self.env.get_domain("cite")
        cited = [ref for ref in domain.citation_refs if ref.docname == self.name]
        keys = {target.key for ref in cited for target in ref.targets}
        works = {work.key: work.formatted_entry for work in domain.citations if work.key in keys}
        return [work.text.render_as("plaintext") for work in works.values()]

    def copy_data(self, cells: list[NotebookNode], folder: Path) -> None:
        for name in data_files(cells, self.file.parent):
            source, copy = self.file.parent / name, folder / name
            if copy.exists() and copy.read_bytes() != source.read_bytes():
                message = "another page reads another file called %s; rename one of them"
                logger.warning(message, name, location=self.name)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(source, copy)

    def chapter(self, link: re.Match[str]) -> str:
        page = page_called(self.env, link["label"])
        if not page:
            return chapter_links.omitted(link)
        if number := number_of(self.env, page):
            # A lab is often downloaded alone, without the chapters' notebooks.
            site = self.published.site
            address = f"{site}/{quote(page)}.html" if site else self.notebook_address(page)
            return chapter_links.numbered(link, number[0], address)
        return link[0]

    def link(self, address: str) -> str:
        parts = urlsplit(address)
        if parts.scheme or not parts.path:
            return address if parts.scheme else ""
        file = posixpath.normpath(posixpath.join(posixpath.dirname(self.name), unquote(parts.path)))
        if notebook_path(self.env, page := file.removesuffix(".html")):
            return self.notebook_address(page)
        fragment = f"#{parts.fragment}" if parts.fragment else ""
        return f"{self.published.site}/{quote(file)}{fragment}" if self.published.site else ""

    def notebook_address(self, page: str) -> str:
        return quote(posixpath.relpath(notebook_path(self.env, page), posixpath.dirname(self.path)))

    def picture(self, address: str) -> str:
        """The picture itself, so that the notebook shows it wherever it is opened."""
        name = posixpath.basename(unquote(address))
        sources = [file for file, copy in self.app.builder.images.items() if copy == name]
        if urlsplit(address).scheme or not sources:
            return address
        content = base64.b64encode(Path(self.app.srcdir, sources[0]).read_bytes()).decode()
        return f"data:{mimetypes.guess_type(name)[0] or 'image/webp'};base64,{content}"


def write_all_afresh(app: Sphinx, env: Any) -> list[str]:
    """A page's notebook changes with the numbers of others, and a dropped page's must go."""
    shutil.rmtree(Path(app.outdir, NOTEBOOKS), ignore_errors=True)
    return sorted(env.found_docs)


def write_notebook(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document
) -> None:
    if notebook_path(app.env, page):
        Page(app, page).write(context["body"], doctree)


def setup(app: Sphinx) -> dict[str, bool]:
    app.setup_extension("downloads")
    app.connect("env-updated", write_all_afresh)
    app.connect("html-page-context", write_notebook)
    return {"parallel_read_safe": True}
