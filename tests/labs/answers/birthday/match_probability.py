"""Right and wrong answers to the exact birthday probability."""

import math
from fractions import Fraction

import numpy as np
from scipy import special


def right_plain_loop(people, days=365):
    if people > days:
        return 1
    different = 1
    for i in range(people):
        different = different * (days - i) / days
    return 1 - different


def right_numpy_product(people, days=365):
    return 1 - np.prod(np.clip(1 - np.arange(people) / days, 0, None))


def right_fraction(people, days=365):
    return 1 - Fraction(math.perm(days, people), days**people)


def right_binomial_coefficient(people, days=365):
    return 1 - math.comb(days, people) * math.factorial(people) / days**people


def right_log_gamma(people, days=365):
    if people > days:
        return 1.0
    log = special.gammaln(days + 1) - special.gammaln(days - people + 1) - people * np.log(days)
    return 1 - np.exp(log)


def right_recursion(people, days=365):
    if people <= 1:
        return 0
    if people > days:
        return 1
    before = right_recursion(people - 1, days)
    return before + (1 - before) * (people - 1) / days


def right_zero_dimensional_array(people, days=365):
    return np.where(people > days, 1.0, 1 - np.prod(1 - np.arange(min(people, days)) / days))


def _different(people, days):
    return math.prod(max(days - i, 0) / days for i in range(people))


def wrong_complement(people, days=365):
    return _different(people, days)


def wrong_one_person_too_many(people, days=365):
    return 1 - math.prod(max(days - i, 0) / days for i in range(1, people + 1))


def wrong_one_person_too_few(people, days=365):
    return 1 - _different(people - 1, days)


def wrong_ignores_days(people, days=365):
    return 1 - _different(people, 365)


def wrong_independent_pairs(people, days=365):
    return 1 - (1 - 1 / days) ** math.comb(people, 2)


def wrong_exponential_approximation(people, days=365):
    return 1 - math.exp(-people * (people - 1) / (2 * days))


def wrong_matches_my_birthday(people, days=365):
    return 1 - (1 - 1 / days) ** max(people - 1, 0)


def wrong_percentage(people, days=365):
    return 100 * (1 - _different(people, days))


def wrong_rounded(people, days=365):
    return round(1 - _different(people, days), 4)


def wrong_certain_when_people_equal_days(people, days=365):
    return 1.0 if people >= days else 1 - _different(people, days)


def wrong_factorial_of_negative_in_crowd(people, days=365):
    return 1 - math.factorial(days) / (math.factorial(days - people) * days**people)


def wrong_empty_room(people, days=365):
    return 1 - np.cumprod(np.clip(1 - np.arange(people) / days, 0, None))[-1]


def wrong_int64_overflow(people, days=365):
    return 1 - int(np.prod(days - np.arange(people))) / days**people


def wrong_prints_instead_of_returning(people, days=365):
    print(1 - _different(people, days))


def wrong_certain_beyond_365_people(people, days=365):
    return 1.0 if people > 365 else 1 - _different(people, days)
