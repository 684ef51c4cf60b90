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

U, V = np.random.default_rng(1).random((2, 500_000))
FEW = U[:20]
CORNER = (2 - math.sqrt(2)) ** 2 / 2


def test_controls_give_their_exact_variances():
    darts, below, beyond = 4 * (U**2 + V**2 <= 1), U + V <= 1, math.sqrt(2) < U + V
    both = np.column_stack([below, beyond])
    assert_variance(sk.control_variate(darts, below, 0.5), math.pi, 1.9599)
    assert_variance(sk.control_variate(darts, beyond, CORNER), math.pi, 0.6527)
    assert_variance(sk.control_variate(darts, both, [0.5, CORNER]), math.pi, 0.5983)
    assert_variance(sk.control_variate(np.exp(U), U, 0.5), math.e - 1, 0.003940)
    assert_variance(sk.control_variate(circle(U), U**2, 1 / 3), math.pi, 0.025999)


@pytest.mark.parametrize(("shift", "scale"), [(0, 1), (0, -1e-200), (0, 1e200), (1e6, 1)])
def test_the_estimate_is_the_regressions_intercept_in_any_units(shift, scale):
    line = stats.linregress(FEW - 0.5, np.exp(FEW))
    result = sk.control_variate(np.exp(FEW), shift + scale * FEW, shift + scale / 2, level=0.9)
    assert (result.value, result.stderr) == close_to((line.intercept, line.intercept_stderr), 1e-7)
    assert result.high - result.value == close_to(stats.t.ppf(0.95, 18) * result.stderr)


def test_the_interval_covers_with_three_controls_on_seven_normal_values():
    """Treating the residuals as an ordinary sample would cover under 75%."""

    def run(rng):
        controls = rng.normal(1, 1, (7, 3))
        return sk.control_variate(controls @ [1, 2, 3] + rng.normal(size=7), controls, [1, 1, 1])

    assert_covers(run, 6)


def test_the_interval_covers_when_the_relation_is_curved():
    def run(rng):
        u = rng.random(200)
        return sk.control_variate(np.exp(u), u, 0.5)

    assert_covers(run, math.e - 1)


@pytest.mark.parametrize(
    ("extra", "mean"),
    [(0 * FEW, 0), (0 * FEW + 0.1, 0.1), (FEW, 0.5), (1 - 3 * FEW, -0.5), (1e6 + FEW, 1e6 + 0.5)],
)
def test_a_constant_or_collinear_control_changes_nothing(extra, mean):
    alone = sk.control_variate(np.exp(FEW), FEW, 0.5)
    result = sk.control_variate(np.exp(FEW), np.column_stack([FEW, extra]), [0.5, mean])
    assert (result.low, result.high) == close_to((alone.low, alone.high))


def test_a_control_whose_event_was_never_seen_warns_and_leaves_the_plain_mean():
    with pytest.warns(RuntimeWarning, match="constant or collinear"):
        result = sk.control_variate(FEW, np.zeros(20), 1e-12)
    interval = stats.ttest_1samp(FEW, 0).confidence_interval()
    assert (result.low, result.high) == close_to(tuple(interval))


def test_a_wrong_control_mean_warns():
    with pytest.warns(RuntimeWarning, match="too far"):
        sk.control_variate(np.exp(U), U, 0.51)
    with pytest.warns(RuntimeWarning, match="collinear"):
        sk.control_variate(np.exp(FEW), np.column_stack([FEW, 2 * FEW]), [0.5, 0.9])


@pytest.mark.parametrize("size", [3, 1000, 500_000])
def test_a_perfect_fit_warns(size):
    with pytest.warns(RuntimeWarning, match="no width"):
        result = sk.control_variate(0.3 * U[:size] + 0.7, U[:size], 0.5)
    assert (result.value, result.stderr) == close_to((0.85, 0))


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("values", {"values": [1, 2], "controls": [1, 3]}),
        ("controls", {"controls": [1, 2]}),
        ("controls", {"controls": [1, 2, math.inf]}),
        ("controls", {"controls": [[1, 2, 4], [2, 3, 1]]}),
        ("control_mean", {"control_mean": [2, 2]}),
        ("control_mean", {"control_mean": math.nan}),
        ("level", {"level": 1}),
    ],
)
def test_a_bad_argument_is_named(name, changes):
    good = {"values": [1, 2, 3], "controls": [1, 2, 4], "control_mean": 2}
    assert_refused(name, sk.control_variate, good | changes)
