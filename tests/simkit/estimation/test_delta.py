import math

import numpy as np
import pytest
from scipy import stats

import simkit as sk
from tests.intervals import (
    assert_covers,
    assert_refused,
    no_stray_warnings,
)
from tests.laws import close_to

pytestmark = no_stray_warnings

VALUES = np.array([4, 7, 13, 16])  # mean 10, variance 30


def ratio(means):
    return means[0] / means[1]


@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
def test_the_standard_error_is_the_slope_times_that_of_the_mean(scale):
    result = sk.delta_method(math.log, scale * VALUES, level=0.99)
    assert result.value == close_to(math.log(10 * scale))
    assert result.stderr == close_to(math.sqrt(7.5) / 10, rel=1e-5)
    assert result.high - result.value == close_to(stats.t.ppf(0.995, 3) * result.stderr)


def test_the_slope_is_found_beside_a_large_mean():
    result = sk.delta_method(lambda mean: mean - 1e12, 1e12 + VALUES)
    assert result.stderr == close_to(math.sqrt(7.5), rel=1e-4)


def test_a_ratio_has_the_classical_standard_error_whatever_its_units():
    rng = np.random.default_rng(1)
    bottom = 1e-9 * rng.exponential(size=200)
    top = 1e18 * bottom + 1e7 * rng.standard_normal(200)
    result = sk.delta_method(ratio, np.column_stack([top, bottom]))
    residuals = top - top.mean() / bottom.mean() * bottom
    assert result.stderr == close_to(stats.sem(residuals) / bottom.mean(), rel=1e-5)


def test_the_interval_covers_a_rate():
    assert_covers(lambda rng: sk.delta_method(np.reciprocal, rng.exponential(0.5, 100)), 2)


def test_the_interval_covers_a_ratio_of_correlated_means():
    def run(rng):
        lengths = rng.exponential(size=200)
        return sk.delta_method(ratio, np.column_stack([rng.poisson(3 * lengths), lengths]))

    assert_covers(run, 3)


@pytest.mark.parametrize(
    ("function", "values", "reason"),
    [
        (np.square, VALUES - 9.9, "bends"),
        (np.square, VALUES - 10, "no width"),
        (np.exp, [0.1] * 3, "no width"),
        (ratio, np.column_stack([0.3 * VALUES, VALUES]), "no width"),
    ],
)
def test_a_function_without_a_slope_warns(function, values, reason):
    with pytest.warns(RuntimeWarning, match=reason):
        sk.delta_method(function, values)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("function", 2),
        ("function", lambda mean: [mean, mean]),
        ("function", lambda mean: math.inf),
        ("values", [1]),
        ("values", [[1, 2], [3]]),
        ("values", [[1, 2], [3, math.nan]]),
        ("values", np.ones((2, 2, 2))),
        ("level", 0),
    ],
)
def test_a_bad_argument_is_named(name, value):
    assert_refused(name, sk.delta_method, {"function": np.sqrt, "values": VALUES, name: value})
