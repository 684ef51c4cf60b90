"""Right and wrong estimators that use the loss of an end as a control."""

import numpy as np

from tests.labs import networks


def _parts(edges, q, size, rng):
    """Y, whether each end is lost, and the chance that each end is lost."""
    days = rng.random((size, len(edges))) < q
    ends = [[end in edge for edge in edges] for end in "st"]
    lost = np.array([days[:, end].all(axis=1) for end in ends])
    return networks.failures(edges, days), lost, q ** np.sum(ends, axis=1)


def right_plain_loop(edges, q, c, size, rng):
    at_s = [i for i, edge in enumerate(edges) if "s" in edge]
    at_t = [i for i, edge in enumerate(edges) if "t" in edge]
    mu = q ** len(at_s) + q ** len(at_t) - q ** len(at_s + at_t)
    values = []
    for _ in range(size):
        day = [rng.random() < q for _ in edges]
        x = all(day[i] for i in at_s) or all(day[i] for i in at_t)
        values.append(networks.fails(edges, day) + c * (x - mu))
    return values


def right_arrays(edges, q, c, size, rng):
    y, lost, chances = _parts(edges, q, size, rng)
    return y + c * (lost.any(axis=0) - chances.sum() + chances.prod())


def right_counts_working_edges(edges, q, c, size, rng):
    working = rng.binomial(1, 1 - q, (size, len(edges)))
    touches = np.array([[end in edge for end in "st"] for edge in edges])
    both_served = (working @ touches).min(axis=1) > 0
    return networks.failures(edges, 1 - working) - c * (
        both_served - np.prod(1 - q ** touches.sum(axis=0))
    )


def right_bit_masks(edges, q, c, size, rng):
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
    s, t = (sum(1 << j for j, edge in enumerate(edges) if end in edge) for end in "st")
    days = rng.binomial(1, q, (size, len(edges))) @ 2 ** np.arange(len(edges))
    mu = q ** s.bit_count() + q ** t.bit_count() - q ** (s | t).bit_count()
    return table[days] + c * (((days & s == s) | (days & t == t)) - mu)


def wrong_crude(edges, q, c, size, rng):
    return _parts(edges, q, size, rng)[0]


def wrong_exact_answer(edges, q, c, size, rng):
    return [networks.exact_failure(edges, q)] * size


def wrong_sign(edges, q, c, size, rng):
    return right_arrays(edges, q, -c, size, rng)


def wrong_overlap_counted_twice(edges, q, c, size, rng):
    y, lost, chances = _parts(edges, q, size, rng)
    return y + c * (lost.any(axis=0) - chances.sum())


def wrong_centred_on_the_sample_mean(edges, q, c, size, rng):
    y, lost, _ = _parts(edges, q, size, rng)
    return y + c * (lost.any(axis=0) - lost.any(axis=0).mean())


def wrong_control_from_other_days(edges, q, c, size, rng):
    _, lost, chances = _parts(edges, q, size, rng)
    y = _parts(edges, q, size, rng)[0]
    return y + c * (lost.any(axis=0) - chances.sum() + chances.prod())


def wrong_watches_one_end(edges, q, c, size, rng):
    y, lost, chances = _parts(edges, q, size, rng)
    return y + c * (lost[0] - chances[0])


def wrong_ends_assumed_alike(edges, q, c, size, rng):
    y, lost, chances = _parts(edges, q, size, rng)
    return y + c * (lost.any(axis=0) - 2 * chances[0] + chances[0] ** 2)


def wrong_coefficient_ignored(edges, q, c, size, rng):
    return right_arrays(edges, q, -1, size, rng)


def wrong_ends_found_by_position(edges, q, c, size, rng):
    def fails(day):
        reached = {"s"}
        while True:
            before = len(reached)
            for (u, v), down in zip(edges, day, strict=True):
                if not down and (u in reached or v in reached):
                    reached.update((u, v))
            if len(reached) == before:
                return "t" not in reached

    at_s = [j for j in range(len(edges)) if edges[j][0] == "s"]
    at_t = [j for j in range(len(edges)) if edges[j][1] == "t"]
    mu = 1 - (1 - q ** len(at_s)) * (1 - q ** len(at_t))
    values = []
    for _ in range(size):
        day = [rng.random() < q for _ in edges]
        x = all(day[j] for j in at_s) or all(day[j] for j in at_t)
        values.append(fails(day) + c * (x - mu))
    return values


def wrong_both_ends_count_twice(edges, q, c, size, rng):
    def fails(day):
        reached = {"s"}
        while True:
            before = len(reached)
            for (u, v), down in zip(edges, day, strict=True):
                if not down and (u in reached or v in reached):
                    reached.update((u, v))
            if len(reached) == before:
                return "t" not in reached

    at_s = [j for j in range(len(edges)) if "s" in edges[j]]
    at_t = [j for j in range(len(edges)) if "t" in edges[j]]
    mu = q ** len(at_s) + q ** len(at_t)
    values = []
    for _ in range(size):
        day = [rng.random() < q for _ in edges]
        x = all(day[j] for j in at_s) + all(day[j] for j in at_t)
        values.append(fails(day) + c * (x - mu))
    return values


def wrong_sign_of_c_forced(edges, q, c, size, rng):
    def fails(day):
        reached = {"s"}
        while True:
            before = len(reached)
            for (u, v), down in zip(edges, day, strict=True):
                if not down and (u in reached or v in reached):
                    reached.update((u, v))
            if len(reached) == before:
                return "t" not in reached

    at_s = [j for j in range(len(edges)) if "s" in edges[j]]
    at_t = [j for j in range(len(edges)) if "t" in edges[j]]
    mu = 1 - (1 - q ** len(at_s)) * (1 - q ** len(at_t))
    values = []
    for _ in range(size):
        day = [rng.random() < q for _ in edges]
        x = all(day[j] for j in at_s) or all(day[j] for j in at_t)
        values.append(fails(day) - abs(c) * (x - mu))
    return values


def wrong_t_always_written_last(edges, q, c, size, rng):
    days = rng.random((size, len(edges))) < q
    ends = [["s" in edge for edge in edges], [edge[1] == "t" for edge in edges]]
    x = days[:, ends[0]].all(axis=1) | days[:, ends[1]].all(axis=1)
    return networks.failures(edges, days) + c * (x - 1 + np.prod(1 - q ** np.sum(ends, axis=1)))
