import numpy as np
import pytest
from scipy import signal

import simkit as sk
from tests.intervals import assert_covers, assert_refused, no_stray_warnings
from tests.laws import close_to

pytestmark = no_stray_warnings

MEANS = [1.8, 2.3, 1.6, 2.5, 2.1, 1.9, 2.6, 1.7, 2.0, 2.2]


@pytest.mark.parametrize(
    "series",
    [
        np.repeat(MEANS, 1000),
        np.append([99] * 9, np.repeat(MEANS, 1000)),
        sk.SamplePath(500 + 1000 * np.arange(10), MEANS, end=10_500),
    ],
    ids=["array", "array with a remainder", "path"],
)
def test_ten_batches_give_the_interval_and_the_constant_worked_by_hand(series):
    result = sk.batch_means(series, batches=10)
    assert (result.value, result.high - result.value) == pytest.approx((2.070, 0.239), abs=5e-4)
    assert result.n == 10
    assert sk.variance_constant(series, batches=10) == pytest.approx(111.2, abs=0.05)


def test_long_batches_of_an_autoregression_cover():
    assert_covers(
        lambda rng: sk.batch_means(signal.lfilter([1], [1, -0.5], rng.normal(size=2000))), 0
    )


def test_the_constant_of_an_autoregression_is_19_times_its_variance():
    series = signal.lfilter([0.19**0.5], [1, -0.9], np.random.default_rng(1).normal(size=2 * 10**6))
    # Four standard errors of sqrt(2 / 1999) each, and 1% for the batches' finite length.
    assert sk.variance_constant(series, batches=2000) == close_to(19, rel=0.137)


def test_equal_batch_means_warn():
    with pytest.warns(RuntimeWarning, match="all 20 batch means equal"):
        sk.batch_means([0, 1] * 20)


@pytest.mark.parametrize("function", [sk.batch_means, sk.variance_constant])
@pytest.mark.parametrize(
    "bad", [{"series": range(19)}, {"series": [np.inf] * 20}, {"batches": 1}, {"batches": 2.5}]
)
def test_bad_arguments_are_refused_by_name(function, bad):
    assert_refused(*bad, function, {"series": range(40), **bad})
