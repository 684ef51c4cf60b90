"""Sphinx extension: pictures as people save them, under any name and of any common kind."""

from urllib.parse import quote, unquote

import nbformat
from docutils import nodes
from PIL import Image
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms.images import ImageConverter


class AsPng(ImageConverter):
    """For LaTeX, which reads neither."""

    conversion_rules = [("image/gif", "image/png"), ("image/webp", "image/png")]  # noqa: RUF012

    def is_available(self) -> bool:
        return True

    def convert(self, _from: str, _to: str) -> bool:
        with Image.open(_from) as picture:
            picture.convert("RGBA").save(_to)
        return True


def unquote_names(_: Sphinx, doctree: nodes.document) -> None:
    """MyST writes a space or an accent as in an address, and Sphinx would look for that file."""
    for image in doctree.findall(nodes.image):
        if "://" not in image["uri"] and not image["uri"].startswith("data:"):
            image["uri"] = unquote(image["uri"])


def inline_attachments(app: Sphinx, page: str, source: list[str]) -> None:
    """MyST-NB knows nothing of a picture that was pasted into a notebook's text."""
    if not app.env.doc2path(page).endswith(".ipynb") or "attachment:" not in source[0]:
        return
    notebook = nbformat.reads(source[0], as_version=4)
    for cell in notebook.cells:
        for name, bundle in cell.pop("attachments", {}).items():
            for kind, content in bundle.items():
                address = f"data:{kind};base64,{''.join(content.split())}"
                for written in (name, quote(name)):
                    cell.source = cell.source.replace(f"attachment:{written}", address)
    source[0] = nbformat.writes(notebook)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", inline_attachments, priority=600)  # after a lab's preview is made
    app.connect("doctree-read", unquote_names, priority=100)
    app.setup_extension("sphinxcontrib.rsvgconverter")
    app.add_post_transform(AsPng)
    return {"parallel_read_safe": True}
