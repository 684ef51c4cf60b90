"""Plots of pilot runs, from which to choose a warm-up."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from simkit._arguments import FloatArray, as_whole_number
from simkit._samples import as_matching_vector, as_table_of_runs

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def welch_plot(
    runs: ArrayLike, window: int, *, times: ArrayLike | None = None, ax: "Axes | None" = None
) -> "Axes":
    """Draw the mean over runs and its moving average. Cut where the latter levels off.

    `runs` has a row a run, and `times` a number a column (by default 0, 1, ...). The average
    takes `window` points to each side, 2 window + 1 in all. Near the start it takes as many
    as keep it centred, and it stops `window` points before the end.

    >>> from matplotlib.figure import Figure
    >>> runs = [[0, 2, 5, 4, 6], [0, 4, 3, 6, 4]]
    >>> ax = welch_plot(runs, window=1, ax=Figure().subplots())
    """
    x, means = _mean_curve(runs, times)
    window = as_whole_number("window", window, 0, (len(means) - 1) // 2)
    centre = np.arange(len(means) - window)
    reach = np.minimum(centre, window)
    sums = np.concatenate(([0.0], np.cumsum(means)))
    smooth = (sums[centre + reach + 1] - sums[centre - reach]) / (2 * reach + 1)
    ax = _labelled(ax, times)
    ax.plot(x, means, linewidth=0.8, alpha=0.6, label="mean over runs")
    ax.plot(x[centre], smooth, label=f"moving average of {2 * window + 1}")
    ax.legend()
    return ax


def fishman_plot(
    runs: ArrayLike, *, times: ArrayLike | None = None, ax: "Axes | None" = None
) -> "Axes":
    """Draw the mean over runs at each point, and from that point on. Cut where they meet.

    `runs` has a row a run, and `times` a number a column (by default 0, 1, ...). Columns
    count equally, so sample a path at equal steps, as in ``path.at(times)``.

    >>> from matplotlib.figure import Figure
    >>> runs = [[0, 2, 5, 4, 6], [0, 4, 3, 6, 4]]
    >>> ax = fishman_plot(runs, ax=Figure().subplots())
    """
    x, means = _mean_curve(runs, times)
    onward = np.cumsum(means[::-1]) / np.arange(1, len(means) + 1)
    ax = _labelled(ax, times)
    ax.plot(x, means, linewidth=1.2, label="mean over runs")
    ax.plot(x, onward[::-1], label="mean from here to the end")
    ax.legend()
    return ax


def _mean_curve(runs: ArrayLike, times: ArrayLike | None) -> tuple[FloatArray, FloatArray]:
    means = as_table_of_runs(runs, least_rows=1).mean(axis=0)
    if times is None:
        return np.arange(len(means), dtype=float), means
    x = as_matching_vector("times", times, len(means), "column of runs")
    if (np.diff(x) <= 0).any():
        raise ValueError(f"times must increase, got {x}")
    return x, means


def _labelled(ax: "Axes | None", times: ArrayLike | None) -> "Axes":
    if ax is None:
        import matplotlib.pyplot as plt

        _, ax = plt.subplots()
    ax.set(xlabel="observation" if times is None else "time", ylabel="mean")
    return ax
