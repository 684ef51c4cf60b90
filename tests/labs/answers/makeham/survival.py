"""Right and wrong answers to Makeham's survival curve."""

import math

import numpy as np
from scipy import integrate, stats

import simkit as sk


def _from_birth(x, A, B, c):
    return math.exp(-A * x - B * (c**x - 1) / math.log(c))


def right_math_formula(t, age, A, B, c):
    b = B * c**age / math.log(c)
    return math.exp(-(A * t + b * (c**t - 1)))


def right_numpy_expm1(t, age, A, B, c):
    rate = np.log(c)
    return np.exp(-A * t - B * np.exp(rate * age) * np.expm1(rate * t) / rate)


def right_integrates_the_hazard(t, age, A, B, c):
    return math.exp(-integrate.quad(lambda s: A + B * c ** (age + s), 0, t)[0])


def right_ratio_of_curves_from_birth(t, age, A, B, c):
    return _from_birth(age + t, A, B, c) / _from_birth(age, A, B, c)


def right_scipy_gompertz(t, age, A, B, c):
    return stats.gompertz.sf(t, B * c**age / np.log(c), scale=1 / np.log(c)) * np.exp(-A * t)


def right_zero_dimensional_array(t, age, A, B, c):
    return np.where(t > 0, right_numpy_expm1(t, age, A, B, c), 1.0)


def wrong_ignores_age(t, age, A, B, c):
    return _from_birth(t, A, B, c)


def wrong_not_conditioned_on_age(t, age, A, B, c):
    return _from_birth(age + t, A, B, c)


def wrong_chance_of_dying(t, age, A, B, c):
    return 1 - right_math_formula(t, age, A, B, c)


def wrong_forgets_log_c(t, age, A, B, c):
    return math.exp(-A * t - B * c**age * (c**t - 1))


def wrong_log_base_ten(t, age, A, B, c):
    return math.exp(-A * t - B * c**age * (c**t - 1) / math.log10(c))


def wrong_forgets_lower_limit(t, age, A, B, c):
    return math.exp(-A * t - B * c ** (age + t) / math.log(c))


def wrong_no_accidents(t, age, A, B, c):
    return right_math_formula(t, age, 0, B, c)


def wrong_hazard_held_constant(t, age, A, B, c):
    return math.exp(-(A + B * c**age) * t)


def wrong_minus_sign_on_first_term_only(t, age, A, B, c):
    return np.exp(-A * t + B * c**age * (c**t - 1) / math.log(c))


def wrong_returns_cumulative_hazard(t, age, A, B, c):
    return A * t + B * c**age * (c**t - 1) / math.log(c)


def wrong_whole_years_only(t, age, A, B, c):
    return right_math_formula(int(t), age, A, B, c)


def wrong_calls_the_library(t, age, A, B, c):
    law = sk.makeham(A, B, c)
    return law.sf(age + t) / law.sf(age)


def wrong_reciprocal_overflows(t, age, A, B, c):
    return 1 / math.exp(wrong_returns_cumulative_hazard(t, age, A, B, c))
