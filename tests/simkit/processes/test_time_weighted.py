import math

import numpy as np
import pytest

import simkit as sk
from tests.intervals import assert_refused
from tests.laws import close_to


@pytest.mark.parametrize("shift", [0, 1e9])
def test_each_value_counts_for_as_long_as_it_held_however_large(shift):
    queue = sk.TimeWeighted(shift)
    for time, length in [(2, 1), (5, 2), (6, 3), (10, 1), (13, 0)]:
        queue.update(time, shift + length)
    assert queue.value == shift
    assert queue.mean(15) - shift == close_to(4 / 3, rel=1e-6)
    assert queue.variance(15) == close_to(58 / 45, rel=1e-6)


def test_the_moments_are_numpys_weighted_ones_and_asking_does_not_change_them():
    rng = np.random.default_rng(1)
    lengths, values = rng.integers(0, 3, 1000) / 4, rng.normal(size=1001)
    level = sk.TimeWeighted(values[0], start=-5)
    for time, value in zip(np.cumsum(lengths) - 5, values[1:], strict=True):
        level.update(time, value)
        level.mean(time + 100)
    mean = np.average(values[:-1], weights=lengths)
    assert level.mean(time) == close_to(mean)
    assert level.variance(time) == close_to(np.average((values[:-1] - mean) ** 2, weights=lengths))


def test_the_mean_of_a_condition_is_its_share_of_the_time():
    busy = sk.TimeWeighted(False)
    busy.update(1, True)
    assert (busy.mean(4), busy.variance(4)) == (3 / 4, 3 / 16)


@pytest.mark.parametrize(
    ("name", "value"),
    [("time", 1.0), ("time", math.nan), ("time", math.inf), ("value", math.nan), ("value", "1")],
)
def test_a_refused_update_changes_nothing(name, value):
    level = sk.TimeWeighted()
    level.update(2, 1)
    assert_refused(name, level.update, {"time": 3.0, "value": 5, name: value})
    assert level.mean(4) == 0.5


def test_an_average_needs_some_time_and_cannot_look_back():
    level = sk.TimeWeighted(start=1)
    assert_refused("until", level.mean, {"until": 1})
    level.update(3, 1)
    assert_refused("until", level.variance, {"until": 2})


def test_a_condition_on_numpy_numbers_counts_as_one_or_zero():
    lengths = np.array([2, 0])
    busy = sk.TimeWeighted(lengths[0] > 0)
    busy.update(1.0, lengths[1] > 0)
    assert busy.mean(until=4) == 0.25
