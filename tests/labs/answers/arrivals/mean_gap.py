"""Right and wrong averages of the first gaps between arrivals."""

import itertools
import math

import numpy as np
from scipy import optimize


def _rate(t, level, swing, period):
    return level - swing * math.sin(2 * math.pi * t / period)


def _stream(rng, level, swing, period):
    t = 0
    while True:
        t += rng.exponential(1 / (level + swing))
        if (level + swing) * rng.random() < _rate(t, level, swing, period):
            yield t


def _first(count, *model):
    return list(itertools.islice(_stream(*model), count))


def right_averages_the_gaps(count, rng, level=20, swing=10, period=24):
    return np.diff([0, *_first(count, rng, level, swing, period)]).mean()


def right_time_change(count, rng, level=20, swing=10, period=24):
    target, turn = rng.gamma(count), 2 * math.pi / period

    def excess(t):
        return level * t - swing / turn * (1 - math.cos(turn * t)) - target

    return optimize.brentq(excess, 0, target / level + period) / count


def right_whole_periods_at_a_time(count, rng, level=20, swing=10, period=24):
    times, offset = [], 0
    while len(times) < count:
        for t in np.sort(rng.uniform(0, period, rng.poisson((level + swing) * period))):
            if (level + swing) * rng.random() < _rate(t, level, swing, period):
                times.append(offset + t)
        offset += period
    return times[count - 1] / count


def wrong_first_gap_left_out(count, rng, level=20, swing=10, period=24):
    return np.diff(_first(count, rng, level, swing, period)).mean()


def wrong_one_arrival_too_many(count, rng, level=20, swing=10, period=24):
    return _first(count + 1, rng, level, swing, period)[count] / count


def wrong_not_divided(count, rng, level=20, swing=10, period=24):
    return _first(count, rng, level, swing, period)[-1]


def wrong_steady_rate(count, rng, level=20, swing=10, period=24):
    return rng.exponential(1 / level, count).mean()


def wrong_candidates_counted(count, rng, level=20, swing=10, period=24):
    return rng.exponential(1 / (level + swing), count).mean()


def wrong_gap_at_the_current_rate(count, rng, level=20, swing=10, period=24):
    t = 0
    for _ in range(count):
        t += rng.exponential(1 / _rate(t, level, swing, period))
    return t / count


def wrong_slow_runs_drawn_again(count, rng, level=20, swing=10, period=24):
    until = count / level
    while (last := _first(count, rng, level, swing, period)[-1]) > until:
        until *= 2
    return last / count


def _stretch(until, rng, level, swing, period, bound):
    times = np.sort(rng.uniform(0, until, rng.poisson(bound * until)))
    rates = level - swing * np.sin(2 * np.pi * times / period)
    return times[bound * rng.random(len(times)) < rates]


def _joined(count, rng, length, *settings):
    cars, offset = [], 0
    while len(cars) < count:
        cars.extend(offset + _stretch(length, rng, *settings))
        offset += length
    return cars


def wrong_bound_always_thirty(count, rng, level=20, swing=10, period=24):
    return _joined(count, rng, period, level, swing, period, 30)[count - 1] / count


def wrong_spare_cars_counted(count, rng, level=20, swing=10, period=24):
    cars = _joined(count, rng, period, level, swing, period, level + swing)
    return cars[-1] / len(cars)


def wrong_settings_not_passed_on(count, rng, level=20, swing=10, period=24):
    return _joined(count, rng, period, 20, 10, 24, 30)[count - 1] / count


def wrong_every_stretch_from_midnight(count, rng, level=20, swing=10, period=24):
    return _joined(count, rng, 10, level, swing, period, level + swing)[count - 1] / count


def wrong_gives_up_after_two_days(count, rng, level=20, swing=10, period=24):
    return min(_first(count, rng, level, swing, period)[-1], 48) / count


def wrong_first_gap_left_out_of_the_sum(count, rng, level=20, swing=10, period=24):
    return np.diff(_first(count, rng, level, swing, period)).sum() / count
