"""Right and wrong Student intervals."""

import math
import statistics

import numpy as np
from scipy import stats

import simkit as sk


def _interval(values, quantile, ddof=1):
    return np.mean(values), quantile * np.std(values, ddof=ddof) / np.sqrt(len(values))


def right_plain_sums(values, level=0.95):
    n = len(values)
    mean = sum(values) / n
    variance = sum((value - mean) ** 2 for value in values) / (n - 1)
    return mean, stats.t.ppf(1 - (1 - level) / 2, n - 1) * math.sqrt(variance / n)


def right_scipy(values, level=0.95):
    return [values.mean(), stats.t.interval(level, values.size - 1)[1] * stats.sem(values)]


def right_statistics_module(values, level=0.95):
    error = statistics.stdev(values) / len(values) ** 0.5
    return np.array(
        [statistics.fmean(values), stats.t(len(values) - 1).isf((1 - level) / 2) * error]
    )


def wrong_normal_quantile(values, level=0.95):
    return _interval(values, stats.norm.ppf((1 + level) / 2))


def wrong_degrees_of_freedom(values, level=0.95):
    return _interval(values, stats.t.ppf((1 + level) / 2, len(values)))


def wrong_one_sided(values, level=0.95):
    return _interval(values, stats.t.ppf(level, len(values) - 1))


def wrong_divisor_n(values, level=0.95):
    return _interval(values, stats.t.ppf((1 + level) / 2, len(values) - 1), ddof=0)


def wrong_spread_of_one_value(values, level=0.95):
    mean, half = right_plain_sums(values, level)
    return mean, half * math.sqrt(len(values))


def wrong_the_two_ends(values, level=0.95):
    mean, half = right_plain_sums(values, level)
    return mean - half, mean + half


def wrong_level_ignored(values, level=0.95):
    return right_plain_sums(values)


def wrong_calls_simkit(values, level=0.95):
    result = sk.estimate(values, level=level)
    return result.value, result.high - result.value


def right_rounded(values, level=0.95):
    return round(values.mean(), 4), round(
        stats.t.interval(level, values.size - 1)[1] * stats.sem(values), 4
    )


def right_centres_in_place(values, level=0.95):
    mean, n = values.mean(), values.size
    values -= mean
    return mean, stats.t.ppf((1 + level) / 2, n - 1) * np.sqrt(values @ values / (n - 1) / n)


def wrong_normal_beyond_thirty(values, level=0.95):
    return (wrong_normal_quantile if len(values) > 30 else right_plain_sums)(values, level)
