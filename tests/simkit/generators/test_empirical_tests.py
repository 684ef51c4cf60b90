import math
from functools import partial

import numpy as np
import pytest
from scipy import stats

import simkit as sk
from tests.laws import assert_follows, assert_rate, close_to

MINIMAL_STANDARD = sk.LCG(16807, 0, 2**31 - 1).random(300_000)
RANDU = sk.LCG(65539, 0, 2**31).random(300_000)
GOOD = np.random.default_rng(1).random(10_000)
PAIRED = np.column_stack([GOOD, np.abs(2 * GOOD - 1)]).ravel()  # uniform, but dependent


@pytest.mark.parametrize(
    "test",
    [
        sk.frequency_test,
        partial(sk.serial_test, dimension=3, cells=3),
        sk.ks_test,
        sk.gap_test,
        partial(sk.gap_test, low=0.3, high=0.4),
        partial(sk.gap_test, low=0.1, high=1),
        sk.runs_test,
        sk.correlation_test,
        partial(sk.correlation_test, lag=7),
    ],
)
def test_p_values_are_uniform_for_a_good_generator(test):
    """Catches a one-sided p-value, a score scaled by 1.3, or a 5% test that rejects 9%."""
    rng = np.random.default_rng(1)
    pvalues = [test(rng.random(5000)).pvalue for _ in range(1000)]
    assert_follows(pvalues, stats.uniform.cdf)
    assert_rate([p < 0.05 for p in pvalues], 0.05)


@pytest.mark.parametrize(
    ("test", "defective"),
    [
        pytest.param(sk.frequency_test, GOOD**1.15, id="frequency-skewed"),
        pytest.param(sk.ks_test, GOOD**1.15, id="ks-skewed"),
        pytest.param(sk.serial_test, PAIRED, id="serial-dependent"),
        pytest.param(sk.gap_test, np.sort(GOOD), id="gap-sorted"),
        pytest.param(sk.gap_test, np.repeat(GOOD, 2), id="gap-stuttering"),
        pytest.param(sk.runs_test, np.sort(GOOD.reshape(-1, 4)).ravel(), id="runs-too-few"),
        pytest.param(sk.runs_test, np.sort(GOOD.reshape(-1, 2)).ravel(), id="runs-too-many"),
        pytest.param(sk.correlation_test, np.repeat(GOOD, 2), id="correlation-stuttering"),
        pytest.param(
            partial(sk.correlation_test, lag=len(GOOD)), np.append(GOOD, 1 - GOOD), id="mirrored"
        ),
    ],
)
def test_each_test_catches_its_defect(test, defective):
    assert test(defective).pvalue < 1e-9


@pytest.mark.parametrize("test", [sk.frequency_test, sk.ks_test])
def test_tests_of_uniformity_are_blind_to_order(test):
    assert test(np.sort(GOOD)) == test(GOOD)


def test_the_minimal_standard_gives_the_worked_values():
    u = MINIMAL_STANDARD[:1000]
    frequency = sk.frequency_test(u)
    assert frequency.observed.tolist() == [96, 97, 97, 93, 117, 111, 110, 94, 96, 89]
    assert repr(frequency) == "frequency test: statistic = 7.66, df = 9, p = 0.569"
    assert sk.runs_test(u).statistic == close_to((630 - 1999 / 3) / math.sqrt(15971 / 90))
    assert round(sk.serial_test(MINIMAL_STANDARD, 3, cells=20).statistic, 1) == 7964.6


def test_randu_passes_in_two_dimensions_and_fails_in_three():
    singles, pairs, triples = (sk.serial_test(RANDU, d, cells=20) for d in (1, 2, 3))
    assert [round(singles.pvalue, 3), round(pairs.pvalue, 3)] == [0.869, 0.600]
    assert repr(triples) == "serial test: statistic = 80064, df = 7999, p < 1e-300"


@pytest.mark.parametrize("n", [1, 10, 1000])
def test_the_kolmogorov_smirnov_test_agrees_with_scipy(n):
    ours, theirs = sk.ks_test(GOOD[:n]), stats.ks_1samp(GOOD[:n], stats.uniform.cdf)
    assert (ours.statistic, ours.pvalue) == close_to((theirs.statistic, theirs.pvalue))


def test_serial_counts_are_the_histogram_of_whole_separate_tuples():
    counts, _ = np.histogramdd(GOOD[:9999].reshape(-1, 3), bins=4, range=[(0, 1)] * 3)
    result = sk.serial_test(GOOD, dimension=3, cells=4)
    assert result.observed.tolist() == counts.tolist()
    assert result.pvalue == close_to(stats.chisquare(counts.ravel()).pvalue)


@pytest.mark.parametrize("cells", [8, 49, 100])
def test_a_number_on_a_boundary_falls_in_the_cell_that_it_opens(cells):
    result = sk.frequency_test(np.arange(10 * cells) / (10 * cells), cells)
    assert (result.statistic, result.pvalue) == (0, 1)


def test_the_number_one_falls_in_the_last_cell():
    assert sk.frequency_test([0] * 4 + [1] * 6, cells=2).observed.tolist() == [4, 6]


def test_gaps_are_counted_and_long_ones_pooled():
    gaps = [0] * 18 + [1] * 12 + [2] * 4 + [3] * 5 + [9]
    result = sk.gap_test([u for gap in gaps for u in [0.5] * gap + [0.0]])
    assert result.observed.tolist() == [18, 12, 4, 6]
    assert result.expected.tolist() == [20, 10, 5, 5]
    assert result.pvalue == close_to(stats.chisquare([18, 12, 4, 6], [20, 10, 5, 5]).pvalue)
