"""Sphinx extension: pictures of kinds that a browser shows and LaTeX does not, as PNG."""

from PIL import Image
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms.images import ImageConverter


class AsPng(ImageConverter):
    conversion_rules = [("image/gif", "image/png"), ("image/webp", "image/png")]  # noqa: RUF012

    def is_available(self) -> bool:
        return True

    def convert(self, _from: str, _to: str) -> bool:
        with Image.open(_from) as picture:
            picture.convert("RGBA").save(_to)
        return True


def setup(app: Sphinx) -> dict[str, bool]:
    app.setup_extension("sphinxcontrib.rsvgconverter")
    app.add_post_transform(AsPng)
    return {"parallel_read_safe": True}
