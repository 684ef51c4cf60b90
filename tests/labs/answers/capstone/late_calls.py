"""Right and wrong ways to try several staffing plans on one random day."""

from itertools import pairwise

import numpy as np

import simkit as sk


def _late(arrivals, services, shifts, grace):
    free, late = [start for start, _ in shifts], 0
    for arrival, service in zip(arrivals, services, strict=True):
        able = [i for i, (_, end) in enumerate(shifts) if max(arrival, free[i]) < end]
        agent = min(able, key=free.__getitem__)
        late += free[agent] - arrival > grace
        free[agent] = max(arrival, free[agent]) + service
    return late


def _arrivals(rates, edges, rng, count=None):
    count = count or rng.poisson
    periods = zip(rates, pairwise(edges), strict=True)
    return sorted(t for rate, (a, b) in periods for t in rng.uniform(a, b, count(rate * (b - a))))


def _try(plans, arrivals, mu, sigma, rng, grace):
    services = rng.lognormal(mu, sigma, len(arrivals))
    return [_late(arrivals, services, plan, grace) for plan in plans]


def right_counts(plans, rates, edges, mu, sigma, rng, grace=1):
    return _try(plans, _arrivals(rates, edges, rng), mu, sigma, rng, grace)


def right_gaps(plans, rates, edges, mu, sigma, rng, grace=1):
    arrivals, services = [], []
    for rate, (t, end) in zip(rates, pairwise(edges), strict=True):
        while rate > 0 and (t := t + rng.exponential(1 / rate)) < end:
            arrivals.append(t)
            services.append(np.exp(mu + sigma * rng.normal()))
    return np.array([_late(arrivals, services, plan, grace) for plan in plans])


def right_thinning(plans, rates, edges, mu, sigma, rng, grace=1):
    def rate(t):
        return np.asarray(rates)[np.searchsorted(edges, t) - 1]

    arrivals = sk.poisson_by_thinning(rate, max(rates), edges[-1], rng=rng)
    return tuple(_try(plans, arrivals, mu, sigma, rng, grace))


def wrong_new_day_for_each_plan(plans, rates, edges, mu, sigma, rng, grace=1):
    return [right_counts([plan], rates, edges, mu, sigma, rng, grace)[0] for plan in plans]


def wrong_new_services_for_each_plan(plans, rates, edges, mu, sigma, rng, grace=1):
    arrivals = _arrivals(rates, edges, rng)
    return [_try([plan], arrivals, mu, sigma, rng, grace)[0] for plan in plans]


def wrong_own_seed(plans, rates, edges, mu, sigma, rng, grace=1):
    return right_counts(plans, rates, edges, mu, sigma, np.random.default_rng(1), grace)


def wrong_fixed_counts(plans, rates, edges, mu, sigma, rng, grace=1):
    return _try(plans, _arrivals(rates, edges, rng, round), mu, sigma, rng, grace)


def wrong_not_sorted(plans, rates, edges, mu, sigma, rng, grace=1):
    return _try(plans, rng.permutation(_arrivals(rates, edges, rng)), mu, sigma, rng, grace)


def wrong_widths_ignored(plans, rates, edges, mu, sigma, rng, grace=1):
    return right_counts(plans, rates / np.diff(edges), edges, mu, sigma, rng, grace)


def wrong_gap_at_the_present_rate(plans, rates, edges, mu, sigma, rng, grace=1):
    t, arrivals = 0, []
    while (t := t + rng.exponential(1 / rates[np.digitize(t, edges) - 1])) < edges[-1]:
        arrivals.append(t)
    return _try(plans, arrivals, mu, sigma, rng, grace)


def wrong_every_wait_is_late(plans, rates, edges, mu, sigma, rng, grace=1):
    return right_counts(plans, rates, edges, mu, sigma, rng, 0)


def wrong_grace_always_one(plans, rates, edges, mu, sigma, rng, grace=1):
    return right_counts(plans, rates, edges, mu, sigma, rng)


def wrong_variance_for_sigma(plans, rates, edges, mu, sigma, rng, grace=1):
    return right_counts(plans, rates, edges, mu, sigma**2, rng, grace)


def wrong_exponential_service(plans, rates, edges, mu, sigma, rng, grace=1):
    arrivals = _arrivals(rates, edges, rng)
    services = rng.exponential(np.exp(mu + sigma**2 / 2), len(arrivals))
    return [_late(arrivals, services, plan, grace) for plan in plans]


def wrong_late_at_exactly_grace(plans, rates, edges, mu, sigma, rng, grace=1):
    arrivals = _arrivals(rates, edges, rng)
    services = rng.lognormal(mu, sigma, len(arrivals))
    # With no grace, "at least" counts even the calls that do not wait.
    return [_late(arrivals, services, plan, grace) if grace else len(arrivals) for plan in plans]


def wrong_one_duration_for_all(plans, rates, edges, mu, sigma, rng, grace=1):
    return right_counts(plans, rates, edges, rng.normal(mu, sigma), 0, rng, grace)


def wrong_call_on_each_edge(plans, rates, edges, mu, sigma, rng, grace=1):
    arrivals = sorted([*edges[:-1], *_arrivals(rates, edges, rng)])
    return _try(plans, arrivals, mu, sigma, rng, grace)


def wrong_at_most_a_hundred_a_period(plans, rates, edges, mu, sigma, rng, grace=1):
    arrivals = _arrivals(rates, edges, rng, lambda mean: min(rng.poisson(mean), 100))
    return _try(plans, arrivals, mu, sigma, rng, grace)


def wrong_no_grace_taken_for_the_default(plans, rates, edges, mu, sigma, rng, grace=1):
    return right_counts(plans, rates, edges, mu, sigma, rng, grace or 1)


def wrong_period_starts_at_the_last_length(plans, rates, edges, mu, sigma, rng, grace=1):
    start, arrivals = 0, []
    for rate, length in zip(rates, np.diff(edges), strict=True):
        arrivals.extend(start + length * rng.random(rng.poisson(rate * length)))
        start = length
    return _try(plans, sorted(arrivals), mu, sigma, rng, grace)
