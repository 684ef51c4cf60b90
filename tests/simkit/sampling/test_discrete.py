import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import simkit as sk
from tests.laws import GivenUniforms, assert_counts, repeatable

LARGEST_UNIFORM = 1 - 2.0**-53


def by_alias(weights, size, rng):
    return sk.AliasTable(weights).sample(size, rng=rng)


SEARCHES = [sk.sample_by_search, sk.sample_by_bisection]
LOTS = [*SEARCHES, by_alias]


@pytest.mark.parametrize("sample", LOTS)
def test_outcomes_come_in_proportion_to_their_weights(sample):
    weights = np.array([0, 2500, 4000, 0, 3497, 3, 0])
    assert_counts(np.bincount(sample(weights, 200_000, rng=1), minlength=7), weights / 10_000)


@pytest.mark.parametrize("sample", SEARCHES)
def test_a_search_returns_the_interval_that_the_uniform_falls_in(sample):
    u = np.array([151, 171, 175, 227, 135, 219, 31, 147, 119, 11]) / 256
    assert list(sample([1, 1, 2, 1], 10, rng=GivenUniforms(u))) == [2, 2, 2, 3, 2, 3, 0, 2, 2, 0]


@repeatable
@given(st.lists(st.integers(0, 9), min_size=1, max_size=40).filter(any))
def test_both_searches_give_numpys_choice_for_one_seed(weights):
    p = np.array(weights) / sum(weights)
    expected = np.random.default_rng(1).choice(len(p), 200, p=p)
    for sample in SEARCHES:
        assert np.array_equal(sample(weights, 200, rng=1), expected)


@pytest.mark.parametrize("sample", LOTS)
@pytest.mark.parametrize("weights", [[0, *[0.1] * 10, 0], [0, 1, 0, 1], [0, 1e308, 1e308, 0]])
def test_no_uniform_gives_an_outcome_of_weight_zero(sample, weights):
    u = [*np.arange(12) / 12, LARGEST_UNIFORM]
    assert np.take(weights, sample(weights, len(u), rng=GivenUniforms(u))).all()


@pytest.mark.parametrize("sample", LOTS)
def test_an_empty_sample_still_holds_integers(sample):
    empty = sample([1, 2], 0, rng=1)
    assert (empty.shape, empty.dtype) == ((0,), np.int64)


@pytest.mark.parametrize("sample", LOTS)
@pytest.mark.parametrize("weights", [[], [0, 0], [1, -1], [1, np.nan], [1, np.inf], [[1, 2]], "12"])
def test_weights_that_are_no_law_are_refused(sample, weights):
    with pytest.raises((ValueError, TypeError), match="weights must"):
        sample(weights, 1, rng=1)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "law",
    [
        stats.binom(4, 0.2),
        stats.binom(10**5, 0.5),
        stats.binom(n=50, p=0.999, loc=-7),
        stats.binom(10**12, 1e-11),
        stats.binom(np.int8(127), 0.5),
        stats.poisson(2),
        stats.poisson(1e-3),
        stats.poisson(mu=1000),
        stats.poisson(10**6, 3),
        stats.nbinom(3, 0.4),
        stats.nbinom(0.2, 0.001),
        stats.nbinom(5000, 0.3),
    ],
    ids=lambda law: f"{law.dist.name}{law.args}{law.kwds}",
)
def test_the_recursion_gives_scipys_quantiles_far_into_both_tails(law):
    u = np.append(np.random.default_rng(1).random(500), [1e-15, 1e-9, 1e-5, 1 - 1e-5, 1 - 1e-9])
    assert np.array_equal(sk.sample_by_recursion(law, len(u), rng=GivenUniforms(u)), law.ppf(u))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("law", "value"),
    [
        (stats.binom(5, 0), 0),
        (stats.binom(5, 1, loc=2), 7),
        (stats.binom(0, 0.5), 0),
        (stats.poisson(0), 0),
        (stats.nbinom(3, 1), 0),
    ],
)
def test_the_recursion_handles_a_constant(law, value):
    assert list(sk.sample_by_recursion(law, 3, rng=1)) == [value] * 3
    assert sk.sample_by_recursion(law, 0, rng=1).dtype == np.int64


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize(
    ("law", "error"),
    [
        (stats.geom(0.5), TypeError),
        (stats.poisson, TypeError),
        (2, TypeError),
        (stats.poisson(-1), ValueError),
        (stats.poisson(np.inf), ValueError),
        (stats.poisson([1, 2]), ValueError),
        (stats.poisson(2, loc=0.5), ValueError),
        (stats.binom(2.5, 0.5), ValueError),
        (stats.poisson(1e19), ValueError),
        (stats.nbinom(1, 1e-9), ValueError),
    ],
)
def test_the_recursion_refuses_what_it_cannot_sample(law, error):
    with pytest.raises(error, match="distribution"):
        sk.sample_by_recursion(law, 1, rng=1)
