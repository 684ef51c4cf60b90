"""Finding the warm-up, testing for it and deleting it."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from simkit._arguments import (
    FloatArray,
    as_finite_vector,
    as_positive_number,
    as_real_number,
    as_whole_number,
)
from simkit._pandas import is_frame
from simkit._samples import as_table_of_runs
from simkit._warnings import distrust
from simkit.estimation.estimates import Estimate, estimate
from simkit.estimation.intervals import mean_and_deviation, unit_of
from simkit.generators.empirical_tests import HypothesisTest
from simkit.output._series import Series
from simkit.processes.paths import SamplePath


def mser(series: Series, batch_length: float = 1) -> int | float:
    """How many observations to drop, or how much time, by the marginal standard error rule.

    Of n values it drops the d <= n / 2 that minimise sum((kept - their mean)^2) / (n - d)^2.
    The values are means of `batch_length` observations (5 gives MSER-5), or for a SamplePath of
    `batch_length` units of time; an incomplete last batch is ignored. A minimum at n / 2 warns,
    since the series may then be drifting still.

    >>> mser([0, 1, 3, 5, 6, 5, 4, 6, 5, 5])
    3
    """
    if isinstance(series, SamplePath):
        batch_length = as_positive_number("batch_length", batch_length)
        count = _whole_batches(series.end - series.start, batch_length)
        end = min(series.start + count * batch_length, series.end)
        means = series.between(series.start, end).averages(count)
    else:
        batch_length = as_whole_number("batch_length", batch_length, least=1)
        values = as_finite_vector("series", series, least_size=4)
        count = _whole_batches(len(values), batch_length)
        means = values[: count * batch_length].reshape(count, batch_length).mean(axis=1)
    cut = mser_cut(means)
    if cut == count // 2:
        distrust("MSER drops half of the run, the most that it may: the run looks too short")
    return cut * batch_length


def mser_cut(values: FloatArray) -> int:
    """The first d <= n / 2 at which the MSER criterion is least."""
    # Measured from the last value, a distant level or start costs the sums no digits.
    backwards = values[::-1] / unit_of(values)
    backwards -= backwards[0]
    kept = np.arange(1.0, len(values) + 1)
    squares = np.cumsum(backwards**2) - np.cumsum(backwards) ** 2 / kept
    return int(np.argmin((squares / kept**2)[::-1][: len(values) // 2 + 1]))


def f_test(first: ArrayLike, second: ArrayLike) -> HypothesisTest:
    """Two-sided test that two sets of independent normal batch means have one variance.

    The statistic is the ratio of sample variances, first over second. It compares spreads
    only; `independent_difference` compares levels.

    >>> f_test([1, 5, 9], [4, 5, 6])
    F test: statistic = 16, p = 0.118
    """
    one, other = as_finite_vector("first", first, 2), as_finite_vector("second", second, 2)
    top, bottom = mean_and_deviation(one)[1], mean_and_deviation(other)[1]
    if bottom == 0:
        raise ValueError(f"second must vary, but all {len(other)} values equal {other[0]}")
    ratio, law = (top / bottom) * (top / bottom), stats.f(len(one) - 1, len(other) - 1)
    return HypothesisTest("F", ratio, min(2 * float(min(law.cdf(ratio), law.sf(ratio))), 1.0))


def replication_deletion(
    runs: ArrayLike | Iterable[SamplePath], warm_up: float, level: float = 0.95
) -> Estimate:
    """Student's interval from the means of independent runs, each less its warm-up.

    `runs` is a table with a row a run, and `warm_up` counts observations; or it is a list
    of SamplePaths, and `warm_up` is time from the start of each. More runs narrow the
    interval but leave whatever bias outlasts the warm-up. `n` counts runs.

    >>> replication_deletion([[0, 3, 5], [0, 6, 8], [0, 12, 14], [0, 15, 17]], warm_up=1)
    10.0 (95% interval 1.3 to 18.7, standard error 2.7, n = 4)
    """
    if is_frame(runs):  # which would give the names of its columns
        runs = np.asarray(runs)
    items = list(runs) if isinstance(runs, Iterable) else []
    paths = [item for item in items if isinstance(item, SamplePath)]
    if not paths:
        table = as_table_of_runs(items, least_rows=2)
        cut = as_whole_number("warm_up", warm_up, 0, table.shape[1] - 1)
        return estimate(table[:, cut:].mean(axis=1), level)
    if len(paths) < max(len(items), 2):
        raise ValueError(
            f"runs must be two or more SamplePaths and nothing else, got {len(paths)} "
            f"among {len(items)} items"
        )
    time, shortest = as_real_number("warm_up", warm_up, 0), min(p.end - p.start for p in paths)
    if time >= shortest:
        raise ValueError(f"warm_up must be less than the shortest run, {shortest}, got {warm_up}")
    return estimate([path.between(path.start + time).mean() for path in paths], level)


def _whole_batches(length: float, batch_length: float) -> int:
    # The upper limit keeps a tiny batch on a long path from exhausting the memory.
    if not 4 <= length / batch_length <= 1e8:
        raise ValueError(
            f"batch_length must cut the series, of length {length}, into 4 to 10^8 pieces, "
            f"got {batch_length}"
        )
    return int(length / batch_length)
