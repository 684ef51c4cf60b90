"""Right and wrong hit-or-miss replications of an integral."""

import numpy as np


def right_plain_loop(k, a, b, height, size, rng):
    scores = []
    for _ in range(size):
        x, y = a + (b - a) * rng.random(), height * rng.random()
        scores.append((b - a) * height if y < k(x) else 0)
    return scores


def right_arrays(k, a, b, height, size, rng):
    return (rng.random(size) <= k(rng.uniform(a, b, size)) / height) * height * (b - a)


def right_points_as_rows(k, a, b, height, size, rng):
    x, y = rng.uniform([a, 0], [b, height], (size, 2)).T
    return np.where(y > k(x), 0, (b - a) * height)


def right_coin_for_the_height(k, a, b, height, size, rng):
    return rng.binomial(1, k(rng.uniform(a, b, size)) / height) * height * (b - a)


def wrong_scores_one(k, a, b, height, size, rng):
    return right_arrays(k, a, b, height, size, rng) > 0


def wrong_width_forgotten(k, a, b, height, size, rng):
    return right_arrays(k, a, b, height, size, rng) / (b - a)


def wrong_darts_above_the_graph(k, a, b, height, size, rng):
    return height * (b - a) - right_arrays(k, a, b, height, size, rng)


def wrong_darts_reach_only_to_one(k, a, b, height, size, rng):
    return (rng.random(size) <= k(rng.uniform(a, b, size))) * height * (b - a)


def wrong_one_uniform_for_both(k, a, b, height, size, rng):
    u = rng.random(size)
    return (height * u <= k(a + (b - a) * u)) * height * (b - a)


def wrong_misses_dropped(k, a, b, height, size, rng):
    return [score for score in right_arrays(k, a, b, height, size, rng) if score]


def wrong_crude(k, a, b, height, size, rng):
    return (b - a) * k(rng.uniform(a, b, size))


def wrong_one_position_for_all(k, a, b, height, size, rng):
    return (height * rng.random(size) <= k(rng.uniform(a, b))) * height * (b - a)


def wrong_scores_in_an_integer_array(k, a, b, height, size, rng):
    scores = []
    for _ in range(size):
        x = rng.uniform(a, b)
        y = rng.uniform(0, height)
        if y < k(x):
            scores.append((b - a) * height)
        else:
            scores.append(0)
    return np.array(scores, dtype=int)


def wrong_hits_listed_first(k, a, b, height, size, rng):
    scores = []
    for _ in range(size):
        x = rng.uniform(a, b)
        y = rng.uniform(0, height)
        if y < k(x):
            scores.append((b - a) * height)
        else:
            scores.append(0)
    return sorted(scores, reverse=True)


def wrong_darts_reach_at_least_to_one(k, a, b, height, size, rng):
    return (rng.uniform(0, max(height, 1), size) <= k(rng.uniform(a, b, size))) * height * (b - a)


def wrong_whole_positions(k, a, b, height, size, rng):
    x, y = rng.integers(a, b, size), rng.uniform(0, height, size)
    return (y <= k(x)) * (b - a) * height
