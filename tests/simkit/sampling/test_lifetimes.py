import math

import numpy as np
import pytest
from scipy import stats

from simkit import makeham
from tests.laws import assert_follows, close_to

A, B, C = 0.0007, 0.00005, 10**0.04


def survival(t, age, accident=A):
    return np.exp(-accident * t - B / math.log(C) * (C ** (age + t) - C**age))


@pytest.mark.parametrize(
    ("age", "mean", "deviation", "median", "ten_more_years"),
    [
        (0, 73.39326, 16.6152, 76.7861, 0.99221),
        (40, 35.86700, 12.4656, 37.5795, 0.96110),
        (65, 15.52000, 8.2651, 15.4698, 0.71623),
        (100, 1.72049, 1.5161, 1.3031, 0.00027),
    ],
)
def test_the_life_table_is_reproduced(age, mean, deviation, median, ten_more_years):
    life = makeham(A, B, C, age)
    assert (life.mean(), life.sf(10)) == pytest.approx((mean, ten_more_years), abs=5e-6)
    assert (life.std(), life.median()) == pytest.approx((deviation, median), abs=5e-5)


def test_the_death_rate_is_makehams():
    life, t = makeham(A, B, C, age=40), np.array([0, 10, 60, 100])
    assert life.sf(t) == close_to(survival(t, 40))
    assert life.pdf(t) / life.sf(t) == close_to(A + B * C ** (40 + t))


@pytest.mark.parametrize("source", [int, np.random.default_rng])
@pytest.mark.parametrize(("accident", "age"), [(A, 0), (0, 0), (0.05, 65)])
def test_samples_follow_the_law(accident, age, source):
    """Catches a cdf off by 0.01: dropping A, whole years, or one uniform for both causes."""
    sample = makeham(accident, B, C, age).rvs(100_000, random_state=source(1))
    assert_follows(sample, lambda t: 1 - survival(t, age, accident))


def test_without_accidents_the_law_is_gompertzs():
    life, u = makeham(0, B, C), np.array([1e-12, 0.5, 0.999])
    gompertz = stats.gompertz(B / math.log(C), scale=1 / math.log(C))
    assert life.ppf(u) == close_to(gompertz.ppf(u))
    assert life.pdf([0, 80]) == close_to(gompertz.pdf([0, 80]))
    assert round(life.mean(), 4) == 75.4124


@pytest.mark.parametrize(("b", "c"), [(0, C), (0.3, 1), (0.3, 1 + 1e-15), (1e-200, C)])
def test_without_ageing_the_law_is_exponential(b, c):
    life, rate = makeham(0.2, b, c, age=30), 0.2 + b
    assert (life.mean(), life.median()) == close_to((1 / rate, math.log(2) / rate))


def test_both_tails_keep_their_digits():
    life = makeham(A, B, C)
    assert life.cdf(1e-100) == close_to((A + B) * 1e-100)
    assert life.ppf(1e-100) == close_to(1e-100 / (A + B))
    assert survival(life.isf(1e-300), 0) == close_to(1e-300)
    assert life.logpdf(200) - life.logsf(200) == close_to(math.log(A + B * C**200))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("accident", [0, A])
def test_impossible_ages_have_no_probability_and_raise_no_warning(accident):
    life, t = makeham(accident, B, C), [1e4, 1e308, math.inf]
    assert life.sf(t).tolist() == life.pdf(t).tolist() == [0, 0, 0]


def test_at_a_vast_age_the_mean_is_one_over_the_death_rate():
    assert makeham(A, B, C, age=1000).mean() == close_to(1 / (B * C**1000))


def test_a_law_under_which_nobody_dies_is_refused():
    with pytest.raises(ValueError, match="A and B"):
        makeham(0, 0, C)


def test_a_life_that_ends_far_from_zero_has_gumbels_entropy_and_shape():
    law, gumbel = makeham(0, 1e-200, 2), stats.gumbel_l(scale=1 / np.log(2))
    assert law.entropy() == close_to(gumbel.entropy())
    assert law.stats("vsk") == close_to(gumbel.stats("vsk"), rel=1e-8)
