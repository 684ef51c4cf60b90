"""Right and wrong plans for the length of a run."""

import math
from fractions import Fraction

import numpy as np
from scipy import stats

import simkit as sk


def _constants(totals, lengths):
    z, c = np.array(totals), np.array(lengths)
    per_time = np.var(z - z.sum() / c.sum() * c, ddof=1) / c.mean()
    return per_time / c.mean(), per_time


def right_arrays(totals, lengths, half_width):
    per_cycle, per_time = _constants(totals, lengths)
    return per_cycle, per_time, np.ceil((stats.norm.ppf(0.975) / half_width) ** 2 * per_time)


def right_exact_fractions(totals, lengths, half_width):
    z, c, k = [*map(Fraction, totals)], [*map(Fraction, lengths)], len(totals)
    ratio = sum(z) / sum(c)
    v = sum((a - ratio * b) ** 2 for a, b in zip(z, c, strict=True)) / (k - 1)
    mean_length = sum(c) / k
    time = v / mean_length * (Fraction(196, 100) / Fraction(half_width)) ** 2
    return [v / mean_length**2, v / mean_length, math.ceil(time)]


def right_scales_up_the_pilot(totals, lengths, half_width):
    error = stats.sem(totals - totals.sum() / lengths.sum() * lengths) / lengths.mean()
    time = lengths.sum() * (1.96 * error / half_width) ** 2
    return np.array([error**2 * len(totals), error**2 * lengths.sum(), math.ceil(time)])


def wrong_cycles_for_time(totals, lengths, half_width):
    per_cycle, per_time = _constants(totals, lengths)
    return per_cycle, per_time, math.ceil(per_cycle * (1.96 / half_width) ** 2)


def wrong_constants_exchanged(totals, lengths, half_width):
    per_cycle, per_time, time = wrong_cycles_for_time(totals, lengths, half_width)
    return per_time, per_cycle, time


def wrong_rounded_down(totals, lengths, half_width):
    per_cycle, per_time = _constants(totals, lengths)
    return per_cycle, per_time, int(per_time * (1.96 / half_width) ** 2)


def wrong_rounded_to_nearest(totals, lengths, half_width):
    per_cycle, per_time = _constants(totals, lengths)
    return per_cycle, per_time, round(per_time * (1.96 / half_width) ** 2)


def wrong_quantile_not_squared(totals, lengths, half_width):
    per_cycle, per_time = _constants(totals, lengths)
    return per_cycle, per_time, math.ceil(per_time * 1.96 / half_width**2)


def wrong_constant_squared_again(totals, lengths, half_width):
    per_cycle, per_time = _constants(totals, lengths)
    return per_cycle, per_time, math.ceil((per_time * 1.96 / half_width) ** 2)


def wrong_pilot_subtracted(totals, lengths, half_width):
    per_cycle, per_time, time = right_arrays(totals, lengths, half_width)
    return per_cycle, per_time, time - sum(lengths)


def wrong_calls_simkit(totals, lengths, half_width):
    per_cycle, per_time = _constants(totals, lengths)
    return per_cycle, per_time, sk.run_length(per_time, half_width)


def right_counts_upwards(totals, lengths, half_width):
    k = len(totals)
    ratio = sum(totals) / sum(lengths)
    mean = sum(lengths) / k
    eta = (
        sum((z - ratio * c) ** 2 for z, c in zip(totals, lengths, strict=False)) / (k - 1) / mean**2
    )
    sigma = eta * mean
    t = 1
    while 1.96 * (sigma / t) ** 0.5 > half_width:
        t += 1
    return eta, sigma, t


def right_rounded_array(totals, lengths, half_width):
    eta = np.var(totals - totals.sum() / lengths.sum() * lengths, ddof=1) / lengths.mean() ** 2
    sigma = eta * lengths.mean()
    return np.array([round(eta, 4), round(sigma, 4), np.ceil(sigma * (1.96 / half_width) ** 2)])


def wrong_whole_cycles(totals, lengths, half_width):
    eta = np.var(totals - totals.sum() / lengths.sum() * lengths, ddof=1) / lengths.mean() ** 2
    sigma = eta * lengths.mean()
    return np.array(
        [
            round(eta, 4),
            round(sigma, 4),
            np.ceil(np.ceil(eta * (1.96 / half_width) ** 2) * lengths.mean()),
        ]
    )


def wrong_not_rounded(totals, lengths, half_width):
    per_cycle, per_time = _constants(totals, lengths)
    return per_cycle, per_time, per_time * (1.96 / half_width) ** 2


def wrong_search_stops_at_ten_thousand(totals, lengths, half_width):
    per_cycle, per_time, time = right_arrays(totals, lengths, half_width)
    return per_cycle, per_time, min(time, 10_000)
