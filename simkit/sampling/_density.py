"""Integrals and sums against the density of any distribution, with a bound on the error."""

import math
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from typing import Any

import numpy as np

from simkit._arguments import Distribution, FloatArray
from simkit._distributions import family_of, has_formula, is_discrete, listed_values
from simkit.sampling._quadrature import (
    Logs,
    can_split,
    in_batches,
    integer_nodes,
    integrals,
    middles,
    nodes,
    refined,
    sums,
    to_infinity,
)

# Takes points and the log density at them, and gives the logarithm of a weight for each.
LogWeight = Callable[[FloatArray, FloatArray], Any]

_POWERS_OF_FOUR = 4.0 ** np.arange(-511, 512)
_MOST_LANDMARKS = 2**17


class Density:
    """One distribution, continuous or on the integers.

    An interval runs from `low`, which it leaves out, to `high`. A `floor` is the logarithm of a
    value too small to care about.
    """

    def __init__(self, law: Distribution) -> None:
        self.law, self.discrete, self.table = law, is_discrete(law), listed_values(law)
        first, last = map(float, law.support())
        self.low, self.high = first - 1 if self.discrete else first, last
        # Without a formula SciPy sums up to each point in turn, and at 1e12 runs out of memory.
        self.has_cdf = family_of(law) is None or has_formula(law, "_cdf")

    def log_density(self, x: FloatArray) -> FloatArray:
        with quietly():
            if self.table is None:
                return np.asarray((self.law.logpmf if self.discrete else self.law.logpdf)(x))
            values, masses = self.table  # SciPy compares every point with every value
            i = np.searchsorted(values, x).clip(max=len(values) - 1)
            return np.where(values[i] == x, np.log(masses[i]), -np.inf)

    def rough_tail(self, x: Any, upper: bool) -> FloatArray:
        """P(X > x), or P(X <= x), to about 1e-16; NaN if the distribution has no formula for it."""
        if self.table is not None:
            values, masses = self.table
            if upper:
                tails = np.append(np.cumsum(masses[::-1])[::-1], 0)
            else:
                tails = np.append(0, np.cumsum(masses))
            return np.asarray(tails[np.searchsorted(values, x, side="right")])
        if not self.has_cdf:
            return np.full(np.shape(x), np.nan)
        with quietly():
            return np.asarray((self.law.sf if upper else self.law.cdf)(x), dtype=float)

    def integral(
        self,
        weight: LogWeight,
        low: float,
        high: float,
        floor: float = -math.inf,
        kink: float = math.nan,
    ) -> Logs:
        """The integral over the interval of a weight, smooth but at `kink`, times the density."""
        ends = np.clip([low, high], self.low, self.high)
        if ends[0] >= ends[1]:
            return Logs(np.array(-np.inf), np.array(-np.inf))
        with quietly():
            return self.pieces(weight, ends, floor, kink).total()

    @cached_property
    def landmarks(self) -> FloatArray:
        """Points, in order, between which the density hides nothing from a few dozen looks."""
        family, points = family_of(self.law), np.array([self.low, self.high])
        if hasattr(family, "landmarks"):  # one of ours, which knows its parts
            points = np.append(points, family.landmarks())
        elif self.table is not None:
            points = np.append(self.table[0] - 1, self.table[0])
        elif self.has_cdf or not self.discrete:
            with quietly():
                points = np.append(points, self.law.ppf(np.arange(1, 8) / 8))
                if self.has_cdf and not self.discrete:
                    points = self._with_lumps(points)
        points = np.unique(points[np.isfinite(points)])
        return points if points.size else np.zeros(1)

    @cached_property
    def unit(self) -> float:
        """A length on the scale of the distribution: the usual gap between its landmarks."""
        gaps = np.sort(np.diff(self.landmarks))
        return float(gaps[len(gaps) // 2]) if gaps.size else 1.0

    def pieces(
        self, weight: LogWeight, points: FloatArray, floor: float, kink: float = math.nan
    ) -> Logs:
        """The integral between each two neighbours; the outer points may be infinite."""
        rule = partial(self._panels, weight)
        kink = np.floor(kink) if self.discrete else kink
        known = np.concatenate((points, self.landmarks, [kink]))
        known = known[np.isfinite(known) & (points[0] <= known) & (known <= points[-1])]
        # Cuts at the powers of four follow a heavy tail over any range.
        powers = _POWERS_OF_FOUR[(1 if self.discrete else self.unit) <= _POWERS_OF_FOUR]
        powers = np.concatenate((-powers, [0], powers))
        cuts = np.union1d(known, powers[(known.min() < powers) & (powers < known.max())])
        value, error = np.full((2, len(points) - 1), -np.inf)
        if len(cuts) > 1:
            value, error = refined(rule, cuts, points, floor, self.discrete)
        for side, direction in ((0, -1), (-1, 1)):
            if np.isinf(points[side]):
                step = direction * max(abs(cuts[side]), np.ptp(self.landmarks), self.unit)
                rest = to_infinity(rule, cuts[side], step, max(floor, value[side]), self.discrete)
                value[side] = np.logaddexp(value[side], rest.value)
                error[side] = np.logaddexp(error[side], rest.error)
        return Logs(value, error)

    def _panels(self, weight: LogWeight, lefts: FloatArray, rights: FloatArray) -> Logs:
        points, add_up = (integer_nodes, sums) if self.discrete else (nodes, integrals)
        x = points(lefts, rights)
        density = self.log_density(x)
        density = np.where(density == np.inf, np.nan, density)  # a pole, hit through rounding
        weights = np.where(density == -np.inf, -np.inf, weight(x, density))
        heights = density + weights
        value, error = add_up(heights, lefts, rights)
        # A weight of 0 at the peak of the density would hide that the nodes do not follow it.
        error = np.maximum(error, add_up(density, lefts, rights).error + weights.max(axis=1))
        error[np.isnan(value) & np.isfinite(heights).any(axis=1)] = np.inf  # so split, and see
        # A density that underflows ends in a cliff, and what it leaves out may matter.
        cliff = np.isneginf(density).any(axis=1) & (density.max(axis=1) < -500)
        error[cliff] = np.logaddexp(error, (heights + np.log(abs(x))).max(axis=1))[cliff]
        if self.discrete:
            return Logs(value, error)
        if (few := ~can_split(lefts, rights)).any():  # nodes coincide, so look at the ends too
            ends = self.log_density(np.column_stack((lefts, rights))[few])
            change = np.ptp(density[few], axis=1) + np.ptp(ends, axis=1)
            error[few] = np.fmax(error[few], value[few] + np.log(np.fmin(change, 1)))
        # Beside a pole, floats are too coarse for the density. The cdf knows what lies there.
        stuck = rights - lefts < 2.0**-30 * np.maximum(abs(rights), self.unit)
        stuck &= ~(error < value + math.log(1e-9))
        if self.has_cdf and stuck.any():
            lumps = self._as_lumps(weights[stuck], lefts[stuck], rights[stuck])
            better = ~(error[stuck] <= lumps.error)
            value[stuck] = np.where(better, lumps.value, value[stuck])
            error[stuck] = np.where(better, lumps.error, error[stuck])
        return Logs(value, error)

    def _as_lumps(self, weights: FloatArray, lefts: FloatArray, rights: FloatArray) -> Logs:
        """Each panel's probability times its middle weight, in error by the weights' range."""
        mass = abs(self.rough_tail(rights, upper=False) - self.rough_tail(lefts, upper=False))
        least, most = np.nanmin(weights, axis=1), np.nanmax(weights, axis=1)
        doubt = mass * np.nan_to_num(-np.expm1(least - most)) + 2.0**-52
        return Logs(np.log(mass) + np.nanmedian(weights, axis=1), np.log(doubt) + most)

    def _with_lumps(self, points: FloatArray) -> FloatArray:
        """More points, wherever the cdf and a first look at the density disagree."""

        def masses(lefts: FloatArray, rights: FloatArray) -> Logs:
            return integrals(self.log_density(nodes(lefts, rights)), lefts, rights)

        points = np.append(points, [self.law.ppf(1e-12), self.law.isf(1e-12)])
        points = np.unique(points[np.isfinite(points)])
        lefts, rights = points[:-1], points[1:]
        while 0 < len(lefts) < _MOST_LANDMARKS - len(points):
            seen = np.exp(in_batches(masses, lefts, rights).value)
            missed = abs(self.law.cdf(rights) - self.law.cdf(lefts) - seen) > 1e-12 + 1e-7 * seen
            middle = middles(lefts, rights, whole=False)
            missed &= can_split(lefts, rights)
            points = np.append(points, middle[missed])
            lefts, rights = (
                np.append(lefts[missed], middle[missed]),
                np.append(middle[missed], rights[missed]),
            )
        return points


def unweighted(x: FloatArray, log_density: FloatArray) -> float:
    """The weight under which an integral is a probability."""
    return 0.0


@contextmanager
def quietly() -> Iterator[None]:
    """Far out, formulas overflow and SciPy warns. It is the bound on the error that judges."""
    with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore"):
        yield
