import base64
import io
from html.parser import HTMLParser

import matplotlib.pyplot as plt
import numpy as np
import pytest
from PIL import Image

from simkit import slider

COLOURS = {"red": (255, 0, 0), "lime": (0, 255, 0), "blue": (0, 0, 255)}


class Page(HTMLParser):
    """The attributes of each kind of tag in some HTML, and its visible text."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.text = {}, ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.setdefault(tag, []).append(dict(attrs))

    def handle_data(self, data):
        self.text += data


def swatch(colour):
    plt.figure(figsize=(0.5, 0.5), facecolor=colour)


def colour_of(png):
    data = base64.b64decode(png.removeprefix("data:image/png;base64,"))
    return Image.open(io.BytesIO(data)).convert("RGB").getpixel((5, 5))


def static_page(values, label="n", alt="A square", start=None):
    figure = slider(lambda _: swatch("red"), values, label=label, alt=alt, start=start)
    return Page(figure._repr_mimebundle_()["text/html"])


@pytest.fixture(autouse=True)
def _no_windows():
    plt.switch_backend("agg")


@pytest.fixture
def forms():
    return slider(swatch, COLOURS, label="paint", alt="A square", start="lime")._repr_mimebundle_()


def test_the_still_for_print_is_the_starting_frame(forms):
    assert colour_of(forms["image/png"]) == COLOURS["lime"]
    assert forms["text/plain"] == "<Figure with a slider for paint: A square>"


def test_the_static_page_holds_every_frame_and_shows_the_starting_one(forms):
    page = Page(forms["text/html"])
    images, [control] = page.tags["img"], page.tags["input"]
    assert [colour_of(image["src"]) for image in images] == list(COLOURS.values())
    assert ["display: none" in image["style"] for image in images] == [True, False, True]
    assert images[2]["alt"] == "A square (paint: blue)"
    assert [control[name] for name in ("type", "min", "max", "value")] == ["range", "0", "2", "1"]
    assert page.text.split() == ["paint", "lime"]


def test_no_form_needs_a_kernel_and_so_none_fails_in_a_reopened_notebook(forms):
    assert forms.keys() == {"text/html", "image/png", "text/plain"}


def test_markup_in_labels_and_values_is_shown_as_text():
    text = """<b>"P" & 'Q'</b> &lt;"""
    page = static_page([text, "other"], label=text, alt=text)
    assert page.tags.keys() == {"div", "img", "label", "span", "input", "output"}
    assert page.text.count(text) == 2  # as the label and as the value
    image, control = page.tags["img"][0], page.tags["input"][0]
    assert image["alt"] == f"{text} ({text}: {text})"
    assert image["data-value"] == control["aria-label"] == control["aria-valuetext"] == text


@pytest.mark.parametrize(
    ("values", "start", "texts"),
    [
        (np.arange(2, 4) * 0.1, 0.3, ["0.2", "0.3"]),
        (np.array([1, 10**7]), 10**7, ["1", "10000000"]),
        ([1, 0], 0, ["1", "0"]),
        ([1 / 3, 2 / 3], 2 / 3, ["0.333333", "0.666667"]),
        ([1 - 1e-7, 1 - 1e-8], 1 - 1e-8, ["0.9999999", "1"]),
    ],
)
def test_values_are_written_briefly_yet_told_apart(values, start, texts):
    page = static_page(values, start=start)
    assert [image["data-value"] for image in page.tags["img"]] == texts
    assert page.tags["input"][0]["value"] == "1"


@pytest.mark.parametrize(
    ("draw", "error"),
    [
        (lambda colour: (swatch(colour), swatch(colour)), ValueError),
        (lambda colour: (swatch(colour), 1 / 0), ZeroDivisionError),
    ],
)
def test_a_failed_drawing_closes_its_own_figures_and_no_others(draw, error):
    bystander = plt.figure()
    before = plt.get_fignums()
    with pytest.raises(error):
        slider(draw, COLOURS, label="paint", alt="A square")
    assert plt.get_fignums() == before
    plt.close(bystander)
