"""How many replications a given precision takes: planned, or found on the way."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from simkit._arguments import (
    Seed,
    as_finite_vector,
    as_generator,
    as_level,
    as_positive_number,
    as_whole_number,
)
from simkit._progress import progress_bar
from simkit._samples import BATCH, call_for_values
from simkit._warnings import distrust
from simkit.estimation.estimates import Estimate
from simkit.estimation.intervals import mean_and_deviation, t_quantile
from simkit.estimation.running import RunningMoments

_FIRST_BATCH = 100
# No one value may supply more than 1/25 of the sum of squares: a rare event needs 25 hits.
_WITNESSES = 25


def sample_size(pilot: ArrayLike, half_width: float, level: float = 0.95) -> int:
    """The replications needed for an interval of this half-width: (t S / half_width)^2.

    S is the standard deviation of the pilot's values. Taking t from Student's law with the
    pilot's degrees of freedom allows for the error in S (Stein). The answer is at least 2.

    >>> sample_size([157, 162, 151, 170, 162, 157, 166, 165, 152, 160], 2, level=0.99)
    98
    """
    values = as_finite_vector("pilot", pilot, least_size=2)
    target = as_positive_number("half_width", half_width)
    _, deviation = mean_and_deviation(values)
    if deviation == 0:
        raise ValueError(
            f"pilot must vary to show a variance, but all {len(values)} values equal {values[0]}"
        )
    ratio = t_quantile(len(values) - 1, as_level(level)) * (deviation / target)
    if math.isinf(ratio * ratio):
        raise ValueError(f"half_width is too small for any run to reach, got {half_width}")
    return max(math.ceil(ratio * ratio), 2)


def run_until(
    simulate: Callable[[int, np.random.Generator], ArrayLike],
    half_width: float,
    *,
    relative: bool = False,
    level: float = 0.95,
    max_size: int = 10**8,
    progress: bool | None = None,
    rng: Seed = None,
) -> Estimate:
    """Simulate in batches until the interval for the mean is no wider than +- `half_width`.

    ``simulate(size, rng)`` returns `size` independent values; it is asked for at most 65,536
    at a time, and none is kept. With `relative`, the half-width is a share of the estimate.

    Stopping at the first narrow interval would favour runs that understate the variance.
    So the run also goes on until no single value supplies over 1/25 of the sample variance,
    which takes a few hundred values or more, and it never stops on equal values. On reaching
    `max_size` it warns and returns what it has.

    A progress bar shows if `progress` is True. With None it shows after a second, and only
    on a terminal or in a notebook that a person is running.

    >>> result = run_until(lambda size, rng: np.exp(rng.random(size)), 0.005, rng=1)
    >>> result.high - result.value <= 0.005, result.agrees_with(np.e - 1)
    (True, True)
    """
    target, level = as_positive_number("half_width", half_width), as_level(level)
    max_size = as_whole_number("max_size", max_size, least=2)
    source, moments = as_generator(rng), RunningMoments()
    lowest, highest = math.inf, -math.inf
    size = min(_FIRST_BATCH, max_size)
    with progress_bar(progress) as show:
        while size:
            values = call_for_values("simulate", simulate, (size, source), size)
            moments.add(values)
            lowest, highest = min(lowest, float(values.min())), max(highest, float(values.max()))
            n, mean, deviation = moments.n, moments.mean, moments.deviation
            allowed = target * abs(mean) if relative else target
            farthest = max(highest - mean, mean - lowest)
            for_width = _squared_ratio(t_quantile(n - 1, level) * deviation, allowed)
            for_trust = 1 + _WITNESSES * _squared_ratio(farthest, deviation)
            needed = max(for_width, for_trust) if deviation else math.inf
            goal = max(n, math.ceil(min(needed, max_size)))
            show(n, goal)
            # The goal is itself an estimate, so at most double the run before looking again;
            # and grow by 2% at least, since each look is a chance to stop on a lucky variance.
            size = min(max(goal - n, n // 50), n, BATCH, max_size - n) if goal > n else 0
    if needed > n and deviation:
        reason = (
            f"half_width={half_width} would take about {for_width:.2g} values"
            if for_width > n
            else "the variance rests on a few extreme values, so the interval may be too narrow"
        )
        distrust(f"stopped at max_size={max_size}: {reason}")
    elif needed > n:
        distrust(f"stopped at max_size={max_size} without seeing two different values")
    return moments.estimate(level)


def _squared_ratio(top: float, bottom: float) -> float:
    return (top / bottom) * (top / bottom) if bottom else math.inf
