"""The exact law of the M/G/infinity queue, at any time."""

import math

import numpy as np
from scipy import stats

from simkit._arguments import Distribution, as_positive_number, as_real_number
from simkit._distributions import family_of, is_discrete, is_distribution, listed_values
from simkit.queues._durations import as_law_or_constant, mean_duration
from simkit.sampling.expectations import Conditional
from simkit.sampling.measure import LOG_TINY, Measure


def mg_infinity_queue(
    arrival_rate: float, services: Distribution | float, time: float = math.inf
) -> Distribution:
    """The Poisson law of the number present at `time`, when all are served at once from empty.

    `services` is a law or a constant. The mean is the arrival rate times the integral of
    P(service > x) from 0 to `time`, which tends to the mean service time.

    >>> print(mg_infinity_queue(5, stats.expon(), time=1).mean().round(4))
    3.1606
    """
    rate = as_positive_number("arrival_rate", arrival_rate)
    services = as_law_or_constant("services", services)
    mean = mean_duration(services)
    time = as_real_number("time", time, least=0, finite=False)
    if time == mean == math.inf:
        raise ValueError("services must have a finite mean for a steady state, got inf")
    if time in (0, math.inf) or not is_distribution(services):
        return stats.poisson(rate * min(mean, time))
    return stats.poisson(rate * _mean_capped(services, time))


def _mean_capped(law: Distribution, time: float) -> float:
    """E min(service, time), which is that integral."""
    if table := listed_values(law):
        return float(np.minimum(table[0], time) @ table[1])
    if is_discrete(law) and (shift := law.support()[0] % 1):  # `loc` has moved it off the integers
        family, named = family_of(law), dict(law.kwds)
        loc = named.pop("loc") if "loc" in named else law.args[-1]
        on_integers = family(*law.args[: family.numargs], loc=round(loc - shift), **named)
        return min(time, shift) + _mean_capped(on_integers, max(time - shift, 0))
    measure, last = Measure(law), np.floor(time) if is_discrete(law) else time
    share_done = math.exp(measure.log_between(-math.inf, last, LOG_TINY))
    done = Conditional(measure, -math.inf, last).moment_about(0, 1) if share_done > 1e-17 else 0.0
    return share_done * done + time * math.exp(measure.log_between(last, math.inf, LOG_TINY))
