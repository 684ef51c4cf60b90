"""Right and wrong answers to the change in length when a stretch is reversed."""

import itertools

import numpy as np


def length(order, distances):
    return sum(distances[leg] for leg in itertools.pairwise(order))


def right_four_distances(order, i, j, distances):
    change = 0
    if i > 0:
        change += distances[order[i - 1]][order[j]] - distances[order[i - 1]][order[i]]
    if j + 1 < len(order):
        change += distances[order[i]][order[j + 1]] - distances[order[j]][order[j + 1]]
    return change


def right_measures_twice(order, i, j, distances):
    new = list(order)
    new[i : j + 1] = new[i : j + 1][::-1]
    return length(new, distances) - length(order, distances)


def right_dummy_address(order, i, j, distances):
    padded = np.pad(distances, (0, 1))
    a, b, c, d = np.array([-1, *order, -1])[[i, i + 1, j + 1, j + 2]]
    return padded[a, c] + padded[b, d] - padded[a, b] - padded[c, d]


def wrong_sign(order, i, j, distances):
    change = 0
    if i > 0:
        change += distances[order[i - 1]][order[j]] - distances[order[i - 1]][order[i]]
    if j + 1 < len(order):
        change += distances[order[i]][order[j + 1]] - distances[order[j]][order[j + 1]]
    return -change


def wrong_wraps_at_the_start(order, i, j, distances):
    change = 0
    if i >= 0:
        change += distances[order[i - 1]][order[j]] - distances[order[i - 1]][order[i]]
    if j + 1 < len(order):
        change += distances[order[i]][order[j + 1]] - distances[order[j]][order[j + 1]]
    return change


def wrong_runs_off_the_end(order, i, j, distances):
    change = 0
    if i > 0:
        change += distances[order[i - 1]][order[j]] - distances[order[i - 1]][order[i]]
    if j < len(order):
        change += distances[order[i]][order[j + 1]] - distances[order[j]][order[j + 1]]
    return change


def wrong_only_one_end(order, i, j, distances):
    change = 0
    if i > 0:
        change += distances[order[i - 1]][order[j]] - distances[order[i - 1]][order[i]]
    elif j + 1 < len(order):
        change += distances[order[i]][order[j + 1]] - distances[order[j]][order[j + 1]]
    return change


def wrong_truncates(order, i, j, distances):
    change = 0
    if i > 0:
        change += distances[order[i - 1]][order[j]] - distances[order[i - 1]][order[i]]
    if j + 1 < len(order):
        change += distances[order[i]][order[j + 1]] - distances[order[j]][order[j + 1]]
    return int(change)


def wrong_positions_for_addresses(order, i, j, distances):
    return right_four_distances(range(len(order)), i, j, distances)


def wrong_leaves_out_j(order, i, j, distances):
    new = list(order)
    new[i:j] = new[i:j][::-1]
    return length(new, distances) - length(order, distances)


def wrong_swaps_the_ends(order, i, j, distances):
    new = list(order)
    new[i], new[j] = new[j], new[i]
    return length(new, distances) - length(order, distances)


def wrong_new_length(order, i, j, distances):
    new = list(order)
    new[i : j + 1] = new[i : j + 1][::-1]
    return length(new, distances)


def wrong_reverses_the_callers_route(order, i, j, distances):
    before = length(order, distances)
    order[i : j + 1] = order[i : j + 1][::-1]
    return length(order, distances) - before


def wrong_rounded(order, i, j, distances):
    return round(right_four_distances(order, i, j, distances), 4)


def wrong_address_zero_taken_for_none(order, i, j, distances):
    after = order[j + 1] if j + 1 < len(order) else None
    return right_four_distances(order if after else order[: j + 1], i, j, distances)
