"""Sphinx extension: under the title of each chapter and lab, the ways to run it.

They are added here because inside a notebook they would point nowhere.
"""

import posixpath
from urllib.parse import quote

from docutils import nodes
from downloads import addresses
from page_notebooks import notebook_path
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.nodes import make_refnode

from simkit_teacher.publishing.student_edition import NOTEBOOKS

GET_STARTED = "book/get-started"


def add_links(app: Sphinx, doctree: nodes.document, page: str) -> None:
    path, published = notebook_path(app.env, page), addresses(app.config)
    section = doctree.next_node(nodes.section)
    if not path or app.builder.format != "html" or section is None:
        return
    file = "../" * page.count("/") + quote(f"{NOTEBOOKS}/{path}")
    download = addnodes.download_reference("", "", refuri=file)
    download += nodes.inline(text=f"Download {posixpath.basename(path)}")
    links = nodes.paragraph("", "", download, classes=["run-links"])
    if published.repository:
        links += nodes.Text(", or open it on ")
        if published.is_on_github:
            links += nodes.reference("", "Colab", refuri=published.on_colab(path))
            links += nodes.Text(" or ")
        links += nodes.reference("", "Binder", refuri=published.on_binder(path))
    links += nodes.Text(". This page is only a preview. " if page.startswith("labs/") else ". ")
    has_code = any(box.get("nb_element") for box in doctree.findall(nodes.container))
    if has_code and GET_STARTED in app.env.all_docs:
        links += make_refnode(app.builder, page, GET_STARTED, "", nodes.Text("Get started"))
        links += nodes.Text(" shows how to run the notebook.")
    section.insert(1, links)


def setup(app: Sphinx) -> dict[str, bool]:
    app.setup_extension("page_notebooks")
    app.connect("doctree-resolved", add_links)
    return {"parallel_read_safe": True}
