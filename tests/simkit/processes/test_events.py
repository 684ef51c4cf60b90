import math
import weakref
from collections import deque
from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import simkit as sk
from tests.intervals import assert_refused
from tests.laws import repeatable


def waits_at(servers, arrivals, services, events):
    line, waits, busy = deque(), [], 0

    def arrive(k):
        line.append(k)
        serve()

    def depart(k):
        nonlocal busy
        busy -= 1
        serve()

    def serve():
        nonlocal busy
        if line and busy < servers:
            k, busy = line.popleft(), busy + 1
            waits.append(events.now - arrivals[k])
            events.schedule(services[k], depart, k, priority=-1)

    for k, time in enumerate(arrivals):
        events.schedule_at(time, arrive, k)
    events.run()
    return waits


@pytest.mark.parametrize(("servers", "waits"), [(1, [0, 4, 5, 5, 0]), (2, [0, 0, 1, 1, 0])])
def test_a_queue_has_the_waits_that_are_found_by_hand(servers, waits):
    assert waits_at(servers, [1, 2, 4, 5, 13], [5, 3, 1, 2, 2], sk.EventList()) == waits


def test_a_long_queue_obeys_lindleys_recursion():
    gaps, services = np.random.default_rng(1).exponential([[1], [0.9]], (2, 5000))
    expected = [0.0]
    for service, gap in zip(services, gaps[1:], strict=False):
        expected.append(max(expected[-1] + service - gap, 0))
    waits = waits_at(1, np.cumsum(gaps), services, sk.EventList())
    assert waits == pytest.approx(expected, abs=1e-9)


def test_the_trace_names_what_happened_and_is_kept_only_on_request():
    traced, plain = sk.EventList(trace=True), sk.EventList()
    for events in (traced, plain):
        waits_at(1, [1, 3], [2, 4], events)
    assert traced.trace == [
        (1, "arrive", (0,)),
        (3, "depart", (0,)),
        (3, "arrive", (1,)),
        (7, "depart", (1,)),
    ]
    assert plain.trace == []


@repeatable
@given(st.lists(st.tuples(st.integers(0, 3), st.integers(-1, 1), st.booleans())))
def test_events_happen_by_time_then_priority_then_scheduling_unless_cancelled(plan):
    events, seen = sk.EventList(), []
    handles = [
        events.schedule(delay, seen.append, k, priority=priority)
        for k, (delay, priority, _) in enumerate(plan)
    ]
    for handle, (*_, cancelled) in zip(handles, plan, strict=True):
        if cancelled:
            events.cancel(handle)
            events.cancel(handle)
    expected = sorted((k for k in range(len(plan)) if not plan[k][2]), key=lambda k: plan[k][:2])
    assert [event.arguments[0] for event in events.pending()] == expected
    for left in range(len(expected), 0, -1):
        assert len(events) == left
        assert events.step()
    assert (events.step(), len(events), seen) == (False, 0, expected)


def test_a_run_includes_its_last_instant_and_can_be_continued():
    events, seen = sk.EventList(), []
    events.schedule(2, events.schedule, 0, seen.append, "at once")
    events.schedule(5, seen.append, "later")
    events.run(until=2)
    assert (events.now, seen) == (2, ["at once"])
    events.run(until=3)
    assert repr(events) == "EventList(now=3, 1 pending)"
    events.run()
    assert (events.now, seen) == (5, ["at once", "later"])


def test_a_cancelled_event_does_not_move_the_clock_and_a_past_one_cannot_be_cancelled():
    events = sk.EventList()
    past, _, last = (events.schedule(delay, list) for delay in (1, 2, 3))
    events.step()
    events.cancel(past)
    assert len(events) == 2
    events.cancel(last)
    events.run()
    assert events.now == 2


def test_cancelled_timeouts_are_let_go_while_the_run_goes_on():
    events, alive = sk.EventList(), weakref.WeakSet()

    def renew(timeout, left):
        events.cancel(timeout)
        alive.add(token := partial(list))
        if left:
            events.schedule(1, renew, events.schedule(1e9, id, token), left - 1)

    events.schedule(1, renew, events.schedule(1e9, list), 1000)
    events.run(until=1000)
    assert len(events) == 2
    assert len(alive) < 10


def test_an_action_that_fails_is_spent_and_the_rest_can_still_run():
    events = sk.EventList()
    events.schedule(1, math.sqrt, -1)
    events.schedule(2, partial(math.sqrt, 1))
    with pytest.raises(ValueError, match=r"math domain|nonnegative input"):
        events.run()
    assert (events.now, events.pending()) == (1, [(2, "partial", ())])


@pytest.mark.parametrize("delay", [1, np.float32(1), np.float64(1), np.int64(1)])
def test_the_clock_stays_a_plain_float(delay):
    events = sk.EventList()
    events.schedule(delay, list)
    events.run()
    assert type(events.now) is float


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("delay", delay) for delay in (-1e-300, -1, math.nan, math.inf, "1", np.ones(1))],
        *[("priority", priority) for priority in (math.nan, "high")],
        ("action", None),
    ],
)
def test_a_bad_event_is_refused_and_not_kept(name, value):
    events = sk.EventList()
    assert_refused(name, events.schedule, {"delay": 1.0, "action": list, name: value})
    assert events.pending() == []


def test_the_past_and_the_handles_of_other_lists_are_refused():
    events = sk.EventList()
    events.run(until=5)
    for time in (4, math.nan):
        assert_refused("time", events.schedule_at, {"time": time, "action": list})
        assert_refused("until", events.run, {"until": time})
    for handle in (None, [], sk.EventList().schedule(1, list)):
        assert_refused("handle", events.cancel, {"handle": handle})
