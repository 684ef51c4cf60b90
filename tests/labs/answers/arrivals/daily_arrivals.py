"""Right and wrong Poisson processes with a daily rate."""

import math

import numpy as np
from scipy import optimize

import simkit as sk


def _rate(t, level, swing, period):
    return level - swing * np.sin(2 * np.pi * t / period)


def _thinned(candidates, bound, rng, *shape):
    return candidates[bound * rng.random(len(candidates)) < _rate(candidates, *shape)]


def _candidates(rate, until, rng):
    return np.sort(rng.uniform(0, until, rng.poisson(rate * until)))


def right_plain_thinning(until, rng, level=20, swing=10, period=24):
    times, t = [], 0
    while True:
        t += -math.log(1 - rng.random()) / (level + swing)
        if t > until:
            return times
        if rng.random() < _rate(t, level, swing, period) / (level + swing):
            times.append(t)


def right_arrays_with_a_loose_bound(until, rng, level=20, swing=10, period=24):
    return _thinned(_candidates(2 * level, until, rng), 2 * level, rng, level, swing, period)


def right_time_change(until, rng, level=20, swing=10, period=24):
    def excess(t, target):
        turn = 2 * math.pi / period
        return level * t - swing / turn * (1 - math.cos(turn * t)) - target

    targets = _candidates(1, excess(until, 0), rng)
    return tuple(optimize.brentq(excess, 0, until, args=(target,)) for target in targets)


def wrong_overshoot_kept(until, rng, level=20, swing=10, period=24):
    times, t = [], 0
    while t < until:
        t += rng.exponential(1 / (level + swing))
        if rng.random() < _rate(t, level, swing, period) / (level + swing):
            times.append(t)
    return times


def wrong_gap_at_the_current_rate(until, rng, level=20, swing=10, period=24):
    times, t = [], 0
    while (t := t + rng.exponential(1 / _rate(t, level, swing, period))) <= until:
        times.append(t)
    return times


def wrong_rate_for_scale(until, rng, level=20, swing=10, period=24):
    candidates = _candidates(1 / (level + swing), until, rng)
    return _thinned(candidates, level + swing, rng, level, swing, period)


def wrong_bound_too_low(until, rng, level=20, swing=10, period=24):
    return _thinned(_candidates(level, until, rng), level, rng, level, swing, period)


def wrong_fixed_number_of_candidates(until, rng, level=20, swing=10, period=24):
    candidates = np.sort(rng.uniform(0, until, round((level + swing) * until)))
    return _thinned(candidates, level + swing, rng, level, swing, period)


def wrong_unsorted(until, rng, level=20, swing=10, period=24):
    return rng.permutation(right_plain_thinning(until, rng, level, swing, period))


def wrong_one_uniform_for_all(until, rng, level=20, swing=10, period=24):
    candidates = _candidates(level + swing, until, rng)
    return candidates[(level + swing) * rng.random() < _rate(candidates, level, swing, period)]


def wrong_rounded_to_minutes(until, rng, level=20, swing=10, period=24):
    return np.ceil(60 * np.array(right_plain_thinning(until, rng, level, swing, period))) / 60


def wrong_own_generator(until, rng, level=20, swing=10, period=24):
    return right_plain_thinning(until, np.random.default_rng(), level, swing, period)


def wrong_calls_simkit(until, rng, level=20, swing=10, period=24):
    def rate(t):
        return _rate(t, level, swing, period)

    return sk.poisson_by_thinning(rate, level + swing, until, rng=rng)


def wrong_bound_always_thirty(until, rng, level=20, swing=10, period=24):
    cars = []
    top = 30
    t = rng.exponential(1 / top)
    while t <= until:
        if rng.random() < (level - swing * np.sin(2 * np.pi * t / period)) / top:
            cars.append(t)
        t += rng.exponential(1 / top)
    return cars


def wrong_rate_at_the_last_car(until, rng, level=20, swing=10, period=24):
    cars = []
    top = level + swing
    t = rng.exponential(1 / top)
    while t <= until:
        if (
            rng.random()
            < (level - swing * np.sin(2 * np.pi * (cars[-1] if cars else 0) / period)) / top
        ):
            cars.append(t)
        t += rng.exponential(1 / top)
    return cars


def wrong_rate_held_for_an_hour(until, rng, level=20, swing=10, period=24):
    cars = []
    top = level + swing
    t = rng.exponential(1 / top)
    while t <= until:
        if rng.random() < (level - swing * np.sin(2 * np.pi * int(t) / period)) / top:
            cars.append(t)
        t += rng.exponential(1 / top)
    return cars


def wrong_at_most_two_thousand_candidates(until, rng, level=20, swing=10, period=24):
    candidates = _candidates(level + swing, until, rng)[:2000]
    return _thinned(candidates, level + swing, rng, level, swing, period)


def wrong_acceptance_reversed(until, rng, level=20, swing=10, period=24):
    candidates = _candidates(level + swing, until, rng)
    heights = (level + swing) * rng.random(len(candidates))
    return candidates[heights > _rate(candidates, level, swing, period)]


def wrong_clock_moves_only_when_kept(until, rng, level=20, swing=10, period=24):
    times = [0]
    while (t := times[-1] + rng.exponential(1 / (level + swing))) <= until:
        if rng.random() < _rate(t, level, swing, period) / (level + swing):
            times.append(t)
    return times[1:]
