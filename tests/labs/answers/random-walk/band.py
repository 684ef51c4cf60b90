"""Right and wrong answers to the band round the mean of a walk."""

import math

import numpy as np
from scipy import stats


def _step(p, win, lose):
    mean = p * win - (1 - p) * lose
    return mean, p * (win - mean) ** 2 + (1 - p) * (lose + mean) ** 2


def _around(centre, reach):
    return centre - reach, centre + reach


def right_definition(n, c, p=0.5, win=1, lose=1):
    mean, variance = _step(p, win, lose)
    return _around(n * mean, c * math.sqrt(n * variance))


def right_mean_square(n, c, p=0.5, win=1, lose=1):
    mean = p * win - (1 - p) * lose
    variance = p * win**2 + (1 - p) * lose**2 - mean**2
    return n * mean + c * np.sqrt(n * variance) * np.array([-1, 1])


def right_binomial(n, c, p=0.5, win=1, lose=1):
    heads, variance = stats.binom.stats(n, p)
    return [(win + lose) * h - n * lose for h in _around(heads, c * variance**0.5)]


def right_adding_up_the_steps(n, c, p=0.5, win=1, lose=1):
    step = p * win - (1 - p) * lose
    mean = variance = 0
    for _ in range(n):
        mean += step
        variance += p * (win - step) ** 2 + (1 - p) * (-lose - step) ** 2
    return mean - c * variance**0.5, mean + c * variance**0.5


def right_binomial_moments_array(n, c, p=0.5, win=1, lose=1):
    mean, variance = stats.binom.stats(n, p)
    return (mean + c * np.sqrt(variance) * np.array([-1, 1])) * (win + lose) - n * lose


def wrong_variance_for_deviation(n, c, p=0.5, win=1, lose=1):
    mean, variance = _step(p, win, lose)
    return _around(n * mean, c * variance * n**0.5)


def wrong_deviations_added(n, c, p=0.5, win=1, lose=1):
    mean, variance = _step(p, win, lose)
    return _around(n * mean, c * n * variance**0.5)


def wrong_no_drift(n, c, p=0.5, win=1, lose=1):
    return _around(0, c * (n * _step(p, win, lose)[1]) ** 0.5)


def wrong_drift_of_one_step(n, c, p=0.5, win=1, lose=1):
    mean, variance = _step(p, win, lose)
    return _around(mean, c * (n * variance) ** 0.5)


def wrong_mean_square_for_variance(n, c, p=0.5, win=1, lose=1):
    mean, variance = _step(p, win, lose)
    return _around(n * mean, c * (n * (variance + mean**2)) ** 0.5)


def wrong_spread_of_the_heads(n, c, p=0.5, win=1, lose=1):
    return _around(n * _step(p, win, lose)[0], c * (n * p * (1 - p)) ** 0.5)


def wrong_equal_stakes_assumed(n, c, p=0.5, win=1, lose=1):
    mean, variance = _step(p, win, win)
    return _around(n * mean, c * (n * variance) ** 0.5)


def wrong_loss_deviation_unsigned(n, c, p=0.5, win=1, lose=1):
    step = p * win - (1 - p) * lose
    mean = variance = 0
    for _ in range(n):
        mean += step
        variance += p * (win - step) ** 2 + (1 - p) * (lose - step) ** 2
    return mean - c * variance**0.5, mean + c * variance**0.5


def wrong_counts_the_start(n, c, p=0.5, win=1, lose=1):
    step = p * win - (1 - p) * lose
    mean = variance = 0
    for _ in range(n + 1):
        mean += step
        variance += p * (win - step) ** 2 + (1 - p) * (-lose - step) ** 2
    return mean - c * variance**0.5, mean + c * variance**0.5


def wrong_c_under_the_root(n, c, p=0.5, win=1, lose=1):
    step = p * win - (1 - p) * lose
    mean = variance = 0
    for _ in range(n):
        mean += step
        variance += p * (win - step) ** 2 + (1 - p) * (-lose - step) ** 2
    return mean - (c * variance) ** 0.5, mean + (c * variance) ** 0.5


def wrong_clipped_to_possible_balances(n, c, p=0.5, win=1, lose=1):
    return np.clip(right_definition(n, c, p, win, lose), -n * lose, n * win)
