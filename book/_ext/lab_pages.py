"""Sphinx extension: the labs' previews, and the directive `lab-table`, which lists them.

Each line of the directive is `NAME: what the student will do`. The rows are those of _toc.yml.
"""

import re
from functools import cache
from pathlib import Path
from typing import Any

from chapter_numbers import number_of, page_called
from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.docutils import SphinxDirective

from simkit_teacher.chapter_links import LINK, is_title
from simkit_teacher.errors import CourseError
from simkit_teacher.publishing.contents import listed_pages
from simkit_teacher.publishing.published_labs import published_lab
from simkit_teacher.solutions import Solution, load_solution, tags


@cache
def solution_of(root: Path, page: str) -> Solution | None:
    path = root / "solutions" / f"{page.removeprefix('labs/')}.ipynb"
    if not page.startswith("labs/") or not path.exists():
        return None
    try:
        return load_solution(path)
    except CourseError as error:
        raise ExtensionError(str(error)) from None


def preview(app: Sphinx, page: str, source: list[str]) -> None:
    """From the solution, since the teacher may have tried out the answers in labs/."""

    def role(link: re.Match[str]) -> str:
        if is_title(link):
            return f"{{numref}}`Chapter {{number}}, “{{name}}” <{link['label']}>`"
        return f"{{ref}}`{link['words']} <{link['label']}>`"

    if solution := solution_of(Path(app.srcdir), page):
        source[0] = published_lab(solution, role)
        app.env.note_reread()


class LabTable(SphinxDirective):
    has_content = True

    def run(self) -> list[nodes.Node]:
        self.env.note_reread()
        root = Path(self.env.srcdir)
        aims = {name.strip(): aim for name, _, aim in (row.partition(":") for row in self.content)}
        found = dict.fromkeys([*listed_pages(root), *sorted(self.env.found_docs)])
        labs = [page.removeprefix("labs/") for page in found if page.startswith("labs/")]
        rows = [f"| {{doc}}`/labs/{n}` | {aims.get(n, '')} | {self.reading(n)} |" for n in labs]
        if not rows:
            return [nodes.paragraph(text="No lab has been set yet.")]
        heading = ["| Lab | You will | Read as far as |", "| --- | --- | --- |"]
        table = nodes.container(classes=["lab-table"])
        table += self.parse_text_to_nodes("\n".join(heading + rows))
        return [table]

    def reading(self, lab: str) -> str:
        solution = solution_of(Path(self.env.srcdir), f"labs/{lab}")
        cells = solution.notebook.cells if solution else []
        text = "".join(c.source for c in cells if c.cell_type == "markdown" and not tags(c))
        return "".join(f"{{numref}}`{link['label']}`" for link in LINK.finditer(text))


class KeepLastChapter(SphinxPostTransform):
    """Which of a lab's chapters comes last is known only once all have their numbers."""

    default_priority = 1

    def run(self, **_: Any) -> None:
        for table in self.document.findall(nodes.container):
            if "lab-table" not in table["classes"]:
                continue
            for row in table.findall(nodes.row):
                chapters = sorted(row[-1].findall(addnodes.pending_xref), key=self.number)
                for earlier in chapters[:-1]:
                    earlier.parent.remove(earlier)

    def number(self, reference: addnodes.pending_xref) -> tuple[int, ...]:
        return number_of(self.env, page_called(self.env, reference["reftarget"]))


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", preview)
    app.add_directive("lab-table", LabTable)
    app.add_post_transform(KeepLastChapter)
    return {"parallel_read_safe": True}
