"""Drawing by lot: three ways to find where a uniform falls.

Each inverts the cdf with one uniform a draw. Outcomes count from 0.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from simkit._arguments import (
    Distribution,
    FloatArray,
    IntArray,
    Seed,
    as_generator,
    as_proportions,
    as_whole_number,
)
from simkit._distributions import as_integer_or_continuous, described, family_of

# The ratio p(k + 1) / p(k) as a function of k.
_Ratio = Callable[[Any], Any]
# Beside the mode's, a probability this small is far finer than the steps of a uniform.
_NEGLIGIBLE = 1e-30
_FARTHEST = 10**7


def sample_by_search(weights: ArrayLike, size: int, *, rng: Seed = None) -> IntArray:
    """`size` indices in proportion to `weights`, trying the cuts in turn.

    >>> sample_by_search([0.25, 0.40, 0.35], 6, rng=1)
    array([1, 2, 0, 2, 1, 1])
    """
    cuts, outcomes = _cuts(weights).tolist(), []
    for u in as_generator(rng).random(as_whole_number("size", size)).tolist():
        k = 0
        while u >= cuts[k]:  # u may be 0, and must then pass a first weight of 0
            k += 1
        outcomes.append(k)
    return np.array(outcomes, dtype=np.int64)


def sample_by_bisection(
    weights: ArrayLike,
    size: int,
    *,
    rng: Seed = None,
) -> IntArray:
    """The same indices as `sample_by_search`, halving the candidates at each step.

    >>> sample_by_bisection([0.25, 0.40, 0.35], 6, rng=1)
    array([1, 2, 0, 2, 1, 1])
    """
    cuts, outcomes = _cuts(weights).tolist(), []
    for u in as_generator(rng).random(as_whole_number("size", size)).tolist():
        left, right = -1, len(cuts) - 1  # the outcome is in (left, right]
        while right - left > 1:
            middle = (left + right) // 2
            if u >= cuts[middle]:
                left = middle
            else:
                right = middle
        outcomes.append(right)
    return np.array(outcomes, dtype=np.int64)


def sample_by_recursion(distribution: Distribution, size: int, *, rng: Seed = None) -> IntArray:
    """`size` values of a frozen binom, poisson or nbinom, from the ratios p(k + 1) / p(k).

    The recursion runs outwards from the mode, since p(0) may be too small for a float.
    A law that reaches more than ten million values from its mode is refused.

    >>> from scipy import stats
    >>> sample_by_recursion(stats.poisson(1000), 4, rng=1)
    array([1001, 1052,  966, 1052])
    """
    rng, size = as_generator(rng), as_whole_number("size", size)
    distribution = as_integer_or_continuous("distribution", distribution)
    family = getattr(family_of(distribution), "name", None)
    if family not in _RECURSIONS:
        raise TypeError(
            "distribution must be a frozen binom, poisson or nbinom, such as stats.poisson(2), "
            f"got {described(distribution)}"
        )
    first, last = distribution.support()
    if distribution.sf(first) == 0 or distribution.cdf(last - 1) == 0:
        # The ratios of a constant can be 0 / 0. Its uniforms are spent like any other law's.
        below = above = np.empty(0)
        mode = distribution.median() - first
    else:
        mode, ratio = _RECURSIONS[family](*distribution.args, **distribution.kwds)
        if mode > 2**52:  # beyond this, floats soon cannot tell k from k + 1
            raise ValueError(f"distribution must have its mode below 2**52, got {mode}")
        below = _products(lambda step: 1 / ratio(mode - 1 - step), mode)
        above = _products(lambda step: ratio(mode + step), last - first - mode)
    cuts = _cuts(np.concatenate((below[::-1], [1.0], above)))
    lowest = int(first) + int(mode) - len(below)
    return lowest + np.searchsorted(cuts, rng.random(size), side="right")


def _cuts(weights: ArrayLike) -> FloatArray:
    sums = np.cumsum(as_proportions("weights", weights))
    # Setting the last cut to 1 would give the rounding error to a last outcome of weight 0.
    return sums / float(sums[-1])


def _products(factor: _Ratio, most: float) -> FloatArray:
    """Running products of factor(0), factor(1), ..., until negligible or `most` in number."""
    steps = 10
    while steps <= _FARTHEST:
        products = np.cumprod(factor(np.arange(min(steps, most))), dtype=np.float64)
        if steps >= most or products[-1] < _NEGLIGIBLE:
            return products
        steps *= 10
    raise ValueError(
        f"distribution must lie within {_FARTHEST:,} values of its mode, got one whose "
        f"probabilities there are still {products[-1]:.3g} of the mode's; use its rvs"
    )


def _binomial(n: float, p: float, loc: int = 0) -> tuple[int, _Ratio]:
    n, p = float(n), float(p)
    return math.floor(min((n + 1) * p, n)), lambda k: (n - k) * p / ((k + 1) * (1 - p))


def _poisson(mu: float, loc: int = 0) -> tuple[int, _Ratio]:
    return math.floor(mu), lambda k: mu / (k + 1)


def _negative_binomial(n: float, p: float, loc: int = 0) -> tuple[int, _Ratio]:
    n, p = float(n), float(p)
    return math.floor(max(n - 1, 0) * (1 - p) / p), lambda k: (n + k) * (1 - p) / (k + 1)


# Each takes SciPy's arguments for its family, and returns the mode and the ratio.
_RECURSIONS: dict[str | None, Callable[..., tuple[int, _Ratio]]] = {
    "binom": _binomial,
    "poisson": _poisson,
    "nbinom": _negative_binomial,
}
