"""Refusals and warnings about a queue as a whole."""

import math
import numbers
import reprlib

import numpy as np
from numpy.typing import ArrayLike

from simkit._arguments import Distribution, FloatArray, as_positive_number, as_whole_number
from simkit._distributions import is_distribution
from simkit._warnings import distrust
from simkit.queues._durations import as_durations, mean_duration
from simkit.queues._loops import TIE

# At some 40 bytes each, more would only fill the memory.
MOST_CUSTOMERS = 10**9
# A load within this share of the servers is theirs exactly: 0.3 / 0.1 comes out just below 3.
LOAD_SLACK = 1e-12


def as_servers_and_capacity(servers: object, capacity: object) -> tuple[float, float]:
    """Each as a whole number or infinity."""
    count = _as_count_or_infinity("servers", servers)
    room = math.inf if capacity is None else _as_count_or_infinity("capacity", capacity)
    if room < count < math.inf:
        raise ValueError(
            f"capacity counts those in service, so must be at least servers = {count}, got {room}"
        )
    return count, room


def _as_count_or_infinity(name: str, value: object) -> float:
    infinite = isinstance(value, float) and value == math.inf
    return math.inf if infinite else as_whole_number(name, value, least=1)


def as_customers_or_until(
    customers: int | None,
    until: float | None,
    gaps: object,
    arrival_times: object,
    services: object,
) -> tuple[int | None, float | None]:
    """The number of arrivals, or the time of the end: one of them is None."""
    given = {"gaps": gaps, "arrival_times": arrival_times, "services": services}
    sizes = {name: len(times) for name, times in given.items() if isinstance(times, np.ndarray)}
    if len(set(sizes.values())) > 1:
        raise ValueError(f"services must hold one time for each arrival, got the lengths {sizes}")
    if customers is not None and until is not None:
        raise TypeError(f"customers and until exclude each other, got {customers} and {until}")
    if until is not None:
        return None, as_positive_number("until", until)
    if customers is not None:
        return as_whole_number("customers", customers, 1, MOST_CUSTOMERS), None
    if not sizes:
        raise TypeError("customers or until must be given, as no array says when to stop")
    name, size = next(iter(sizes.items()))
    if size == 0:
        raise ValueError(f"{name} must not be empty, unless until is given")
    return size, None


def as_initial_state(
    initial: int | ArrayLike, services: object, capacity: float
) -> int | FloatArray:
    """How many service times to draw for those present at time 0, or the times themselves."""
    state: int | FloatArray
    if isinstance(initial, numbers.Real):
        count = state = as_whole_number("initial", initial, 0, MOST_CUSTOMERS)
        if count and isinstance(services, np.ndarray):
            raise ValueError(
                f"initial must list the remaining times when services is an array, got {count}"
            )
    else:
        state = as_durations("initial", initial)
        count = len(state)
    if count > capacity:
        raise ValueError(f"initial must fit in capacity = {capacity}, got {reprlib.repr(initial)}")
    return state


def warn_if_unstable(gaps: Distribution, services: Distribution, servers: float) -> None:
    """For unlimited room. Arrays have no long run, so they are not judged."""
    if servers == math.inf or any(x is None or isinstance(x, np.ndarray) for x in (gaps, services)):
        return
    gap, service = mean_duration(gaps), mean_duration(services)
    # At a load of exactly 1, constant times just keep up, and random ones do not.
    margin = -LOAD_SLACK if is_distribution(gaps) or is_distribution(services) else TIE
    if service > servers * gap * (1 + margin):
        distrust(
            f"the queue is unstable: the mean service time {service:g} is not below servers "
            f"times the mean gap, {servers} * {gap:g}, so waits grow with the length of the run"
        )


def check_clock(arrival: FloatArray, service: FloatArray) -> None:
    """The clock must hold the whole run, and still tell a service time from a tie."""
    if len(arrival) == 0:
        return
    with np.errstate(over="ignore"):
        last, work = float(arrival[-1]), float(service.sum())
    if not math.isfinite(last + work):
        raise ValueError(f"gaps and services overflow the clock, with sums {last:g} and {work:g}")
    if 0 < work / len(service) < 1000 * TIE * last:
        distrust(
            f"by time {last:g} the clock is too coarse for services of mean "
            f"{work / len(service):g}; count time from the first arrival, or shorten the run"
        )


def starts_late(arrival: FloatArray, service: FloatArray) -> bool:
    """Whether the arrivals are on a clock that was not started with the run, such as Unix time."""
    if len(arrival) < 2:
        return False
    lead, span = arrival[0], arrival[-1] - arrival[0]
    return bool(lead > span / 10 and lead > 10 * max(np.diff(arrival).max(), service.mean()))
