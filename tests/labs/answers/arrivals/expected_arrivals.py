"""Right and wrong mean numbers of arrivals in a stretch of time."""

import math

import numpy as np
from scipy import integrate


def _rate(t, level, swing, period):
    return level - swing * np.sin(2 * np.pi * t / period)


def right_antiderivative(start, end, level=20, swing=10, period=24):
    def total(t):
        return level * t - swing * period / (2 * math.pi) * (1 - math.cos(2 * math.pi * t / period))

    return total(end) - total(start)


def right_product_of_sines(start, end, level=20, swing=10, period=24):
    sines = np.sin(np.pi * np.array([end + start, end - start]) / period)
    return level * (end - start) - swing * period / np.pi * sines.prod()


def right_quadrature(start, end, level=20, swing=10, period=24):
    return integrate.quad(_rate, start, end, args=(level, swing, period), limit=500)[0]


def wrong_sign(start, end, level=20, swing=10, period=24):
    return right_antiderivative(start, end, level, -swing, period)


def wrong_no_chain_rule(start, end, level=20, swing=10, period=24):
    return right_antiderivative(start, end, level, swing * 2 * math.pi / period, period)


def wrong_from_midnight(start, end, level=20, swing=10, period=24):
    return right_antiderivative(0, end, level, swing, period)


def wrong_only_the_length_matters(start, end, level=20, swing=10, period=24):
    return right_antiderivative(0, end - start, level, swing, period)


def wrong_rate_at_the_start(start, end, level=20, swing=10, period=24):
    return _rate(start, level, swing, period) * (end - start)


def wrong_mean_rate(start, end, level=20, swing=10, period=24):
    return level * (end - start)


def wrong_period_ignored(start, end, level=20, swing=10, period=24):
    return right_antiderivative(start, end, level, swing)


def wrong_swing_from_midnight(start, end, level=20, swing=10, period=24):
    w = 2 * np.pi / period
    return level * (end - start) + swing / w * (np.cos(w * end) - 1)


def wrong_period_left_out_of_the_cosine(start, end, level=20, swing=10, period=24):
    cosines = np.cos(2 * np.pi * end) - np.cos(2 * np.pi * start)
    return level * (end - start) + swing * period / (2 * np.pi) * cosines


def wrong_multiplies_by_the_frequency(start, end, level=20, swing=10, period=24):
    return right_antiderivative(start, end, level, swing * (2 * math.pi / period) ** 2, period)
