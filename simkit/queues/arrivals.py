"""When the customers of a run arrive: at recorded times, or after given or drawn gaps."""

import numpy as np

from simkit._arguments import Distribution, FloatArray
from simkit.queues._checks import MOST_CUSTOMERS
from simkit.queues._durations import blocks, first_durations, mean_duration
from simkit.queues._loops import TIE, compiled


def recorded_arrivals(
    arrivals: FloatArray, customers: int | None, until: float | None
) -> tuple[FloatArray, FloatArray]:
    """The arrival times that the run uses, and the gaps before them."""
    gaps = np.diff(arrivals, prepend=0.0)
    if gaps.size and gaps.min() < 0:
        k = np.argmax(gaps < 0)
        raise ValueError(
            f"arrival_times must be sorted, got arrival_times[{k}] = {arrivals[k]} "
            f"after {arrivals[k - 1]}"
        )
    if customers is not None:
        return first_durations("arrival_times", arrivals, customers, None), gaps[:customers]
    return _up_to(until, arrivals, gaps)


def renewal_arrivals(
    source: Distribution | FloatArray,
    customers: int | None,
    until: float | None,
    rng: np.random.Generator | None,
) -> tuple[FloatArray, FloatArray]:
    """The arrival times that these gaps lead to, and the gaps that were used."""
    if customers is not None:
        gaps = first_durations("gaps", source, customers, rng)
    elif until is not None and not isinstance(source, np.ndarray):
        gaps = _gaps_beyond(until, source, rng)
    else:
        gaps = source
    return _up_to(until, running_sum(gaps), gaps)


def _gaps_beyond(until: float, source: Distribution, rng: np.random.Generator | None) -> FloatArray:
    mean = mean_duration(source)
    if until > MOST_CUSTOMERS * mean:
        raise ValueError(
            f"until must leave at most {MOST_CUSTOMERS:,} arrivals, got {until:g} "
            f"with gaps of mean {mean:g}"
        )
    drawn, total = [], 0.0
    supply = blocks("gaps", source, rng)
    while total <= until * (1 + 1e-9):  # a margin for the rounding of this rough sum
        drawn.append(next(supply))
        total += drawn[-1].sum()
    return np.concatenate(drawn)


def _up_to(
    until: float | None, arrivals: FloatArray, gaps: FloatArray
) -> tuple[FloatArray, FloatArray]:
    if until is None:
        return arrivals, gaps
    count = arrivals.searchsorted(until * (1 + TIE), side="right")
    arrivals[arrivals.searchsorted(until) : count] = until
    return arrivals[:count], gaps[:count]


@compiled
def running_sum(gaps: FloatArray) -> FloatArray:
    """Like `np.cumsum`, which over ten million gaps of 0.1 drifts by 0.00016."""
    sums = np.empty(len(gaps))
    total = dropped = 0.0
    for k in range(len(gaps)):
        larger, smaller = max(total, gaps[k]), min(total, gaps[k])
        total += gaps[k]
        dropped += smaller - (total - larger)  # exactly what that addition rounded away
        sums[k] = total + dropped
    return sums
