"""Keeping the beginning of what a cell prints, and its figures."""

import base64
import contextlib
import io
from typing import Any

_KEPT_CHARACTERS = 3000
_MOST_CHARACTERS = 50 * 10**6
_MOST_WRITES = 2 * 10**6
_MOST_FIGURES = 8
_WIDEST_PIXELS = 900


class TooMuchOutput(Exception):
    pass


class Printed(io.TextIOBase):
    """Stands in for stdout, and stops a statement that prints without end."""

    encoding = "utf-8"

    def __init__(self) -> None:
        self.text = ""
        self._characters = self._writes = 0

    def write(self, text: str) -> int:
        self.text += text[: _KEPT_CHARACTERS - len(self.text)]
        self._characters += len(text)
        self._writes += 1
        if self._characters > _MOST_CHARACTERS or self._writes > _MOST_WRITES:
            self._characters = self._writes = 0
            raise TooMuchOutput("the cell printed without end, and was stopped")
        return len(text)


class Figures:
    """Takes over Matplotlib, so that figures are kept whichever backend the student asks for."""

    def __init__(self) -> None:
        import matplotlib
        from matplotlib import pyplot

        self._pyplot = pyplot
        self._images: list[str] = []
        self.wanted = True
        pyplot.switch_backend("agg")
        vars(matplotlib).update(use=_nothing)
        vars(pyplot).update(switch_backend=_nothing, pause=_nothing, show=self._show)

    def taken(self) -> list[str]:
        """The figures since the last call, as PNG files in base 64."""
        self._show()
        images, self._images = self._images, []
        return images

    def _show(self, *_: Any, **__: Any) -> None:
        room = _MOST_FIGURES - len(self._images) if self.wanted else 0
        for number in self._pyplot.get_fignums()[:room]:
            figure, file = self._pyplot.figure(number), io.BytesIO()
            with contextlib.suppress(Exception):  # a label of bad mathematics, say
                if any(axes.has_data() for axes in figure.axes):
                    dpi = min(100, _WIDEST_PIXELS / max(figure.get_size_inches()))
                    figure.savefig(file, format="png", dpi=dpi, facecolor="white")
                    self._images.append(base64.b64encode(file.getvalue()).decode())
        self._pyplot.close("all")


def _nothing(*_: Any, **__: Any) -> None:
    pass
