import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from simkit import Estimate, estimate, estimate_proportion
from tests.laws import assert_rate, close_to, repeatable

VALUES = np.array([4, 7, 13, 16])  # mean 10, variance 30


@pytest.mark.parametrize("level", [0.5, 0.95, 0.999])
def test_the_interval_of_a_mean_is_students(level):
    result = estimate(VALUES, level)
    assert (result.value, result.stderr) == close_to((10, math.sqrt(30 / 4)))
    assert (result.level, result.n) == (level, 4)
    interval = stats.ttest_1samp(VALUES, 0).confidence_interval(level)
    assert (result.low, result.high) == close_to(tuple(interval))


def test_the_interval_covers_a_normal_mean_as_often_as_it_claims():
    """With four values, the normal quantile would cover 85.5% and dividing by n 93.0%."""
    results = map(estimate, np.random.default_rng(1).normal(3, 2, (10_000, 4)))
    assert_rate([result.low <= 3 <= result.high for result in results], 0.95)


@pytest.mark.parametrize(("shift", "scale"), [(0, 1e-300), (0, 1e307), (1e12, 1)])
def test_the_standard_error_survives_extreme_scales(shift, scale):
    assert estimate(shift + scale * VALUES).stderr == close_to(scale * math.sqrt(7.5))


@pytest.mark.parametrize("dtype", [bool, np.uint8, np.float16])
def test_narrow_types_are_averaged_in_full_precision(dtype):
    assert estimate(np.array([1, 0, 0] * 5000, dtype)).value == close_to(1 / 3)


def test_equal_values_warn_that_the_interval_has_no_width():
    with pytest.warns(RuntimeWarning, match="estimate_proportion"):
        result = estimate([0.1] * 3)
    assert repr(result) == "0.1 (95% interval 0.1 to 0.1, standard error 0, n = 3)"


@repeatable
@given(st.integers(0, 1000), st.integers(0, 10**9), st.sampled_from([0.5, 0.95, 0.999]))
def test_the_interval_of_a_proportion_is_wilsons(successes, failures, level):
    trials = max(successes + failures, 1)
    result = estimate_proportion(successes, trials, level)
    wilson = stats.binomtest(successes, trials).proportion_ci(level, method="wilson")
    assert (result.low, result.high) == close_to(tuple(wilson))
    assert 0 <= result.low <= result.value <= result.high <= 1


@pytest.mark.parametrize("trials", [20, 200])
def test_wilsons_interval_covers_95_percent_on_average_and_never_collapses(trials):
    """Exact coverage. That of value +- 1.96 stderr falls to 0 as p does; Wilson's dips to 0.84."""
    p = np.linspace(0.0005, 0.9995, 1000)
    results = [estimate_proportion(k, trials) for k in range(trials + 1)]
    coverage = sum(
        stats.binom.pmf(k, trials, p) * ((result.low <= p) & (p <= result.high))
        for k, result in enumerate(results)
    )
    assert round(coverage.mean(), 2) == 0.95
    assert coverage.min() > 0.83


@pytest.mark.parametrize(
    ("successes", "trials", "stderr"),
    [(20, 100, 0.04), (0, 99, 0.01), (99, 99, 0.01), (10**18 - 1, 10**18, 1e-18)],
)
def test_a_proportion_never_claims_a_standard_error_of_zero(successes, trials, stderr):
    assert estimate_proportion(successes, trials).stderr == close_to(stderr)


def test_the_highest_level_still_gives_a_finite_interval():
    level = math.nextafter(1, 0)
    assert 0 < estimate_proportion(1, 2, level).low < 0.5
    assert math.isfinite(estimate(VALUES, level).high)


def test_agreement_means_within_four_standard_errors():
    result = estimate_proportion(20, 100)
    verdicts = [result.agrees_with(p) for p in (0.039, 0.041, 0.359, 0.361)]
    assert verdicts == [False, True, True, False]
    assert not result.agrees_with(0.25, stderrs=1)


@pytest.mark.parametrize(
    ("value", "stderr", "printed_value", "printed_stderr"),
    [
        (3.14159, 0.0123, "3.142", "0.012"),
        (3.14159, 0.0996, "3.14", "0.10"),
        (-0.0001, 0.5, "0.00", "0.50"),
        (1234567.0, 27386.0, "1235000", "27000"),
        (1.2345e-6, 2.7e-7, "0.00000123", "0.00000027"),
        (1.2345e-299, 2.7e-300, "1.23e-299", "2.7e-300"),
        (-1.2345e301, 2.7e300, "-1.23e+301", "2.7e+300"),
        (1e-20, 1e-12, "0", "1.0e-12"),
        (1.234567890123e18, 2.5e5, "1.23456789012300e+18", "250000"),
    ],
)
def test_printing_stops_at_the_second_digit_of_the_error(
    value, stderr, printed_value, printed_stderr
):
    assert repr(Estimate(value, stderr, value, value, 0.999, 10**6)) == (
        f"{printed_value} (99.9% interval {printed_value} to {printed_value}, "
        f"standard error {printed_stderr}, n = 1,000,000)"
    )
