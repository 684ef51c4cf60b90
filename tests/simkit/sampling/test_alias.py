import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.stats.sampling import DiscreteAliasUrn

import simkit as sk
from tests.laws import FALSE_ALARM, assert_counts, close_to, repeatable


def law_of(table):
    count = len(table.aliases)
    return (table.thresholds + np.bincount(table.aliases, 1 - table.thresholds, count)) / count


@pytest.mark.parametrize(
    ("weights", "thresholds", "aliases"),
    [
        ([0.25, 0.40, 0.35], [0.75, 0.95, 1], [1, 2, 2]),
        ([0.1, 0.2, 0.3, 0.4], [0.4, 0.8, 1, 1], [3, 2, 2, 3]),
        ([7], [1], [0]),
    ],
)
def test_small_tables_are_the_ones_worked_out_on_paper(weights, thresholds, aliases):
    table = sk.AliasTable(weights)
    assert table.thresholds == close_to(thresholds)
    assert list(table.aliases) == aliases


@repeatable
@given(st.lists(st.just(0) | st.floats(1e-100, 1e100), min_size=1, max_size=50).filter(any))
def test_a_table_holds_even_tiny_and_zero_weights_exactly(weights):
    table = sk.AliasTable(weights)
    assert law_of(table) == close_to(np.array(weights) / sum(weights))
    assert 0 <= table.thresholds.min() <= table.thresholds.max() <= 1


def test_rounding_does_not_build_up_in_a_large_table():
    weights = 1 / np.arange(1, 100_001) ** 2
    assert law_of(sk.AliasTable(weights)) == close_to(weights / weights.sum())


def test_a_thousand_outcomes_follow_their_law_as_scipys_do():
    p = stats.zipfian(1, 1000).pmf(np.arange(1, 1001))
    ours = np.bincount(sk.AliasTable(p).sample(10**6, rng=1))
    theirs = np.bincount(DiscreteAliasUrn(p, random_state=2).rvs(10**6))
    assert_counts(ours, p)
    assert stats.chi2_contingency([ours, theirs]).pvalue > FALSE_ALARM


def test_a_sample_does_not_depend_on_how_it_is_divided():
    table, rng = sk.AliasTable([1, 2, 3]), np.random.default_rng(1)
    pieces = [table.sample(size, rng=rng) for size in (1, 20_000, 19_999)]
    assert np.array_equal(np.concatenate(pieces), table.sample(40_000, rng=1))


@pytest.mark.parametrize("name", ["thresholds", "aliases"])
def test_a_table_cannot_be_changed(name):
    table = sk.AliasTable([1, 2])
    with pytest.raises(ValueError, match="read-only"):
        getattr(table, name)[0] = 0
    with pytest.raises(AttributeError):
        setattr(table, name, [0, 0])
