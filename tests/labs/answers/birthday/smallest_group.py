"""Right and wrong answers to the smallest group with a given chance of a near match."""

import bisect
import math
from fractions import Fraction

import numpy as np


def _match(n, days, within):
    if n * (within + 1) > days:
        return 1.0
    return 1 - math.prod((days - n * within - i) / days for i in range(1, n))


def _first(reaches, days):
    return next((n for n in range(1, days + 2) if reaches(n)), days + 1)


def right_plain_loop(chance, days=365, within=0):
    n = 1
    while _match(n, days, within) < chance:
        n += 1
    return n


def right_bisection(chance, days=365, within=0):
    return bisect.bisect_left(range(days + 2), chance, key=lambda n: _match(n, days, within))


def right_fractions(chance, days=365, within=0):
    n = 2
    while n * (within + 1) <= days:
        if 1 - Fraction(math.perm(days - n * within - 1, n - 1), days ** (n - 1)) >= chance:
            break
        n += 1
    return n


def right_numpy_table(chance, days=365, within=0):
    sizes = np.arange(1, days // (within + 1) + 1)
    apart = np.array([np.prod((days - n * within - np.arange(1, n)) / days) for n in sizes] + [0])
    return np.argmax(1 - apart >= chance) + 1


def right_whole_float(chance, days=365, within=0):
    return float(_first(lambda n: _match(n, days, within) >= chance, days))


def wrong_one_too_few(chance, days=365, within=0):
    return right_plain_loop(chance, days, within) - 1


def wrong_ignores_within(chance, days=365, within=0):
    return right_plain_loop(chance, days)


def wrong_ignores_days(chance, days=365, within=0):
    return right_plain_loop(chance, 365, within)


def wrong_strictly_above_chance(chance, days=365, within=0):
    return _first(lambda n: _match(n, days, within) > chance, days)


def wrong_complement(chance, days=365, within=0):
    return _first(lambda n: 1 - _match(n, days, within) <= chance, days)


def wrong_running_product(chance, days=365, within=0):
    apart = 1
    for n in range(2, days + 2):
        apart *= (days - n * within - (n - 1)) / days
        if 1 - apart >= chance:
            return n


def wrong_search_stops_at_days(chance, days=365, within=0):
    for n in range(1, days + 1):
        if _match(n, days, within) >= chance:
            return n


def wrong_no_room_one_too_soon(chance, days=365, within=0):
    return _first(lambda n: n * (within + 1) >= days or _match(n, days, within) >= chance, days)


def wrong_square_root_approximation(chance, days=365, within=0):
    return math.ceil(0.5 + math.sqrt(0.25 - 2 * days * math.log(1 - chance) / (2 * within + 1)))


def wrong_search_stops_at_a_hundred(chance, days=365, within=0):
    return min(right_plain_loop(chance, days, within), 100)


def wrong_any_reach_taken_as_one_day(chance, days=365, within=0):
    return right_plain_loop(chance, days, min(within, 1))


def wrong_product_used_when_there_is_no_room(chance, days=365, within=0):
    n = 2
    while 1 - math.prod((days - n * within - i) / days for i in range(1, n)) < chance:
        n += 1
    return n
