"""Right and wrong estimators that stratify on the number of broken edges."""

import math

import numpy as np

from tests.labs import networks


def _weights(m, q):
    return np.array([math.comb(m, j) * q**j * (1 - q) ** (m - j) for j in range(m + 1)])


def _shares(edges, counts, size, rng):
    """The share of failures, with a row for each value and a column for each stratum."""
    columns = []
    for j, count in enumerate(counts):
        days = rng.random((size * count, len(edges))).argsort(axis=1) < j
        columns.append(networks.failures(edges, days).reshape(size, count).mean(axis=1))
    return np.transpose(columns)


def right_plain_loop(edges, q, counts, size, rng):
    m, values = len(edges), []
    for _ in range(size):
        total = 0
        for j in range(m + 1):
            failures = 0
            for _ in range(counts[j]):
                chosen = rng.choice(m, j, replace=False).tolist()
                failures += networks.fails(edges, [i in chosen for i in range(m)])
            total += math.comb(m, j) * q**j * (1 - q) ** (m - j) * failures / counts[j]
        values.append(total)
    return values


def right_ranks_of_uniforms(edges, q, counts, size, rng):
    return _shares(edges, counts, size, rng) @ _weights(len(edges), q)


def right_one_weighted_table(edges, q, counts, size, rng):
    m = len(edges)
    strata = np.repeat(range(m + 1), counts)
    days = rng.permuted(np.arange(m) < np.tile(strata, size)[:, None], axis=1)
    return networks.failures(edges, days).reshape(size, -1) @ (_weights(m, q) / counts)[strata]


def right_one_day_at_a_time(edges, q, counts, size, rng):
    def fails(day):
        reached = {"s"}
        while True:
            before = len(reached)
            for (u, v), down in zip(edges, day, strict=True):
                if not down and (u in reached or v in reached):
                    reached.update((u, v))
            if len(reached) == before:
                return "t" not in reached

    m = len(edges)
    values = []
    for _ in range(size):
        total = 0
        for j in range(m + 1):
            failures = 0
            for _ in range(counts[j]):
                chosen = rng.choice(m, j, replace=False)
                failures += fails([e in chosen for e in range(m)])
            total += math.comb(m, j) * q**j * (1 - q) ** (m - j) * failures / counts[j]
        values.append(total)
    return values


def right_picks_from_a_table(edges, q, counts, size, rng):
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
    m = len(edges)
    ones = np.array([i.bit_count() for i in range(2**m)])
    return sum(
        q**j
        * (1 - q) ** (m - j)
        * math.comb(m, j)
        * rng.choice(table[ones == j], (size, n)).mean(axis=1)
        for j, n in enumerate(counts)
    )


def wrong_crude_with_as_many_days(edges, q, counts, size, rng):
    days = rng.random((size * sum(counts), len(edges))) < q
    return networks.failures(edges, days).reshape(size, -1).mean(axis=1)


def wrong_exact_answer(edges, q, counts, size, rng):
    return [networks.exact_failure(edges, q)] * size


def wrong_exact_answer_with_a_little_noise(edges, q, counts, size, rng):
    return networks.exact_failure(edges, q) + rng.uniform(-0.01, 0.01, size)


def wrong_days_pooled(edges, q, counts, size, rng):
    return _shares(edges, counts, size, rng) @ counts / sum(counts)


def wrong_no_binomial_coefficient(edges, q, counts, size, rng):
    j = np.arange(len(counts))
    return _shares(edges, counts, size, rng) @ (q**j * (1 - q) ** j[::-1])


def wrong_one_day_a_stratum(edges, q, counts, size, rng):
    return right_ranks_of_uniforms(edges, q, [1] * len(counts), size, rng)


def wrong_last_stratum_left_out(edges, q, counts, size, rng):
    return _shares(edges, counts[:-1], size, rng) @ _weights(len(edges), q)[:-1]


def wrong_edges_chosen_with_replacement(edges, q, counts, size, rng):
    m, values = len(edges), np.zeros(size)
    for j, count in enumerate(counts):
        days = (rng.integers(m, size=(size * count, j, 1)) == np.arange(m)).any(axis=1)
        values += _weights(m, q)[j] * networks.failures(edges, days).reshape(size, count).mean(
            axis=1
        )
    return values


def wrong_neighbouring_edges_break(edges, q, counts, size, rng):
    def fails(day):
        reached = {"s"}
        while True:
            before = len(reached)
            for (u, v), down in zip(edges, day, strict=True):
                if not down and (u in reached or v in reached):
                    reached.update((u, v))
            if len(reached) == before:
                return "t" not in reached

    m = len(edges)
    values = []
    for _ in range(size):
        total = 0
        for j in range(m + 1):
            failures = 0
            for _ in range(counts[j]):
                chosen = (rng.integers(m) + np.arange(j)) % m
                failures += fails([e in chosen for e in range(m)])
            total += math.comb(m, j) * q**j * (1 - q) ** (m - j) * failures / counts[j]
        values.append(total)
    return values


def wrong_one_day_counted_many_times(edges, q, counts, size, rng):
    def fails(day):
        reached = {"s"}
        while True:
            before = len(reached)
            for (u, v), down in zip(edges, day, strict=True):
                if not down and (u in reached or v in reached):
                    reached.update((u, v))
            if len(reached) == before:
                return "t" not in reached

    m = len(edges)
    values = []
    for _ in range(size):
        total = 0
        for j in range(m + 1):
            failures = 0
            chosen = rng.choice(m, j, replace=False)
            for _ in range(counts[j]):
                failures += fails([e in chosen for e in range(m)])
            total += math.comb(m, j) * q**j * (1 - q) ** (m - j) * failures / counts[j]
        values.append(total)
    return values


def right_counts_as_an_array(edges, q, counts, size, rng):
    strata = np.repeat(np.arange(counts.size), counts)
    days = rng.random((size * counts.sum(), len(edges))).argsort() < np.tile(strata, size)[:, None]
    weights = _weights(len(edges), q) / counts
    return networks.failures(edges, days).reshape(size, -1) @ weights[strata]


def wrong_strata_averaged(edges, q, counts, size, rng):
    return _shares(edges, counts, size, rng).mean(axis=1)


def _shuffled_by(shuffle, edges, q, counts, size):
    m, values = len(edges), np.zeros(size)
    for i in range(size):
        for j, weight in enumerate(_weights(m, q)):
            days = shuffle(np.tile(np.arange(m) < j, (counts[j], 1)))
            values[i] += weight * networks.failures(edges, days).mean()
    return values


def wrong_shuffled_copy_thrown_away(edges, q, counts, size, rng):
    def shuffle(table):
        rng.permuted(table, axis=1)
        return table

    return _shuffled_by(shuffle, edges, q, counts, size)


def wrong_whole_rows_shuffled(edges, q, counts, size, rng):
    return _shuffled_by(rng.permutation, edges, q, counts, size)


def wrong_one_shuffle_for_all_rows(edges, q, counts, size, rng):
    return _shuffled_by(lambda table: rng.permutation(table, axis=1), edges, q, counts, size)
