"""The probability of an interval under any distribution, to six digits at least or not at all.

SciPy's own can be wrong without a word: a tail taken as 1 - cdf is rounding error below 1e-16.
Densities are the reliable part, so whatever is in doubt is integrated or summed from them.
"""

import math
from functools import cached_property
from typing import Any

import numpy as np

from simkit._arguments import Distribution, FloatArray
from simkit.sampling._density import Density, quietly, unweighted

WORST_ERROR = 1e-6
# As a plain float, a probability below e^-680 has few digits or none.
LOG_TINY = -680.0

_LOG_SURE = math.log(1e-6)  # a difference that is this share of its terms has nine digits


class Measure(Density):
    def __init__(self, law: Distribution) -> None:
        super().__init__(law)
        self._tested_tails: dict[bool, bool] = {}

    def log_between(self, low: Any, high: Any, floor: float = -math.inf) -> FloatArray:
        """log P(low < X <= high). One of the ends may be a vector."""
        low, high = np.clip(low, self.low, self.high), np.clip(high, self.low, self.high)
        with quietly():
            # Far to the right the cdf rounds to 1, while the upper tail keeps its digits.
            below_low = self._log_tail(low, upper=False)
            upper = below_low > math.log(0.5)
            larger, smaller = self._log_tail(high, upper=False), below_low
            if upper.any():
                larger = np.where(upper, self._log_tail(low, upper=True), larger)
                smaller = np.where(upper, self._log_tail(high, upper=True), smaller)
            logs = np.where(low < high, larger + np.log(-np.expm1(smaller - larger)), -np.inf)
            # The rounding of a tail is a share of it if it has a good formula, or else of 1.
            doubtful = (low < high) & ~(logs > _LOG_SURE)
            for side in (False, True):
                if (doubtful & (upper == side)).any() and self._keeps_digits(side):
                    sure = logs > _LOG_SURE + larger + np.log1p(abs(larger))
                    doubtful &= ~(sure & (upper == side))
            if doubtful.any():
                logs[doubtful] = self._summed_between(low, high, doubtful, floor)
        return logs

    def _log_tail(self, x: FloatArray, upper: bool) -> FloatArray:
        """The logarithm of `rough_tail`. Where that underflows, a formula for it or else -inf."""
        tail = self.rough_tail(x, upper)
        logs = np.array(np.log(tail))
        underflows = (tail < 1e-300) & (self.low < x) & (x < self.high)
        if underflows.any() and self.table is None:
            own = (self.law.logsf if upper else self.law.logcdf)(np.asarray(x)[underflows])
            logs[underflows] = np.where(abs(own - logs[underflows]) > 0, own, -np.inf)
        return logs

    def _keeps_digits(self, upper: bool) -> bool:
        """Whether SciPy's tail on that side still agrees with the density where it is tiny."""
        if upper not in self._tested_tails:
            self._tested_tails[upper] = self.has_cdf and self._agrees_far_out(upper)
        return self._tested_tails[upper]

    def _agrees_far_out(self, upper: bool) -> bool:
        end, start = self.high if upper else self.low, self.landmarks[len(self.landmarks) // 2]
        for power in 2.0 ** np.arange(1024):
            if math.isinf(end):
                x = start + math.copysign(self.unit, end) * power
            else:
                x = end - (end - start) / power
            x = np.floor(x) if self.discrete else x
            if not self.rough_tail(x, upper) > 1e-10:
                break
        stated = self._log_tail(x, upper)
        found = self.integral(unweighted, *((x, end) if upper else (end, x))).value
        return bool(stated == found or abs(stated - found) < 1e-8)

    def _summed_between(self, low: Any, high: Any, chosen: Any, floor: float) -> FloatArray:
        if not (self.has_cdf or self._has_all_its_mass):
            raise ValueError("the density of the distribution does not add up to 1")
        rising = np.ndim(low) == 0
        wanted = np.asarray(high if rising else low)[chosen]
        points = np.unique(np.append(wanted, low if rising else high))
        pieces = self.pieces(unweighted, points, floor)
        place = np.searchsorted(points, wanted)
        value, error = (
            np.logaddexp.accumulate(logs)[place - 1]
            if rising
            else np.logaddexp.accumulate(logs[::-1])[::-1][place]
            for logs in pieces
        )
        size = np.fmax(value, floor)
        # Beyond the range of floats, it is the logarithm whose digits count.
        allowed = size + np.log(WORST_ERROR * (1 + abs(size) / 700))
        if not self.discrete:  # nor can a point be told from the floats beside it
            beside = self.log_density(wanted) + np.log(32 * np.spacing(abs(wanted)))
            allowed = np.fmax(allowed, beside)
        wrong = ~((error <= allowed) | (error == -np.inf))
        if wrong.any():
            raise ValueError(f"the probability at {wanted[wrong][0]} cannot be found to six digits")
        return np.asarray(value)

    @cached_property
    def _has_all_its_mass(self) -> bool:
        return bool(abs(self.integral(unweighted, self.low, self.high).value) < WORST_ERROR)
