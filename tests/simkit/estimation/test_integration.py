import math

import numpy as np
import pytest

import simkit as sk
from tests.intervals import (
    assert_covers,
    assert_refused,
    assert_variance,
    circle,
    no_stray_warnings,
)

pytestmark = no_stray_warnings


def rising(x):
    return np.expm1(x) / (math.e - 1)


@pytest.mark.parametrize(
    ("function", "high", "height", "exact", "crude", "darts"),
    [
        (rising, 1, 1, (math.e - 2) / (math.e - 1), 0.081977, 0.243280),
        (circle, 1, 4, math.pi, 32 / 3 - math.pi**2, math.pi * (4 - math.pi)),
        (np.sin, math.pi, 1, 2, math.pi**2 / 2 - 4, 2 * (math.pi - 2)),
    ],
)
def test_both_methods_have_their_exact_variances(function, high, height, exact, crude, darts):
    assert_variance(sk.integrate_crude(function, 0, high, 300_000, rng=1), exact, crude)
    result = sk.integrate_hit_or_miss(function, 0, high, height, 300_000, rng=1)
    assert_variance(result, exact, darts)
    assert result.n == 300_000


def test_the_intervals_cover():
    assert_covers(lambda rng: sk.integrate_crude(np.sqrt, 1, 4, 30, rng=rng), 14 / 3)
    assert_covers(lambda rng: sk.integrate_hit_or_miss(np.sqrt, 1, 4, 2, 200, rng=rng), 14 / 3)


def test_in_ten_dimensions_the_function_takes_rows():
    exact = (math.e - 1) ** 10
    result = sk.integrate_crude(lambda x: np.exp(x.sum(axis=1)), 0, [1] * 10, 10**6, rng=1)
    assert_variance(result, exact, 1.1988 * exact**2)


def test_each_side_of_the_box_has_its_own_ends():
    result = sk.integrate_crude(lambda x: x[:, 0] * x[:, 1] ** 2, [1, -3], [2, 0], 10**5, rng=1)
    assert result.agrees_with(1.5 * 9)


def test_darts_that_all_miss_the_ball_still_allow_for_its_volume():
    def ball(x):
        return (x**2).sum(axis=1) <= 1

    result = sk.integrate_hit_or_miss(ball, [-1] * 20, [1] * 20, 1, 1000, rng=1)
    assert result.value == 0 < math.pi**10 / math.factorial(10) < result.high
    with pytest.warns(RuntimeWarning, match="no width"):
        sk.integrate_crude(ball, [-1] * 20, [1] * 20, 1000, rng=1)


def test_a_function_of_one_number_fails_with_advice():
    with pytest.raises(TypeError, match="vectorize"):
        sk.integrate_crude(math.sin, 0, 1, 10)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("function", {"function": None}),
        ("function", {"function": np.exp}),
        ("function", {"function": np.negative}),
        ("function", {"function": np.sum}),
        ("function", {"function": lambda x: x * math.nan}),
        ("function", {"high": [1, 1]}),
        ("low", {"low": 1}),
        ("low", {"low": []}),
        ("low", {"low": [0, 0], "high": [1, 1, 1]}),
        ("low", {"high": [1e200] * 2}),
        ("high", {"high": math.inf}),
        ("height", {"height": 0}),
        ("size", {"size": 0}),
        ("size", {"size": 1e6}),
    ],
)
def test_a_bad_argument_is_named(name, changes):
    good = {"function": np.sin, "low": 0, "high": 1, "height": 1, "size": 100, "rng": 1}
    assert_refused(name, sk.integrate_hit_or_miss, good | changes)
