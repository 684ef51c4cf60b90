"""Right and wrong answers to the annealing loop."""

import itertools

import numpy as np


def length(order, distances):
    return sum(distances[leg] for leg in itertools.pairwise(order))


def price(order, i, j, distances):
    new = [*order[:i], *order[i : j + 1][::-1], *order[j + 1 :]]
    return length(new, distances) - length(order, distances)


def accepted(change, temperature, rng):
    return change <= rng.exponential(temperature)


def right_choice(order, distances, temperatures, rng):
    route = list(order)
    for t in temperatures:
        i, j = sorted(rng.choice(len(route), 2, replace=False))
        if accepted(price(route, i, j, distances), t, rng):
            route[i : j + 1] = route[i : j + 1][::-1]
    return route


def right_redraws_equal_positions(order, distances, temperatures, rng):
    route = list(order)
    for t in temperatures:
        i = j = 0
        while i == j:
            i, j = sorted(rng.integers(len(route), size=2))
        if accepted(price(route, i, j, distances), t, rng):
            route[i : j + 1] = route[i : j + 1][::-1]
    return route


def right_array_and_list_of_pairs(order, distances, temperatures, rng):
    route = np.array(order)
    pairs = list(itertools.combinations(range(len(order)), 2))
    for t in temperatures:
        i, j = pairs[rng.integers(len(pairs))]
        if accepted(price(route, i, j, distances), t, rng):
            route[i : j + 1] = route[i : j + 1][::-1]
    return route


def wrong_equal_positions(order, distances, temperatures, rng):
    route = list(order)
    for t in temperatures:
        i, j = sorted(rng.choice(len(route), 2))
        if accepted(price(route, i, j, distances), t, rng):
            route[i : j + 1] = route[i : j + 1][::-1]
    return route


def wrong_uneven_pairs(order, distances, temperatures, rng):
    route = list(order)
    for t in temperatures:
        i = rng.integers(len(route) - 1)
        j = rng.integers(i + 1, len(route))
        if accepted(price(route, i, j, distances), t, rng):
            route[i : j + 1] = route[i : j + 1][::-1]
    return route


def wrong_unsorted_positions(order, distances, temperatures, rng):
    route = list(order)
    for t in temperatures:
        i, j = rng.choice(len(route), 2, replace=False)
        if accepted(price(route, i, j, distances), t, rng):
            route[i : j + 1] = route[i : j + 1][::-1]
    return route


def wrong_leaves_out_j(order, distances, temperatures, rng):
    route = list(order)
    for t in temperatures:
        i, j = sorted(rng.choice(len(route), 2, replace=False))
        if accepted(price(route, i, j, distances), t, rng):
            route[i:j] = route[i:j][::-1]
    return route


def wrong_swaps_the_ends(order, distances, temperatures, rng):
    route = list(order)
    for t in temperatures:
        i, j = sorted(rng.choice(len(route), 2, replace=False))
        if accepted(price(route, i, j, distances), t, rng):
            route[i], route[j] = route[j], route[i]
    return route


def wrong_changes_the_callers_route(order, distances, temperatures, rng):
    route = order
    for t in temperatures:
        i, j = sorted(rng.choice(len(route), 2, replace=False))
        if accepted(price(route, i, j, distances), t, rng):
            route[i : j + 1] = route[i : j + 1][::-1]
    return route


def wrong_prices_the_first_route(order, distances, temperatures, rng):
    route = list(order)
    for t in temperatures:
        i, j = sorted(rng.choice(len(route), 2, replace=False))
        if accepted(price(order, i, j, distances), t, rng):
            route[i : j + 1] = route[i : j + 1][::-1]
    return route


def wrong_never_cools(order, distances, temperatures, rng):
    route = list(order)
    for _ in temperatures:
        i, j = sorted(rng.choice(len(route), 2, replace=False))
        if accepted(price(route, i, j, distances), temperatures[0], rng):
            route[i : j + 1] = route[i : j + 1][::-1]
    return route


def wrong_warms(order, distances, temperatures, rng):
    route = list(order)
    for t in temperatures[::-1]:
        i, j = sorted(rng.choice(len(route), 2, replace=False))
        if accepted(price(route, i, j, distances), t, rng):
            route[i : j + 1] = route[i : j + 1][::-1]
    return route


def wrong_descent(order, distances, temperatures, rng):
    route = list(order)
    for _ in temperatures:
        i, j = sorted(rng.choice(len(route), 2, replace=False))
        if accepted(price(route, i, j, distances), 0, rng):
            route[i : j + 1] = route[i : j + 1][::-1]
    return route


def wrong_returns_the_best(order, distances, temperatures, rng):
    route, best = list(order), list(order)
    for t in temperatures:
        i, j = sorted(rng.choice(len(route), 2, replace=False))
        if accepted(price(route, i, j, distances), t, rng):
            route[i : j + 1] = route[i : j + 1][::-1]
        best = min(list(route), best, key=lambda r: length(r, distances))
    return best


def wrong_backward_slice_from_position_zero(order, distances, temperatures, rng):
    route = list(order)
    for t in temperatures:
        i, j = sorted(rng.choice(len(route), 2, replace=False))
        if accepted(price(route, i, j, distances), t, rng):
            route[i : j + 1] = route[j : i - 1 : -1]
    return route


def wrong_stops_once_frozen(order, distances, temperatures, rng):
    temperatures = list(temperatures)
    steps = temperatures.index(0) + 1 if 0 in temperatures else None
    return right_redraws_equal_positions(order, distances, temperatures[:steps], rng)


def wrong_reverses_a_copy(order, distances, temperatures, rng):
    route = list(order)
    for t in temperatures:
        i, j = sorted(rng.choice(len(route), 2, replace=False))
        if accepted(price(route, i, j, distances), t, rng):
            route[i : j + 1].reverse()
    return route
