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


def tail(size, rng):
    x = rng.normal(4, 1, size)
    return x > 4, np.exp(8 - 4 * x)


def test_good_proposals_have_their_exact_variances():
    x = 2 - np.sqrt(4 - 3 * U)
    assert_variance(sk.importance_sampling(circle(x), 3 / (4 - 2 * x)), math.pi, 0.22380)
    x, exact = -20 * np.log(U), math.exp(-20)
    result = sk.importance_sampling(x > 20, 20 * np.exp(x / 20 - x))
    assert_variance(result, exact, 26.88 * exact**2)


def test_a_good_tilt_does_not_warn_though_its_weights_alone_look_degenerate():
    values, weights = tail(10**6, np.random.default_rng(1))
    assert sk.effective_sample_size(weights) < 1000
    assert_variance(sk.importance_sampling(values, weights), stats.norm.sf(4), 4.525e-9)


def test_the_interval_covers_a_rare_event():
    assert_covers(lambda rng: sk.importance_sampling(*tail(1000, rng)), stats.norm.sf(4))


def test_the_self_normalised_interval_covers():
    def run(rng):
        x = rng.normal(0, 2, 300)
        return sk.importance_sampling(
            x, np.exp(-((x - 1) ** 2) / 2 + x**2 / 8), self_normalised=True
        )

    assert_covers(run, 1)


@pytest.mark.parametrize("constant", [1e-300, 1, 1e307])
def test_self_normalising_gives_the_ratio_estimate_whatever_the_constant(constant):
    values, weights = U[:100], U[100:200]
    result = sk.importance_sampling(values, constant * weights, self_normalised=True)
    mean = np.average(values, weights=weights)
    stderr = math.sqrt(100 / 99 * np.sum((weights * (values - mean)) ** 2)) / weights.sum()
    assert (result.value, result.stderr) == close_to((mean, stderr))
    assert sk.effective_sample_size(constant * np.ones(100)) == close_to(100)


@pytest.mark.parametrize("self_normalised", [False, True])
def test_shifting_fifty_normals_nearly_always_warns(self_normalised):
    sums = np.random.default_rng(1).normal(25, math.sqrt(50), (200, 1000))
    with pytest.warns(RuntimeWarning, match="degenerate") as caught:  # noqa: PT031
        for total in sums:
            weights = np.exp(6.25 - total / 2)
            sk.importance_sampling(total, weights, self_normalised=self_normalised)
    assert len(caught) >= 190


def test_self_normalising_a_rare_event_tilt_warns():
    with pytest.warns(RuntimeWarning, match="degenerate"):
        sk.importance_sampling(*tail(10_000, np.random.default_rng(1)), self_normalised=True)


def test_terms_that_are_equal_but_for_rounding_warn():
    for values, weights, self_normalised in [
        (circle(U), math.pi / circle(U), False),
        (0 * U, U, False),
        (0 * U + 0.1, U, True),
    ]:
        with pytest.warns(RuntimeWarning, match="no width"):
            result = sk.importance_sampling(values, weights, self_normalised=self_normalised)
        assert result.stderr == 0


@pytest.mark.parametrize("weights", [[], [0, 0], [1, -1], [1, math.inf], [1, math.nan]])
def test_bad_weights_are_named(weights):
    assert_refused("weights", sk.importance_sampling, {"values": [1, 2], "weights": weights})
    assert_refused("weights", sk.effective_sample_size, {"weights": weights})


def test_terms_that_overflow_are_refused():
    assert_refused("values", sk.importance_sampling, {"values": [1, 1e200], "weights": [1, 1e200]})
