"""Sphinx extension: {numref}`ch-queues` reads "Chapter 18", where Sphinx would say "Section 18".

A page that has been moved to a part without numbers is named by its title.
"""

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from simkit_teacher.chapter_links import article


def number_of(env: Any, page: str) -> tuple[int, ...]:
    return tuple(env.toc_secnumbers.get(page, {}).get("") or ())


def page_called(env: Any, label: str) -> str:
    """The page whose own title has this label, if any."""
    page, _, title = env.get_domain("std").labels.get(label, ("", "", ""))
    return str(page) if page in env.titles and env.titles[page].astext() == title else ""


def text_before(node: nodes.Element) -> str:
    before = ""
    while not isinstance(node.parent, nodes.document | None):
        earlier = node.parent.children[: node.parent.index(node)]
        before = "".join(sibling.astext() for sibling in earlier) + before
        if not isinstance(node := node.parent, nodes.Inline):
            break
    return before


class NameChapters(SphinxPostTransform):
    default_priority = 3

    def run(self, **_: Any) -> None:
        for reference in self.document.findall(addnodes.pending_xref):
            if reference["reftype"] != "numref":
                continue
            if not (page := page_called(self.env, reference["reftarget"])):
                continue
            if not number_of(self.env, page):
                title = self.env.titles[page].astext()
                words = f"{article(text_before(reference))} chapter “{title}”"
                reference["reftype"] = "ref"
            elif reference["refexplicit"] or len(number_of(self.env, page)) > 1:
                continue
            else:
                words = "Chapter %s"
            reference["refexplicit"] = True
            reference[0] = nodes.inline(text=words)


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_post_transform(NameChapters)
    return {"parallel_read_safe": True}
