"""Right and wrong answers to the quantiles of the remaining life."""

import math

import numpy as np
from scipy import optimize, special

import simkit as sk


def _hazard(t, age, A, B, c):
    return A * t + B * c**age * (c**t - 1) / math.log(c)


def _start(u, age, B, c):
    return math.log(1 - math.log(1 - u) * math.log(c) / (B * c**age), c)


def _newton(u, age, A, B, c, steps):
    t = _start(u, age, B, c)
    for _ in range(steps):
        t -= (_hazard(t, age, A, B, c) + math.log(1 - u)) / (A + B * c ** (age + t))
    return t


def _bisect(u, age, A, B, c, high, width):
    low = 0
    while high - low > width:
        middle = (low + high) / 2
        if 1 - math.exp(-_hazard(middle, age, A, B, c)) < u:
            low = middle
        else:
            high = middle
    return (low + high) / 2


def right_newton(u, age, A, B, c):
    return _newton(u, age, A, B, c, 50)


def right_bisection_to_six_places(u, age, A, B, c):
    return _bisect(u, age, A, B, c, 150, 1e-6)


def right_brentq(u, age, A, B, c):
    return optimize.brentq(lambda t: _hazard(t, age, A, B, c) + np.log1p(-u), 0, 150)


def right_wright_omega(u, age, A, B, c):
    if A == 0:
        return _start(u, age, B, c)
    rate = math.log(c)
    b = B * c**age / rate
    total = (b - math.log1p(-u)) / A
    return total - special.wrightomega(math.log(b * rate / A) + rate * total) / rate


def right_rounded_to_six_places(u, age, A, B, c):
    return round(right_newton(u, age, A, B, c), 6)


def wrong_upper_tail(u, age, A, B, c):
    return right_newton(1 - u, age, A, B, c)


def wrong_returns_the_start(u, age, A, B, c):
    return _start(u, age, B, c)


def wrong_one_newton_step(u, age, A, B, c):
    return _newton(u, age, A, B, c, 1)


def wrong_three_newton_steps(u, age, A, B, c):
    return _newton(u, age, A, B, c, 3)


def wrong_coarse_bisection(u, age, A, B, c):
    return _bisect(u, age, A, B, c, 150, 1e-3)


def wrong_bracket_ends_at_a_hundred(u, age, A, B, c):
    return _bisect(u, age, A, B, c, 100, 1e-9)


def wrong_age_at_death(u, age, A, B, c):
    return age + right_newton(u, age, A, B, c)


def wrong_ignores_age(u, age, A, B, c):
    return right_newton(u, 0, A, B, c)


def wrong_minimum_of_two_quantiles(u, age, A, B, c):
    return min(_start(u, age, B, c), -math.log(1 - u) / A if A else math.inf)


def wrong_calls_the_library(u, age, A, B, c):
    return sk.makeham(A, B * c**age, c).ppf(u)


def wrong_bisection_to_five_places(u, age, A, B, c):
    return _bisect(u, age, A, B, c, 150, 1e-5)


def wrong_whole_ages_only(u, age, A, B, c):
    return right_newton(u, int(age), A, B, c)


def wrong_newton_from_zero(u, age, A, B, c):
    t = 0
    for _ in range(200):
        t -= (_hazard(t, age, A, B, c) + math.log(1 - u)) / (A + B * c ** (age + t))
    return t


def wrong_derivative_without_the_age(u, age, A, B, c):
    t = _start(u, age, B, c)
    for _ in range(50):
        t -= (_hazard(t, age, A, B, c) + math.log(1 - u)) / (A + B * c**t)
    return t
