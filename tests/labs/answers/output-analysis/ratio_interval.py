"""Right and wrong regenerative intervals."""

import math

import numpy as np
from scipy import stats

import simkit as sk


def _interval(totals, lengths, level, eta):
    """The ratio of sums, with the half-width that follows from eta(Z, C, ratio)."""
    z, c = np.array(totals), np.array(lengths)
    ratio = z.sum() / c.sum()
    return ratio, stats.norm.ppf((1 + level) / 2) * eta(z, c, ratio) / np.sqrt(len(z))


def _deviation(values):
    return np.std(values, ddof=1)


def right_plain_sums(totals, lengths, level=0.95):
    k, ratio = len(totals), sum(totals) / sum(lengths)
    squares = sum((z - ratio * c) ** 2 for z, c in zip(totals, lengths, strict=True))
    eta = math.sqrt(squares / (k - 1)) / (sum(lengths) / k)
    return ratio, stats.norm.ppf((1 + level) / 2) * eta / math.sqrt(k)


def right_covariance_matrix(totals, lengths, level=0.95):
    def eta(z, c, ratio):
        return np.sqrt(max(np.array([1, -ratio]) @ np.cov(z, c) @ [1, -ratio], 0)) / c.mean()

    return list(_interval(totals, lengths, level, eta))


def right_rounded_quantile(totals, lengths, level=0.95):
    z = 1.96 if level == 0.95 else stats.norm.interval(level)[1]
    ratio = totals.mean() / lengths.mean()
    return np.array([ratio, z * stats.sem(totals - ratio * lengths) / lengths.mean()])


def wrong_mean_of_ratios(totals, lengths, level=0.95):
    ratios = np.divide(totals, lengths)
    return ratios.mean(), stats.norm.ppf((1 + level) / 2) * stats.sem(ratios)


def wrong_roles_exchanged(totals, lengths, level=0.95):
    return _interval(totals, lengths, level, lambda z, c, i: _deviation(c - i * z) / c.mean())


def wrong_divides_by_the_mean_total(totals, lengths, level=0.95):
    return _interval(totals, lengths, level, lambda z, c, i: _deviation(z - i * c) / z.mean())


def wrong_per_unit_time(totals, lengths, level=0.95):
    return _interval(
        totals, lengths, level, lambda z, c, i: _deviation(z - i * c) / c.mean() ** 0.5
    )


def wrong_no_square_root(totals, lengths, level=0.95):
    return _interval(
        totals, lengths, level, lambda z, c, i: (_deviation(z - i * c) / c.mean()) ** 2
    )


def wrong_lengths_taken_as_fixed(totals, lengths, level=0.95):
    return _interval(totals, lengths, level, lambda z, c, _: _deviation(z) / c.mean())


def wrong_divisor_k(totals, lengths, level=0.95):
    return _interval(totals, lengths, level, lambda z, c, i: np.std(z - i * c) / c.mean())


def wrong_student_quantile(totals, lengths, level=0.95):
    ratio, half = right_plain_sums(totals, lengths, level)
    upper = (1 + level) / 2
    return ratio, half * stats.t.ppf(upper, len(totals) - 1) / stats.norm.ppf(upper)


def wrong_calls_simkit(totals, lengths, level=0.95):
    result = sk.regenerative(totals, lengths, level)
    return result.value, result.high - result.value


def wrong_covariance_left_out(totals, lengths, level=0.95):
    r = totals.sum() / lengths.sum()
    s = np.cov(totals, lengths)
    v = max(0, s[0, 0] + r * r * s[1, 1])
    return r, round(stats.norm.isf((1 - level) / 2) * np.sqrt(v / totals.size) / lengths.mean(), 4)


def wrong_mean_of_ratios_in_the_residuals(totals, lengths, level=0.95):
    ratio = np.mean(np.divide(totals, lengths))
    _, half = _interval(
        totals, lengths, level, lambda z, c, _: _deviation(z - ratio * c) / c.mean()
    )
    return ratio, half
