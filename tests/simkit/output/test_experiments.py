import numpy as np
import pytest
from IPython.lib.pretty import pretty
from scipy import stats

import simkit as sk
from tests.intervals import assert_refused, no_stray_warnings
from tests.laws import close_to

pytestmark = no_stray_warnings

SYSTEMS = {"a": [1, 4, 2, 8], "b": [2, 6, 3, 8], "c": [0, 1, 1, 3]}


@pytest.mark.parametrize(
    ("constant", "half_width", "length"),
    [(120, 0.1, 46_098), (10, 0.5, 154), (60, 0.5, 922), (55 / 3, 0.05, 28_171), (1e-300, 1e99, 1)],
)
def test_run_lengths_are_those_worked_by_hand(constant, half_width, length):
    assert sk.run_length(constant, half_width) == length


def test_the_independent_difference_has_welchs_interval():
    rng = np.random.default_rng(1)
    first, second = rng.normal(0, 5, size=4), rng.normal(1, 3, size=11)
    result = sk.independent_difference(first, second, level=0.9)
    expected = stats.ttest_ind(first, second, equal_var=False).confidence_interval(0.9)
    assert (result.low, result.high, result.n) == close_to((*expected, 15))


def test_two_constant_samples_warn():
    with pytest.warns(RuntimeWarning, match="neither sample varies"):
        assert sk.independent_difference([3, 3], [1, 1, 1]).value == 2


@pytest.mark.parametrize("paired", [True, False])
@pytest.mark.parametrize(("baseline", "pairs"), [(None, ["ab", "ac", "bc"]), ("b", ["ab", "cb"])])
def test_comparisons_share_the_error_level_equally(paired, baseline, pairs):
    comparison = sk.compare_systems(SYSTEMS, paired=paired, baseline=baseline, level=0.9)
    assert list(comparison) == [tuple(pair) for pair in pairs]
    for (name, other), result in comparison.items():
        samples = SYSTEMS[name], SYSTEMS[other]
        test = stats.ttest_rel(*samples) if paired else stats.ttest_ind(*samples, equal_var=False)
        expected = test.confidence_interval(1 - 0.1 / len(pairs))
        assert (result.low, result.high) == close_to(tuple(expected))


def test_a_notebook_shows_a_comparison_as_a_table():
    comparison = sk.compare_systems(dict(enumerate(SYSTEMS.values())), paired=True, baseline=0)
    lines = pretty(comparison).splitlines()
    assert [line[:5] for line in lines] == ["diffe", "1 - 0", "2 - 0", "joint"]


@pytest.mark.parametrize(
    ("name", "function", "arguments"),
    [
        ("variance_constant", sk.run_length, {"variance_constant": -1, "half_width": 1}),
        ("half_width", sk.run_length, {"variance_constant": 1, "half_width": 0}),
        ("half_width", sk.run_length, {"variance_constant": 1, "half_width": 1e-200}),
        ("second", sk.independent_difference, {"first": [1, 2], "second": [1]}),
        ("results", sk.compare_systems, {"results": [[1, 2], [3, 4]], "paired": True}),
        ("results", sk.compare_systems, {"results": {"a": [1, 2]}, "paired": True}),
        ("results", sk.compare_systems, {"results": {**SYSTEMS, "d": [1, 2]}, "paired": True}),
        ("paired", sk.compare_systems, {"results": SYSTEMS, "paired": "no"}),
        ("baseline", sk.compare_systems, {"results": SYSTEMS, "paired": True, "baseline": "z"}),
        ("level", sk.compare_systems, {"results": SYSTEMS, "paired": True, "level": -0.5}),
    ],
)
def test_bad_arguments_are_refused_by_name(name, function, arguments):
    assert_refused(name, function, arguments)
