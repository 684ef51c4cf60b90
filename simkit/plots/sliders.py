"""A figure with a slider that works in JupyterLab, on a static page and in print."""

import base64
import io
import itertools
import numbers
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from html import escape
from typing import Any, TypeVar

Value = TypeVar("Value")

# Every frame is stored in the page, at 10 to 40 KB each.
_MOST_FRAMES = 60
_PIXELS_PER_INCH = 160
_CSS_PIXELS_PER_INCH = 100

_ROW_STYLE = "display: flex; align-items: center; gap: 0.75rem; max-width: 640px"
# A fixed width keeps the track from moving under the pointer as the text changes.
_VALUE_STYLE = "flex: 0 0 5.5rem; font-variant-numeric: tabular-nums"

# An inline handler needs no script tag and no ids, so sliders cannot collide on a page.
_SHOW_FRAME = (
    "const box = this.closest('.simkit-slider'), frames = box.querySelectorAll('img');"
    "frames.forEach((frame, i) => { frame.style.display = i == this.value ? '' : 'none'; });"
    "const text = frames[this.value].dataset.value;"
    "box.querySelector('output').textContent = text;"
    "this.setAttribute('aria-valuetext', text);"
)


def slider(
    draw: Callable[[Value], object],
    values: Iterable[Value],
    *,
    label: str,
    alt: str,
    start: Value | None = None,
) -> "SliderFigure":
    """A figure that a slider redraws for each of 2 to 60 values. End a cell with this call.

    `draw(value)` makes one Matplotlib figure, without showing it. `label` names the slider
    and `alt` describes the figure for those who cannot see it. The slider begins at `start`
    (by default the first value), and that frame is the still for print.

    The slider is plain HTML over stored frames, so it needs no kernel, and still works when a
    saved notebook is opened again.

    >>> import matplotlib.pyplot as plt
    >>> def draw(power):
    ...     plt.subplots()[1].plot([x**power for x in range(5)])
    >>> figure = slider(draw, [1, 2], label="power", alt="A rising curve.")
    """
    if not callable(draw):
        raise TypeError(f"draw must be a function of one value, got {draw!r}")
    if not isinstance(values, Iterable):
        raise TypeError(f"values must be a collection, such as range(10), got {values!r}")
    for name, text in (("label", label), ("alt", alt)):
        if not isinstance(text, str):
            raise TypeError(f"{name} must be a string, got {text!r}")
    choices = list(itertools.islice(values, _MOST_FRAMES + 1))
    if not 2 <= len(choices) <= _MOST_FRAMES:
        count = len(choices) if len(choices) < 2 else "more"
        raise ValueError(f"values must hold from 2 to {_MOST_FRAMES} items, got {count}")
    # Six digits, or the fewest beyond that which tell the values apart.
    digits = max(range(6, 16), key=lambda d: len({_as_text(value, d) for value in choices}))
    texts = [_as_text(value, digits) for value in choices]
    first = texts[0] if start is None else _as_text(start, digits)
    if first not in texts:
        raise ValueError(f"start must be one of the values {', '.join(texts)}, got {start!r}")
    frames = tuple(_render(draw, value, text) for value, text in zip(choices, texts, strict=True))
    return SliderFigure(frames, label, alt, texts.index(first))


@dataclass(frozen=True)
class _Frame:
    text: str
    png: bytes
    css_width: int

    @property
    def encoded(self) -> str:
        return base64.b64encode(self.png).decode()


@dataclass(frozen=True, repr=False)
class SliderFigure:
    """What `slider` returns. Each front end picks the form that it can show."""

    frames: tuple[_Frame, ...]
    label: str
    alt: str
    start: int

    def __repr__(self) -> str:
        return f"<Figure with a slider for {self.label}: {self.alt}>"

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return {
            "text/html": self._html(),
            "image/png": self.frames[self.start].encoded,
            "text/plain": repr(self),
        }

    def _html(self) -> str:
        images = "".join(self._image(i, hidden=i != self.start) for i in range(len(self.frames)))
        text = escape(self.frames[self.start].text)
        # Styled inline, since a notebook has no sheet of ours. JupyterLab would take the arrow
        # keys for its own shortcuts.
        return (
            f'<div class="simkit-slider">{images}<label style="{_ROW_STYLE}">'
            f"<span>{escape(self.label)}</span> "
            f'<input type="range" min="0" max="{len(self.frames) - 1}" value="{self.start}" '
            'style="flex: 1" data-lm-suppress-shortcuts="true" '
            f'autocomplete="off" aria-label="{escape(self.label)}" aria-valuetext="{text}" '
            f'oninput="{escape(_SHOW_FRAME)}"> '
            f'<output style="{_VALUE_STYLE}">{text}</output></label></div>'
        )

    def _image(self, index: int, hidden: bool = False) -> str:
        frame = self.frames[index]
        alt = escape(f"{self.alt} ({self.label}: {frame.text})")
        return (
            f'<img src="data:image/png;base64,{frame.encoded}" alt="{alt}" '
            f'data-value="{escape(frame.text)}" width="{frame.css_width}" '
            f'style="max-width: 100%; height: auto{"; display: none" if hidden else ""}">'
        )


def _as_text(value: object, digits: int) -> str:
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        return f"{float(value):.{digits}g}"
    return str(value)


def _render(draw: Callable[[Value], object], value: Value, text: str) -> _Frame:
    import matplotlib.pyplot as plt
    from PIL import Image

    already_open = set(plt.get_fignums())
    full_colour = io.BytesIO()
    try:
        draw(value)
        made = set(plt.get_fignums()) - already_open
        if len(made) != 1:
            raise ValueError(
                f"draw must make one pyplot figure and not show it, got {len(made)} for {value!r}"
            )
        figure = plt.figure(made.pop())
        uncompressed = {"compress_level": 0}  # it is read back at once
        figure.savefig(full_colour, format="png", dpi=_PIXELS_PER_INCH, pil_kwargs=uncompressed)
    finally:
        for number in set(plt.get_fignums()) - already_open:
            plt.close(number)
    # A plot has few colours, and a palette makes its file about a third of the size.
    picture = Image.open(full_colour).convert("RGB")
    small = io.BytesIO()
    picture.quantize(128, Image.Quantize.MAXCOVERAGE).save(small, format="png", optimize=True)
    width = round(figure.get_figwidth() * _CSS_PIXELS_PER_INCH)
    return _Frame(text, small.getvalue(), width)
