"""Right and wrong time averages of the M/M/1 queue from empty."""

import numpy as np


def _path(until, rng, lam, mu, n=0):
    """The times and counts, up to and including the first event beyond `until`."""
    times, counts = [0], [n]
    while times[-1] <= until:
        rate = lam + mu * (counts[-1] > 0)
        times.append(times[-1] + rng.exponential(1 / rate))
        counts.append(counts[-1] + (1 if rng.random() < lam / rate else -1))
    return np.array(times), np.array(counts)


def _average(times, counts, until):
    return counts[:-1] @ np.diff(np.minimum(times, until)) / until


def _jobs(until, rng, lam, mu):
    t, free = 0, 0
    while (t := t + rng.exponential(1 / lam)) <= until:
        free = max(free, t) + rng.exponential(1 / mu)
        yield t, free


def right_area_under_the_path(until, runs, rng, lam=1, mu=1.5):
    return [_average(*_path(until, rng, lam, mu), until) for _ in range(runs)]


def right_job_by_job(until, runs, rng, lam=1, mu=1.5):
    return [
        sum(min(d, until) - a for a, d in _jobs(until, rng, lam, mu)) / until for _ in range(runs)
    ]


def right_all_runs_at_once(until, runs, rng, lam=1, mu=1.5):
    arrival, free, area = np.zeros((3, runs))
    while arrival.min() < until:
        arrival = arrival + rng.exponential(1 / lam, runs)
        free = np.maximum(free, arrival) + rng.exponential(1 / mu, runs)
        area += np.minimum(free, until) - np.minimum(arrival, until)
    return area / until


def wrong_average_over_events(until, runs, rng, lam=1, mu=1.5):
    return [_path(until, rng, lam, mu)[1][:-1].mean() for _ in range(runs)]


def wrong_overtime_counted(until, runs, rng, lam=1, mu=1.5):
    return [sum(d - a for a, d in _jobs(until, rng, lam, mu)) / until for _ in range(runs)]


def wrong_number_at_the_end(until, runs, rng, lam=1, mu=1.5):
    return [_path(until, rng, lam, mu)[1][-2] for _ in range(runs)]


def wrong_mu_for_both(until, runs, rng, lam=1, mu=1.5):
    return right_job_by_job(until, runs, rng, mu, mu)


def wrong_rate_for_scale(until, runs, rng, lam=1, mu=1.5):
    return right_job_by_job(until, runs, rng, 1 / lam, 1 / mu)


def wrong_backlog_carried_over(until, runs, rng, lam=1, mu=1.5):
    averages, backlog = [], 0
    for _ in range(runs):
        times, counts = _path(until, rng, lam, mu, backlog)
        averages.append(_average(times, counts, until))
        backlog = counts[-2]
    return averages


def wrong_one_run_copied(until, runs, rng, lam=1, mu=1.5):
    return right_job_by_job(until, 1, rng, lam, mu) * runs


def wrong_running_mean_of_the_runs(until, runs, rng, lam=1, mu=1.5):
    return np.cumsum(right_job_by_job(until, runs, rng, lam, mu)) / np.arange(1, runs + 1)


def _on_a_grid(points, until, runs, rng, lam, mu):
    grid = np.linspace(0, until, points + 1)[1:]
    paths = (_path(until, rng, lam, mu) for _ in range(runs))
    return [counts[np.searchsorted(times, grid) - 1].mean() for times, counts in paths]


def wrong_coarse_grid(until, runs, rng, lam=1, mu=1.5):
    return _on_a_grid(10, until, runs, rng, lam, mu)


def wrong_fine_grid(until, runs, rng, lam=1, mu=1.5):
    return _on_a_grid(1000, until, runs, rng, lam, mu)


def wrong_until_the_last_departure(until, runs, rng, lam=1, mu=1.5):
    days = (list(_jobs(until, rng, lam, mu)) for _ in range(runs))
    return [sum(d - a for a, d in day) / day[-1][1] if day else 0 for day in days]


def wrong_fixed_number_of_arrivals(until, runs, rng, lam=1, mu=1.5):
    out = np.zeros(runs)
    for i in range(runs):
        a = np.sort(rng.uniform(0, until, round(lam * until)))
        s = rng.exponential(1 / mu, a.size)
        d = s.cumsum() + np.maximum.accumulate(a - s.cumsum() + s)
        out[i] = np.sum(np.minimum(d, until) - a) / until
    return out


def wrong_at_most_a_hundred_jobs(until, runs, rng, lam=1, mu=1.5):
    days = (list(_jobs(until, rng, lam, mu))[:100] for _ in range(runs))
    return [sum(min(d, until) - a for a, d in day) / until for day in days]


def wrong_usual_service_rate(until, runs, rng, lam=1, mu=1.5):
    return right_job_by_job(until, runs, rng, lam)


def wrong_arrivals_not_sorted(until, runs, rng, lam=1, mu=1.5):
    areas = np.zeros(runs)
    for i in range(runs):
        free = 0
        for arrival in rng.uniform(0, until, rng.poisson(lam * until)):
            free = max(free, arrival) + rng.exponential(1 / mu)
            areas[i] += min(free, until) - arrival
    return areas / until


def wrong_variance_for_the_mean(until, runs, rng, lam=1, mu=1.5):
    paths = (_path(until, rng, lam, mu) for _ in range(runs))
    return [_average(t, n**2, until) - _average(t, n, until) ** 2 for t, n in paths]
