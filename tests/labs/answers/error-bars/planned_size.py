"""Right and wrong plans for the length of a run."""

import math
import statistics

import numpy as np
from scipy import stats


def _unrounded(pilot, half_width, level):
    return stats.norm.ppf(0.5 + level / 2) ** 2 * np.var(pilot, ddof=1) / half_width**2


def right_formula(pilot, half_width, level=0.95):
    return np.ceil(_unrounded(pilot, half_width, level))


def right_standard_library(pilot, half_width, level=0.95):
    z = statistics.NormalDist().inv_cdf((1 - level) / 2)
    return math.ceil(z * z * statistics.variance(map(float, pilot)) / half_width**2)


def right_counts_upwards(pilot, half_width, level=0.95):
    z, s, n = stats.norm.interval(level)[1], np.std(pilot, ddof=1), 1
    while z * s / math.sqrt(n) > half_width:
        n += 1
    return n


def right_chi_square_quantile(pilot, half_width, level=0.95):
    return np.ceil(stats.chi2(1).ppf(level) * stats.tvar(pilot) / half_width**2)


def wrong_rounds_to_nearest(pilot, half_width, level=0.95):
    return round(_unrounded(pilot, half_width, level))


def wrong_not_rounded(pilot, half_width, level=0.95):
    return _unrounded(pilot, half_width, level)


def wrong_divisor_n(pilot, half_width, level=0.95):
    return math.ceil((stats.norm.ppf(0.5 + level / 2) * np.std(pilot) / half_width) ** 2)


def wrong_one_tail(pilot, half_width, level=0.95):
    return right_formula(pilot, half_width, 2 * level - 1)


def wrong_variance_squared(pilot, half_width, level=0.95):
    return math.ceil(_unrounded(pilot, half_width, level) * np.var(pilot, ddof=1))


def wrong_level_ignored(pilot, half_width, level=0.95):
    return right_formula(pilot, half_width)


def wrong_z_rounded(pilot, half_width, level=0.95):
    z = round(stats.norm.ppf(0.5 + level / 2), 3)
    return math.ceil(z**2 * np.var(pilot, ddof=1) / half_width**2)


def wrong_students_quantile(pilot, half_width, level=0.95):
    t = stats.t.ppf(0.5 + level / 2, len(pilot) - 1)
    return math.ceil(t**2 * np.var(pilot, ddof=1) / half_width**2)


def wrong_never_below_the_pilot(pilot, half_width, level=0.95):
    z = stats.norm.ppf((1 + level) / 2)
    s = np.std(pilot, ddof=1)
    n = len(pilot)
    while z * s / math.sqrt(n) > half_width:
        n += 1
    return n


def wrong_standard_error_for_s(pilot, half_width, level=0.95):
    z = stats.norm.ppf((1 + level) / 2)
    s = stats.sem(pilot)
    n = 1
    while z * s / math.sqrt(n) > half_width:
        n += 1
    return n


def wrong_centres_integers_in_place(pilot, half_width, level=0.95):
    pilot -= pilot.mean()
    return right_formula(pilot, half_width, level)


def wrong_divisor_three(pilot, half_width, level=0.95):
    return math.ceil(_unrounded(pilot, half_width, level) * (len(pilot) - 1) / 3)


def wrong_s_rounded(pilot, half_width, level=0.95):
    s = round(np.std(pilot, ddof=1), 4)
    return math.ceil((stats.norm.ppf(0.5 + level / 2) * s / half_width) ** 2)


def wrong_density_for_quantile(pilot, half_width, level=0.95):
    z = stats.norm.pdf(0.5 + level / 2)
    return math.ceil(z**2 * np.var(pilot, ddof=1) / half_width**2)
