import numpy as np
import pytest
from scipy import stats

import simkit as sk
from tests.intervals import assert_covers, assert_refused, assert_variance, no_stray_warnings
from tests.laws import close_to

pytestmark = no_stray_warnings


def test_five_cycles_give_the_ratio_of_sums_and_a_normal_interval():
    result = sk.regenerative([2, 9, 1, 14, 4], [2, 4, 1, 5, 3])
    assert (result.value, result.n * result.stderr**2) == close_to((2, 13 / 18))
    assert result.high - result.value == pytest.approx(0.745, abs=5e-4)


def test_the_cycles_of_a_queue_give_its_exact_mean_and_variance_per_cycle():
    run = sk.simulate_queue(stats.expon(), stats.expon(scale=1 / 1.5), until=10**6, rng=1)
    # The estimate of eta^2 rests on fourth moments; dividing by E C only once would give 120.
    assert_variance(sk.regenerative(*run.in_system.cycles(0)), 2, 40, rel=0.2)


def test_the_interval_covers_the_share_of_time_that_a_switch_is_on():
    def run(rng):
        on, off = rng.exponential(1 / 2, 500), rng.exponential(1, 500)
        return sk.regenerative(on, on + off)

    assert_covers(run, 1 / 3)


def test_totals_proportional_to_lengths_warn():
    lengths = np.random.default_rng(1).random(50)
    with pytest.warns(RuntimeWarning, match="all 50 cycles"):
        assert sk.regenerative(0.3 * lengths, lengths).stderr == 0


@pytest.mark.parametrize(
    "bad", [{"totals": []}, {"lengths": [1, 2, 3]}, {"lengths": [1, 0]}, {"level": 1}]
)
def test_bad_arguments_are_refused_by_name(bad):
    assert_refused(*bad, sk.regenerative, {"totals": [1, 5], "lengths": [1, 2], **bad})
