"""Right and wrong inversions of the Poisson cdf."""

import itertools
import math
from decimal import Decimal
from itertools import accumulate, count

import numpy as np
from scipy import stats


def right_running_sum(u, lam):
    k, p, total = 0, math.exp(-lam), math.exp(-lam)
    while total < u:
        p = p * lam / (k + 1)
        total += p
        k += 1
    return k


def right_subtracts_from_u(u, lam):
    p = np.exp(-lam)
    for k in itertools.count():
        u -= p
        if u <= 0:
            return np.int64(k)
        p *= lam / (k + 1)


def right_logarithms(u, lam):
    terms = (math.exp(k * math.log(lam) - lam - math.lgamma(k + 1)) for k in itertools.count())
    return next(k for k, total in enumerate(itertools.accumulate(terms)) if total >= u)


def right_decimal_arithmetic(u, lam):
    mean = Decimal(float(lam))
    terms = accumulate(count(1), lambda p, k: p * mean / k, initial=(-mean).exp())
    return next(k for k, total in enumerate(accumulate(terms)) if total >= Decimal(float(u)))


def wrong_counts_from_one(u, lam):
    return right_running_sum(u, lam) + 1


def wrong_last_below_u(u, lam):
    return max(right_running_sum(u, lam) - 1, 0)


def wrong_inverts_the_tail(u, lam):
    return right_running_sum(1 - u, lam)


def wrong_never_zero(u, lam):
    return max(right_running_sum(u, lam), 1)


def wrong_ratio_one_step_ahead(u, lam):
    k, p, total = 0, math.exp(-lam), math.exp(-lam)
    while total < u and k < 1000:
        k += 1
        p *= lam / (k + 1)
        total += p
    return k


def wrong_table_ends_at_nine(u, lam):
    return min(right_running_sum(u, lam), 9)


def wrong_powers_and_factorials(u, lam):
    terms = (math.exp(-lam) * lam**k / math.factorial(k) for k in itertools.count())
    return next(k for k, total in enumerate(itertools.accumulate(terms)) if total >= u)


def wrong_library(u, lam):
    return max(stats.poisson.ppf(u, lam), 0)


def wrong_tolerance_on_the_total(u, lam):
    k = 0
    p = math.exp(-lam)
    total = p
    while total < u - 1e-8:
        k += 1
        p = p * lam / k
        total += p
    return k


def wrong_stops_five_deviations_out(u, lam):
    k = 0
    p = math.exp(-lam)
    total = p
    while total < u and k < lam + 5 * math.sqrt(lam):
        k += 1
        p = p * lam / k
        total += p
    return k


def wrong_adds_before_updating(u, lam):
    k = 0
    p = math.exp(-lam)
    total = p
    while total < u:
        k += 1
        total += p
        p = p * lam / k
    return k


def wrong_returns_inside_the_loop(u, lam):
    return min(right_running_sum(u, lam), 1)
