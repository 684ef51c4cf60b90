from functools import partial
from itertools import combinations, permutations

import numpy as np
import pytest

import simkit as sk
from tests.laws import assert_frequencies


def sorted_reservoir(n, k, rng):
    return sorted(sk.subset_by_reservoir(iter(range(n)), k, rng=rng))


SUBSETS = [sk.subset_by_redrawing, sk.subset_by_selection, sorted_reservoir]
SAMPLERS = [
    pytest.param(partial(sk.shuffled, range(4)), list(permutations(range(4))), id="shuffled"),
    pytest.param(
        partial(sk.ordered_sample, range(5), 2), list(permutations(range(5), 2)), id="ordered"
    ),
    *(
        pytest.param(partial(subset, 5, 2), list(combinations(range(5), 2)), id=subset.__name__)
        for subset in SUBSETS
    ),
]


@pytest.mark.parametrize(("sample", "outcomes"), SAMPLERS)
def test_every_outcome_is_equally_likely(sample, outcomes):
    """Catches swapping with any position, never staying put, and a reservoir off by one."""
    rng = np.random.default_rng(1)
    draws = (tuple(sample(rng=rng)) for _ in range(10_000))
    assert_frequencies(draws, dict.fromkeys(outcomes, 1 / len(outcomes)))


@pytest.mark.parametrize(("sample", "outcomes"), SAMPLERS)
def test_a_seed_acts_as_the_generator_made_from_it(sample, outcomes):
    for seed in range(5):
        assert sample(rng=seed) == sample(rng=np.random.default_rng(seed))


@pytest.mark.parametrize("subset", SUBSETS)
@pytest.mark.parametrize(("n", "k"), [(0, 0), (4, 0), (1, 1), (4, 4)])
def test_taking_none_or_all_leaves_no_choice(subset, n, k):
    assert subset(n, k, rng=1) == list(range(k))


def test_the_callers_list_keeps_its_order():
    items = list(range(20))
    sk.shuffled(items, rng=1)
    sk.ordered_sample(items, 10, rng=1)
    assert items == list(range(20))


def test_shuffling_the_rows_of_an_array_loses_none():
    rows = np.arange(20).reshape(10, 2)
    assert sorted(row.tolist() for row in sk.shuffled(rows, rng=1)) == rows.tolist()


def test_redrawing_reaches_odd_numbers_beyond_the_precision_of_floats():
    assert any(x % 2 and x > 2**53 for x in sk.subset_by_redrawing(2**63, 50, rng=1))
