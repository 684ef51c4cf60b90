"""Right and wrong updates of a running mean and variance."""

from fractions import Fraction

import numpy as np


def right_recursion(n, mean, variance, y):
    d = y - mean
    return mean + d / (n + 1), (n - 1) / n * variance + d * d / (n + 1) if n else 0


def right_sum_of_squared_deviations(n, mean, variance, y):
    new_mean = mean + (y - mean) / (n + 1)
    squares = variance * max(n - 1, 0) + (y - mean) * (y - new_mean)
    return np.array([new_mean, squares / max(n, 1)])


def right_exact_fractions(n, mean, variance, y):
    mean, variance, y = map(Fraction, (mean, variance, y))
    new_mean = (n * mean + y) / (n + 1)
    squares = (n - 1) * variance + n * mean**2 + y**2
    return [new_mean, (squares - (n + 1) * new_mean**2) / n if n else 0]


def wrong_n_includes_the_new_value(n, mean, variance, y):
    return right_recursion(n - 1, mean, variance, y)


def wrong_distance_from_the_new_mean(n, mean, variance, y):
    mean += (y - mean) / (n + 1)
    return mean, (n - 1) / n * variance + (y - mean) ** 2 / (n + 1)


def wrong_old_variance_not_scaled(n, mean, variance, y):
    return mean + (y - mean) / (n + 1), variance + (y - mean) ** 2 / (n + 1)


def wrong_first_value_forgotten(n, mean, variance, y):
    return mean + (y - mean) / (n + 1), (n - 1) / n * variance + (y - mean) ** 2 / (n + 1)


def wrong_first_value_has_a_variance(n, mean, variance, y):
    return mean + (y - mean) / (n + 1), (n - 1) / max(n, 1) * variance + (y - mean) ** 2 / (n + 1)


def wrong_sum_of_squares(n, mean, variance, y):
    new_mean = (n * mean + y) / (n + 1)
    squares = (n - 1) * variance + n * mean**2 + y**2
    return new_mean, (squares - (n + 1) * new_mean**2) / n if n else 0


def wrong_returns_the_count_too(n, mean, variance, y):
    return n + 1, *right_recursion(n, mean, variance, y)


def wrong_zero_mean_taken_for_a_start(n, mean, variance, y):
    if mean == 0 and variance == 0:
        return y, 0
    d = y - mean
    new_mean = mean + d / (n + 1)
    new_variance = (n - 1) / n * variance + d**2 / (n + 1)
    return new_mean, new_variance


def wrong_square_expanded(n, mean, variance, y):
    if n == 0:
        return y, 0
    d = y - mean
    new_mean = mean + d / (n + 1)
    new_variance = (n - 1) / n * variance + (y * y - 2 * y * mean + mean * mean) / (n + 1)
    return new_mean, new_variance


def wrong_distance_without_its_sign(n, mean, variance, y):
    return right_recursion(n, mean, variance, mean + abs(y - mean)) if n else (y, 0)
