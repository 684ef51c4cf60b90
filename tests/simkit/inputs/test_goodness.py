import math

import numpy as np
import pytest
from scipy import stats

import simkit as sk
from tests.intervals import assert_refused, no_stray_warnings
from tests.laws import assert_rate, close_to

pytestmark = no_stray_warnings

TIMES = (
    np.array([11, 28, 37, 19, 49, 16, 4, 38, 15, 34, 19, 21, 38, 16, 32, 29, 37, 20, 42, 33]) / 10
)


def test_the_grouped_test_is_scipys_chi_square_and_a_class_includes_its_upper_edge():
    law, counts = stats.poisson(2), [12, 30, 25, 33]
    expected = 100 * np.append(law.pmf([0, 1, 2]), law.sf(2))
    result = sk.grouped_test(law, [-np.inf, 0, 1, 2, np.inf], counts, fitted=1)
    assert (result.statistic, result.pvalue) == close_to(
        tuple(stats.chisquare(counts, expected, 1))
    )
    assert (result.df, result.observed.tolist()) == (2, counts)
    assert result.expected == close_to(expected)


def test_a_class_that_expects_under_five_gives_a_warning_and_exactly_five_does_not():
    sk.grouped_test(stats.uniform(), np.linspace(0, 1, 11), [5] * 10)
    with pytest.warns(RuntimeWarning, match="expects only 4 "):
        assert sk.grouped_test(
            stats.uniform(0, 5), range(6), [1, 6, 4, 7, 2]
        ).statistic == close_to(6.5)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[
            ("distribution", law)
            for law in (stats.expon, np.exp, stats.uniform(), stats.expon(scale=-1))
        ],
        *[("edges", edges) for edges in ([0, 1, 2, 3], [0.5, 1, 2, np.inf])],
        *[("fitted", fitted) for fitted in (-1, 2, 0.5)],
    ],
)
def test_classes_that_do_not_match_the_law_are_refused(name, value):
    arguments = {"distribution": stats.expon(), "edges": [0, 1, 2, np.inf], "counts": [60, 25, 15]}
    assert_refused(name, sk.grouped_test, arguments | {name: value})


def test_twenty_times_in_system_may_be_normal_but_not_exponential():
    normal = sk.fitted_ks_test(stats.norm, TIMES, rng=1)
    exponential = sk.fitted_ks_test(stats.expon, TIMES, fixed={"loc": 0}, rng=1)
    assert (round(normal.statistic, 3), round(exponential.statistic, 3)) == (0.141, 0.327)
    assert exponential.pvalue < 0.05 < normal.pvalue
    assert sk.fitted_ks_test(stats.norm, TIMES, rng=1) == normal


def test_with_nothing_fitted_the_p_value_is_kolmogorovs():
    fixed, n = {"loc": 0, "scale": 5}, 9999
    result = sk.fitted_ks_test(stats.uniform, TIMES, fixed=fixed, resamples=n, rng=1)
    assert result.statistic == close_to(0.2)
    assert result.pvalue == pytest.approx(stats.kstwo.sf(0.2, 20), abs=4 * math.sqrt(0.25 / n))


def test_refitting_gives_the_test_its_level_where_the_table_would_reject_too_seldom():
    rng = np.random.default_rng(1)
    samples = rng.normal(3, 2, (200, 20))
    pvalues = [sk.fitted_ks_test(stats.norm, x, resamples=19, rng=rng).pvalue for x in samples]
    assert_rate([p <= 0.2 for p in pvalues], 0.2)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("values", data) for data in ([], [1, 2], [1, 1, 1], [1, 2, math.nan])],
        ("family", stats.norm()),
        ("fixed", {"mean": 0}),
        ("resamples", 0),
        ("rng", -1),
    ],
)
def test_data_that_cannot_be_fitted_are_refused(name, value):
    assert_refused(name, sk.fitted_ks_test, {"family": stats.norm, "values": TIMES, name: value})
