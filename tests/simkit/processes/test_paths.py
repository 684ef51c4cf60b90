import math
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import simkit as sk
from tests.intervals import assert_refused, no_stray_warnings
from tests.laws import close_to, repeatable

pytestmark = no_stray_warnings

# One server; arrivals at 1, 2, 4, 5 and 13 need 5, 3, 1, 2 and 2.
IN_SYSTEM = sk.SamplePath(
    [0, 1, 2, 4, 5, 6, 9, 10, 12, 13, 15], [0, 1, 2, 3, 4, 3, 2, 1, 0, 1, 0], end=15
)
# Work of 2 arrives at time 1, and is done by time 3.
WORKLOAD = sk.SamplePath([0, 1, 3], [0, 2, 0], end=4, slopes=[0, -1, 0])


def test_the_area_under_a_queue_is_the_sum_of_the_sojourns():
    assert IN_SYSTEM.integral() == 5 + 7 + 6 + 7 + 2
    assert IN_SYSTEM.integral(14) == 26
    assert (IN_SYSTEM.mean(), IN_SYSTEM.variance()) == close_to((1.8, 1.36))


def test_a_path_has_its_new_value_at_a_jump_and_keeps_the_shape_of_the_times():
    assert IN_SYSTEM.at([[0, 0.999], [1, 15]]).tolist() == [[0, 0], [1, 0]]
    assert type(IN_SYSTEM.at(5)) is int
    assert IN_SYSTEM.at([]).shape == IN_SYSTEM.integral([]).shape == (0,)


@repeatable
@given(st.lists(st.tuples(st.integers(0, 3), st.integers(-3, 3)), min_size=1), st.data())
def test_a_path_on_whole_times_agrees_with_the_list_of_its_values(pieces, data):
    lengths, values = np.array([*pieces, (1, 0)]).T
    path = sk.SamplePath(7 + np.cumsum(lengths) - lengths, values, end=7 + lengths.sum())
    listed = np.repeat(values, lengths)
    n = len(listed)
    assert path.at(7 + np.arange(n)).tolist() == listed.tolist()
    assert path.integral(8 + np.arange(n)).tolist() == np.cumsum(listed).tolist()
    assert path.averages(n) == pytest.approx(listed)
    first = data.draw(st.integers(0, n - 1))
    stop = data.draw(st.integers(first + 1, n))
    part = path.between(7 + first, 7 + stop)
    assert (part.start, part.end) == (7 + first, 7 + stop)
    assert part.mean() == pytest.approx(listed[first:stop].mean())
    assert part.variance() == pytest.approx(listed[first:stop].var())
    entries = [i for i in range(n) if listed[i] == 0 and (i == 0 or listed[i - 1] != 0)]
    totals, durations = path.cycles(0)
    assert totals.tolist() == [cycle.sum() for cycle in np.split(listed, entries)[1:-1]]
    assert durations.tolist() == np.diff(entries).tolist()


def test_a_sloping_path_has_the_moments_of_its_triangle():
    assert WORKLOAD.at([1, 1.5, 3.5]).tolist() == [2, 1.5, 0]
    assert WORKLOAD.integral([1, 2, 4]).tolist() == [0, 1.5, 2]
    assert (WORKLOAD.mean(), WORKLOAD.variance()) == close_to((1 / 2, 2 / 3 - 1 / 4))
    assert WORKLOAD.averages(2).tolist() == [0.75, 0.25]
    assert WORKLOAD.between(2).integral() == 0.5
    assert WORKLOAD.between(1.5, 2.5).variance() == close_to(1 / 12)


def test_cycles_run_between_entries_and_one_at_the_very_end_counts():
    assert np.array(IN_SYSTEM.cycles(0)).tolist() == [[25, 2], [12, 3]]
    assert np.array(WORKLOAD.cycles(0)).tolist() == [[2], [3]]
    assert np.array(IN_SYSTEM.cycles(9)).shape == np.array(WORKLOAD.cycles(2)).shape == (2, 0)


def test_a_large_level_costs_the_variance_no_digits():
    assert sk.SamplePath([0, 1], [1e9, 1e9 + 2], end=2).variance() == 1


def test_small_integer_types_do_not_overflow():
    path = sk.SamplePath([0, 1], np.array([200, 0], dtype=np.uint8), end=2)
    assert (path.values**2).tolist() == [40000, 0]


def test_a_path_cannot_be_changed_but_can_be_sent_to_another_process():
    values = np.array([1.0, 3.0])
    path = sk.SamplePath([0, 1], values, end=2)
    values[0] = 100
    with pytest.raises(ValueError, match="read-only"):
        path.values[0] = 100
    with pytest.raises(AttributeError):
        path.end = 3
    assert pickle.loads(pickle.dumps(path)).mean() == 2


def test_millions_of_pieces_do_not_let_rounding_build_up():
    n = 2_000_000
    path = sk.SamplePath(0.1 * np.arange(n), np.arange(n) % 4 * 0.1, end=0.1 * n)
    assert path.averages(20) == close_to([0.15] * 20)
    assert len(path.cycles(0)[0]) == n // 4 - 1
    assert repr(path) == "SamplePath(2,000,000 points from 0 to 200000)"


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("times", times) for times in ([], [1, 0], [0, math.nan], [[0, 1]])],
        *[("values", values) for values in ([1], [1, math.inf], ["a", "b"])],
        *[("end", end) for end in (0.5, math.inf, None)],
        *[("slopes", slopes) for slopes in ([1], [0, math.nan])],
    ],
)
def test_a_bad_path_is_refused(name, value):
    assert_refused(name, sk.SamplePath, {"times": [0, 1], "values": [1, 2], "end": 2, name: value})


def test_nothing_is_said_of_times_outside_the_path():
    for t in (-1, 15.1, [1, math.nan], "1"):
        assert_refused("t", IN_SYSTEM.at, {"t": t})
        assert_refused("t", IN_SYSTEM.integral, {"t": t})
    for start, end in ((-1, 3), (3, 2), (3, 16), (16, None)):
        assert_refused("start", IN_SYSTEM.between, {"start": start, "end": end})
    assert_refused("pieces", IN_SYSTEM.averages, {"pieces": 0})
    assert_refused("end", IN_SYSTEM.between(3, 3).mean, {})
