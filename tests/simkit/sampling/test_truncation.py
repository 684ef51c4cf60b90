import math
from math import inf, nan

import numpy as np
import pytest
from scipy import special, stats

from simkit import inverse_transform, mixture, truncated
from tests.laws import assert_follows, assert_frequencies, close_to


@pytest.mark.parametrize(("low", "high"), [(-1, 2), (1, inf), (10, inf), (-inf, -30), (8, 8.5)])
def test_a_truncated_normal_is_scipys_however_far_out(low, high):
    ours, theirs = truncated(stats.norm(), low, high), stats.truncnorm(low, high)
    u = np.array([0.001, 0.3, 0.9, 0.999])
    x = theirs.ppf(u)
    assert ours.support() == (low, high)
    assert ours.ppf(u) == close_to(x)
    assert ours.cdf(x) == close_to(u, rel=1e-8)
    assert ours.sf(x) == close_to(1 - u, rel=1e-8)
    assert ours.pdf(x) == close_to(theirs.pdf(x))
    assert ours.stats() == close_to(theirs.stats(), rel=1e-6)


def test_higher_moments_are_scipys():
    ours, theirs = truncated(stats.norm(), -1, 2), stats.truncnorm(-1, 2)
    assert ours.stats("sk") == close_to(theirs.stats("sk"))
    assert ours.moment(5) == close_to(theirs.moment(5))


def test_samples_from_a_far_tail_follow_the_law():
    """Catches a cdf that is off by 0.03, and the infinities of inverting F near 1."""
    sample = truncated(stats.norm(), 10).rvs(10_000, random_state=1)
    assert_follows(sample, stats.truncnorm(10, inf).cdf)


def test_the_far_tail_of_a_truncated_law_keeps_its_digits():
    half = truncated(stats.norm(), 0)
    assert half.isf(1e-100) == close_to(stats.halfnorm.isf(1e-100))
    assert half.ppf(1 - 2**-53) == close_to(stats.halfnorm.isf(2**-53))
    assert truncated(half, 10).median() == close_to(stats.truncnorm(10, inf).median())


@pytest.mark.parametrize(("loc", "scale"), [(0, 1e-9), (0, 1e9), (1e6, 1)])
def test_an_exponential_forgets_its_past_in_any_unit(loc, scale):
    law = truncated(stats.expon(loc, scale), loc + scale)
    assert law.stats() == close_to((loc + 2 * scale, scale**2), rel=1e-7)


@pytest.mark.parametrize(
    ("law", "low", "high", "mean", "variance"),
    [
        (stats.pareto(1.5), 2, inf, 6, inf),
        (stats.pareto(0.5), 2, inf, inf, inf),
        (stats.lomax(2.2), 2, inf, 4.5, 68.75),
        (stats.zipf(1.5), 2, inf, inf, inf),
        (stats.cauchy(), 0, inf, inf, inf),
        (stats.cauchy(), -inf, 0, -inf, inf),
        (stats.cauchy(), -inf, inf, nan, nan),
        (
            stats.cauchy(),
            0,
            1,
            math.log(4) / math.pi,
            4 / math.pi - 1 - (math.log(4) / math.pi) ** 2,
        ),
    ],
)
def test_a_moment_is_finite_only_if_the_tail_that_is_kept_allows_it(law, low, high, mean, variance):
    assert truncated(law, low, high).stats() == close_to((mean, variance), rel=1e-7)


def test_cutting_off_the_one_heavy_tail_restores_the_mean():
    lopsided = mixture([stats.pareto(0.5), stats.norm()], [1, 1])
    assert truncated(lopsided, high=0).mean() == close_to(-math.sqrt(2 / math.pi), rel=1e-7)


@pytest.mark.parametrize(
    "law", [stats.poisson(2), stats.hypergeom(20, 7, 12), stats.logser(0.5), stats.yulesimon(3)]
)
@pytest.mark.parametrize(("low", "high"), [(2, 5), (2.5, 5.5)])
def test_an_integer_law_keeps_the_values_above_low_up_to_high(law, low, high):
    kept, k = truncated(law, low, high), np.array([3, 4, 5])
    masses = law.pmf(k) / law.pmf(k).sum()
    assert kept.pmf([2, *k, 6]) == close_to([0, *masses, 0])
    assert kept.cdf(k + 0.5) == close_to(masses.cumsum())
    assert kept.sf(3.5) == close_to(1 - masses[0])
    assert kept.ppf(masses.cumsum() - masses / 2).tolist() == [3, 4, 5]
    assert kept.mean() == close_to(k @ masses)


def test_a_geometric_law_forgets_its_past_far_out():
    law = truncated(stats.geom(0.5), 200)
    assert law.ppf([0.4, 0.6, 0.9]).tolist() == [201, 202, 204]
    assert law.isf(1.5 * 2.0**-100) == 300


def test_moments_of_a_wide_integer_law_count_all_its_terms():
    p = 1e-4
    assert truncated(stats.geom(p), 10).stats() == close_to((10 + 1 / p, (1 - p) / p**2))


def test_a_die_given_more_than_two_shows_four_faces_equally():
    """Catches keeping the face `low`, or a face whose chance is off by a tenth."""
    sample = inverse_transform(truncated(stats.randint(1, 7), 2), 10_000, rng=1)
    assert_frequencies(sample, dict.fromkeys([3, 4, 5, 6], 1 / 4))


