"""Estimates with their error bars."""

import math
from dataclasses import dataclass

from numpy.typing import ArrayLike
from scipy import special

from simkit._arguments import as_finite_vector, as_level, as_real_number, as_whole_number
from simkit._warnings import distrust
from simkit.estimation.intervals import mean_and_deviation, rounded_text, t_quantile


@dataclass(frozen=True, repr=False)
class Estimate:
    """An estimate `value` from `n` observations, with its standard error `stderr`.

    The interval from `low` to `high` has confidence `level`. The fields keep every digit;
    printing rounds them to the second significant digit of the standard error.
    """

    value: float
    stderr: float
    low: float
    high: float
    level: float
    n: int

    def agrees_with(self, exact: float, stderrs: float = 4.0) -> bool:
        """Whether `exact` lies within that many standard errors of the estimate.

        A 95% interval misses one time in twenty, which is too often for an assertion.
        Four standard errors miss about one time in 16,000, if the estimate is near normal.
        """
        allowed = as_real_number("stderrs", stderrs, least=0) * self.stderr
        return bool(abs(self.value - as_real_number("exact", exact)) <= allowed)

    def __repr__(self) -> str:
        numbers = self.value, self.low, self.high, self.stderr
        value, low, high, stderr = (rounded_text(number, self.stderr) for number in numbers)
        return (
            f"{value} ({100 * self.level:.10g}% interval {low} to {high}, "
            f"standard error {stderr}, n = {self.n:,})"
        )


def estimate(values: ArrayLike, level: float = 0.95) -> Estimate:
    """The mean of independent, identically distributed values, with Student's interval.

    The interval is exact for normal values, and approximate for many values of finite
    variance. It is too narrow for positively correlated ones, such as waits in a queue.

    >>> estimate([4, 7, 13, 16])
    10.0 (95% interval 1.3 to 18.7, standard error 2.7, n = 4)
    """
    sample = as_finite_vector("values", values, least_size=2)
    mean, deviation = mean_and_deviation(sample)
    return estimate_of_mean(mean, deviation, len(sample), level)


def estimate_proportion(successes: int, trials: int, level: float = 0.95) -> Estimate:
    """A probability from a count of successes in independent trials, with Wilson's interval.

    The standard error is sqrt(p (1 - p) / trials). With no successes, or no failures, that
    would be zero; it is then 1 / (trials + 1), the reach of Wilson's interval at z = 1.

    >>> estimate_proportion(0, 1000)
    0.0000 (95% interval 0.0000 to 0.0038, standard error 0.0010, n = 1,000)
    """
    n = as_whole_number("trials", trials, 1)
    hits = as_whole_number("successes", successes, 0, n)
    level = as_level(level)
    z = -float(special.ndtri((1 - level) / 2))
    share = hits / n
    # The ends are the two roots p of (share - p)^2 = z^2 p (1 - p) / n.
    centre = (hits + z**2 / 2) / (n + z**2)
    half_width = z * math.sqrt(hits * (n - hits) / n + z**2 / 4) / (n + z**2)
    low = centre - half_width if hits > 0 else 0.0
    high = centre + half_width if hits < n else 1.0
    stderr = math.sqrt(hits * (n - hits) / n**3) if 0 < hits < n else 1 / (n + 1)
    return Estimate(share, stderr, low, high, level, n)


def estimate_of_mean(mean: float, deviation: float, n: int, level: float) -> Estimate:
    """What `estimate` gives for `n` values with this mean and standard deviation."""
    if_exact = f"all {n} values equal {mean} (for a probability use estimate_proportion)"
    return student_estimate(mean, deviation / math.sqrt(n), n - 1, level, n, if_exact)


def student_estimate(
    value: float, stderr: float, freedom: float, level: float, n: int, if_exact: str
) -> Estimate:
    """The interval value +- t stderr. A standard error of 0 warns, and `if_exact` says why."""
    level = as_level(level)
    if not (math.isfinite(value) and math.isfinite(stderr)):
        raise ValueError(f"values overflow: the estimate is {value}, its standard error {stderr}")
    if stderr == 0:
        distrust(
            f"{if_exact}, so the interval has no width and cannot allow for an outcome "
            "that was not seen"
        )
    half_width = t_quantile(freedom, level) * stderr
    return Estimate(value, stderr, value - half_width, value + half_width, level, n)
