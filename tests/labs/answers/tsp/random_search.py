"""Right and wrong answers to the random search for a short route."""

import itertools
import math
import random

import numpy as np


def _length(order, distances):
    return sum(distances[i, j] for i, j in itertools.pairwise(order))


def _best(orders, distances):
    return min(orders, key=lambda order: _length(order, distances))


def _orders(distances, tries, rng):
    return [rng.permutation(len(distances)) for _ in range(tries)]


def right_plain_loop(distances, tries, rng):
    best, shortest = None, math.inf
    for _ in range(tries):
        hat = list(range(len(distances)))
        order = []
        while hat:
            order.append(hat.pop(rng.integers(len(hat))))
        if _length(order, distances) < shortest:
            best, shortest = order, _length(order, distances)
    return best


def right_numpy_all_at_once(distances, tries, rng):
    orders = rng.random((tries, len(distances))).argsort(axis=1)
    return orders[distances[orders[:, :-1], orders[:, 1:]].sum(axis=1).argmin()]


def right_min_with_key(distances, tries, rng):
    return _best(_orders(distances, tries, rng), distances)


def right_shuffles_in_place_and_copies(distances, tries, rng):
    order = np.arange(distances.shape[0])
    rng.shuffle(order)
    best = order.copy()
    for _ in range(tries - 1):
        rng.shuffle(order)
        if _length(order, distances) <= _length(best, distances):
            best = order.copy()
    return best


def right_tuple_from_dictionary(distances, tries, rng):
    n = len(distances)
    orders = (tuple(rng.choice(n, n, replace=False)) for _ in range(tries))
    lengths = {order: _length(order, distances) for order in orders}
    return min(lengths, key=lengths.get)


def wrong_best_is_an_alias(distances, tries, rng):
    order = np.arange(len(distances))
    best, shortest = None, math.inf
    for _ in range(tries):
        rng.shuffle(order)
        if _length(order, distances) < shortest:
            best, shortest = order, _length(order, distances)
    return best


def wrong_record_never_updated(distances, tries, rng):
    best, *others = _orders(distances, tries, rng)
    shortest = _length(best, distances)
    for order in others:
        if _length(order, distances) < shortest:
            best = order
    return best


def wrong_longest(distances, tries, rng):
    return _best(_orders(distances, tries, rng), -distances)


def wrong_returns_length(distances, tries, rng):
    return _length(right_min_with_key(distances, tries, rng), distances)


def wrong_returns_order_and_length(distances, tries, rng):
    best = right_min_with_key(distances, tries, rng)
    return best, _length(best, distances)


def wrong_one_try_too_many(distances, tries, rng):
    return right_numpy_all_at_once(distances, tries + 1, rng)


def wrong_one_try_too_few(distances, tries, rng):
    return right_numpy_all_at_once(distances, max(tries - 1, 1), rng)


def wrong_ignores_tries(distances, tries, rng):
    return right_numpy_all_at_once(distances, 100, rng)


def wrong_starts_with_identity(distances, tries, rng):
    return _best([np.arange(len(distances)), *_orders(distances, tries, rng)], distances)


def wrong_always_starts_at_zero(distances, tries, rng):
    return _best(([0, *(1 + rng.permutation(len(distances) - 1))] for _ in range(tries)), distances)


def wrong_compares_round_trips(distances, tries, rng):
    return min(_orders(distances, tries, rng), key=lambda o: _length([*o, o[0]], distances))


def wrong_legs_reversed(distances, tries, rng):
    return right_numpy_all_at_once(distances.T, tries, rng)


def wrong_local_search(distances, tries, rng):
    best = rng.permutation(len(distances))
    for i, j in rng.integers(len(distances), size=(tries - 1, 2)):
        order = best.copy()
        order[i], order[j] = order[j], order[i]
        best = _best([best, order], distances)
    return best


def wrong_never_repeats_a_route(distances, tries, rng):
    n = len(distances)
    orders = {}
    while len(orders) < min(tries, math.factorial(n)):
        orders[tuple(rng.permutation(n))] = None
    return _best(orders, distances)


def wrong_reseeds(distances, tries, rng):
    return right_numpy_all_at_once(distances, tries, np.random.default_rng(7))


def wrong_random_module(distances, tries, rng):
    n = len(distances)
    return _best((random.sample(range(n), n) for _ in range(tries)), distances)


def wrong_record_starts_at_a_hundred(distances, tries, rng):
    best, shortest = None, 100
    for order in _orders(distances, tries, rng):
        if _length(order, distances) < shortest:
            best, shortest = order, _length(order, distances)
    return best


def wrong_lengths_kept_as_integers(distances, tries, rng):
    return min(_orders(distances, tries, rng), key=lambda order: int(_length(order, distances)))


def wrong_floats(distances, tries, rng):
    return right_numpy_all_at_once(distances, tries, rng).astype(float)


def wrong_tries_counted_from_one(distances, tries, rng):
    return _best([rng.permutation(len(distances)) for _ in range(1, tries)], distances)
