"""The inverse transform: Q(U) has cdf F when Q is the generalised inverse of F."""

import math
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from simkit._arguments import (
    Distribution,
    FloatArray,
    Seed,
    as_generator,
    as_interval,
    as_whole_number,
    call_on_array,
    refuse_masked,
    require_function,
)
from simkit._distributions import as_distribution

_ArrayFunction = Callable[[FloatArray], Any]
# A cdf computed as a sum may stray this far from [0, 1] through rounding.
_CDF_SLACK = 1e-12


def inverse_transform(
    quantile: _ArrayFunction | Distribution, size: int, *, rng: Seed = None
) -> NDArray[Any]:
    """`size` values Q(U), from one uniform each.

    `quantile` is a function that takes an array of numbers in (0, 1), or a
    distribution. Two calls with one seed use the same uniforms.

    >>> exponentials = inverse_transform(lambda u: -np.log1p(-u), 1000, rng=1)
    """
    function = getattr(quantile, "ppf", quantile)
    if isinstance(quantile, type) or not callable(function):
        function = as_distribution("quantile", quantile).ppf
    # NumPy can return 0, where Q may be infinite; half a step up is inside (0, 1).
    u = np.maximum(as_generator(rng).random(as_whole_number("size", size)), 2.0**-54)
    values = call_on_array("quantile", function, u)
    bad = np.flatnonzero(~np.isfinite(values))
    if bad.size:
        raise ValueError(f"quantile must be finite on (0, 1), got {values[bad[0]]} at {u[bad[0]]}")
    return values


def quantile_function(
    cdf: _ArrayFunction, low: float = -math.inf, high: float = math.inf
) -> Callable[[ArrayLike], FloatArray]:
    """The generalised inverse Q(u) = min{x: F(x) >= u} of a cdf F, found by bisection.

    `cdf` takes an array, and is called only between `low` and `high`, which must hold all
    the probability. It may have jumps and flat stretches. The search ends at neighbouring
    floats, so an atom is returned exactly.

    >>> die = quantile_function(lambda x: np.floor(x) / 6, low=0, high=6)
    >>> die([0.1, 0.5, 0.51])
    array([1., 3., 4.])
    """
    require_function("cdf", cdf)
    low, high = as_interval(low, high)

    def checked_cdf(x: FloatArray) -> FloatArray:
        values = call_on_array("cdf", cdf, x)
        bad = np.flatnonzero(~((values >= -_CDF_SLACK) & (values <= 1 + _CDF_SLACK)))
        if bad.size:
            raise ValueError(
                f"cdf must lie in [0, 1], got {values[bad[0]]} at {x[bad[0]]}; "
                "if its formula holds only on an interval, give that as low and high"
            )
        return values

    def quantile(u: ArrayLike) -> FloatArray:
        refuse_masked("u", u)
        try:
            levels = np.asarray(u, dtype=float)
        except (TypeError, ValueError):
            raise TypeError(f"u must be a number or an array of them, got {u!r}") from None
        outside = levels[~((levels > 0) & (levels < 1))]
        if outside.size:
            raise ValueError(f"u must lie strictly between 0 and 1, got {outside[0]}")
        if levels.size == 0:
            return levels
        left, right = _bracket(checked_cdf, levels.min(), levels.max(), low, high)
        roots = first_reaching(checked_cdf, levels.ravel(), left, right)
        return roots.reshape(levels.shape)[()]

    return quantile


def first_reaching(
    function: _ArrayFunction, levels: FloatArray, left: ArrayLike, right: ArrayLike
) -> FloatArray:
    """For each level, the least float in [left, right] at which a rising function reaches it."""
    # Halving the count of floats between the ends, not the distance, takes at most 64 steps.
    below = _flip(np.full(levels.shape, left, dtype=float).view(np.int64)) - 1
    above = _flip(np.full(levels.shape, right, dtype=float).view(np.int64))
    while (below + 1 < above).any():
        middle = (below >> 1) + (above >> 1) + ((below | above) & 1)  # rounds up; cannot overflow
        reached = function(_flip(middle).view(float)) >= levels
        above = np.where(reached, middle, above)
        below = np.where(reached, below, np.minimum(middle, above - 1))
    return _flip(above).view(float)


def _flip(bits: NDArray[np.int64]) -> NDArray[np.int64]:
    """Turn the bits of floats into integers in the same order, or back again."""
    return np.where(bits < 0, np.iinfo(np.int64).min - bits, bits)


def _bracket(
    cdf: _ArrayFunction, least: float, most: float, low: float, high: float
) -> tuple[float, float]:
    """Finite ends, within [low, high], between which the cdf passes all the levels."""
    start = min(max(0.0, low), high)
    step = 1.0
    while True:
        left = low if math.isfinite(low) else start - step
        right = high if math.isfinite(high) else start + step
        at_left, at_right = cdf(np.array([left, right]))
        if at_left > at_right:
            raise ValueError(
                f"cdf must not decrease, got {at_left} at {left} and {at_right} at {right}"
            )
        if right == high and at_right < 1 - _CDF_SLACK:
            raise ValueError(f"cdf must reach 1 at high={high}, got {at_right}")
        if (left == low or at_left < least) and (right == high or at_right >= most):
            return left, right
        if step > sys.float_info.max / 4:
            raise ValueError(f"cdf must rise from 0 to 1, got only {at_left} to {at_right}")
        step *= 2
