"""A mean and a variance that are updated as values arrive."""

import math

import numpy as np
from numpy.typing import ArrayLike

from simkit._arguments import as_finite_vector
from simkit.estimation.estimates import Estimate, estimate_of_mean
from simkit.estimation.intervals import unit_of

_NUMBER = (float, int, np.integer)


class RunningMoments:
    """The mean and sample variance of all values added so far, which are not kept.

    The update is Welford's, extended to whole batches. It sums squared distances from the
    mean, and so keeps the digits that sum(Y^2) - n mean^2 loses.

    >>> moments = RunningMoments()
    >>> moments.add(1e9 + 4)
    >>> moments.add([1e9 + 7, 1e9 + 13, 1e9 + 16])
    >>> moments.n, moments.mean, moments.variance
    (4, 1000000010.0, 30.0)
    """

    def __init__(self) -> None:
        self._n = 0
        # The mean and the sum of squares are held in this unit, so that neither overflows.
        self._unit = unit_of(0.0)
        self._mean = 0.0
        self._squares = 0.0

    def __repr__(self) -> str:
        return f"RunningMoments(n={self.n}, mean={self.mean:.12g}, variance={self.variance:.12g})"

    @property
    def n(self) -> int:
        """The number of values so far."""
        return self._n

    @property
    def mean(self) -> float:
        """Their mean; NaN before the first value."""
        return self._mean * self._unit if self._n else math.nan

    @property
    def variance(self) -> float:
        """Their sample variance, with divisor n - 1; NaN before the second value."""
        return self._squares / (self._n - 1) * self._unit * self._unit if self._n > 1 else math.nan

    @property
    def deviation(self) -> float:
        """The root of that variance, which fits in a float even where the variance does not."""
        return math.sqrt(self._squares / (self._n - 1)) * self._unit if self._n > 1 else math.nan

    def add(self, values: ArrayLike) -> None:
        """Take in one value, or a vector of them."""
        # NumPy is slow on one number, and an event loop adds them one at a time.
        if isinstance(values, _NUMBER) and -2 * self._unit < values < 2 * self._unit:
            gap = float(values) / self._unit - self._mean
            self._n = n = self._n + 1
            self._mean += gap / n
            self._squares += gap * gap * (n - 1) / n
            return
        batch = as_finite_vector("values", np.atleast_1d(values))
        unit = unit_of(batch)
        scaled = batch / unit
        # The computed mean of equal values can be off by a rounding, and would fake a spread.
        mean = scaled[0] if scaled.min() == scaled.max() else scaled.mean()
        self._absorb(len(batch), unit, float(mean), float(np.sum((scaled - mean) ** 2)))

    def merge(self, other: "RunningMoments") -> None:
        """Take in all that `other` has seen, such as the work of another process."""
        if not isinstance(other, RunningMoments):
            raise TypeError(f"other must be a RunningMoments, got {type(other).__name__}")
        if other._n:
            self._absorb(other._n, other._unit, other._mean, other._squares)

    def estimate(self, level: float = 0.95) -> Estimate:
        """What `simkit.estimate` would give for all the values."""
        if self._n < 2:
            raise ValueError(f"n must be at least 2 for an error bar, got {self._n}")
        return estimate_of_mean(self.mean, self.deviation, self._n, level)

    def _absorb(self, count: int, unit: float, mean: float, squares: float) -> None:
        common = max(self._unit, unit)
        ours, theirs = self._unit / common, unit / common
        gap = mean * theirs - self._mean * ours
        share = count / (self._n + count)
        # Squares about the joint mean: those within each group, and those between the two.
        self._squares = self._squares * ours**2 + squares * theirs**2 + gap**2 * self._n * share
        self._mean = self._mean * ours + gap * share
        self._n, self._unit = self._n + count, common
