"""Sphinx extension: under the title of each chapter and lab, the ways to run it.

They are added here because inside a notebook they would point nowhere.
"""

from pathlib import Path

from docutils import nodes
from downloads import addresses
from sphinx import addnodes
from sphinx.application import Sphinx

from simkit_teacher.publishing.student_edition import notebook_of_page

GET_STARTED = "book/get-started"


def add_links(app: Sphinx, doctree: nodes.document) -> None:
    page, published = app.env.docname, addresses(app.config)
    notebook = notebook_of_page(page, published)
    if notebook is None:
        return
    path, text = notebook
    file = f"_build/notebooks/{path}"
    Path(app.srcdir, file).parent.mkdir(parents=True, exist_ok=True)
    Path(app.srcdir, file).write_text(text, encoding="utf-8")
    download = addnodes.download_reference("", "", reftarget=f"/{file}", refdoc=page)
    download += nodes.inline(text=f"Download {Path(path).name}")
    links = nodes.paragraph("", "", download, classes=["run-links"])
    if published.repository:
        links += nodes.Text(", or open it on ")
        if published.is_on_github:
            links += nodes.reference("", "Colab", refuri=published.on_colab(path))
            links += nodes.Text(" or ")
        links += nodes.reference("", "Binder", refuri=published.on_binder(path))
    links += nodes.Text(". This page is only a preview. " if page.startswith("labs/") else ". ")
    guide = addnodes.pending_xref(
        "", refdomain="std", reftype="doc", reftarget=f"/{GET_STARTED}", refdoc=page, refwarn=True
    )
    guide["refexplicit"] = True
    guide += nodes.inline(text="Get started")
    links += [guide, nodes.Text(" shows how to run the notebook.")]
    next(doctree.findall(nodes.section)).insert(1, addnodes.only("", links, expr="html"))


def setup(app: Sphinx) -> dict[str, bool]:
    app.setup_extension("downloads")
    # Early, so that Sphinx's own collector sees the link and copies the file.
    app.connect("doctree-read", add_links, priority=100)
    return {"parallel_read_safe": True}
