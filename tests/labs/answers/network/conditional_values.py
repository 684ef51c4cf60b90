"""Right and wrong estimators that condition on the inner edges."""

import itertools
import math

import numpy as np

from tests.labs import networks


def _outer(edges, ends="st"):
    return [i for i, edge in enumerate(edges) if set(edge) & set(ends)]


def _summed(edges, days, outer, if_broken, if_working):
    total = np.zeros(len(days))
    for state in itertools.product([False, True], repeat=len(outer)):
        days[:, outer] = state
        total += np.prod(np.where(state, if_broken, if_working)) * networks.failures(edges, days)
    return total


def right_plain_loop(edges, q, size, rng):
    outer, values = _outer(edges), []
    for _ in range(size):
        day, total = [rng.random() < q for _ in edges], 0
        for state in itertools.product([False, True], repeat=len(outer)):
            for i, gone in zip(outer, state, strict=True):
                day[i] = gone
            if networks.fails(edges, day):
                total += math.prod(q if gone else 1 - q for gone in state)
        values.append(total)
    return values


def right_all_days_at_once(edges, q, size, rng):
    return _summed(edges, rng.random((size, len(edges))) < q, _outer(edges), q, 1 - q)


def right_each_inner_state_once(edges, q, size, rng):
    days = rng.random((size, len(edges))) > 1 - q
    days[:, _outer(edges)] = False
    distinct, which = np.unique(days, axis=0, return_inverse=True)
    return _summed(edges, distinct, _outer(edges), q, 1 - q)[which.ravel()]


def right_tensor_contraction(edges, q, size, rng):
    def fails(day):
        reached = {"s"}
        while True:
            before = len(reached)
            for (u, v), down in zip(edges, day, strict=True):
                if not down and (u in reached or v in reached):
                    reached.update((u, v))
            if len(reached) == before:
                return "t" not in reached

    table = np.array(
        [fails([i >> j & 1 for j in range(len(edges))]) for i in range(2 ** len(edges))]
    )
    cube = table.reshape([2] * len(edges)).T.astype(float)
    for j in reversed(range(len(edges))):
        if set(edges[j]) & set("st"):
            cube = np.tensordot(cube, [1 - q, q], (j, 0))
    return np.broadcast_to(cube[tuple(rng.binomial(1, q, (cube.ndim, size)))], size)


def wrong_crude(edges, q, size, rng):
    return networks.failures(edges, rng.random((size, len(edges))) < q)


def wrong_exact_answer(edges, q, size, rng):
    return [networks.exact_failure(edges, q)] * size


def wrong_exact_answer_with_a_little_noise(edges, q, size, rng):
    return networks.exact_failure(edges, q) + rng.uniform(-1e-10, 1e-10, size)


def wrong_outer_states_equally_likely(edges, q, size, rng):
    return _summed(edges, rng.random((size, len(edges))) < q, _outer(edges), 0.5, 0.5)


def wrong_no_factor_for_working_edges(edges, q, size, rng):
    return _summed(edges, rng.random((size, len(edges))) < q, _outer(edges), q, 1)


def wrong_inner_edges_work_with_chance_q(edges, q, size, rng):
    return _summed(edges, rng.random((size, len(edges))) > q, _outer(edges), q, 1 - q)


def wrong_sums_over_one_end(edges, q, size, rng):
    return _summed(edges, rng.random((size, len(edges))) < q, _outer(edges, "s"), q, 1 - q)


def wrong_edges_read_one_way(edges, q, size, rng):
    outer = [i for i, (u, v) in enumerate(edges) if u == "s" or v == "t"]
    return _summed(edges, rng.random((size, len(edges))) < q, outer, q, 1 - q)


def wrong_inner_edges_redrawn_for_each_state(edges, q, size, rng):
    outer, total = _outer(edges), np.zeros(size)
    for state in itertools.product([False, True], repeat=len(outer)):
        days = rng.random((size, len(edges))) < q
        days[:, outer] = state
        total += np.prod(np.where(state, q, 1 - q)) * networks.failures(edges, days)
    return total


def wrong_outer_taken_to_come_last(edges, q, size, rng):
    def fails(day):
        reached = {"s"}
        while True:
            before = len(reached)
            for (u, v), down in zip(edges, day, strict=True):
                if not down and (u in reached or v in reached):
                    reached.update((u, v))
            if len(reached) == before:
                return "t" not in reached

    outer = [j for j in range(len(edges)) if "s" in edges[j] or "t" in edges[j]]
    outer = range(len(edges) - len(outer), len(edges))
    values = []
    for _ in range(size):
        day = [rng.random() < q for _ in edges]
        total = 0
        for state in itertools.product([False, True], repeat=len(outer)):
            chance = 1
            for j, down in zip(outer, state, strict=True):
                day[j] = down
                chance *= q if down else 1 - q
            if fails(day):
                total += chance
        values.append(total)
    return values


def wrong_t_always_written_last(edges, q, size, rng):
    outer = [i for i, edge in enumerate(edges) if "s" in edge or edge[1] == "t"]
    return _summed(edges, rng.random((size, len(edges))) < q, outer, q, 1 - q)


def wrong_every_edge_taken_for_outer(edges, q, size, rng):
    """As the test `"s" or "t" in edge` does."""
    return _summed(edges, rng.random((size, len(edges))) < q, list(range(len(edges))), q, 1 - q)