@pytest.mark.parametrize(
    ("law", "low", "high"),
    [
        (stats.uniform(), 2, 3),
        (stats.poisson(2), 1.2, 1.8),
        (stats.norm(), 1, 1 + 1e-13),
        (mixture([stats.uniform(0), stats.uniform(2)], [1, 1]), 1.2, 1.8),
    ],
)
def test_an_interval_without_usable_probability_is_refused(law, low, high):
    with pytest.raises(ValueError, match=f"low={low}"):
        truncated(law, low, high)


@pytest.mark.parametrize(
    ("law", "low", "high", "moment", "right"),
    [
        (stats.rv_discrete(values=([0, 1000, 10**5], [0.7, 0.2, 0.1]))(), 0, inf, "mean", 34_000),
        (stats.pareto(2.5), -inf, 1e4, "var", 2.17222777771),
        (stats.pareto(1.2), -inf, 1e6, "var", 94_610.5072139),
        (stats.pareto(0.9), -inf, 1e8, "mean", 47.7861640183),
        (stats.geom(1e-6), 10, inf, "mean", 1_000_010),
        (stats.expon(), 740, inf, "mean", 741),
        (stats.norm(), 1000, inf, "var", 1e-6 - 6e-12 + 50e-18),  # by Mills' series
        (stats.gamma(2), 1000, inf, "mean", 1001 + 1 / 1001),
        (
            stats.zipf(2.5),
            1e7,
            inf,
            "mean",
            special.zeta(1.5, 1e7 + 1) / special.zeta(2.5, 1e7 + 1),
        ),
        (stats.cauchy(), -1e12, 1e12, "var", 1e12 / math.atan(1e12) - 1),
        (stats.beta(0.01, 1), -inf, 0.5, "mean", 0.5 / 101),  # 0.1% lies below the least float
        (stats.gamma(0.02), 0, 100, "var", 0.02),
        (stats.gamma(0.1, loc=5), -inf, 200, "mean", 5.1),  # 3% lies within a float of the pole
    ],
)
def test_a_moment_is_right_over_a_wide_range_or_far_out(law, low, high, moment, right):
    assert getattr(truncated(law, low, high), moment)() == close_to(right, rel=1e-8)


def test_beyond_the_range_of_floats_the_logarithms_are_scipys():
    half, theirs = truncated(stats.norm(), 0), stats.truncnorm(0, inf)
    assert (half.logpdf(40), half.logsf(40)) == close_to((theirs.logpdf(40), theirs.logsf(40)))
    far, theirs = truncated(stats.norm(), 40), stats.truncnorm(40, inf)
    assert theirs.sf(far.isf([0.99, 0.5, 1e-30])) == close_to([0.99, 0.5, 1e-30])
    assert_follows(far.rvs(2000, random_state=1), theirs.cdf)


def test_a_tail_keeps_its_digits_where_scipy_would_subtract_from_one():
    shape, x = 3, np.array([2e6, 1e9, 1e20])
    law = truncated(stats.fisk(shape), 1e6)
    assert law.sf(x) == close_to((1e6 / x) ** shape)
    assert law.isf((1e6 / x) ** shape) == close_to(x)
    assert truncated(stats.norm(), 0).cdf(1e-20) == close_to(stats.halfnorm.pdf(0) * 1e-20)
    assert truncated(stats.norm(), 0).logcdf(10) == close_to(-stats.halfnorm.sf(10))


def test_the_first_few_floats_of_the_range_have_their_probability():
    law, step = truncated(stats.pareto(2.5), high=10), 2.0**-52
    assert law.cdf(1 + step * np.array([1, 20])) == close_to(law.pdf(1) * step * np.array([1, 20]))
    assert law.ppf(1e-18) == 1 + step


def test_a_quantile_at_a_step_of_the_cdf_is_that_step():
    law, k = truncated(stats.poisson(7.3), 2), np.arange(3, 30)
    assert law.ppf(law.cdf(k)).tolist() == law.isf(law.sf(k)).tolist() == k.tolist()


def test_a_histogram_with_lonely_bins_has_the_moments_of_its_bins():
    counts, edges = np.histogram(np.random.default_rng(1).pareto(1.2, 10**5), bins=1000)
    law = truncated(stats.rv_histogram((counts, edges)), edges[1])
    p, middles, width = (
        counts[1:] / counts[1:].sum(),
        (edges[1:-1] + edges[2:]) / 2,
        np.diff(edges)[0],
    )
    mean = p @ middles
    assert law.stats() == close_to((mean, p @ (middles - mean) ** 2 + width**2 / 12), rel=1e-8)
    assert law.entropy() == close_to(stats.entropy(p) + math.log(width), rel=1e-8)


def test_an_expectation_spans_the_whole_range():
    bounded = truncated(stats.pareto(1.2), high=1e6)
    assert bounded.expect(lambda x: x * x) == close_to(stats.truncpareto(1.2, 1e6).moment(2))
    positive = truncated(stats.poisson(2), 0)
    assert positive.expect(lambda k: k % 2) == close_to(math.sinh(2) / math.expm1(2))
    assert positive.expect(lb=2, ub=3, conditional=True) == close_to(2.4)


@pytest.mark.parametrize(
    ("law", "low", "high"),
    [
        (stats.pareto(1.2), -inf, 1e200),  # SciPy's density is 0 from 1e147 on
        (stats.norm(1e13), 1e13, inf),  # floats there are 0.002 apart
        (stats.norm(0, 1e200), 0, inf),
    ],
)
def test_a_variance_that_floats_cannot_give_is_refused(law, low, high):
    with pytest.raises(ValueError, match="cannot be found to six digits"):
        truncated(law, low, high).var()
