"""Derived laws against SciPy's own truncated ones, closed forms and plain sums, on drawn cases."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special, stats

from simkit import mixture, truncated
from tests.intervals import no_stray_warnings
from tests.laws import close_to, repeatable

pytestmark = no_stray_warnings

some = settings(repeatable, max_examples=25)
SHARES = np.array([1e-4, 0.3, 0.9])


def magnitudes(least, most):
    return st.floats(math.log(least), math.log(most)).map(math.exp)


def assert_same(ours, theirs, entropy):
    x = theirs.ppf(SHARES)
    assert ours.ppf(SHARES) == pytest.approx(x, rel=1e-7, abs=1e-12 * theirs.std())
    assert ours.cdf(x) == close_to(theirs.cdf(x), rel=1e-7)
    assert ours.sf(x) == close_to(theirs.sf(x), rel=1e-7)
    assert ours.logpdf(x) == pytest.approx(theirs.logpdf(x), abs=1e-8)
    assert ours.mean() == pytest.approx(theirs.mean(), abs=1e-7 * theirs.std())
    assert ours.var() == close_to(theirs.var(), rel=1e-6)
    assert ours.entropy() == pytest.approx(entropy, abs=1e-7)


def assert_like_table(ours, values, weights):
    p = np.asarray(weights) / np.sum(weights)
    mean = p @ values
    variance = p @ (values - mean) ** 2
    assert ours.mean() == pytest.approx(mean, rel=1e-12, abs=1e-8 * math.sqrt(variance))
    assert ours.var() == pytest.approx(variance, rel=1e-7, abs=1e-12)
    assert ours.entropy() == pytest.approx(stats.entropy(p), abs=1e-7)
    i = np.unique(np.linspace(0, len(p) - 1, 7).astype(int))
    assert ours.cdf(values[i]) == pytest.approx(np.cumsum(p)[i], rel=1e-7, abs=1e-290)
    above = np.append(np.cumsum(p[::-1])[::-1], 0)[i + 1]
    assert ours.sf(values[i]) == pytest.approx(above, rel=1e-7, abs=1e-290)
    likeliest = np.argmax(p)
    assert ours.ppf(np.cumsum(p)[likeliest] - p[likeliest] / 2) == values[likeliest]


@some
@given(st.integers(1, 50), magnitudes(1, 1e10), magnitudes(2, 1e15), magnitudes(1e-9, 1e9))
def test_a_bounded_pareto_is_scipys(tenths, low, ratio, unit):
    shape = tenths / 10 + 0.01  # SciPy's formulas lose their digits beside a whole number
    ours = truncated(stats.pareto(shape, scale=unit), low * unit, low * unit * ratio)
    theirs = stats.truncpareto(shape, ratio, scale=low * unit)
    assert_same(ours, theirs, theirs.entropy())
    assert ours.stats("sk") == close_to(theirs.stats("sk"), rel=1e-6)


@some
@given(st.floats(0.1, 5), magnitudes(1, 1e10), st.integers(1, 4))
def test_a_pareto_tail_has_just_the_moments_below_its_shape(shape, low, order):
    shape = round(shape, 2)
    right = shape / (shape - order) * low**order if shape > order else math.inf
    assert truncated(stats.pareto(shape), low).moment(order) == close_to(right, rel=1e-7)


@some
@given(st.floats(-30, 30), magnitudes(0.5, 1e6), magnitudes(1e-9, 1e9))
def test_a_truncated_normal_is_scipys(low, width, unit):
    high = low + width
    ours = truncated(stats.norm(scale=unit), low * unit, high * unit)
    # SciPy's entropy subtracts cdfs; this is -E log f from its density and its moments.
    standard = stats.truncnorm(low, high)
    middle = standard.median()
    entropy = (standard.moment(2) - middle**2) / 2 - standard.logpdf(middle) + math.log(unit)
    assert_same(ours, stats.truncnorm(low, high, scale=unit), entropy)


@some
@given(st.floats(0, 2000), magnitudes(0.1, 500))
def test_a_truncated_exponential_is_scipys(low, width):
    theirs = stats.truncexpon(width, loc=low)
    assert_same(truncated(stats.expon(), low, low + width), theirs, theirs.entropy())


@some
@given(st.floats(0.3, 3), st.floats(0, 1), magnitudes(3, 1e12), st.integers(1, 4))
def test_a_truncated_weibull_has_scipys_moments(shape, low, high, order):
    low = round(low, 3)
    theirs = stats.truncweibull_min(shape, low, high)
    ours = truncated(stats.weibull_min(shape), low, high)
    assert ours.moment(order) == close_to(theirs.moment(order), rel=1e-7)


@some
@given(st.floats(0.2, 8), magnitudes(2, 1e40), st.integers(1, 4))
def test_a_capped_lognormal_has_its_closed_form(sigma, high, order):
    z = math.log(high) / sigma
    log_moment = (
        (order * sigma) ** 2 / 2 + special.log_ndtr(z - order * sigma) - special.log_ndtr(z)
    )
    ours = truncated(stats.lognorm(sigma), high=high)
    assert ours.moment(order) == close_to(math.exp(log_moment), rel=1e-7)


@some
@given(
    st.dictionaries(st.integers(-(10**9), 10**9), magnitudes(1e-12, 1), min_size=2, max_size=30),
    st.data(),
)
def test_a_lumpy_law_keeps_every_value_however_far_from_the_others(table, data):
    values, weights = map(np.array, zip(*sorted(table.items()), strict=True))
    cut = data.draw(st.integers(0, len(values) - 2))
    ours = truncated(stats.rv_discrete(values=(values, weights / weights.sum())), values[cut])
    assert_like_table(ours, values[cut + 1 :], weights[cut + 1 :])


@some
@given(
    st.one_of(
        st.floats(1.05, 4).map(stats.zipf),
        magnitudes(1e-7, 0.01).map(stats.geom),
        magnitudes(1, 1e4).map(stats.poisson),
        magnitudes(0.01, 10).map(lambda n: stats.nbinom(n, 1e-3)),
    ),
    st.integers(0, 10**4),
    st.integers(1, 50_000),
)
def test_an_integer_law_agrees_with_the_plain_sum_of_its_terms(law, low, count):
    values = np.arange(low + 1, low + count + 1)
    logs = law.logpmf(values)
    assert_like_table(truncated(law, low, low + count), values, np.exp(logs - logs.max()))


@some
@given(st.floats(1.1, 3), magnitudes(1e3, 1e15))
def test_a_zipf_tail_is_hurwitzs_zeta(shape, low):
    low = math.floor(low)
    ours, whole = truncated(stats.zipf(shape + 1), low), special.zeta(shape + 1, low + 1)
    assert ours.mean() == close_to(special.zeta(shape, low + 1) / whole, rel=1e-7)
    assert ours.sf(3 * low) == close_to(special.zeta(shape + 1, 3 * low + 1) / whole, rel=1e-7)


@some
@given(st.lists(st.tuples(magnitudes(1e-6, 1), magnitudes(1e-2, 10)), min_size=2, max_size=4))
def test_distant_components_add_the_entropy_of_the_choice_between_them(parts):
    weights = np.array([weight for weight, _ in parts]) / sum(weight for weight, _ in parts)
    laws = [stats.norm(1000 * j, scale) for j, (_, scale) in enumerate(parts)]
    right = stats.entropy(weights) + weights @ [law.entropy() for law in laws]
    assert mixture(laws, weights).entropy() == pytest.approx(right, abs=1e-7)


@some
@given(magnitudes(1e-15, 1), st.integers(5, 30), magnitudes(10, 1e12))
def test_a_rare_heavy_component_counts_in_a_truncated_mixture(weight, tenths, high):
    shape = tenths / 10 + 0.01
    ours = truncated(mixture([stats.expon(), stats.pareto(shape)], [1, weight]), high=high)
    masses = np.array([-math.expm1(-high), weight * (1 - high**-shape)])
    seconds = [stats.truncexpon(min(high, 500)).moment(2), stats.truncpareto(shape, high).moment(2)]
    assert ours.moment(2) == close_to(masses @ seconds / masses.sum(), rel=1e-7)
