"""Right and wrong answers to the serial test with unequal cells."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise, product

import numpy as np
from scipy import stats


def _tables(states, m, cells, sizes=None, cell=None):
    cell = cell or (lambda x: cells * x // m)
    observed = np.zeros((cells, cells))
    for i in range(1, len(states), 2):
        observed[cell(states[i - 1]), cell(states[i])] += 1
    sizes = sizes or np.bincount([cells * x // m for x in range(m)])
    return observed, observed.sum() * np.outer(sizes, sizes) / m**2


def _pearson(observed, expected):
    return ((observed - expected) ** 2 / expected).sum()


def right_plain_loops(states, m, cells):
    sizes = [0] * cells
    for x in range(m):
        sizes[cells * x // m] += 1
    pairs = [
        (cells * states[i] // m, cells * states[i + 1] // m) for i in range(0, len(states) - 1, 2)
    ]
    total = 0
    for i in range(cells):
        for j in range(cells):
            expected = len(pairs) * sizes[i] / m * sizes[j] / m
            total += (pairs.count((i, j)) - expected) ** 2 / expected
    return total


def right_scipy(states, m, cells):
    observed, expected = _tables(states, m, cells)
    return stats.chisquare(observed.ravel(), expected.ravel()).statistic


def right_expanded_square(states, m, cells):
    sizes = np.diff([-(-i * m // cells) for i in range(cells + 1)])
    n = len(states) // 2
    seen = Counter(map(tuple, np.reshape(states[: 2 * n], (n, 2)) * cells // m))
    return sum(o**2 * m**2 / (n * sizes[i] * sizes[j]) for (i, j), o in seen.items()) - n


def right_occupied_cells_in_fractions(states, m, cells):
    widths = Counter(cells * x // m for x in range(m))
    labels = (cells * int(x) // m for x in states)
    seen = Counter(zip(labels, labels, strict=False))
    n = seen.total()
    return sum(Fraction(o * o * m * m, n * widths[i] * widths[j]) for (i, j), o in seen.items()) - n


def wrong_equal_cells(states, m, cells):
    return _pearson(*_tables(states, m, cells, sizes=[m / cells] * cells))


def wrong_larger_cells_first(states, m, cells):
    return _pearson(
        *_tables(states, m, cells, sizes=[m // cells + (i < m % cells) for i in range(cells)])
    )


def wrong_overlapping(states, m, cells):
    return _pearson(*_tables([x for pair in pairwise(states) for x in pair], m, cells))


def wrong_remainders(states, m, cells):
    return _pearson(*_tables(states, m, cells, cell=lambda x: x % cells))


def wrong_float_cells(states, m, cells):
    return _pearson(*_tables(states, m, cells, cell=lambda x: int(x / m * cells)))


def wrong_empty_cells_skipped(states, m, cells):
    observed, expected = _tables(states, m, cells)
    return sum(
        _pearson(observed[b], expected[b]) for b in product(range(cells), repeat=2) if observed[b]
    )


def wrong_expects_a_pair_for_each_state(states, m, cells):
    observed, expected = _tables(states, m, cells)
    return _pearson(observed, 2 * expected)


def wrong_half_a_pair(states, m, cells):
    observed, expected = _tables(states, m, cells)
    return _pearson(observed, expected / observed.sum() * len(states) / 2)


def wrong_p_value(states, m, cells):
    return stats.chi2.sf(_pearson(*_tables(states, m, cells)), cells**2 - 1)


def wrong_leftover_dropped_from_front(states, m, cells):
    widths = [0] * cells
    for x in range(m):
        widths[cells * x // m] += 1
    seen = [[0] * cells for _ in range(cells)]
    pairs = len(states) // 2
    states = states[len(states) % 2 :]
    for i in range(pairs):
        seen[cells * states[2 * i] // m][cells * states[2 * i + 1] // m] += 1
    total = 0
    for i in range(cells):
        for j in range(cells):
            expected = pairs * widths[i] * widths[j] / m**2
            total += (seen[i][j] - expected) ** 2 / expected
    return total


def wrong_float_width(states, m, cells):
    return _pearson(*_tables(states, m, cells, cell=lambda x: int(x // (m / cells))))


def wrong_float_scale(states, m, cells):
    return _pearson(*_tables(states, m, cells, cell=lambda x: int(x * (cells / m))))
