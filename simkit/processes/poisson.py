"""Poisson processes, at a constant rate or at one that varies with time."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from simkit._arguments import (
    FloatArray,
    Seed,
    as_generator,
    as_real_number,
    call_on_array,
    require_function,
)
from simkit.sampling.inversion import first_reaching

_ArrayFunction = Callable[[FloatArray], Any]
_MOST_POINTS = 10**9
# A user's function is also tried at this many times, as the sample may hold few or none.
_PROBES = 256
# A user's rate, or its integral, may be out by this share through rounding.
_RATE_SLACK = 1e-12
# An inverse may misplace a point by this share of the mean gap, so an interpolated one will do.
_INVERSE_SLACK = 1e-3


def poisson_process(rate: float, until: float, *, rng: Seed = None) -> FloatArray:
    """The times in (0, until] of a Poisson process, as sums of exponential gaps.

    With the same seed, a later `until` continues the same process.

    >>> poisson_process(2, until=2, rng=1).round(2)
    array([0.54, 0.69])
    """
    rate, until = as_real_number("rate", rate, least=0), as_real_number("until", until, least=0)
    return _unit_rate(rate * until, "rate * until", as_generator(rng)) / rate


def poisson_by_thinning(
    rate: _ArrayFunction, bound: float, until: float, *, rng: Seed = None
) -> FloatArray:
    """The times in (0, until] of a Poisson process whose rate at time t is `rate(t)`.

    Candidates come at the rate `bound`, and each is kept with probability rate(t) / bound.
    `rate` takes an array. It is refused if seen above the bound, but a narrow peak can go unseen.

    >>> calls = poisson_by_thinning(lambda t: 20 - 10 * np.sin(t), bound=30, until=24, rng=1)
    """
    require_function("rate", rate)
    bound, until = as_real_number("bound", bound, least=0), as_real_number("until", until, least=0)
    source = as_generator(rng)
    candidates = _unit_rate(bound * until, "bound * until", source) / bound
    times = np.append(candidates, until * (np.arange(_PROBES) + 0.5) / _PROBES)
    rates = call_on_array("rate", rate, times)
    bad = np.flatnonzero(~((rates >= -_RATE_SLACK * bound) & (rates <= (1 + _RATE_SLACK) * bound)))
    if bad.size:
        raise ValueError(
            f"rate must lie between 0 and bound={bound}, got {rates[bad[0]]} at {times[bad[0]]}"
        )
    kept: FloatArray = candidates[bound * source.random(len(candidates)) < rates[:-_PROBES]]
    return kept


def poisson_by_time_change(
    cumulative_rate: _ArrayFunction,
    until: float,
    *,
    inverse: _ArrayFunction | None = None,
    rng: Seed = None,
) -> FloatArray:
    """The times in (0, until] at which the integral of the rate reaches the points of rate 1.

    `cumulative_rate` is that integral, which is continuous and never decreases. Without its
    `inverse`, the times are found by bisection. Both functions take an array.

    >>> poisson_by_time_change(lambda t: t**2, until=2, inverse=np.sqrt, rng=1).round(2)
    array([1.04, 1.18])
    """
    require_function("cumulative_rate", cumulative_rate)
    if inverse is not None:
        require_function("inverse", inverse)
    until = as_real_number("until", until, least=0)

    def cumulative(t: FloatArray) -> FloatArray:
        values = call_on_array("cumulative_rate", cumulative_rate, t).astype(float)
        bad = np.flatnonzero(~np.isfinite(values))
        if bad.size:
            raise ValueError(f"cumulative_rate must be finite, got {values[bad[0]]} at {t[bad[0]]}")
        return values

    grid = np.linspace(0, until, _PROBES)
    heights = cumulative(grid)
    rounding = _RATE_SLACK * np.abs(heights).max()
    falls = np.flatnonzero(np.diff(heights) < -rounding)
    if falls.size:
        i = falls[0]
        raise ValueError(
            f"cumulative_rate must not decrease, got {heights[i]} at {grid[i]} and "
            f"{heights[i + 1]} at {grid[i + 1]}; it is the integral of the rate, not the rate"
        )
    expected = max(heights[-1] - heights[0], 0.0)
    levels = heights[0] + _unit_rate(expected, "cumulative_rate(until)", as_generator(rng))
    if levels.size == 0:
        return np.empty(0)
    if inverse is None:
        times = first_reaching(cumulative, levels, 0.0, until)
        need = "cumulative_rate must be continuous"
    else:
        # An inverse that strays outside is caught below, unless by a mere rounding.
        times = np.fmin(np.fmax(call_on_array("inverse", inverse, levels), math.ulp(0.0)), until)
        need = "inverse must undo cumulative_rate"
    reached = cumulative(times)
    worst = np.argmax(np.abs(reached - levels))
    if abs(reached[worst] - levels[worst]) > _INVERSE_SLACK + rounding:
        raise ValueError(
            f"{need}, but the level {levels[worst]} leads to the time {times[worst]}, "
            f"where cumulative_rate is {reached[worst]}"
        )
    return np.sort(times)


def _unit_rate(length: float, name: str, source: np.random.Generator) -> FloatArray:
    """The points of a process of rate 1 in (0, length]."""
    if length > _MOST_POINTS:
        raise ValueError(f"{name} must be at most {_MOST_POINTS:,} points, got {length:g}")
    blocks, last = [np.empty(0)], 0.0
    while last < length:
        left = length - last
        gaps = source.standard_exponential(int(left + 3 * math.sqrt(left)) + 1)
        gaps[0] += last
        blocks.append(np.cumsum(gaps))
        last = blocks[-1][-1]
    points = np.concatenate(blocks)
    return points[points < length]
