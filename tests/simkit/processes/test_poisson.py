import math

import numpy as np
import pytest
from scipy import stats

import simkit as sk
from tests.intervals import assert_refused, no_stray_warnings
from tests.laws import assert_counts, assert_law, close_to

pytestmark = no_stray_warnings


def daily(t):
    return 10 * (2 - np.sin(np.pi * t / 12))


def daily_total(t):
    return 20 * t - 120 / np.pi * (1 - np.cos(np.pi * t / 12))


# Each method, as a function of the end and the seed, with the integral of its rate.
METHODS = {
    "constant": (lambda until, rng: sk.poisson_process(20, until, rng=rng), lambda t: 20 * t),
    "thinning": (lambda until, rng: sk.poisson_by_thinning(daily, 30, until, rng=rng), daily_total),
    "inverse": (
        lambda until, rng: sk.poisson_by_time_change(
            lambda t: 20 * t**1.1, until, inverse=lambda s: (s / 20) ** (1 / 1.1), rng=rng
        ),
        lambda t: 20 * t**1.1,
    ),
    "bisection": (
        lambda until, rng: sk.poisson_by_time_change(daily_total, until, rng=rng),
        daily_total,
    ),
}


@pytest.mark.parametrize("method", METHODS)
def test_gaps_are_exponential_on_the_clock_of_the_integrated_rate(method):
    sample, total = METHODS[method]
    times = sample(2000, 1)
    assert 0 < times[0] < times[-1] <= 2000
    assert_law(np.diff(total(times), prepend=0), stats.expon())


@pytest.mark.parametrize("method", ["constant", "thinning", "inverse"])
def test_the_count_in_a_short_time_is_poisson_with_no_point_too_many(method):
    (sample, total), rng = METHODS[method], np.random.default_rng(1)
    counts = np.minimum([len(sample(0.05, rng)) for _ in range(5000)], 6)
    law = stats.poisson(total(0.05))
    assert_counts(np.bincount(counts, minlength=7), [*law.pmf(range(6)), law.sf(5)])


@pytest.mark.parametrize("method", METHODS)
def test_no_time_gives_no_points(method):
    assert METHODS[method][0](0, 1).shape == (0,)


def test_no_rate_gives_no_points():
    assert sk.poisson_process(0, 5, rng=1).shape == (0,)
    assert sk.poisson_by_thinning(np.zeros_like, 0, 5, rng=1).shape == (0,)
    times = sk.poisson_by_time_change(
        lambda t: np.interp(t, [0, 1, 2, 3], [0, 99, 99, 200]), 3, rng=1
    )
    assert set(np.floor(times)) == {0, 2}


def test_a_longer_run_continues_a_shorter_one_even_if_its_first_block_fell_short():
    for seed in range(1000):
        long = sk.poisson_process(1, 20, rng=seed)
        assert sk.poisson_process(1, 0.3, rng=seed).tolist() == long[long <= 0.3].tolist()


def test_bisection_finds_the_inverse_and_a_constant_of_integration_does_not_matter():
    exact = sk.poisson_by_time_change(np.expm1, 5, inverse=np.log1p, rng=1)
    assert sk.poisson_by_time_change(np.exp, 5, rng=1) == close_to(exact)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("rate", rate) for rate in (-1, math.nan, 1e300, daily)],
        *[("until", until) for until in (-1, math.inf)],
    ],
)
def test_a_bad_constant_rate_or_end_is_refused(name, value):
    assert_refused(name, sk.poisson_process, {"rate": 1, "until": 1, name: value})


@pytest.mark.parametrize(
    ("rate", "bound"),
    [(daily, 29), (daily, 1e-9), (np.sin, 1), (lambda t: t * np.nan, 1), (lambda t: 1, 1), (1, 1)],
)
def test_thinning_refuses_a_rate_outside_its_bounds_even_with_no_candidates(rate, bound):
    assert_refused("rate", sk.poisson_by_thinning, {"rate": rate, "bound": bound, "until": 24})


@pytest.mark.parametrize(
    ("name", "function"),
    [
        *[("cumulative_rate", total) for total in (daily, np.floor, lambda t: t * np.nan, 3)],
        *[("inverse", inverse) for inverse in (np.square, lambda s: s * np.nan, 3)],
    ],
)
def test_a_time_change_refuses_a_rate_a_jump_or_a_wrong_inverse(name, function):
    arguments = {"cumulative_rate": np.square, "until": 24, "rng": 1, name: function}
    assert_refused(name, sk.poisson_by_time_change, arguments)
