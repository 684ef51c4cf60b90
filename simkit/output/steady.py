"""An interval from one long run that chooses its own warm-up and batches."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import stats

from simkit._arguments import FloatArray, IntArray, as_finite_vector, as_level
from simkit._warnings import distrust
from simkit.estimation.estimates import Estimate
from simkit.estimation.intervals import mean_and_deviation, t_quantile, unit_of
from simkit.output._series import Series, equal_batches
from simkit.output.warm_up import mser_cut
from simkit.processes.paths import SamplePath

_PATH_STEPS = 2000  # a path becomes this many time averages
_PIECES = 100  # the warm-up and the length of the run are judged on this many means
_FINE_PIECES = 400
_OVERSHOOT = 2  # a swing this many times any later one belongs to the start
_SKEWNESS_BATCHES = 20
_LEAST_INDEPENDENT = 40
_LEAST_VARYING = 10
_MOST_DRIFT = 0.4  # four standard errors, for independent pieces


@dataclass(frozen=True, repr=False)
class SteadyState(Estimate):
    """An Estimate, with the observations or the time that it dropped as `warm_up`.

    What was kept is `batches` batch lengths long, and `n` is that number too.
    """

    warm_up: float
    batches: int

    def __repr__(self) -> str:
        dropped = f"{self.warm_up:,}" if isinstance(self.warm_up, int) else f"{self.warm_up:,.6g}"
        return f"{super().__repr__()[:-1]} batches, warm-up {dropped})"


def steady_state(series: Series, level: float = 0.95) -> SteadyState:
    """The long-run mean of an array or a SamplePath, from one run in any initial state.

    1. Warm-up. Apply MSER to the means of 100 equal pieces, but drop no piece from the first
       that reaches the mean of what MSER keeps. Left alone, MSER also cuts out a queue's early
       busy spells, and so biases the estimate. But if either of the next two swings away from
       that mean has over twice the area of any that MSER keeps, the start has overshot: drop
       what MSER would, and a tenth more. The estimate is the mean of what remains.
    2. Batches. A batch is a fifth of that (l = 5), or a tenth (l = 10) if even 400 pieces
       have a lag-1 correlation below 0.1. The standard error s comes from all batches of this
       length, overlapping, which is worth 1.5 (l - 1) degrees of freedom for Student's t.
    3. Skewness. A run that lacks its share of rare excursions has both a low mean and a small
       s. So the interval +- t s is stretched by |g| (2 t^2 + 1) s / 6, the Cornish-Fisher term,
       on the side of the long tail. Here g is the skewness of the mean: that of overlapping
       batches a twentieth long, over sqrt(20). As g is rough, the other side is not shortened.
    4. Warning. The run is too short if the warm-up takes half of it; or if, of 100 pieces of
       the rest, fewer than 10 differ from their median, their correlation with time is beyond
       +-0.4, or they are worth under 40 independent ones: 100 / (1 + 2 (r1 + r2 + r3)) < 40.
       All correlations are of ranks, so that no one excursion decides. The warning can miss,
       since no run shows what has not yet happened in it.

    The price is an interval about 1.2 times as wide as if the variance constant were known.
    With so few degrees of freedom, `agrees_with` fails a right answer about 1 time in 100.

    >>> from scipy.signal import lfilter
    >>> noise = np.random.default_rng(1).normal(size=100_000)
    >>> series, _ = lfilter([1], [1, -0.99], noise, zi=[500])  # has mean 0, but starts at 500
    >>> steady_state(series)
    -0.41 (95% interval -1.09 to 0.31, standard error 0.28, n = 5 batches, warm-up 1,000)
    """
    level = as_level(level)
    if isinstance(series, SamplePath):
        values, step = equal_batches(series, _PATH_STEPS)
    else:
        values, step = as_finite_vector("series", series, least_size=10), 1
    unit = unit_of(values)
    cut = _warm_up(values / unit)
    kept = values[cut:] / unit
    n, mean = len(kept), mean_and_deviation(kept)[0]
    short_memory = n >= _FINE_PIECES and _correlation(_departures(kept, _FINE_PIECES), 1) < 0.1
    batches = 10 if short_memory else 5

    sums = np.append(0.0, np.cumsum(kept - mean))
    size = n // batches
    # The batches lie nearer to the run's own mean than to the true one: hence n - size, not n.
    stderr = math.sqrt(np.mean(_overlapping_means(sums, size) ** 2) * size / (n - size))
    t = t_quantile(1.5 * (batches - 1), level)
    stretch = _skewness_of_mean(sums) * (2 * t**2 + 1) / 6
    low, high = mean - (t - min(stretch, 0)) * stderr, mean + (t + max(stretch, 0)) * stderr

    if reason := _why_too_short(kept, len(values)):
        distrust(f"the run is too short for its interval to be trusted: {reason}")
    numbers = unit * mean, unit * stderr, unit * low, unit * high
    return SteadyState(*numbers, level, batches, cut * step, batches)


def _warm_up(values: FloatArray) -> int:
    starts, means = _pieces(values, _PIECES)
    cut = mser_cut(means)
    gaps = means - means[cut:].mean()
    firsts, areas = _swings(gaps[:cut])
    ordinary = _swings(gaps[cut:])[1].max()
    if len(firsts) < 2:
        return int(starts[cut])
    if areas[1:3].max() <= _OVERSHOOT * ordinary:
        return int(starts[firsts[1]])
    # MSER stops where the start has sunk into the noise, and what is left of it still biases.
    return int(starts[cut + math.ceil(cut / 10)])


def _swings(gaps: FloatArray) -> tuple[IntArray, FloatArray]:
    """Where each stretch on one side of 0 begins, and its area."""
    firsts = np.flatnonzero(np.diff(np.sign(gaps), prepend=np.nan))
    return firsts, np.abs(np.add.reduceat(gaps, firsts))


def _skewness_of_mean(sums: FloatArray) -> float:
    n = len(sums) - 1
    size = max(n // _SKEWNESS_BATCHES, 1)
    means = _overlapping_means(sums, size)
    second, third = float(np.mean(means**2)), float(np.mean(means**2 * means))
    # The mean of k independent batches has 1 / sqrt(k) of their skewness.
    return third / second**1.5 * math.sqrt(size / n) if second**1.5 else 0.0


def _why_too_short(kept: FloatArray, length: int) -> str | None:
    if length < _PIECES:
        return f"{length} values are too few to judge"
    if len(kept) <= math.ceil(length / 2):
        return "the warm-up takes half of it, and may not be over"
    departures = _departures(kept, _PIECES)
    if np.count_nonzero(departures) < _LEAST_VARYING:
        return "it hardly ever varies, so it may have missed rare events"
    if abs(stats.spearmanr(departures, np.arange(len(departures))).statistic) > _MOST_DRIFT:
        return "it is drifting still; is the model stable?"
    memory = 1 + 2 * sum(_correlation(departures, lag) for lag in (1, 2, 3))
    if len(departures) < _LEAST_INDEPENDENT * memory:
        return f"it is worth under {_LEAST_INDEPENDENT} independent values; run it far longer"
    return None


def _overlapping_means(sums: FloatArray, size: int) -> FloatArray:
    return (sums[size:] - sums[:-size]) / size


def _pieces(values: FloatArray, most: int) -> tuple[IntArray, FloatArray]:
    """The starts and the means of consecutive pieces, whose lengths differ by 1 at most."""
    count = min(most, len(values))
    edges = np.arange(count + 1) * len(values) // count
    return edges[:-1], np.add.reduceat(values, edges[:-1]) / np.diff(edges)


def _departures(values: FloatArray, pieces: int) -> FloatArray:
    """The pieces' means less their median; 0 where the two differ by rounding alone."""
    _, means = _pieces(values, pieces)
    median = np.median(means)
    return np.where(np.abs(means - median) > 1e-12 * abs(median), means - median, 0.0)


def _correlation(values: FloatArray, lag: int) -> float:
    ranks = stats.rankdata(values) - (len(values) + 1) / 2
    return float(ranks[lag:] @ ranks[:-lag] / (ranks @ ranks)) if ranks.any() else 0.0
