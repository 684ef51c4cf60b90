"""A law given that it falls in an interval, sampled by inversion."""

import math
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import stats

from simkit._arguments import Distribution, FloatArray, as_interval
from simkit._distributions import as_integer_or_continuous
from simkit.sampling._density import quietly
from simkit.sampling._derived import Derived
from simkit.sampling.expectations import Conditional
from simkit.sampling.measure import Measure

_FEWEST_FLOATS = 1000
# To place a probability above this, a quantile function that is good to 1e-16 will do.
_EASY_PROBABILITY = 1e-6


def truncated(
    distribution: Distribution, low: float = -math.inf, high: float = math.inf
) -> Distribution:
    """The frozen law of X given low < X <= high, for a distribution that is continuous or on
    the integers.

    Its quantile is Q(F(low) + (F(high) - F(low)) u), so no draw is wasted, however
    unlikely the interval. Its tails, moments and entropy are right to six digits or more, and
    raise ValueError where floats or SciPy's density do not allow that.

    >>> far_tail = truncated(stats.norm(), low=10)
    >>> round(float(far_tail.median()), 4)
    10.0684
    >>> round(float(truncated(stats.pareto(1.2), high=1e6).var()), 1)
    94610.5
    """
    base = Measure(as_integer_or_continuous("distribution", distribution))
    low, high = as_interval(low, high)
    start, end = (np.floor(low), np.floor(high)) if base.discrete else (low, high)
    too_narrow = not base.discrete and high - low < _FEWEST_FLOATS * 2.0**-52 * abs(high)
    log_mass = float(base.log_between(start, end))
    if too_narrow or log_mass == -math.inf:
        raise ValueError(
            f"the interval from low={low} to high={high} has no probability, "
            "or too little to compute with"
        )
    first, last = base.law.support()
    first, last = max(first, start + 1 if base.discrete else start), min(last, end)
    family = _TruncatedDiscrete if base.discrete else _TruncatedContinuous
    parts = _Parts(base.law, start, end, math.exp(log_mass))
    return family.frozen_from(parts, a=first, b=last, name="truncated")


class _Parts(NamedTuple):
    """Pickles hold these fields. `mass` is the probability of the interval, and may underflow."""

    law: Distribution
    low: float
    high: float
    mass: float


class _Truncated(Derived):
    def landmarks(self) -> FloatArray:
        return np.clip(self._base.landmarks, self.parts.low, self.parts.high)

    def log_density(self, x: FloatArray) -> FloatArray:
        return self._base.log_density(x) - self._log_mass

    def log_tail(self, x: FloatArray, upper: bool, floor: float) -> FloatArray:
        _, low, high, _ = self.parts
        x = np.clip(x, low, high)
        start, end = (x, high) if upper else (low, x)
        return self._base.log_between(start, end, floor + self._log_mass) - self._log_mass

    def given(self, low: float, high: float) -> Conditional:
        return Conditional(self._base, max(low, self.parts.low), min(high, self.parts.high))

    @cached_property
    def _base(self) -> Measure:
        return Measure(self.parts.law)

    @cached_property
    def _log_mass(self) -> float:
        return float(self._base.log_between(self.parts.low, self.parts.high))


class _TruncatedDiscrete(_Truncated, stats.rv_discrete):
    pass


class _TruncatedContinuous(_Truncated, stats.rv_continuous):
    def quantiles(self, shares: FloatArray, upper: bool) -> FloatArray:
        """By the law's own quantile function, from its nearer end; by search where that fails."""
        law, low, high, mass = self.parts
        share_below, share_above = (1 - shares, shares) if upper else (shares, 1 - shares)
        below, above = law.cdf(low) + mass * share_below, law.sf(high) + mass * share_above
        x, left = np.empty(shares.shape), np.asarray(below <= above)
        with quietly():
            x[left], x[~left] = law.ppf(np.asarray(below)[left]), law.isf(np.asarray(above)[~left])
        np.clip(x, self.a, self.b, out=x)
        for side, share in ((False, share_below), (True, share_above)):
            wrong = np.array((share <= 0.5) & ((mass * share < _EASY_PROBABILITY) | np.isnan(x)))
            if wrong.any():
                wrong[wrong] = self._misplaces(x[wrong], np.asarray(share)[wrong], side)
                x[wrong] = super().quantiles(np.asarray(share)[wrong], side)
        return x

    def _misplaces(self, x: FloatArray, shares: FloatArray, upper: bool) -> Any:
        """Whether each x has the wrong share beyond it, by more than a step between floats."""
        inside = (self.a < x) & (x < self.b)
        x, logs, wrong = x[inside], np.log(shares[inside]), ~inside
        if inside.any():
            miss = abs(self.log_tail(x, upper, logs.min() - 5) - logs)
            one_step = np.exp(self.log_density(x) + np.log(abs(np.spacing(x))) - logs)
            wrong[inside] = ~(miss < 1e-8 + one_step)
        return wrong
