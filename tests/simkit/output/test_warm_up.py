import numpy as np
import pytest
from scipy import stats

import simkit as sk
from tests.intervals import assert_refused, no_stray_warnings
from tests.laws import assert_follows, close_to

pytestmark = no_stray_warnings

RISING = np.array([0, 1, 3, 5, 6, 5, 4, 6, 5, 5])
PATH = sk.SamplePath([0, 1], [0, 1], end=10)


@pytest.mark.parametrize(("scale", "shift"), [(1, 0), (-1e300, 0), (1e-300, 0), (1, 1e12)])
def test_mser_drops_three_of_the_series_worked_by_hand_in_any_units(scale, shift):
    assert sk.mser(scale * RISING + shift) == 3


def test_mser_minimises_its_criterion():
    rng = np.random.default_rng(1)
    for _ in range(30):
        y = rng.normal(10 * 0.8 ** np.arange(201))
        assert sk.mser(y) == np.argmin([y[d:].var() / (201 - d) for d in range(101)])


def test_mser_on_batches_answers_in_observations_or_in_time():
    assert sk.mser(np.append(np.repeat(RISING, 5), [99, 99]), batch_length=5) == 15
    assert sk.mser(sk.SamplePath(2 + np.arange(10) / 2, RISING, end=7.2), batch_length=0.5) == 1.5


def test_mser_drops_nothing_of_a_constant_and_warns_of_a_trend():
    assert sk.mser([0.1] * 50) == 0
    with pytest.warns(RuntimeWarning, match="too short"):
        assert sk.mser(np.arange(50)) == 25


@pytest.mark.parametrize("ratio", [4.026, 1 / 4.026])
def test_the_f_test_of_ten_and_ten_rejects_at_five_percent_from_the_tabled_ratios(ratio):
    result = sk.f_test(ratio**0.5 * np.arange(10), 100 + np.arange(10))
    assert (result.statistic, result.pvalue) == close_to((ratio, 0.05), rel=1e-4)


def test_the_f_test_has_uniform_p_values_on_unequal_samples():
    rng = np.random.default_rng(1)
    pvalues = [sk.f_test(rng.normal(size=3), rng.normal(size=12)).pvalue for _ in range(1000)]
    assert_follows(pvalues, stats.uniform.cdf)


def test_deletion_gives_students_interval_on_what_remains_of_tables_and_of_paths():
    table = np.random.default_rng(1).normal(size=(6, 10))
    expected = stats.ttest_1samp(table[:, 4:].mean(axis=1), 0).confidence_interval(0.9)
    paths = [sk.SamplePath(i + np.arange(10) / 2, row, end=i + 5) for i, row in enumerate(table)]
    for runs, warm_up in (table, 4), (table.tolist(), 4), (paths, 2), (np.array(paths), 2.0):
        result = sk.replication_deletion(runs, warm_up, level=0.9)
        assert (result.low, result.high, result.n) == close_to((*expected, 6))


@pytest.mark.parametrize(
    ("name", "function", "arguments"),
    [
        ("series", sk.mser, {"series": [1, 2, np.nan, 4]}),
        ("batch_length", sk.mser, {"series": RISING, "batch_length": 3}),
        ("batch_length", sk.mser, {"series": RISING, "batch_length": 0.5}),
        ("batch_length", sk.mser, {"series": PATH, "batch_length": 1e-12}),
        ("first", sk.f_test, {"first": [1], "second": [1, 2]}),
        ("second", sk.f_test, {"first": [1, 2], "second": [3, 3]}),
        ("runs", sk.replication_deletion, {"runs": RISING, "warm_up": 1}),
        ("runs", sk.replication_deletion, {"runs": [[1, 2], [3]], "warm_up": 0}),
        ("runs", sk.replication_deletion, {"runs": [[1, 2], [3, np.nan]], "warm_up": 0}),
        ("runs", sk.replication_deletion, {"runs": PATH, "warm_up": 0}),
        ("runs", sk.replication_deletion, {"runs": [PATH], "warm_up": 0}),
        ("runs", sk.replication_deletion, {"runs": [PATH, PATH, [1, 2]], "warm_up": 0}),
        ("warm_up", sk.replication_deletion, {"runs": [RISING, RISING], "warm_up": 10}),
        ("warm_up", sk.replication_deletion, {"runs": [PATH, PATH], "warm_up": 10}),
        ("warm_up", sk.replication_deletion, {"runs": [PATH, PATH], "warm_up": -1}),
    ],
)
def test_bad_arguments_are_refused_by_name(name, function, arguments):
    assert_refused(name, function, arguments)
