"""Exact steady-state means of queues with Poisson arrivals."""

import math
from dataclasses import dataclass

import numpy as np

from simkit._arguments import Distribution, as_positive_number, as_real_number, as_whole_number
from simkit._distributions import is_distribution
from simkit.queues._checks import LOAD_SLACK, as_servers_and_capacity
from simkit.queues._durations import as_law_or_constant, mean_duration

# The formulas take a step for each server or place, and this many take about a second.
MOST_PLACES = 10**7


@dataclass(frozen=True)
class QueueMeans:
    """Long-run means. `utilisation` is the share of the time that a server is busy.

    `wait`, `sojourn` and `delay_probability`, the chance of having to wait in a first-come
    line, are those of an admitted customer, like the waits of a `QueueRun`.
    """

    in_system: float
    in_queue: float
    wait: float
    sojourn: float
    utilisation: float
    delay_probability: float
    blocking_probability: float

    def __repr__(self) -> str:
        return "\n".join(f"{name:<22}{value:.6g}" for name, value in vars(self).items())


def erlang_b(servers: int, load: float) -> float:
    """The share of Poisson arrivals lost when there is no room to wait, for any law of service.

    `load` is the arrival rate times the mean service time.

    >>> round(erlang_b(servers=400, load=380), 7)
    0.0139316
    """
    servers = as_whole_number("servers", servers, 0, MOST_PLACES)
    load = as_real_number("load", load, least=0)
    # The recursion stays between 0 and 1, where load^k / k! overflows.
    blocking = 1.0
    for k in range(1, servers + 1):
        blocking = load * blocking / (k + load * blocking)
    return blocking


def erlang_c(servers: int, load: float) -> float:
    """The share of arrivals who must wait in the M/M/c queue; `load` is as for `erlang_b`.

    >>> round(erlang_c(servers=2, load=4 / 3), 4)
    0.5333
    """
    servers, load = as_whole_number("servers", servers, 1), as_real_number("load", load, least=0)
    _require_stable("load", load, servers)
    blocking = erlang_b(servers, load)
    return servers * blocking / (servers - load + load * blocking)


def mmc_queue(
    arrival_rate: float, service_rate: float, servers: float = 1, capacity: float | None = None
) -> QueueMeans:
    """Exponential service at `servers` servers; `capacity` counts those in service too.

    >>> mmc_queue(arrival_rate=1, service_rate=0.75, servers=2)
    in_system             2.4
    in_queue              1.06667
    wait                  1.06667
    sojourn               2.4
    utilisation           0.666667
    delay_probability     0.533333
    blocking_probability  0
    """
    rate = as_positive_number("arrival_rate", arrival_rate)
    service = 1 / as_positive_number("service_rate", service_rate)
    load = as_positive_number("arrival_rate / service_rate", rate / service_rate)
    servers, capacity = as_servers_and_capacity(servers, capacity)
    if capacity < math.inf:
        return _finite_room(
            rate, service, servers, as_whole_number("capacity", capacity, 1, MOST_PLACES)
        )
    _require_stable("arrival_rate / service_rate", load, servers)
    delay = erlang_c(int(servers), load) if servers < math.inf else 0.0
    return _means(rate, delay * service / (servers - load), service, servers, delay)


def mg1_queue(arrival_rate: float, services: Distribution | float) -> QueueMeans:
    """One first-come server, by Pollaczek and Khinchine; `services` is a law or a constant.

    If the service times have infinite variance, the mean wait is infinite.

    >>> mg1_queue(arrival_rate=1, services=0.5).wait
    0.25
    """
    rate = as_positive_number("arrival_rate", arrival_rate)
    services = as_law_or_constant("services", services)
    mean = mean_duration(services)
    load = rate * mean
    _require_stable("arrival_rate times the mean of services", load, 1)
    variance = float(services.var()) if is_distribution(services) else 0.0  # type: ignore[union-attr]
    # For an infinite variance, some of SciPy's formulas give NaN or a negative number.
    second_moment = variance + mean**2 if variance >= 0 else math.inf
    return _means(rate, rate * second_moment / (2 * (1 - load)), mean, 1, delay=load)


def _finite_room(rate: float, service: float, servers: float, capacity: int) -> QueueMeans:
    present = np.arange(capacity + 1)
    ratios = rate * service / np.minimum(present[1:], servers)  # p[k] / p[k - 1]
    # Built outwards from the likeliest state, the weights only shrink, and cannot overflow.
    mode = np.count_nonzero(ratios > 1)
    below, above = np.cumprod(1 / ratios[:mode][::-1])[::-1], np.cumprod(ratios[mode:])
    weights = np.concatenate((below, [1.0], above))
    p = weights / weights.sum()
    admitted = float(p[:-1].sum())  # 1 - p[-1] would cancel when nearly all are blocked
    wait = float((np.maximum(present - servers, 0) * p).sum()) / (rate * admitted)
    delay = float(p[:-1][present[:-1] >= servers].sum()) / admitted
    return _means(rate * admitted, wait, service, servers, delay, blocking=float(p[-1]))


def _means(
    rate: float, wait: float, service: float, servers: float, delay: float, blocking: float = 0.0
) -> QueueMeans:
    """The rest follows by Little's law from the wait and the `rate` of admitted arrivals."""
    sojourn, utilisation = wait + service, min(rate * service / servers, 1.0)
    return QueueMeans(rate * sojourn, rate * wait, wait, sojourn, utilisation, delay, blocking)


def _require_stable(name: str, load: float, servers: float) -> None:
    if load >= servers * (1 - LOAD_SLACK):
        raise ValueError(
            f"{name} must be below the number of servers, {servers}, got {load:g}: "
            "the queue is unstable and has no steady state"
        )
