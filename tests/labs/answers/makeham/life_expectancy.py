"""Right and wrong answers to the mean remaining life."""

import math

import numpy as np
from scipy import integrate, special

import simkit as sk


def _survival(t, age, A, B, c):
    return np.exp(-A * t - B * c**age * (c**t - 1) / math.log(c))


def right_quad(age, A, B, c):
    return integrate.quad(_survival, 0, 150, args=(age, A, B, c))[0]


def right_numpy_trapezoid(age, A, B, c):
    t = np.linspace(0, 150, 15_001)
    return np.trapezoid(_survival(t, age, A, B, c), t)


def right_plain_midpoint_loop(age, A, B, c):
    total = 0
    for k in range(15_000):
        total += 0.01 * _survival(0.01 * (k + 0.5), age, A, B, c)
    return total


def right_confluent_hypergeometric(age, A, B, c):
    rate = math.log(c)
    return special.hyperu(1, 1 - A / rate, B * c**age / rate) / rate


def right_rounded_to_four_digits(age, A, B, c):
    return float(f"{right_quad(age, A, B, c):.4g}")


def wrong_returns_quads_pair(age, A, B, c):
    return integrate.quad(_survival, 0, 150, args=(age, A, B, c))


def wrong_age_at_death(age, A, B, c):
    return age + right_quad(age, A, B, c)


def wrong_subtracts_age_from_mean_at_birth(age, A, B, c):
    return right_quad(0, A, B, c) - age


def wrong_integrates_from_age(age, A, B, c):
    return integrate.quad(_survival, age, 150, args=(age, A, B, c))[0]


def wrong_sums_whole_years(age, A, B, c):
    return _survival(np.arange(1, 151), age, A, B, c).sum()


def wrong_coarse_left_rectangles(age, A, B, c):
    return 0.1 * _survival(np.arange(0, 150, 0.1), age, A, B, c).sum()


def wrong_stops_at_a_hundred_years(age, A, B, c):
    return integrate.quad(_survival, 0, 100, args=(age, A, B, c))[0]


def wrong_integrates_t_times_tail(age, A, B, c):
    return integrate.quad(lambda t: t * _survival(t, age, A, B, c), 0, 150)[0]


def wrong_calls_the_library(age, A, B, c):
    return sk.makeham(A, B * c**age, c).mean()


def wrong_whole_ages_only(age, A, B, c):
    return right_quad(int(age), A, B, c)


def wrong_returns_quads_error(age, A, B, c):
    return integrate.quad(_survival, 0, 150, args=(age, A, B, c))[1]


def wrong_integrates_to_infinity(age, A, B, c):
    return integrate.quad(lambda t: _survival(t, age, A, B, c), 0, np.inf)[0]
