import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import simkit as sk
from tests.intervals import (
    assert_covers,
    assert_refused,
    assert_variance,
    circle,
    no_stray_warnings,
)
from tests.laws import close_to, repeatable

pytestmark = no_stray_warnings

BRIDGE_FAILS = np.array([0, 0, 0.2, 0.8, 1, 1])  # given the number of broken edges


def coins(chances):
    return lambda stratum, size, rng: rng.random(size) < chances[stratum]


def slices(function, m):
    return lambda stratum, size, rng: function((stratum + rng.random(size)) / m)


@repeatable
@given(
    st.lists(st.tuples(st.integers(1, 10**6), st.integers(0, 1000)), min_size=1, max_size=30),
    st.one_of(st.integers(0, 50), st.integers(0, 10**12)),
)
def test_an_allocation_spends_the_size_exactly_with_two_draws_each(strata, spare):
    weights, deviations = np.array(strata).T
    size = 2 * len(strata) + spare
    counts = sk.allocate(size, weights / weights.sum(), deviations)
    assert counts.sum() == size
    assert counts.min() >= 2


def test_allocations_follow_their_formulas():
    assert sk.allocate(100, [0.104, 0.207, 0.689]).tolist() == [10, 21, 69]
    assert sk.allocate(140, [0.9, 0.1], [1, 10], costs=[1, 4]).tolist() == [90, 50]
    assert sk.allocate(20, [0, 0.105, 0.895]).tolist() == [2, 2, 16]
    assert sk.allocate(100, [0.9, 0.1], [0, 0]).tolist() == [90, 10]


@pytest.mark.parametrize(
    ("q", "proportional", "neyman"), [(0.1, 0.01296, 0.0010498), (0.01, 1.5682e-4, 1.537e-7)]
)
def test_allocations_give_the_bridge_its_exact_variances(q, proportional, neyman):
    p, sigma = stats.binom.pmf(range(6), 5, q), np.sqrt(BRIDGE_FAILS * (1 - BRIDGE_FAILS))
    for deviations, v in [(None, proportional), (sigma, neyman)]:
        counts = sk.allocate(10**9, p, deviations)
        assert 10**9 * np.sum((p * sigma) ** 2 / counts) == close_to(v, rel=4e-4)


@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
def test_two_equal_strata_give_half_of_welchs_interval(scale):
    one, other = np.array([1, 5, 12]), np.array([2, 3, 3, 4, 6, 7])
    result = sk.stratified([scale * one, scale * other], [0.5, 0.5], level=0.9)
    welch = stats.ttest_ind(one, -other, equal_var=False).confidence_interval(0.9)
    assert (2 * result.low / scale, 2 * result.high / scale) == close_to(tuple(welch))
    assert result.n == 9


def test_the_interval_covers_when_a_small_stratum_holds_the_variance():
    """Pooled degrees of freedom, n - m, would cover 86%."""

    def run(rng):
        return sk.stratified([rng.normal(0, 1, 100), rng.normal(10, 20, 4)], [0.7, 0.3])

    assert_covers(run, 3)


@pytest.mark.parametrize(
    ("function", "exact", "m", "v"),
    [
        (circle, math.pi, 2, 0.32804),
        (circle, math.pi, 10, 0.024213),
        (np.exp, math.e - 1, 10, 0.0026594),
        (np.positive, 0.5, 100, 1 / 12 / 100**2),
    ],
)
def test_proportional_sampling_has_its_exact_variance(function, exact, m, v):
    result = sk.stratified_sampling(slices(function, m), [1 / m] * m, 10**6, rng=1)
    assert_variance(result, exact, v)


@pytest.mark.parametrize(("m", "ideal"), [(2, 0.22680), (10, 0.011218)])
def test_a_pilot_comes_within_a_fifth_of_neymans_variance(m, ideal):
    """The pilot's tenth of the draws alone costs a ninth."""
    simulate = slices(circle, m)
    result = sk.stratified_sampling(simulate, [1 / m] * m, 10**6, allocation="neyman", rng=1)
    assert result.agrees_with(math.pi)
    assert ideal / 0.9 < result.n * result.stderr**2 < 1.2 * ideal


@pytest.mark.parametrize(
    ("p", "chances", "size", "allocation"),
    [
        pytest.param([0.9, 0.1], [0.1, 0.5], 500, "proportional", id="proportional"),
        pytest.param(stats.binom.pmf(range(6), 5, 0.01), BRIDGE_FAILS, 2000, "neyman", id="bridge"),
        # In 37% of these pilots the first stratum, which holds most of the variance, shows none.
        pytest.param([0.9, 0.1], [0.01, 0.5], 2000, "neyman", id="blind pilot"),
    ],
)
@pytest.mark.slow
def test_the_interval_covers_and_the_estimate_is_unbiased(p, chances, size, allocation):
    def run(rng):
        return sk.stratified_sampling(coins(chances), p, size, allocation=allocation, rng=rng)

    exact = np.dot(p, chances)
    results = assert_covers(run, exact, runs=4000)
    assert sk.estimate([result.value for result in results]).agrees_with(exact)


@pytest.mark.parametrize("allocation", ["proportional", "neyman"])
def test_constant_strata_use_exactly_the_size_and_warn(allocation):
    sizes = []

    def simulate(stratum, size, rng):
        sizes.append(size)
        return np.full(size, 0.1 * stratum)

    with pytest.warns(RuntimeWarning, match="every stratum.*no width") as caught:
        result = sk.stratified_sampling(simulate, [0.5, 0.5], 101, allocation=allocation)
    assert (result.value, result.stderr, result.n, sum(sizes)) == (0.05, 0, 101, 101)
    assert [warning.filename for warning in caught] == [__file__]


GOOD = {
    sk.allocate: {"size": 10},
    sk.stratified: {"samples": [[1, 2], [3, 4]]},
    sk.stratified_sampling: {"simulate": slices(np.exp, 2), "size": 20, "allocation": "neyman"},
}


@pytest.mark.parametrize(
    ("function", "name", "value"),
    [
        (sk.allocate, "size", 3),
        (sk.allocate, "probabilities", [0.5, 0.4]),
        (sk.allocate, "probabilities", [1.5, -0.5]),
        (sk.allocate, "deviations", [1]),
        (sk.allocate, "deviations", [1, -1]),
        (sk.allocate, "costs", [1, 0]),
        (sk.stratified, "samples", 3),
        (sk.stratified, "samples", [[1, 2]]),
        (sk.stratified, "samples", [[1, 2], [3]]),
        (sk.stratified, "level", 95),
        (sk.stratified_sampling, "size", 11),
        (sk.stratified_sampling, "allocation", "optimal"),
        (sk.stratified_sampling, "simulate", lambda stratum, size, rng: [1, 2]),
    ],
)
def test_a_bad_argument_is_named(function, name, value):
    assert_refused(name, function, GOOD[function] | {"probabilities": [0.5, 0.5], name: value})
