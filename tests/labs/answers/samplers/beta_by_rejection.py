"""Right and wrong samplers of the beta law."""

import math

import numpy as np
from scipy.special import xlogy


def _h(x, a, b):
    return x ** (a - 1) * (1 - x) ** (b - 1)


def _top(a, b):
    return 1 if a == b == 1 else _h((a - 1) / (a + b - 2), a, b)


def _sieve(size, rng, a, b, height):
    values = []
    while len(values) < size:
        y = rng.random()
        if height * rng.random() <= _h(y, a, b):
            values.append(y)
    return values


def right_plain_loop(size, rng, a, b):
    return _sieve(size, rng, a, b, _top(a, b))


def right_batches(size, rng, a, b):
    values = np.empty(0)
    while len(values) < size:
        y, u = rng.random((2, 2 * size))
        values = np.append(values, y[u * _top(a, b) <= _h(y, a, b)])
    return values[:size]


def right_normalised_density(size, rng, a, b):
    constant = math.gamma(a + b) / (math.gamma(a) * math.gamma(b))
    c = constant * _top(a, b)

    def one():
        while True:
            y = rng.uniform()
            if rng.uniform(0, c) < constant * _h(y, a, b):
                return y

    return [one() for _ in range(size)]


def right_wasteful_box(size, rng, a, b):
    return _sieve(size, rng, a, b, 1)


def right_refills_the_holes(size, rng, a, b):
    def log_h(x):
        return xlogy(a - 1, x) + xlogy(b - 1, 1 - x)

    top = log_h((a - 1) / ((a + b - 2) or 1))
    values = np.full(size, np.nan)
    while len(holes := np.flatnonzero(np.isnan(values))):
        x, u = rng.random((2, len(holes)))
        values[holes] = np.where(np.log(u) + top <= log_h(x), x, np.nan)
    return values


def wrong_parameters_swapped(size, rng, a, b):
    return right_batches(size, rng, b, a)


def wrong_exponents_a_and_b(size, rng, a, b):
    return right_batches(size, rng, a + 1, b + 1)


def wrong_redraws_only_the_height(size, rng, a, b):
    # Whatever the proposal, some height passes in the end.
    return rng.random(size)


def wrong_box_as_high_as_the_middle(size, rng, a, b):
    return _sieve(size, rng, a, b, _h(0.5, a, b))


def wrong_box_as_high_as_at_the_mean(size, rng, a, b):
    return _sieve(size, rng, a, b, _h(a / (a + b), a, b))


def wrong_one_uniform_for_both(size, rng, a, b):
    y = rng.random(20 * size)
    return y[y * _top(a, b) <= _h(y, a, b)][:size]


def wrong_no_topping_up(size, rng, a, b):
    y, u = rng.random((2, size))
    return y[u * _top(a, b) <= _h(y, a, b)]


def wrong_rejected_become_zeros(size, rng, a, b):
    y, u = rng.random((2, size))
    return y * (u * _top(a, b) <= _h(y, a, b))


def wrong_flat_case_forgotten(size, rng, a, b):
    return _sieve(size, rng, a, b, _h((a - 1) / (a + b - 2), a, b))


def wrong_library(size, rng, a, b):
    return rng.beta(a, b, size)


def wrong_flat_if_either_is_one(size, rng, a, b):
    mode = 0.5 if a == 1 or b == 1 else (a - 1) / (a + b - 2)
    top = mode ** (a - 1) * (1 - mode) ** (b - 1)
    values = []
    while len(values) < size:
        x = rng.random()
        if rng.random() * top <= x ** (a - 1) * (1 - x) ** (b - 1):
            values.append(x)
    return values


def wrong_whole_exponents(size, rng, a, b):
    a, b = int(a), int(b)
    mode = 0.5 if a == 1 and b == 1 else (a - 1) / (a + b - 2)
    top = mode ** (a - 1) * (1 - mode) ** (b - 1)
    values = []
    while len(values) < size:
        x = rng.random()
        if rng.random() * top <= x ** (a - 1) * (1 - x) ** (b - 1):
            values.append(x)
    return values


def wrong_fixed_number_of_proposals(size, rng, a, b):
    y, u = rng.random((2, 20 * size + 20))
    return y[u * _top(a, b) <= _h(y, a, b)][:size]


def wrong_whole_second_exponent(size, rng, a, b):
    return right_batches(size, rng, a, int(b))


def wrong_two_ready_made_gammas(size, rng, a, b):
    first, second = rng.gamma(a, size=size), rng.gamma(b, size=size)
    return first / (first + second)


def wrong_test_reversed(size, rng, a, b):
    # A fixed batch, since no point lies above a flat h.
    y, u = rng.random((2, 20 * size))
    return y[u * _top(a, b) > _h(y, a, b)][:size]
