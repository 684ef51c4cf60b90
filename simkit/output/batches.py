"""Batch means: a correlated run cut into nearly independent pieces."""

from simkit._arguments import as_whole_number
from simkit.estimation.estimates import Estimate, student_estimate
from simkit.estimation.intervals import mean_and_deviation
from simkit.output._series import Series, equal_batches


def batch_means(series: Series, batches: int = 20, level: float = 0.95) -> Estimate:
    """The long-run mean of an array or a SamplePath, by Student's interval on batch means.

    Drop the warm-up first. The interval is too narrow if a batch is not much longer than
    the memory of the series, and nothing here checks that; `steady_state` does. Observations
    that do not fill a batch are left out at the start. `n` counts batches.

    >>> batch_means([3, 5, 6, 8, 12, 14, 15, 17], batches=4)
    10.0 (95% interval 1.3 to 18.7, standard error 2.7, n = 4)
    """
    count = as_whole_number("batches", batches, least=2)
    mean, deviation = mean_and_deviation(equal_batches(series, count)[0])
    if_exact = f"all {count} batch means equal {mean}"
    return student_estimate(mean, deviation / count**0.5, count - 1, level, count, if_exact)


def variance_constant(series: Series, batches: int = 20) -> float:
    """An estimate of sigma^2 = lim t Var(mean up to t): batch length times Var(batch mean).

    t counts observations for an array, and time for a SamplePath. The estimate is rough: its
    relative standard error is at least about sqrt(2 / (batches - 1)), a third for 20 batches.

    >>> round(variance_constant([3, 5, 6, 8, 12, 14, 15, 17], batches=4), 6)
    60.0
    """
    means, length = equal_batches(series, as_whole_number("batches", batches, least=2))
    return length * mean_and_deviation(means)[1] ** 2
