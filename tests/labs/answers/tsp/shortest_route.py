"""Right and wrong answers to the shortest open path."""

import functools
import itertools
import math

import numpy as np


def _length(order, distances):
    return sum(distances[i, j] for i, j in itertools.pairwise(order))


def _best(orders, distances):
    return min(orders, key=lambda order: _length(order, distances))


def _orders(distances):
    return itertools.permutations(range(len(distances)))


def _greedy(start, distances):
    order = [start]
    while rest := [j for j in range(len(distances)) if j not in order]:
        order.append(min(rest, key=lambda j: distances[order[-1], j]))
    return order


def right_tuple_from_every_order(distances):
    return _best(_orders(distances), distances)


def right_last_of_equal_routes(distances):
    best, shortest = None, math.inf
    for order in _orders(distances):
        if _length(order, distances) <= shortest:
            best, shortest = list(order), _length(order, distances)
    return best


def right_numpy_all_at_once(distances):
    orders = np.array(list(_orders(distances)))
    return orders[distances[orders[:, :-1], orders[:, 1:]].sum(axis=1).argmin()]


def right_held_karp(distances):
    @functools.cache
    def route(visited, end):
        rest = visited - {end}
        if not rest:
            return 0, [end]
        return min((route(rest, i)[0] + distances[i, end], [*route(rest, i)[1], end]) for i in rest)

    everywhere = frozenset(range(len(distances)))
    return min(route(everywhere, end) for end in everywhere)[1]


def wrong_nearest_neighbour(distances):
    return _best((_greedy(start, distances) for start in range(len(distances))), distances)


def wrong_always_starts_at_zero(distances):
    return _best((order for order in _orders(distances) if order[0] == 0), distances)


def wrong_shortest_round_trip(distances):
    return min(_orders(distances), key=lambda order: _length([*order, order[0]], distances))


def wrong_traced_back_and_not_reversed(distances):
    return right_held_karp(distances)[::-1]


def wrong_skips_mirror_images(distances):
    return _best((order for order in _orders(distances) if order[0] <= order[-1]), distances)


def wrong_returns_length(distances):
    return _length(right_held_karp(distances), distances)


def wrong_random_search(distances):
    rng = np.random.default_rng(0)
    return _best((rng.permutation(len(distances)) for _ in range(1000)), distances)


def _improved(distances, shortest):
    best = None
    for order in _orders(distances):
        if _length(order, distances) < shortest:
            best, shortest = order, _length(order, distances)
    return best


def wrong_record_starts_at_a_hundred(distances):
    return _improved(distances, 100)


def wrong_first_length_kept_without_its_order(distances):
    return _improved(distances, _length(range(len(distances)), distances))
