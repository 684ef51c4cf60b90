"""Integrals over a box, by crude Monte Carlo and by hit-or-miss."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from simkit._arguments import (
    FloatArray,
    Seed,
    as_finite_vector,
    as_generator,
    as_level,
    as_positive_number,
    as_whole_number,
    call_on_array,
    require_function,
)
from simkit._samples import BATCH, call_for_values
from simkit.estimation.estimates import Estimate, estimate_proportion
from simkit.estimation.running import RunningMoments

_Integrand = Callable[[FloatArray], ArrayLike]


def integrate_crude(
    function: _Integrand,
    low: ArrayLike,
    high: ArrayLike,
    size: int,
    *,
    level: float = 0.95,
    rng: Seed = None,
) -> Estimate:
    """The integral over a box: its volume times the mean of `function` at uniform points.

    If `low` and `high` are numbers, `function` takes a vector of points. If they are vectors,
    the box's corners, it takes one row a point. The error bar needs a finite integral of the
    function's square.

    >>> integrate_crude(np.sin, 0, np.pi, 10_000, rng=1).agrees_with(2)
    True
    >>> integrate_crude(lambda x: x.prod(axis=1), [0, 0], [1, 2], 10_000, rng=1).agrees_with(1)
    True
    """
    corner, sides, volume = _as_box(low, high)
    size, level = as_whole_number("size", size, least=2), as_level(level)
    moments = RunningMoments()
    for values in _at_uniform_points(function, corner, sides, size, as_generator(rng)):
        moments.add(volume * values)
    return moments.estimate(level)


def integrate_hit_or_miss(
    function: _Integrand,
    low: ArrayLike,
    high: ArrayLike,
    height: float,
    size: int,
    *,
    level: float = 0.95,
    rng: Seed = None,
) -> Estimate:
    """The integral of a function between 0 and `height`, from the share of darts under it.

    The box and the function are as for `integrate_crude`, whose variance is never larger.
    The interval is Wilson's, which keeps a width when no dart hits.

    >>> integrate_hit_or_miss(np.sin, 0, np.pi, 1, 10_000, rng=1).agrees_with(2)
    True
    """
    corner, sides, volume = _as_box(low, high)
    height = as_positive_number("height", height)
    board = as_positive_number("height times the volume of the box", height * volume)
    size, level = as_whole_number("size", size, least=1), as_level(level)
    source, hits = as_generator(rng), 0
    for values in _at_uniform_points(function, corner, sides, size, source):
        # Darts would silently measure the function clipped to the board.
        if values.min() < 0 or values.max() > height:
            stray = values.min() if values.min() < 0 else values.max()
            raise ValueError(f"function must lie between 0 and height={height}, got {stray}")
        hits += int(np.count_nonzero(height * source.random(len(values)) < values))
    share = estimate_proportion(hits, size, level)
    return replace(
        share,
        value=board * share.value,
        stderr=board * share.stderr,
        low=board * share.low,
        high=board * share.high,
    )


def _as_box(low: ArrayLike, high: ArrayLike) -> tuple[FloatArray, FloatArray, float]:
    """The lowest corner, the sides and the volume. A number beside a vector is repeated."""
    start = as_finite_vector("low", np.atleast_1d(low)).reshape(np.shape(low))
    end = as_finite_vector("high", np.atleast_1d(high)).reshape(np.shape(high))
    if start.ndim and end.ndim and start.shape != end.shape:
        raise ValueError(f"low and high must have the same length, got {start} and {end}")
    if np.any(start >= end):
        raise ValueError(f"low must be below high, got low={start} and high={end}")
    with np.errstate(over="ignore"):
        sides = np.asarray(end - start)
        volume = float(sides.prod())
    if not 0 < volume < math.inf:
        raise ValueError(f"low and high must enclose a volume that fits in a float, got {volume}")
    return start, sides, volume


def _at_uniform_points(
    function: _Integrand,
    corner: FloatArray,
    sides: FloatArray,
    size: int,
    source: np.random.Generator,
) -> Iterator[FloatArray]:
    """The function's values in batches, so that memory does not grow with `size`."""
    require_function("function", function)
    if sides.ndim == 0:  # math.sin and its like then fail with advice
        function = partial(call_on_array, "function", function)
    for done in range(0, size, BATCH):
        count = min(BATCH, size - done)
        points = corner + sides * source.random((count, *sides.shape))
        yield call_for_values("function", function, (points,), count)
