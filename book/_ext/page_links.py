"""Sphinx extension: under the title of each chapter and lab, the ways to run it.

They are added here because inside a notebook they would point nowhere.
"""

import re
import subprocess
from pathlib import Path
from urllib.parse import quote

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError

from simkit_teacher.publishing.chapter_notebooks import notebook_text
from simkit_teacher.publishing.contents import ROOT, chapters, plain_address


def binder_link(repository: str, path: str) -> str:
    address = plain_address(repository)
    host, _, name = address.partition("/")
    source = f"gh/{name}" if host == "github.com" else f"git/{quote(f'https://{address}', safe='')}"
    return f"https://mybinder.org/v2/{source}/HEAD?urlpath={quote(f'lab/tree/{path}', safe='')}"


def archive_link(repository: str) -> str:
    address = plain_address(repository)
    return f"https://{address}" + ("/archive/HEAD.zip" if address.startswith("github.com/") else "")


def check_repository(_: Sphinx | None, config: Config) -> None:
    repository = config.student_repository
    if not repository:
        return
    if not re.fullmatch(r"[\w-]+(\.[\w-]+)+(/[\w.~-]+){2,}", plain_address(repository)):
        raise ConfigError(f"student_repository must be like https://HOST/OWNER/NAME: {repository}")
    if plain_address(repository).lower() in _remotes():
        raise ConfigError(
            f"student_repository is {repository}, the course's own, which holds the solutions"
        )


def _remotes() -> set[str]:
    try:
        run = subprocess.run(["git", "remote", "-v"], cwd=ROOT, capture_output=True, text=True)
    except FileNotFoundError:
        return set()
    return {plain_address(word).lower() for word in run.stdout.split()}


def add_links(app: Sphinx, doctree: nodes.document) -> None:
    page = app.env.docname
    chapter = next((chapter for chapter in chapters() if chapter.page == page), None)
    if chapter:
        path, file = f"chapters/{chapter.notebook}", f"_build/notebooks/{chapter.notebook}"
        Path(app.srcdir, file).parent.mkdir(parents=True, exist_ok=True)
        Path(app.srcdir, file).write_text(notebook_text(chapter), encoding="utf-8")
    elif page.startswith("labs/"):
        path = file = f"{page}.ipynb"
    else:
        return
    download = addnodes.download_reference("", "", reftarget=f"/{file}", refdoc=page)
    download += nodes.inline(text=f"Download {Path(path).name}")
    links = nodes.paragraph("", "", download, classes=["run-links"])
    links += nodes.Text(" to run it in JupyterLab")
    if repository := app.config.student_repository:
        links += nodes.Text(", ")
        links += nodes.reference("", "open it on Binder", refuri=binder_link(repository, path))
        links += nodes.Text(", or ")
        links += nodes.reference("", "get the whole course", refuri=archive_link(repository))
    links += nodes.Text("." if chapter else ". This page is a preview, and does not run.")
    next(doctree.findall(nodes.section)).insert(1, addnodes.only("", links, expr="html"))


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_config_value("student_repository", "", "env")
    app.connect("config-inited", check_repository)
    # Early, so that Sphinx's own collector sees the link and copies the file.
    app.connect("doctree-read", add_links, priority=100)
    return {"parallel_read_safe": True}
