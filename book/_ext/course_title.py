"""Sphinx extension: {course}`title` is the title in _config.yml, as text and never as markup."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxRole


class CourseTitle(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        return [nodes.Text(self.config.html_title)], []


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_role("course", CourseTitle())
    return {"parallel_read_safe": True}
