from math import inf, nan

import numpy as np
import pytest
from scipy import stats

from simkit import mixture
from tests.laws import assert_follows, assert_frequencies, close_to

# The density x + 1.5 x^2 on [0, 1].
POLYNOMIAL = mixture([stats.beta(2, 1), stats.beta(3, 1)], [1, 1])


def polynomial_cdf(x):
    return (x**2 + x**3) / 2


def test_a_mixture_of_powers_has_the_polynomial_density():
    x = np.array([1e-100, 0.2, 0.9])
    assert POLYNOMIAL.support() == (0, 1)
    assert POLYNOMIAL.pdf(x) == close_to(x + 1.5 * x**2)
    assert POLYNOMIAL.cdf(x) == close_to(polynomial_cdf(x))
    assert POLYNOMIAL.ppf(polynomial_cdf(x)) == close_to(x)


@pytest.mark.parametrize("k", [1, 2, 3, 4, 5])
def test_moments_are_the_integrals_of_the_density(k):
    assert POLYNOMIAL.moment(k) == close_to(1 / (k + 2) + 1.5 / (k + 3))


def test_samples_follow_the_law_and_are_not_grouped_by_component():
    """Catches weights of 0.4 and 0.6, or a first half that favours one component."""
    assert_follows(POLYNOMIAL.rvs(200_000, random_state=1)[:100_000], polynomial_cdf)


@pytest.mark.parametrize("unit", [1, 1e-300, 5e307])
def test_weights_count_only_in_proportion(unit):
    law = mixture([stats.uniform(0), stats.uniform(2)], [unit, 3 * unit])
    assert law.cdf(1.5) == close_to(0.25)


def test_a_component_of_weight_zero_has_no_effect():
    law = mixture([stats.cauchy(), stats.expon()], [0, 1])
    assert (law.support(), law.mean()) == ((0, inf), 1)


def test_the_quantile_at_a_gap_is_its_left_end():
    law = mixture([stats.uniform(0), stats.uniform(2)], [1, 1])
    assert (law.ppf(0.5), law.isf(0.5), law.ppf(0.75)) == close_to((1, 1, 2.5))


def test_the_far_tail_is_that_of_the_slowest_component():
    law = mixture([stats.expon(scale=1), stats.expon(scale=10)], [0.9, 0.1])
    assert law.sf(2000) == close_to(0.1 * np.exp(-200))
    assert law.isf(0.1 * np.exp(-200)) == close_to(2000)


def test_the_variance_keeps_its_digits_far_from_zero():
    assert mixture([stats.norm(1e9), stats.norm(1e9 + 2)], [1, 1]).var() == close_to(2)


@pytest.mark.parametrize(
    ("heavy", "mean", "variance"),
    [(stats.pareto(1.5), 1.5, inf), (stats.pareto(0.5), inf, inf), (stats.cauchy(), nan, nan)],
)
def test_a_moment_that_one_component_lacks_does_not_exist(heavy, mean, variance):
    law = mixture([heavy, stats.norm()], [1, 1])
    assert law.stats() == close_to((mean, variance))
    assert not np.isfinite([law.moment(3), law.moment(5)]).any()


@pytest.mark.parametrize("family", [stats.norm, stats.poisson])
def test_an_expectation_finds_a_small_distant_component(family):
    law = mixture([family(1), family(1001)], [99, 1])
    assert law.expect(lambda x: x) == close_to(11, rel=1e-7)


def test_a_conditional_expectation_weighs_what_is_left_of_each_component():
    law = mixture([stats.uniform(0), stats.uniform(2)], [1, 1])
    assert law.expect(lb=0.5, conditional=True) == close_to(0.75 / 3 + 2 * 2.5 / 3)


def test_an_integer_mixture_adds_the_masses():
    """The sample catches a face whose chance is off by 0.03."""
    law = mixture([stats.poisson(0), stats.binom(2, 0.5)], [1, 4])
    assert law.pmf([0, 0.5, 1, 2]) == close_to([0.4, 0, 0.4, 0.2])
    assert law.ppf([0.39, 0.41, 0.81]).tolist() == [0, 1, 2]
    assert law.stats("mvs") == close_to((0.8, 0.56, 0.144 / 0.56**1.5))
    assert_frequencies(law.rvs(10_000, random_state=1), {0: 0.4, 1: 0.4, 2: 0.2})


def test_an_integer_mixture_is_flat_between_the_integers():
    law = mixture([stats.yulesimon(1), stats.geom(0.5)], [1, 1])  # each has half its mass at 1
    assert (law.cdf(1.5), law.sf(1.5)) == close_to((0.5, 0.5))


def test_the_entropy_counts_a_distant_component():
    law = mixture([stats.norm(), stats.norm(100)], [0.5, 0.5])
    assert law.entropy() == close_to(stats.norm.entropy() + np.log(2))


def test_the_logarithms_outlast_the_floats():
    law = mixture([stats.norm(), stats.norm(100)], [0.5, 0.5])
    assert law.logpdf(50) == close_to(stats.norm.logpdf(50))
    assert law.logsf(150) == close_to(stats.norm.logsf(50) - np.log(2))


def test_high_moments_of_a_table_do_not_overflow_as_integers():
    law = mixture([stats.rv_discrete(values=([0, 10**10], [0.5, 0.5])), stats.poisson(0)], [1, 1])
    assert (law.var(), law.moment(4)) == close_to((1e20 * 3 / 16, 1e40 / 4))


def test_a_narrow_bin_far_from_zero_counts_in_the_entropy():
    bins = stats.rv_histogram(([1, 0, 3, 0, 1], [0, 1, 100, 100.001, 1e4, 1e4 + 1]), density=False)
    right = stats.entropy([1, 3, 1]) + 0.6 * np.log(0.001)
    assert mixture([bins, bins], [1, 1]).entropy() == close_to(right, rel=1e-7)
