"""Moments, entropy and other expectations of a distribution given an interval."""

import math
import sys
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from simkit._arguments import FloatArray
from simkit.sampling._density import unweighted
from simkit.sampling.measure import WORST_ERROR, Measure

# Takes points and the log density at them; gives a function's signs and the logs of its sizes.
_Signed = Callable[[FloatArray, FloatArray], tuple[Any, Any]]


class Conditional:
    """X given that low < X <= high. What cannot be found to six digits raises ValueError.

    The digits are those of E |g(X)|, so a mean of 0 comes out as a small share of the spread.
    """

    def __init__(self, measure: Measure, low: float, high: float) -> None:
        self._measure, self._low, self._high = measure, low, high

    def moment_about(self, centre: float, order: int) -> float:
        """E (X - centre)^order: infinite if one tail is too heavy, and NaN if both cancel."""

        def power(x: FloatArray, _: FloatArray) -> tuple[Any, Any]:
            return np.sign(x - centre) ** order, order * np.log(abs(x - centre))

        return self._mean(f"the moment of order {order}", power, kink=centre)

    def entropy(self) -> float:
        def surprise(_: FloatArray, log_density: FloatArray) -> tuple[Any, Any]:
            values = self._log_mass - log_density
            return np.sign(values), np.log(abs(values))

        return self._mean("the entropy", surprise, least_size=1.0)

    def mean_of(self, function: Callable[[Any], Any]) -> float:
        """`function` takes one number. It is not called where the density is 0 as a float."""
        at_each = np.vectorize(function, otypes=[float])

        def signed(x: FloatArray, log_density: FloatArray) -> tuple[Any, Any]:
            values, possible = np.zeros(x.shape), log_density > self._log_mass - 745
            points = x[possible]
            are_integers = self._measure.discrete and (abs(points) < 2**53).all()
            values[possible] = at_each(points.astype(np.int64) if are_integers else points)
            return np.sign(values), np.log(abs(values))

        return self._mean("the expectation", signed)

    @cached_property
    def _log_mass(self) -> float:
        """From the density, and held against the cdf, so that no probability is overlooked."""
        found = self._measure.integral(unweighted, self._low, self._high)
        if not abs(found.value - self._measure.log_between(self._low, self._high)) < WORST_ERROR:
            raise self._refusal("an expectation", "its density does not add up to its cdf")
        return float(found.value)

    def _mean(
        self, what: str, function: _Signed, kink: float = math.nan, least_size: float = 0.0
    ) -> float:
        floor = self._log_mass + (math.log(least_size) if least_size else -math.inf)

        def part(sign: int) -> Any:
            def weight(x: FloatArray, log_density: FloatArray) -> Any:
                signs, sizes = function(x, log_density)
                return np.where(signs == -sign, -np.inf, sizes)

            return self._measure.integral(weight, self._low, self._high, floor, kink)

        above, below = part(1), part(-1)
        size = max(above.value, below.value, floor)
        allowed = min(size + math.log(WORST_ERROR), sys.float_info.max)
        if not (above.error <= allowed and below.error <= allowed):
            raise self._refusal(what, "its density is too rough, or underflows where it matters")
        if np.inf > size > self._log_mass + math.log(sys.float_info.max):
            raise self._refusal(what, "it is finite, but too large for a float")
        with np.errstate(over="ignore", invalid="ignore"):
            return float(
                np.exp(above.value - self._log_mass) - np.exp(below.value - self._log_mass)
            )

    def _refusal(self, what: str, why: str) -> ValueError:
        return ValueError(
            f"{what} of the distribution from {self._low:g} to {self._high:g} cannot be found to "
            f"six digits: {why}"
        )


def summary(moment_about: Callable[[float, int], float], wanted: str) -> tuple[float, ...]:
    """The mean, variance, skewness and excess kurtosis; NaN unless `wanted` has its letter.

    SciPy would subtract raw moments, and so lose the variance of a distribution far from 0.
    """
    mean = moment_about(0.0, 1)
    if math.isfinite(mean):  # a second pass makes the error small beside the spread
        mean += moment_about(mean, 1)
    if wanted == "m":
        return mean, math.nan, math.nan, math.nan
    variance = moment_about(mean, 2) if math.isfinite(mean) else abs(mean)
    if not 0 < variance < math.inf:
        return mean, variance, math.nan, math.nan
    skewness = moment_about(mean, 3) / variance / math.sqrt(variance) if "s" in wanted else math.nan
    kurtosis = moment_about(mean, 4) / variance / variance - 3 if "k" in wanted else math.nan
    return mean, variance, skewness, kurtosis
