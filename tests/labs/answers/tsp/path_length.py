"""Right and wrong answers to the length of an open path."""

import itertools
import math

import numpy as np


def right_plain_loop(order, distances):
    total = 0
    for k in range(len(order) - 1):
        total += distances[order[k]][order[k + 1]]
    return total


def right_fancy_indexing(order, distances):
    return distances[order[:-1], order[1:]].sum()


def right_pairwise(order, distances):
    return math.fsum(distances[leg] for leg in itertools.pairwise(order))


def right_recursion(order, distances):
    if len(order) < 2:
        return 0
    return distances[order[0], order[1]] + right_recursion(order[1:], distances)


def right_trace_of_reordered_matrix(order, distances):
    return np.trace(distances[np.ix_(order, order)], offset=1)


def right_pops_from_a_copy(order, distances):
    rest = list(order)
    total = 0.0
    while len(rest) > 1:
        here = rest.pop(0)
        total += float(distances[here, rest[0]])
    return total


def wrong_returns_to_start(order, distances):
    return distances[order, np.roll(order, -1)].sum()


def wrong_legs_reversed(order, distances):
    return sum(distances[j, i] for i, j in itertools.pairwise(order))


def wrong_omits_last_leg(order, distances):
    return right_plain_loop(order[:-1], distances)


def wrong_ignores_order(order, distances):
    return sum(distances[k, k + 1] for k in range(len(order) - 1))


def wrong_starts_from_address_zero(order, distances):
    return right_plain_loop([0, *order] if order[0] else order, distances)


def wrong_first_leg_on_diagonal(order, distances):
    return right_plain_loop([order[0], *order], distances)


def wrong_never_moves_on(order, distances):
    return sum(distances[order[0], j] for j in order[1:])


def wrong_keeps_only_last_leg(order, distances):
    total = 0
    for i, j in itertools.pairwise(order):
        total = +distances[i, j]
    return total


def wrong_addresses_from_one(order, distances):
    return sum(distances[i - 1, j - 1] for i, j in itertools.pairwise(order))


def wrong_truncates_to_integer(order, distances):
    return int(right_plain_loop(order, distances))


def wrong_empties_the_callers_order(order, distances):
    total = 0
    while len(order) > 1:
        here = order.pop(0)
        total += distances[here, order[0]]
    return total


def wrong_rounded(order, distances):
    return round(right_plain_loop(order, distances), 3)


def wrong_clears_the_callers_diagonal(order, distances):
    np.fill_diagonal(np.asarray(distances, dtype=float), 0)
    return right_plain_loop(order, distances)
