"""Right and wrong versions of the polar method."""

import math

import numpy as np


def _points(size, rng, low=-1):
    points = np.empty((0, 2))
    while 2 * len(points) < size:
        fresh = rng.uniform(low, 1, (size, 2))
        points = np.vstack([points, fresh[(fresh**2).sum(axis=1) < 1]])
    return points, (points**2).sum(axis=1, keepdims=True)


def right_plain_loop(size, rng):
    values = []
    while len(values) < size:
        v1, v2 = 2 * rng.random() - 1, 2 * rng.random() - 1
        s = v1**2 + v2**2
        if 0 < s < 1:
            values.append(v1 * math.sqrt(-2 * math.log(s) / s))
            values.append(v2 * math.sqrt(-2 * math.log(s) / s))
    return values[:size]


def right_arrays(size, rng):
    v, s = _points(size, rng)
    return (v * np.sqrt(-2 * np.log(s) / s)).ravel()[:size]


def right_unit_vectors_column_by_column(size, rng):
    v, _ = _points(size, rng)
    r = np.linalg.norm(v, axis=1)
    return (v.T / r * np.sqrt(-4 * np.log(r))).ravel()[:size]


def right_complex_numbers(size, rng):
    z = np.empty(0, dtype=complex)
    while 2 * len(z) < size:
        w = (2 * rng.random(2 * (size // 2 + 1)) - 1).view(complex)
        z = np.append(z, w[(abs(w) > 0) & (abs(w) < 1)])
    return (2 * z / abs(z) * np.sqrt(-np.log(abs(z)))).view(float)[:size]


def right_keeps_one_of_each_pair(size, rng):
    return right_arrays(2 * size, rng)[::2]


def wrong_one_quadrant(size, rng):
    v, s = _points(size, rng, low=0)
    return (v * np.sqrt(-2 * np.log(s) / s)).ravel()[:size]


def wrong_no_factor_two(size, rng):
    return right_arrays(size, rng) / math.sqrt(2)


def wrong_not_divided_by_s(size, rng):
    v, s = _points(size, rng)
    return (v * np.sqrt(-2 * np.log(s))).ravel()[:size]


def wrong_s_is_the_distance(size, rng):
    v, s = _points(size, rng)
    return (v * np.sqrt(-2 * np.log(s**0.5) / s**0.5)).ravel()[:size]


def wrong_first_coordinate_twice(size, rng):
    return np.repeat(right_arrays(size, rng), 2)[:size]


def wrong_second_half_mirrors_the_first(size, rng):
    half = right_arrays((size + 1) // 2, rng)
    return np.append(half, -half)[:size]


def wrong_even_sizes_only(size, rng):
    return right_arrays(size + size % 2, rng)


def wrong_box_muller(size, rng):
    return np.sqrt(-2 * np.log(rng.random(size))) * np.cos(2 * np.pi * rng.random(size))


def wrong_library(size, rng):
    return rng.normal(size=size)


def wrong_partner_is_the_mirror(size, rng):
    values = []
    while len(values) < size:
        v1 = 2 * rng.random() - 1
        v2 = 2 * rng.random() - 1
        s = v1**2 + v2**2
        if 0 < s < 1:
            values.append(v1 * math.sqrt(-2 * math.log(s) / s))
            values.append(-v1 * math.sqrt(-2 * math.log(s) / s))
    if len(values) > size:
        values.pop()
    return values


def wrong_second_never_negative(size, rng):
    values = []
    while len(values) < size:
        v1 = 2 * rng.random() - 1
        v2 = rng.random()
        s = v1**2 + v2**2
        if 0 < s < 1:
            values.append(v1 * math.sqrt(-2 * math.log(s) / s))
            values.append(v2 * math.sqrt(-2 * math.log(s) / s))
    if len(values) > size:
        values.pop()
    return values


def wrong_small_radii_refused(size, rng):
    values = []
    while len(values) < size:
        v1 = 2 * rng.random() - 1
        v2 = 2 * rng.random() - 1
        s = v1**2 + v2**2
        if 0.01 < s < 1:
            values.append(v1 * math.sqrt(-2 * math.log(s) / s))
            values.append(v2 * math.sqrt(-2 * math.log(s) / s))
    if len(values) > size:
        values.pop()
    return values


def wrong_box_muller_with_imported_names(size, rng):
    from math import cos, log, tau

    return [(-2 * log(1 - rng.random())) ** 0.5 * cos(tau * rng.random()) for _ in range(size)]


def wrong_single_value_not_in_a_list(size, rng):
    return np.squeeze(right_arrays(size, rng))


def wrong_divides_outside_the_root(size, rng):
    v, s = _points(size, rng)
    return (v * np.sqrt(-2 * np.log(s)) / s).ravel()[:size]
