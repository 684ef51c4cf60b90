import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import simkit as sk
from tests.intervals import (
    assert_refused,
    no_stray_warnings,
)
from tests.laws import close_to, repeatable

pytestmark = no_stray_warnings


@pytest.mark.parametrize("shift", [0, 1e9])
def test_the_recursion_keeps_the_digits_that_a_sum_of_squares_loses(shift):
    moments, seen = sk.RunningMoments(), []
    for value in (4, 7, 13, 16):
        moments.add(shift + value)
        seen += [moments.mean - shift, moments.variance]
    assert seen == close_to([4, math.nan, 5.5, 4.5, 8, 21, 10, 30])


@repeatable
@given(st.lists(st.lists(st.integers(-(10**6), 10**6), min_size=1, max_size=6), min_size=2))
def test_merging_any_split_gives_the_moments_of_the_whole(batches):
    total = sk.RunningMoments()
    for batch in batches:
        part = sk.RunningMoments()
        part.add(batch)
        total.merge(part)
        total.merge(sk.RunningMoments())
        assert part.n == len(batch)
    values = [Fraction(value) for batch in batches for value in batch]
    mean = sum(values) / len(values)
    assert total.n == len(values)
    assert total.mean == pytest.approx(float(mean), abs=1e-8)
    assert total.variance == close_to(float(sum((y - mean) ** 2 for y in values) / (total.n - 1)))


@pytest.mark.parametrize("scale", [1e-300, 1, 1e306])
def test_the_interval_is_students_at_any_scale(scale):
    moments = sk.RunningMoments()
    for values in (0.0, [4 * scale, 7 * scale], 13 * scale):
        moments.add(values)
    result = moments.estimate(0.99)
    interval = stats.ttest_1samp([0, 4, 7, 13], 0).confidence_interval(0.99)
    assert (result.low / scale, result.high / scale) == close_to(tuple(interval))


def test_rounding_does_not_give_equal_values_a_variance():
    moments = sk.RunningMoments()
    for count in (3, 1000, 7):
        moments.add([0.1] * count)
    with pytest.warns(RuntimeWarning, match="no width"):
        assert moments.estimate().stderr == 0


@pytest.mark.parametrize("values", [[], math.nan, [1, math.inf], [[1, 2]], "1", None])
def test_a_refused_value_leaves_the_moments_as_they_were(values):
    moments = sk.RunningMoments()
    moments.add([1, 3])
    assert_refused("values", moments.add, {"values": values})
    assert repr(moments) == "RunningMoments(n=2, mean=2, variance=2)"


def test_without_values_there_is_no_mean_and_no_interval():
    moments = sk.RunningMoments()
    assert math.isnan(moments.mean)
    assert_refused("n", moments.estimate, {})
    assert_refused("other", moments.merge, {"other": [1, 2]})


@pytest.mark.parametrize("kind", [int, float, np.int64, np.float64])
def test_values_added_singly_have_numpys_moments(kind):
    values = np.random.default_rng(1).geometric(0.01, 2000) - 50
    moments = sk.RunningMoments()
    for value in values:
        moments.add(kind(value))
    assert (moments.mean, moments.variance) == close_to((values.mean(), values.var(ddof=1)))
