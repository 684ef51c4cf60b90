"""What it takes to build a frozen SciPy distribution out of other ones."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from simkit._arguments import Distribution, FloatArray
from simkit.sampling._quadrature import middles
from simkit.sampling.expectations import Conditional, summary
from simkit.sampling.inversion import first_reaching
from simkit.sampling.measure import LOG_TINY, Measure

_LOG_NEARLY_ONE = math.log(0.999)
_LOG_LOST_BESIDE_ONE = math.log(1e-10)  # six digits of this reach the last digit of 1


class Derived:
    """Mixin for a SciPy distribution class that is defined by `parts`, not by shape numbers.

    A subclass gives the four methods that are not implemented here. From them come SciPy's
    tails, quantiles, moments and entropy, whose default forms can be silently wrong.
    """

    a: float
    b: float
    parts: Any

    @classmethod
    def frozen_from(cls, parts: Any, **options: Any) -> Distribution:
        family = cls(**options)
        family.parts = parts
        return family.freeze()

    def freeze(self, *args: Any, **options: Any) -> Distribution:
        # SciPy makes the frozen one a new family, from the arguments that it knows of.
        frozen = super().freeze(*args, **options)  # type: ignore[misc]
        frozen.dist.parts = self.parts
        return frozen

    def landmarks(self) -> FloatArray:
        """The `Density.landmarks` of the parts."""
        raise NotImplementedError

    def log_density(self, x: FloatArray) -> FloatArray:
        raise NotImplementedError

    def log_tail(self, x: FloatArray, upper: bool, floor: float) -> FloatArray:
        """log P(X > x), or log P(X <= x), for a vector. Below `floor` its digits do not matter."""
        raise NotImplementedError

    def given(self, low: float, high: float) -> Conditional:
        """Expectations given that low < X <= high."""
        raise NotImplementedError

    def moment_about(self, centre: float, order: int) -> float:
        """E (X - centre)^order, which is infinite or NaN if it does not exist."""
        return self._whole.moment_about(centre, order)

    def quantiles(self, shares: FloatArray, upper: bool) -> FloatArray:
        """The least x with each share at or below it or, if `upper`, no more than that above."""
        x, flipped = np.empty(np.shape(shares)), np.log(shares) > _LOG_NEARLY_ONE
        x[~flipped] = self._search(shares[~flipped], upper)
        # A share near 1 has been rounded, and the rounding must not carry it past a jump.
        rounding = 2.0**-54 * self.measure.discrete
        rest = 1 - shares[flipped] + (-rounding if upper else rounding)
        x[flipped] = self._search(rest, not upper)
        return x

    @cached_property
    def measure(self) -> Measure:
        return Measure(self.freeze())

    def moment(self, order: int, *args: Any, **options: Any) -> Any:
        # SciPy would build a low moment from the skewness and kurtosis, which need not exist.
        if args or options or order % 1 or order < 1:
            return super().moment(order, *args, **options)  # type: ignore[misc]
        return np.float64(self._munp(order))

    def expect(
        self,
        func: Callable[[Any], Any] | None = None,
        args: tuple[Any, ...] = (),
        loc: float = 0,
        *rest: Any,
        **options: Any,
    ) -> Any:
        # A frozen distribution passes these by position, and a discrete one has no scale.
        names = [*([] if self.measure.discrete else ["scale"]), "lb", "ub", "conditional"]
        options |= dict(zip(names, rest, strict=False))
        scale, lb, ub = options.get("scale", 1), options.get("lb"), options.get("ub")
        low = -math.inf if lb is None else (lb - loc) / scale
        high = math.inf if ub is None else (ub - loc) / scale
        if self.measure.discrete:  # SciPy's lower bound counts
            low, high = np.ceil(low) - 1, np.floor(high)
        function = func or (lambda x: x)
        log_share = self.measure.log_between(low, high)
        if log_share == -math.inf:
            return np.float64(math.nan if options.get("conditional") else 0)
        mean = np.float64(self.given(low, high).mean_of(lambda x: function(loc + scale * x)))
        return mean if options.get("conditional") else mean * np.exp(log_share)

    def _logpdf(self, x: FloatArray) -> Any:
        return self.log_density(x)

    def _pdf(self, x: FloatArray) -> Any:
        return np.exp(self.log_density(x))

    _logpmf, _pmf = _logpdf, _pdf

    def _logcdf(self, x: FloatArray) -> Any:
        return self._whole_log_tail(x, upper=False, floor=-math.inf)

    def _logsf(self, x: FloatArray) -> Any:
        return self._whole_log_tail(x, upper=True, floor=-math.inf)

    def _cdf(self, x: FloatArray) -> Any:
        return np.exp(self._whole_log_tail(x, upper=False, floor=LOG_TINY))

    def _sf(self, x: FloatArray) -> Any:
        return np.exp(self._whole_log_tail(x, upper=True, floor=LOG_TINY))

    def _ppf(self, u: FloatArray) -> Any:
        return self.quantiles(np.asarray(u), upper=False)

    def _isf(self, u: FloatArray) -> Any:
        return self.quantiles(np.asarray(u), upper=True)

    def _munp(self, order: int) -> float:
        return self.moment_about(0.0, int(order))

    def _stats(self, moments: str = "mv") -> tuple[float, ...]:
        return summary(self.moment_about, moments)

    def _entropy(self) -> float:
        return self._whole.entropy()

    @cached_property
    def _whole(self) -> Conditional:
        return self.given(-math.inf, math.inf)

    def _whole_log_tail(self, x: FloatArray, upper: bool, floor: float) -> FloatArray:
        """`log_tail` for an array of any shape, which keeps the digits of a tail near 1 too."""
        points, places = np.ravel(x), np.arange(np.size(x))
        if self.measure.discrete:  # between the integers, some of SciPy's laws give NaN
            points, places = np.unique(np.floor(points), return_inverse=True)
        logs = self.log_tail(points, upper, floor)
        if (near_one := logs > _LOG_NEARLY_ONE).any():
            other_floor = LOG_TINY if floor == -math.inf else _LOG_LOST_BESIDE_ONE
            other = self.log_tail(points[near_one], not upper, other_floor)
            logs[near_one] = np.log1p(-np.exp(other))
        return logs[places].reshape(np.shape(x))

    def _search(self, shares: FloatArray, upper: bool) -> FloatArray:
        if shares.size == 0:
            return shares
        # A share that is exactly a step of the cdf must not pass it through rounding.
        sign, slack = -1 if upper else 1, 1e-12 * self.measure.discrete
        levels, floor = sign * np.log(shares) - slack, math.log(shares.min()) - 5

        def rising(x: FloatArray) -> FloatArray:
            if not self.measure.discrete:
                return sign * self.log_tail(x, upper, floor)
            points, places = np.unique(x, return_inverse=True)
            return sign * self.log_tail(points, upper, floor)[places]

        left = self._beyond(-1, lambda x: rising(x) < levels.min())
        right = self._beyond(1, lambda x: rising(x) >= levels.max())
        if self.measure.discrete:
            return _first_integer_reaching(rising, levels, left, right)
        return first_reaching(rising, levels, left, right)

    def _beyond(self, direction: int, is_far_enough: Callable[[FloatArray], Any]) -> float:
        """A point on that side of all the quantiles, and not so far out that formulas fail."""
        landmarks, end = self.measure.landmarks, self.b if direction > 0 else self.a
        with np.errstate(over="ignore"):
            steps = self.measure.unit * 2.0 ** np.append(0, 2 ** np.arange(10))
        for x in landmarks[len(landmarks) // 2] + direction * steps:
            if direction * x >= direction * end:
                break
            if is_far_enough(np.array([x])):
                return float(x)
        return float(end)


def _first_integer_reaching(
    rising: Callable[[FloatArray], FloatArray], levels: FloatArray, left: float, right: float
) -> FloatArray:
    below, above = np.full(levels.shape, left - 1), np.full(levels.shape, right)
    while True:
        middle = middles(below, above, whole=True)
        undecided = np.flatnonzero((below < middle) & (middle < above))
        if not undecided.size:
            return above
        reached = rising(middle[undecided]) >= levels[undecided]
        above[undecided[reached]] = middle[undecided[reached]]
        below[undecided[~reached]] = middle[undecided[~reached]]
