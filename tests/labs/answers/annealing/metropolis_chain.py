"""Right and wrong answers to a Metropolis-Hastings chain on a graph."""

import numpy as np


def right_plain_loop(weights, neighbours, start, steps, rng):
    x, path = start, []
    for _ in range(steps):
        y = rng.choice(neighbours[x])
        factor = len(neighbours[x]) / len(neighbours[y])
        if rng.random() < factor * weights[y] / weights[x]:
            x = y
        path.append(x)
    return path


def right_logarithms(weights, neighbours, start, steps, rng):
    level = np.log(weights) - np.log([len(near) for near in neighbours])
    x, path = start, np.empty(steps, dtype=int)
    for k, (u, v) in enumerate(rng.random((steps, 2))):
        y = neighbours[x][int(u * len(neighbours[x]))]
        x = path[k] = y if np.log(v) < level[y] - level[x] else x
    return path


def right_transition_row(weights, neighbours, start, steps, rng):
    path = [start]
    for _ in range(steps):
        x, row = path[-1], np.zeros(len(weights))
        for y in neighbours[x]:
            row[y] = min(1 / len(neighbours[x]), weights[y] / weights[x] / len(neighbours[y]))
        row[x] = max(0, 1 - row.sum())
        path.append(rng.choice(len(row), p=row))
    return path[1:]


def wrong_no_hastings_factor(weights, neighbours, start, steps, rng):
    x, path = start, []
    for _ in range(steps):
        y = rng.choice(neighbours[x])
        if rng.random() < weights[y] / weights[x]:
            x = y
        path.append(x)
    return path


def wrong_factor_upside_down(weights, neighbours, start, steps, rng):
    x, path = start, []
    for _ in range(steps):
        y = rng.choice(neighbours[x])
        factor = len(neighbours[y]) / len(neighbours[x])
        if rng.random() < factor * weights[y] / weights[x]:
            x = y
        path.append(x)
    return path


def wrong_drops_repeats(weights, neighbours, start, steps, rng):
    x, path = start, []
    while len(path) < steps:
        y = rng.choice(neighbours[x])
        factor = len(neighbours[x]) / len(neighbours[y])
        if rng.random() < factor * weights[y] / weights[x]:
            x = y
            path.append(x)
    return path


def wrong_includes_start(weights, neighbours, start, steps, rng):
    x, path = start, [start]
    for _ in range(steps):
        y = rng.choice(neighbours[x])
        factor = len(neighbours[x]) / len(neighbours[y])
        if rng.random() < factor * weights[y] / weights[x]:
            x = y
        path.append(x)
    return path


def wrong_records_before_moving(weights, neighbours, start, steps, rng):
    x, path = start, [start]
    for _ in range(steps):
        y = rng.choice(neighbours[x])
        factor = len(neighbours[x]) / len(neighbours[y])
        if rng.random() < factor * weights[y] / weights[x]:
            x = y
        path.append(x)
    return path[:-1]


def wrong_stale_weight(weights, neighbours, start, steps, rng):
    x, path = start, []
    for _ in range(steps):
        y = rng.choice(neighbours[x])
        factor = len(neighbours[x]) / len(neighbours[y])
        if rng.random() < factor * weights[y] / weights[start]:
            x = y
        path.append(x)
    return path


def wrong_one_uniform(weights, neighbours, start, steps, rng):
    x, path = start, []
    u = rng.random()
    for _ in range(steps):
        y = rng.choice(neighbours[x])
        factor = len(neighbours[x]) / len(neighbours[y])
        if u < factor * weights[y] / weights[x]:
            x = y
        path.append(x)
    return path


def wrong_records_proposals(weights, neighbours, start, steps, rng):
    x, path = start, []
    for _ in range(steps):
        y = rng.choice(neighbours[x])
        factor = len(neighbours[x]) / len(neighbours[y])
        if rng.random() < factor * weights[y] / weights[x]:
            x = y
        path.append(y)
    return path


def wrong_factor_outside_minimum(weights, neighbours, start, steps, rng):
    x, path = start, []
    for _ in range(steps):
        y = rng.choice(neighbours[x])
        factor = len(neighbours[x]) / len(neighbours[y])
        if rng.random() < factor * min(1, weights[y] / weights[x]):
            x = y
        path.append(x)
    return path


def wrong_independent_draws(weights, neighbours, start, steps, rng):
    return rng.choice(len(weights), steps, p=np.divide(weights, sum(weights)))


def wrong_always_accepts_a_heavier_pad(weights, neighbours, start, steps, rng):
    x, path = start, []
    for _ in range(steps):
        y = rng.choice(neighbours[x])
        factor = len(neighbours[x]) / len(neighbours[y])
        if weights[y] >= weights[x] or rng.random() < factor * weights[y] / weights[x]:
            x = y
        path.append(x)
    return path


def wrong_proposes_and_accepts_by_one_uniform(weights, neighbours, start, steps, rng):
    x, path = start, []
    for u in rng.random(steps):
        y = neighbours[x][int(u * len(neighbours[x]))]
        factor = len(neighbours[x]) / len(neighbours[y])
        if u < factor * weights[y] / weights[x]:
            x = y
        path.append(x)
    return path


def right_generator_for_arrays(weights, neighbours, start, steps, rng):
    level, x = weights / weights.sum() / [len(near) for near in neighbours], start
    for _ in range(steps):
        y = neighbours[x][rng.integers(len(neighbours[x]))]
        x = y if rng.random() * level[x] < level[y] else x
        yield float(x)


def wrong_recursion(weights, neighbours, start, steps, rng):
    if steps == 0:
        return []
    (x,) = right_plain_loop(weights, neighbours, start, 1, rng)
    return [x, *wrong_recursion(weights, neighbours, x, steps - 1, rng)]


def wrong_never_moves(weights, neighbours, start, steps, rng):
    return [start] * steps
