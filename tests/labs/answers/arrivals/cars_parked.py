"""Right and wrong samples of the number present among infinitely many servers."""

import numpy as np
from scipy import stats

import simkit as sk


def _stays(size, rng, alpha):
    return rng.exponential(size=size) if alpha is None else (alpha - 1) * rng.pareto(alpha, size)


def _counts(time, trials, rng, rate, stays):
    sizes = rng.poisson(rate * time, trials)
    return [np.sum(rng.uniform(0, time, n) + stays(n) > time) for n in sizes]


def right_plain_loop(time, trials, rng, rate=5, alpha=None):
    results = []
    for _ in range(trials):
        t, present = rng.exponential(1 / rate), 0
        while t <= time:
            u = 1 - rng.random()
            stay = -np.log(u) if alpha is None else (alpha - 1) * (u ** (-1 / alpha) - 1)
            present += t + stay > time
            t += rng.exponential(1 / rate)
        results.append(present)
    return results


def right_an_array_a_trial(time, trials, rng, rate=5, alpha=None):
    return _counts(time, trials, rng, rate, lambda n: _stays(n, rng, alpha))


def right_all_trials_at_once(time, trials, rng, rate=5, alpha=None):
    law = stats.expon() if alpha is None else stats.lomax(alpha, scale=alpha - 1)
    trial = np.repeat(np.arange(trials), rng.poisson(rate * time, trials))
    remains = law.rvs(len(trial), random_state=rng) > rng.uniform(0, time, len(trial))
    return np.bincount(trial, weights=remains, minlength=trials)


def wrong_scale_forgotten(time, trials, rng, rate=5, alpha=None):
    scale = 1 if alpha is None else alpha - 1
    return _counts(time, trials, rng, rate, lambda n: _stays(n, rng, alpha) / scale)


def wrong_pareto_from_one(time, trials, rng, rate=5, alpha=None):
    shift = 0 if alpha is None else alpha - 1
    return _counts(time, trials, rng, rate, lambda n: _stays(n, rng, alpha) + shift)


def wrong_alpha_ignored(time, trials, rng, rate=5, alpha=None):
    return right_an_array_a_trial(time, trials, rng, rate)


def wrong_steady_state(time, trials, rng, rate=5, alpha=None):
    return rng.poisson(rate, trials)


def wrong_arrival_times_ignored(time, trials, rng, rate=5, alpha=None):
    return [np.sum(_stays(n, rng, alpha) > time) for n in rng.poisson(rate * time, trials)]


def wrong_overshoot_kept(time, trials, rng, rate=5, alpha=None):
    return np.add(right_an_array_a_trial(time, trials, rng, rate, alpha), 1)


def wrong_fixed_number_of_arrivals(time, trials, rng, rate=5, alpha=None):
    shape = (trials, round(rate * time))
    return np.sum(rng.uniform(0, time, shape) + _stays(shape, rng, alpha) > time, axis=1)


def wrong_one_stay_for_all(time, trials, rng, rate=5, alpha=None):
    return _counts(time, trials, rng, rate, lambda _: _stays(None, rng, alpha))


def wrong_calls_simkit(time, trials, rng, rate=5, alpha=None):
    law = stats.expon() if alpha is None else stats.lomax(alpha, scale=alpha - 1)
    return sk.mg_infinity_queue(rate, law, time).rvs(trials, random_state=rng)


def wrong_one_number_of_arrivals_for_all(time, trials, rng, rate=5, alpha=None):
    n = np.full(trials, rng.poisson(rate * time))
    a = rng.uniform(0, time, n.sum())
    u = 1 - rng.random(n.sum())
    s = -np.log(u) if alpha is None else (alpha - 1) * (u ** (-1 / alpha) - 1)
    return np.bincount(np.repeat(np.arange(trials), n)[a + s > time], minlength=trials)


def wrong_last_empty_trials_dropped(time, trials, rng, rate=5, alpha=None):
    n = rng.poisson(rate * time, trials)
    a = rng.uniform(0, time, n.sum())
    u = 1 - rng.random(n.sum())
    s = -np.log(u) if alpha is None else (alpha - 1) * (u ** (-1 / alpha) - 1)
    return np.bincount(np.repeat(np.arange(trials), n)[a + s > time])


def wrong_counts_those_that_have_left(time, trials, rng, rate=5, alpha=None):
    sizes = rng.poisson(rate * time, trials)
    return [np.sum(rng.uniform(0, time, n) + _stays(n, rng, alpha) <= time) for n in sizes]


def wrong_every_stay_an_hour(time, trials, rng, rate=5, alpha=None):
    return _counts(time, trials, rng, rate, np.ones)
