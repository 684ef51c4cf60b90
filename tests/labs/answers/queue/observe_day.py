"""Right and wrong observations of one run of the M/M/1 queue."""

import numpy as np

import simkit as sk


def _start(rng, lam, mu, initial):
    return rng.geometric(1 - lam / mu) - 1 if initial is None else initial


def _poisson(until, rng, lam):
    return np.sort(rng.uniform(0, until, rng.poisson(lam * until)))


def _read(moments, arrivals, services, start):
    entered, free, left = [0] * start + list(arrivals), 0, []
    for arrival, service in zip(entered, services, strict=True):
        free = max(free, arrival) + service
        left.append(free)
    return [sum(a <= t < d for a, d in zip(entered, left, strict=True)) for t in moments]


def right_customers_first(moments, rng, lam=1, mu=1.5, initial=0):
    start, arrivals = _start(rng, lam, mu, initial), _poisson(moments[-1], rng, lam)
    return _read(moments, arrivals, rng.exponential(1 / mu, start + len(arrivals)), start)


def right_racing_clocks(moments, rng, lam=1, mu=1.5, initial=0):
    n = initial or 0
    while initial is None and rng.random() < lam / mu:
        n += 1
    t, seen = 0, []
    for moment in moments:
        while True:
            up, down = rng.exponential(1 / lam), rng.exponential(1 / mu) if n else np.inf
            if t + min(up, down) > moment:
                break
            t, n = t + min(up, down), n + (1 if up < down else -1)
        t = moment
        seen.append(n)
    return seen


def right_reflected_walk(moments, rng, lam=1, mu=1.5, initial=0):
    ticks = _poisson(max(moments), rng, lam + mu)
    steps = np.where(rng.random(len(ticks)) < lam / (lam + mu), 1, -1)
    walk = np.cumsum([_start(rng, lam, mu, initial), *steps])
    return (walk - np.minimum(np.minimum.accumulate(walk), 0))[np.searchsorted(ticks, moments)]


def wrong_mu_for_both(moments, rng, lam=1, mu=1.5, initial=0):
    return right_customers_first(moments, rng, mu, mu, _start(rng, lam, mu, initial))


def wrong_rate_for_scale(moments, rng, lam=1, mu=1.5, initial=0):
    return right_customers_first(moments, rng, 1 / lam, 1 / mu, _start(rng, lam, mu, initial))


def wrong_a_new_run_for_each_moment(moments, rng, lam=1, mu=1.5, initial=0):
    return [right_customers_first([t], rng, lam, mu, initial)[0] for t in moments]


def wrong_initial_ignored(moments, rng, lam=1, mu=1.5, initial=0):
    return right_customers_first(moments, rng, lam, mu)


def wrong_geometric_from_one(moments, rng, lam=1, mu=1.5, initial=0):
    start = rng.geometric(1 - lam / mu) if initial is None else initial
    return right_customers_first(moments, rng, lam, mu, start)


def wrong_geometric_parameter(moments, rng, lam=1, mu=1.5, initial=0):
    start = rng.geometric(lam / mu) - 1 if initial is None else initial
    return right_customers_first(moments, rng, lam, mu, start)


def wrong_zero_taken_for_none(moments, rng, lam=1, mu=1.5, initial=0):
    return right_customers_first(moments, rng, lam, mu, initial or None)


def wrong_fixed_number_of_arrivals(moments, rng, lam=1, mu=1.5, initial=0):
    start, size = _start(rng, lam, mu, initial), int(lam * moments[-1]) + 1
    arrivals = np.cumsum(rng.exponential(1 / lam, size))
    return _read(moments, arrivals, rng.exponential(1 / mu, start + size), start)


def wrong_number_waiting(moments, rng, lam=1, mu=1.5, initial=0):
    return [max(n - 1, 0) for n in right_customers_first(moments, rng, lam, mu, initial)]


def wrong_calls_simkit(moments, rng, lam=1, mu=1.5, initial=0):
    start, arrivals = _start(rng, lam, mu, initial), sk.poisson_process(lam, moments[-1], rng=rng)
    return _read(moments, arrivals, rng.exponential(1 / mu, start + len(arrivals)), start)


def wrong_poisson_start(moments, rng, lam=1, mu=1.5, initial=0):
    start = rng.poisson(lam / (mu - lam)) if initial is None else initial
    return right_customers_first(moments, rng, lam, mu, start)


def wrong_usual_load_for_the_start(moments, rng, lam=1, mu=1.5, initial=0):
    return right_customers_first(moments, rng, lam, mu, _start(rng, 1, 1.5, initial))


def wrong_one_service_time_for_all(moments, rng, lam=1, mu=1.5, initial=0):
    start, arrivals = _start(rng, lam, mu, initial), _poisson(moments[-1], rng, lam)
    return _read(moments, arrivals, [rng.exponential(1 / mu)] * (start + len(arrivals)), start)


def wrong_steady_start_always_drawn(moments, rng, lam=1, mu=1.5, initial=0):
    steady = _start(rng, lam, mu, None)
    return right_customers_first(moments, rng, lam, mu, steady if initial is None else initial)


def wrong_at_most_a_hundred_arrivals(moments, rng, lam=1, mu=1.5, initial=0):
    start, arrivals = _start(rng, lam, mu, initial), _poisson(moments[-1], rng, lam)[:100]
    return _read(moments, arrivals, rng.exponential(1 / mu, start + len(arrivals)), start)


def wrong_no_services_for_the_first_jobs(moments, rng, lam=1, mu=1.5, initial=0):
    start, arrivals = _start(rng, lam, mu, initial), _poisson(moments[-1], rng, lam)
    services = rng.exponential(1 / mu, len(arrivals))
    return _read(moments, arrivals, [services[i] for i in range(start + len(arrivals))], start)
