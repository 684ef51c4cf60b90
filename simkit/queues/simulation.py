"""One call for the queues of one station: it checks the model and picks the loop that fits."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from simkit._arguments import Distribution, FloatArray, Seed
from simkit._distributions import is_discrete, is_distribution
from simkit._pandas import lined_up, row_labels
from simkit.generators.seeding import streams
from simkit.queues._checks import (
    as_customers_or_until,
    as_initial_state,
    as_servers_and_capacity,
    check_clock,
    starts_late,
    warn_if_unstable,
)
from simkit.queues._durations import as_durations, as_source, first_durations
from simkit.queues.arrivals import recorded_arrivals, renewal_arrivals
from simkit.queues.disciplines import processor_sharing, waiting_line
from simkit.queues.recursions import kiefer_wolfowitz, lindley
from simkit.queues.results import QueueRun

DISCIPLINES = ("fcfs", "lcfs", "siro", "ps")
# Kiefer and Wolfowitz's step visits every server; beyond this many, a heap is faster.
FEW_SERVERS = 24


def simulate_queue(
    gaps: Distribution | ArrayLike | None = None,
    services: Distribution | ArrayLike | None = None,
    *,
    arrival_times: ArrayLike | None = None,
    servers: float = 1,
    capacity: float | None = None,
    discipline: str = "fcfs",
    customers: int | None = None,
    until: float | None = None,
    initial: int | ArrayLike = 0,
    rng: Seed = None,
) -> QueueRun:
    """Simulate one line in front of `servers` equal servers, which may be ``math.inf``.

    `gaps` and `services` are each a law, a constant, or an array with an entry for every
    arrival; gaps[0] precedes the first. Sorted `arrival_times` may replace the gaps. An
    arrival who finds `capacity` present, those in service included, is blocked and lost.
    The `discipline` is "fcfs", "lcfs" (no service is interrupted), "siro" (random order)
    or "ps" (each of n jobs is served at the rate min(1, servers / n)).

    The run takes `customers` arrivals and ends at the last departure, or takes the arrivals
    up to the time `until` and ends there; those still present are then served with no
    further arrivals. With an array, neither is needed. `initial` is how many are present
    at time 0, with fresh service times, or their remaining times in order of arrival.

    At a tie departures come first, and times that agree to 14 digits or so are a tie. One
    seed gives the same customers whatever the station, its initial state and the run length.

    >>> simulate_queue(arrival_times=[1, 2, 4, 5, 13], services=[5, 3, 1, 2, 2]).wait
    array([0., 4., 5., 5., 0.])
    >>> simulate_queue(1, 2.5, servers=2, capacity=2, customers=6).blocked
    array([False, False,  True, False, False,  True])
    """
    servers, capacity = as_servers_and_capacity(servers, capacity)
    if not isinstance(discipline, str) or discipline not in DISCIPLINES:
        raise ValueError(f"discipline must be one of {DISCIPLINES}, got {discipline!r}")
    if (gaps is None) == (arrival_times is None):
        raise TypeError("gaps or arrival_times must be given, and not both")
    services = lined_up("services", services, row_labels(arrival_times if gaps is None else gaps))
    if arrival_times is None:
        gaps = as_source("gaps", gaps)
    else:
        arrival_times = as_durations("arrival_times", arrival_times)
    services = as_source("services", services)
    customers, until = as_customers_or_until(customers, until, gaps, arrival_times, services)
    initial = as_initial_state(initial, services, capacity)
    if capacity == math.inf:
        warn_if_unstable(gaps, services, servers)

    # A stream depends on its name alone, so those not needed need not be paid for.
    needed = {
        "arrivals": is_distribution(gaps),
        "services": is_distribution(services),
        "initial": is_distribution(services) and isinstance(initial, int) and initial > 0,
        "order": discipline == "siro",
    }
    names = [name for name in needed if needed[name]] or ["arrivals"]
    stream = dict(zip(names, streams(*names, rng=rng), strict=True))
    if arrival_times is None:
        arrival, gap = renewal_arrivals(gaps, customers, until, stream.get("arrivals"))
    else:
        arrival, gap = recorded_arrivals(arrival_times, customers, until)
    service = first_durations("services", services, len(arrival), stream.get("services"))
    if isinstance(initial, int):
        initial = first_durations("services", services, initial, stream.get("initial"))

    # Those present at the start are simply the first arrivals, at time 0.
    first = len(initial)
    if first:
        arrival, gap = (np.concatenate((np.zeros(first), times)) for times in (arrival, gap))
        service = np.concatenate((initial, service))
    check_clock(arrival, service)
    # Room for all who come is as good as infinite, and the loops want integers.
    capacity = int(min(capacity, len(arrival)))
    servers = int(min(servers, capacity))
    continuous = any(
        is_distribution(times) and not is_discrete(times) for times in (gaps, services)
    )
    wait, blocked = _waits(
        arrival, gap, service, servers, capacity, discipline, continuous, stream.get("order")
    )
    wait = wait[~blocked] if blocked.any() else wait
    return QueueRun(
        arrival=arrival[first:],
        service=service[first:],
        blocked=blocked[first:],
        wait=wait[first:],
        _initial_service=initial,
        _initial_wait=wait[:first],
        _servers=servers,
        _until=until,
        _starts_late=not is_distribution(gaps) and starts_late(arrival, service),
    )


def _waits(
    arrival: FloatArray,
    gap: FloatArray,
    service: FloatArray,
    servers: int,
    capacity: int,
    discipline: str,
    continuous: bool,
    order: np.random.Generator | None,
) -> tuple[FloatArray, NDArray[np.bool_]]:
    count = len(arrival)
    nobody = np.zeros(count, bool)
    if servers == count:
        return np.zeros(count), nobody
    if discipline == "fcfs" and capacity == count and servers == 1:
        return lindley(arrival, gap, service), nobody
    # This loop alone lets rounding errors add up, which shows only where times can tie.
    if discipline == "fcfs" and capacity == count and servers <= FEW_SERVERS and continuous:
        return kiefer_wolfowitz(arrival, gap, service, servers), nobody
    if discipline == "ps" and capacity > servers:
        return processor_sharing(arrival, gap, service, servers, capacity)
    if order is not None:
        picks = order.random(count)
    else:
        picks = np.array([1.0 if discipline == "lcfs" else 0.0])
    return waiting_line(arrival, service, servers, capacity, picks)
