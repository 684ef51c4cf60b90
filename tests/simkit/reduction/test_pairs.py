import math

import numpy as np
import pytest
from scipy import stats

import simkit as sk
from tests.intervals import (
    assert_covers,
    assert_refused,
    assert_variance,
    circle,
    no_stray_warnings,
)
from tests.laws import close_to

pytestmark = no_stray_warnings

U = np.random.default_rng(1).random(10**6)


@pytest.mark.parametrize(
    ("function", "exact", "v"),
    [
        (np.exp, math.e - 1, 0.007825),
        (circle, math.pi, 0.21945),
        (np.log, -1, 2 - math.pi**2 / 6),
        (lambda u: (u - 0.5) ** 2, 1 / 12, 2 / 180),  # twice the crude variance
    ],
)
def test_antithetic_pairs_have_their_exact_variance(function, exact, v):
    """v counts evaluations, two to a pair."""
    assert_variance(sk.antithetic(function(U), function(1 - U)), exact, v / 2)


def test_common_numbers_have_their_exact_variance():
    result = sk.paired_difference(np.exp(np.sqrt(U)), (1 + np.sqrt(U) / 50) ** 50)
    assert_variance(result, 0.011108, 6.105e-5)
    assert_variance(sk.paired_difference(-1.1 * np.log(U), -np.log(1 - U)), 0.1, 3.629)


@pytest.mark.parametrize("scale", [1e-300, 1, 1e300])
def test_the_interval_of_a_difference_is_that_of_the_paired_t_test(scale):
    first, second = U[:6], U[6:12]
    result = sk.paired_difference(scale * first, scale * second, level=0.9)
    interval = stats.ttest_rel(first, second).confidence_interval(0.9)
    assert (result.low / scale, result.high / scale) == close_to(tuple(interval))


def test_the_intervals_cover():
    def mirrored(rng):
        u = rng.random(50)
        return sk.antithetic(np.exp(u), np.exp(1 - u))

    def common(rng):
        shared = rng.normal(0, 10, 4)
        return sk.paired_difference(shared + rng.normal(1, 1, 4), shared)

    assert_covers(mirrored, math.e - 1)
    assert_covers(common, 1)


def test_pairs_that_cancel_but_for_rounding_warn():
    with pytest.warns(RuntimeWarning, match="averages .* equal 0.85, so"):
        assert sk.antithetic(0.3 * U + 0.7, 0.3 * (1 - U) + 0.7).stderr == 0
    with pytest.warns(RuntimeWarning, match="differences .* equal 0.1, so"):
        assert sk.paired_difference(100 * U + 0.1, 100 * U).stderr == 0


@pytest.mark.parametrize("bad", [[], [1], [1, math.nan], [[1, 2]]])
def test_a_bad_argument_is_named(bad):
    assert_refused("values", sk.antithetic, {"values": bad, "mirrored": [1, 2]})
    assert_refused("mirrored", sk.antithetic, {"values": [1, 2], "mirrored": bad})
    assert_refused("first", sk.paired_difference, {"first": bad, "second": [1, 2]})
    assert_refused("second", sk.paired_difference, {"first": [1, 2], "second": bad})
