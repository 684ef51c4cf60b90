"""The picture of a sample path."""

from typing import TYPE_CHECKING, Any

import numpy as np

from simkit.processes.paths import SamplePath

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot_path(path: SamplePath, *, ax: "Axes | None" = None, **line_style: Any) -> "Axes":
    """Draw a path up to its end, with upright jumps, on `ax` or the current axes; returns them.

    `line_style` goes to Matplotlib's `plot`: `plot_path(queue, color="C1", label="waiting")`.

    >>> from matplotlib.figure import Figure
    >>> queue = SamplePath([0, 1, 3], [0, 2, 1], end=5)
    >>> ax = plot_path(queue, ax=Figure().subplots(), label="waiting")
    """
    if not isinstance(path, SamplePath):
        raise TypeError(f"path must be a SamplePath, got {type(path).__name__}")
    if ax is None:
        import matplotlib.pyplot as plt

        ax = plt.gca()
    starts, ends = path.times, np.append(path.times[1:], path.end)
    rises = 0 if path.slopes is None else path.slopes * (ends - starts)
    # A value that is replaced at the same instant never holds, and would show as a spike.
    holds = np.append(starts[:-1] < ends[:-1], True)
    x = np.column_stack([starts, ends])[holds]
    y = np.column_stack([path.values, path.values + rises])[holds]
    ax.plot(x.ravel(), y.ravel(), **line_style)
    return ax
