"""Right and wrong answers to the exact chance that the cutoff rule takes the best."""

import math
from fractions import Fraction

import numpy as np
from scipy import special


def right_plain_loop(n, skip):
    if skip == 0:
        return 1 / n
    total = 0
    for i in range(skip + 1, n + 1):
        total += 1 / n * skip / (i - 1)
    return total


def right_numpy_sum(n, skip):
    return skip / n * np.sum(1 / np.arange(skip, n)) if skip else 1 / n


def right_fractions(n, skip):
    return sum(Fraction(skip, n * i) for i in range(skip, n)) if skip else Fraction(1, n)


def right_digamma(n, skip):
    return skip / n * (special.digamma(n) - special.digamma(skip)) if skip else 1 / n


def right_backward_recursion(n, skip):
    value = 0.0
    for meeting in range(n, skip, -1):
        value = 1 / n + (1 - 1 / meeting) * value
    return value


def right_counts_orders(n, skip):
    orders = math.factorial(n - 1)
    wins = sum(orders * skip // i for i in range(skip, n)) if skip else orders
    return wins / math.factorial(n)


def wrong_zero_when_nobody_is_skipped(n, skip):
    return right_plain_loop(n, skip) if skip else 0.0


def wrong_divides_by_zero(n, skip):
    return skip / n * sum(1 / i for i in range(skip, n))


def wrong_certain_when_nobody_is_skipped(n, skip):
    return right_plain_loop(n, skip) if skip else 1.0


def wrong_omits_last_meeting(n, skip):
    return sum(skip / (n * (i - 1)) for i in range(skip + 1, n)) if skip else 1 / n


def wrong_divides_by_i(n, skip):
    return sum(skip / (n * i) for i in range(skip + 1, n + 1)) if skip else 1 / n


def wrong_skip_is_first_candidate(n, skip):
    return right_plain_loop(n, max(skip - 1, 0))


def wrong_logarithmic_limit(n, skip):
    return skip / n * math.log(n / skip) if skip else 1 / n


def wrong_forgets_one_over_n(n, skip):
    return sum(skip / i for i in range(skip, n)) if skip else 1 / n


def wrong_rounded(n, skip):
    return round(right_plain_loop(n, skip), 3)


def wrong_ignores_skip(n, skip):
    return max(right_numpy_sum(n, cutoff) for cutoff in range(n))


def wrong_simulated(n, skip):
    scores = np.random.default_rng(0).random((5000, n))
    take = scores > scores[:, :skip].max(axis=1, initial=-1, keepdims=True)
    take[:, -1] = True
    return np.mean(take.argmax(axis=1) == scores.argmax(axis=1))


def wrong_factorial_overflows(n, skip):
    orders = float(math.factorial(n))
    return right_plain_loop(n, skip) * orders / orders
