"""Composition: choose a law by lot, then draw from it."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from simkit._arguments import Distribution, FloatArray, as_proportions
from simkit._distributions import as_integer_or_continuous, has_formula, is_discrete
from simkit.sampling._density import quietly
from simkit.sampling._derived import Derived
from simkit.sampling.expectations import Conditional
from simkit.sampling.measure import Measure


def mixture(components: Sequence[Distribution], weights: ArrayLike) -> Distribution:
    """The frozen law with cdf sum w_j F_j, whose ``rvs`` samples by composition.

    The components are distributions, all continuous or all on the integers. The weights are
    scaled to sum to 1. For a law with both atoms and a density, use `quantile_function`.
    Tails, moments and entropy are right or refused, as for `truncated`.

    >>> two_speeds = mixture([stats.expon(scale=1), stats.expon(scale=10)], [0.9, 0.1])
    >>> round(float(two_speeds.mean()), 6)
    1.9
    """
    if not isinstance(components, Sequence):
        raise TypeError(f"components must be a list of distributions, got {components!r}")
    shares = as_proportions("weights", weights)
    if len(shares) != len(components):
        raise ValueError(
            f"weights must hold {len(components)} numbers, one for each component, got {weights!r}"
        )
    laws = [as_integer_or_continuous(f"components[{j}]", law) for j, law in enumerate(components)]
    discrete = [is_discrete(law) for law in laws]
    if any(discrete) and not all(discrete):
        raise ValueError(
            f"components[{discrete.index(True)}] is discrete and "
            f"components[{discrete.index(False)}] is continuous, which no SciPy distribution "
            "can combine; invert their mixed cdf with quantile_function"
        )
    parts = [(w, law) for w, law in zip(shares, laws, strict=True) if w > 0]
    firsts, lasts = zip(*(law.support() for _, law in parts), strict=True)
    family = _DiscreteMixture if discrete[0] else _ContinuousMixture
    return family.frozen_from(parts, a=min(firsts), b=max(lasts), name="mixture")


class _Mixture(Derived):
    def _rvs(self, size: Any = None, random_state: Any = None) -> FloatArray:
        cuts = np.cumsum([weight for weight, _ in self.parts])[:-1]
        chosen = np.searchsorted(cuts, random_state.random(size), side="right")
        values = np.empty(size)
        for j, (_, law) in enumerate(self.parts):
            here = chosen == j
            values[here] = law.rvs(size=np.count_nonzero(here), random_state=random_state)
        return values

    def landmarks(self) -> FloatArray:
        return np.concatenate([part.landmarks for _, part in self._measures])

    def log_density(self, x: FloatArray) -> FloatArray:
        return self._log_average(lambda part: part.log_density(x))

    def log_tail(self, x: FloatArray, upper: bool, floor: float) -> FloatArray:
        tails = sum(weight * part.rough_tail(x, upper) for weight, part in self._measures)
        small = ~(np.asarray(tails) > 1e-6)
        logs: FloatArray = np.log(np.where(small, 1, tails))
        if small.any():
            low, high = (x[small], math.inf) if upper else (-math.inf, x[small])
            logs[small] = self._log_average(lambda part: part.log_between(low, high, floor))
        return logs

    def given(self, low: float, high: float) -> Conditional:
        return Conditional(self.measure, low, high)

    def moment_about(self, centre: float, order: int) -> float:
        return sum(float(w) * _moment_about(part, centre, order) for w, part in self._measures)

    @cached_property
    def _measures(self) -> list[tuple[float, Measure]]:
        return [(weight, Measure(law)) for weight, law in self.parts]

    def _log_average(self, logs_of: Callable[[Measure], FloatArray]) -> FloatArray:
        logs = [math.log(weight) + logs_of(part) for weight, part in self._measures]
        with quietly():
            return np.asarray(np.logaddexp.reduce(logs))


class _ContinuousMixture(_Mixture, stats.rv_continuous):
    pass


class _DiscreteMixture(_Mixture, stats.rv_discrete):
    pass


def _moment_about(part: Measure, centre: float, order: int) -> float:
    """E (X - centre)^order. A formula for the mean and variance has more digits than an integral.

    SciPy's other moments do not all know when they fail: the third of ``pareto(2.5)`` is -5.
    """
    if order <= 2 and has_formula(part.law, "_stats"):
        with quietly():
            mean, variance = map(float, part.law.stats(moments="mv"))
        if math.isfinite(mean) and 0 <= variance < math.inf:
            return mean - centre if order == 1 else variance + (mean - centre) * (mean - centre)
    return Conditional(part, -math.inf, math.inf).moment_about(centre, order)
