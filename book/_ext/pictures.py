"""Sphinx extension: pictures as people save them, under any name and of any common kind."""

from urllib.parse import unquote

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


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-read", unquote_names, priority=100)
    app.setup_extension("sphinxcontrib.rsvgconverter")
    app.add_post_transform(AsPng)
    return {"parallel_read_safe": True}
