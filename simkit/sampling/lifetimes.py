"""Makeham's law of mortality."""

import math
from typing import Any

import numpy as np
from scipy import stats

from simkit._arguments import Distribution, FloatArray, as_real_number
from simkit.sampling.expectations import Conditional, summary
from simkit.sampling.measure import Measure


def makeham(A: float, B: float, c: float, age: float = 0) -> Distribution:
    """The frozen law of the life that remains at `age`, if the death rate at age x is A + B c^x.

    It needs A >= 0, B >= 0 and c >= 1. Without ageing (B = 0 or c = 1) it is exponential.

    >>> round(float(makeham(0.0007, 0.00005, 10**0.04, age=40).mean()), 3)
    35.867
    """
    A, B = as_real_number("A", A, least=0), as_real_number("B", B, least=0)
    c, age = as_real_number("c", c, least=1), as_real_number("age", age, least=0)
    if A + B == 0:
        raise ValueError("A and B must not both be 0, or nobody would die")
    if B == 0 or c == 1:
        return stats.expon(scale=1 / (A + B))
    growth = math.log(c)
    log_wear = math.log(B) + age * growth - math.log(growth)
    if abs(log_wear) > 600:
        raise ValueError(f"B * c**age is out of range for B={B}, c={c} and age={age}")
    return _makeham(A, math.exp(log_wear), growth)


class _Makeham(stats.rv_continuous):
    """The law with tail exp(-H(t)), where H(t) = accident t + wear (exp(growth t) - 1)."""

    def _argcheck(self, accident: Any, wear: Any, growth: Any) -> Any:
        return (accident >= 0) & (wear > 0) & (growth > 0)

    def _logsf(self, t: Any, accident: Any, wear: Any, growth: Any) -> Any:
        with np.errstate(over="ignore"):  # an infinite H is a tail of 0, as it should be
            return -accident * t - wear * np.expm1(growth * t)

    def _sf(self, t: Any, accident: Any, wear: Any, growth: Any) -> Any:
        return np.exp(self._logsf(t, accident, wear, growth))

    def _cdf(self, t: Any, accident: Any, wear: Any, growth: Any) -> Any:
        return -np.expm1(self._logsf(t, accident, wear, growth))

    def _logpdf(self, t: Any, accident: Any, wear: Any, growth: Any) -> Any:
        t = np.minimum(t, 1e300)  # SciPy passes infinity too, and inf - inf is NaN
        with np.errstate(divide="ignore"):  # the accident rate may be 0
            log_rate = np.logaddexp(np.log(accident), np.log(wear * growth) + growth * t)
        return log_rate + self._logsf(t, accident, wear, growth)

    def _pdf(self, t: Any, accident: Any, wear: Any, growth: Any) -> Any:
        return np.exp(self._logpdf(t, accident, wear, growth))

    def _ppf(self, u: Any, accident: Any, wear: Any, growth: Any) -> Any:
        return _time_of_hazard(-np.log1p(-u), accident, wear, growth)

    def _isf(self, u: Any, accident: Any, wear: Any, growth: Any) -> Any:
        return _time_of_hazard(-np.log(u), accident, wear, growth)

    def _rvs(
        self, accident: Any, wear: Any, growth: Any, size: Any = None, random_state: Any = None
    ) -> Any:
        # The tail is a product of two tails, so life ends at the first of two independent times.
        first, second = _exponentials(random_state, (2, *size))
        return _earlier_cause(first, second, accident, wear, growth)

    def _munp(self, order: int, *shapes: Any) -> Any:
        return np.vectorize(lambda *one: _whole(*one).moment_about(0.0, int(order)))(*shapes)

    def _stats(self, accident: Any, wear: Any, growth: Any, moments: str = "mv") -> Any:
        of_one = np.vectorize(lambda *one: summary(_whole(*one).moment_about, moments), "dddd")
        return of_one(accident, wear, growth)

    def _entropy(self, *shapes: float) -> float:
        return _whole(*shapes).entropy()


def _whole(*shapes: float) -> Conditional:
    return Conditional(Measure(_makeham(*shapes)), 0, math.inf)


def _exponentials(source: Any, shape: tuple[int, ...]) -> Any:
    if isinstance(source, np.random.Generator):
        return source.standard_exponential(shape)
    # SciPy turns a seed into a RandomState, which takes these same logarithms one at a time.
    values = source.random(shape)
    np.subtract(1, values, out=values)
    np.log(values, out=values)
    return np.negative(values, out=values)


def _earlier_cause(first: Any, second: Any, accident: Any, wear: Any, growth: Any) -> Any:
    """When the accident term of H reaches `first`, or sooner the wear term `second`."""
    with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
        return np.fmin(first / accident, np.log1p(second / wear) / growth)


def _time_of_hazard(hazard: FloatArray, accident: Any, wear: Any, growth: Any) -> Any:
    """Solve H(t) = hazard. H is convex, so Newton's steps from the right fall to the root."""
    t = _earlier_cause(hazard, hazard, accident, wear, growth)
    while True:
        worn = wear * np.expm1(growth * t)
        lower = t - (accident * t + worn - hazard) / (accident + growth * (worn + wear))
        if not np.any(lower < t):
            return t
        t = np.minimum(lower, t)


_makeham = _Makeham(a=0, name="makeham", shapes="accident, wear, growth")
