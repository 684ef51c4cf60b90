"""Sphinx extension: the site hands out the student edition and simkit's wheel.

{site-file}`edition` and {site-file}`wheel` link to them.
"""

import shutil
import tempfile
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError
from sphinx.util.docutils import SphinxRole

from simkit_teacher.errors import CourseError
from simkit_teacher.publishing.addresses import DOWNLOADS, Addresses
from simkit_teacher.publishing.contents import short_name
from simkit_teacher.publishing.student_edition import WHEEL, write_edition

EDITION = short_name()
FILES = {"edition": f"{EDITION}.zip", "wheel": WHEEL}


class SiteFile(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        name = FILES[self.text]
        if self.env.app.builder.format != "html":
            return [nodes.literal(text=name)], []
        address = "../" * self.env.docname.count("/") + f"{DOWNLOADS}/{name}"
        return [nodes.reference("", name, refuri=address)], []


def addresses(config: Config) -> Addresses:
    try:
        return Addresses.checked(config.site_url, config.student_repository)
    except CourseError as error:
        raise ConfigError(str(error)) from None


def write_downloads(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    folder = Path(app.outdir, DOWNLOADS)
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    # Not from _build/student/, where the teacher keeps a repository.
    with tempfile.TemporaryDirectory() as scratch:
        write_edition(Path(scratch, EDITION), Path(app.outdir))
        shutil.make_archive(str(folder / EDITION), "zip", scratch, EDITION)
        shutil.copy(Path(scratch, EDITION, WHEEL), folder)
    # The notebooks' set-up cell has pip read this page, so its address must never change.
    links = "".join(f'<p><a href="{name}">{name}</a></p>\n' for name in FILES.values())
    head = '<meta charset="utf-8">\n<title>Downloads</title>'
    page = f'<!DOCTYPE html>\n<html lang="en">\n{head}\n{links}</html>\n'
    (folder / "index.html").write_text(page, encoding="utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_config_value("site_url", "", "env")
    app.add_config_value("student_repository", "", "env")
    app.add_config_value("student_packages", [], "", types=(list, str))
    app.add_role("site-file", SiteFile())
    # A mistaken address should stop the build before the chapters run.
    app.connect("config-inited", lambda _, config: addresses(config), priority=100)
    app.connect("build-finished", write_downloads)
    return {"parallel_read_safe": True}
