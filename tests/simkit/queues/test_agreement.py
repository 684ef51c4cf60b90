"""On the same input, the fast loops, the event list and SimPy agree customer by customer."""

import math
from fractions import Fraction
from itertools import accumulate

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from simkit import simulate_queue
from tests.intervals import no_stray_warnings
from tests.laws import repeatable
from tests.simkit.queues.models import in_simpy, on_event_list

pytestmark = no_stray_warnings
ORDERLY = ["fcfs", "lcfs", "ps"]


@st.composite
def queues(draw):
    """Small multiples of a unit, so that ties and zeros abound. Floats hold only the first unit."""
    unit = draw(st.sampled_from([Fraction(1), Fraction(1, 10), Fraction(1, 3), Fraction(7, 60)]))
    pairs = draw(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 9)), min_size=1, max_size=25))
    servers = draw(st.sampled_from([1, 1, 2, 3, math.inf]))
    capacity = min(servers, 3) + draw(st.sampled_from([0, 1, 3, math.inf, math.inf]))
    initial = draw(st.lists(st.integers(0, 6), max_size=min(capacity, 4)))
    return {
        "gaps": [unit * gap for gap, _ in pairs],
        "services": [unit * service for _, service in pairs],
        "initial": [unit * time for time in initial],
        "servers": servers,
        "capacity": capacity,
    }


def assert_agree(discipline, gaps, services, initial, servers, capacity):
    arrivals = [0] * len(initial) + list(accumulate(gaps))
    model = (arrivals, [*initial, *services], servers, capacity, discipline)
    departures = on_event_list(*model)
    # As floats, the blocked are NaN in both.
    np.testing.assert_allclose(np.array(in_simpy(*model), float), np.array(departures, float))

    first = len(initial)
    admitted = [k for k in range(len(gaps)) if departures[first + k] is not None]
    leaving = np.array([departures[first + k] for k in admitted], float)
    waits = np.array(
        [departures[first + k] - arrivals[first + k] - services[k] for k in admitted], float
    )
    station = {"servers": servers, "capacity": capacity, "discipline": discipline}
    for coming in {"gaps": gaps}, {"arrival_times": arrivals[first:]}:
        run = simulate_queue(**coming, services=services, initial=initial, **station)
        assert np.flatnonzero(~run.blocked).tolist() == admitted
        np.testing.assert_allclose(run.departure, leaving, rtol=1e-12)
        np.testing.assert_allclose(run.initial_departure, np.array(departures[:first], float))
        np.testing.assert_allclose(run.wait, waits, atol=1e-10)
        np.testing.assert_array_equal(run.wait == 0, abs(waits) < 1e-11)
    return waits


@pytest.mark.parametrize("discipline", ORDERLY)
@repeatable
@given(queue=queues())
def test_with_ties_and_zero_times(discipline, queue):
    assert_agree(discipline, **queue)


@pytest.mark.parametrize("discipline", ORDERLY)
@pytest.mark.parametrize(
    ("servers", "capacity"), [(1, math.inf), (4, math.inf), (40, math.inf), (2, 5), (8, 8)]
)
def test_with_continuous_times(discipline, servers, capacity):
    initial = [0.7, 2.1, 0.2]
    station = {"servers": servers, "capacity": capacity, "discipline": discipline}
    laws = stats.expon(scale=1 / servers), stats.expon(scale=0.97)
    drawn = simulate_queue(*laws, **station, initial=initial, customers=200, rng=1)
    gaps = np.diff(drawn.arrival, prepend=0)
    waits = assert_agree(discipline, gaps, drawn.service, initial, servers, capacity)
    # Given laws, the run may take another loop than it does for arrays.
    np.testing.assert_allclose(drawn.wait, waits, atol=1e-10)
    np.testing.assert_array_equal(drawn.wait == 0, abs(waits) < 1e-11)


@pytest.mark.parametrize("discipline", ORDERLY)
@pytest.mark.parametrize(("servers", "capacity"), [(1, 1), (1, 4), (2, math.inf), (3, 3), (3, 4)])
def test_with_constant_times(discipline, servers, capacity):
    gaps, services = [Fraction(3, 10)] * 40, [Fraction(9, 10)] * 40
    assert_agree(discipline, gaps, services, [], servers, capacity)


@pytest.mark.parametrize("discipline", [*ORDERLY, "siro"])
@repeatable
@given(queue=queues(), until=st.none() | st.integers(1, 12))
def test_customers_and_work_are_conserved_and_littles_law_holds(discipline, queue, until):
    run = simulate_queue(**queue, discipline=discipline, until=until, rng=1)
    initial = np.array(queue["initial"], float)
    came = np.concatenate((np.zeros(len(initial)), run.arrival[~run.blocked]))
    left = np.concatenate((run.initial_departure, run.departure))
    work = np.concatenate((initial, run.service[~run.blocked]))
    path = run.in_system

    assert len(run.arrival) == run.blocked.sum() + len(run.wait)
    assert len(came) == np.sum(left <= run.end) + run.present
    assert path.at(run.end) == run.present
    assert path.values.tolist() == [np.sum((came <= t) & (t < left)) for t in path.times]
    assert path.values.max() <= queue["capacity"]

    assert path.integral() == pytest.approx(np.sum(np.minimum(left, run.end) - came))
    served = path.integral() - run.in_queue.integral()
    assert served + run.workload.at(run.end) == pytest.approx(work.sum())
    assert (run.workload.values[path.values == 0] == 0).all()
    if until is None:
        assert run.in_queue.integral() == pytest.approx(np.sum(left - came - work))
