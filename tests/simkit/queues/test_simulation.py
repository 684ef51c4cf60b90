import math
import subprocess
import sys
import tracemalloc
from itertools import permutations

import numpy as np
import pytest
from scipy import stats

import simkit as sk
from simkit import simulate_queue
from tests.intervals import assert_refused, no_stray_warnings
from tests.laws import assert_follows, assert_frequencies

pytestmark = no_stray_warnings
DISCIPLINES = ["fcfs", "lcfs", "siro", "ps"]
TRACE = {"arrival_times": [1, 2, 4, 5, 13], "services": [5, 3, 1, 2, 2]}
EXPONENTIAL = stats.expon()
TWO_THIRDS = stats.expon(scale=2 / 3)


def assert_meets(series, exact):
    """Within four standard errors, which must be small enough to catch an error of a tenth."""
    result = sk.batch_means(series, batches=40)
    assert result.agrees_with(exact)
    assert result.stderr < 0.025 * exact


@pytest.mark.parametrize(
    ("station", "waits"),
    [
        ({}, [0, 4, 5, 5, 0]),
        ({"discipline": "lcfs"}, [0, 7, 4, 1, 0]),
        ({"servers": 2}, [0, 0, 1, 1, 0]),
        ({"servers": math.inf}, [0, 0, 0, 0, 0]),
        ({"capacity": 2}, [0, 4, 0]),
    ],
)
def test_waits_of_a_trace_worked_on_paper(station, waits):
    assert simulate_queue(**TRACE, **station).wait.tolist() == waits


def test_paths_of_that_trace():
    run = simulate_queue(**TRACE)
    assert (run.departure.tolist(), run.end, run.present) == ([6, 9, 10, 12, 15], 15, 0)
    assert (run.in_system.integral(), run.in_queue.integral()) == (27, 14)
    assert run.in_system.variance() == pytest.approx(1.36)
    assert run.workload.at([0.5, 1, 1.5, 2, 5, 11.5, 12.5, 14]).tolist() == [
        *(0, 5, 4.5, 7),
        *(7, 0.5, 0, 1),
    ]


def test_those_present_at_the_end_are_counted_and_served():
    run = simulate_queue(**TRACE, until=4)
    assert (run.arrival.tolist(), run.present, run.end) == ([1, 2, 4], 3, 4)
    assert run.departure.tolist() == [6, 9, 10]


@pytest.mark.parametrize("coming", [{"gaps": 10}, {"arrival_times": []}])
def test_the_initial_jobs_are_served_though_nobody_comes(coming):
    run = simulate_queue(**coming, services=2, initial=3, until=5)
    assert (run.initial_departure.tolist(), run.present, len(run.wait)) == ([2, 4, 6], 1, 0)
    assert run.workload.at([0, 5]).tolist() == [6, 1]
    assert repr(run) == "0 arrivals by time 5: 0 blocked, 1 still present"


def test_a_run_may_have_nobody_at_all():
    run = simulate_queue(10, EXPONENTIAL, until=5, discipline="siro", rng=1)
    assert (run.in_system.mean(), run.in_queue.mean(), run.workload.mean()) == (0, 0, 0)


def test_an_array_sets_the_length_of_the_run_unless_told_to_stop_sooner():
    assert len(simulate_queue(EXPONENTIAL, [1, 2, 3], rng=1).wait) == 3
    assert simulate_queue(**TRACE, customers=2).departure.tolist() == [6, 9]


def test_a_run_neither_changes_nor_follows_the_callers_arrays():
    times, services = np.array([0.1, 0.1 + 0.2]), np.array([1.0, 1.0])
    run = simulate_queue(arrival_times=times, services=services, until=0.3)
    services[:] = 5
    assert times[1] == 0.1 + 0.2
    assert run.departure == pytest.approx([1.1, 2.1])
    with pytest.raises(ValueError, match="read-only"):
        run.wait.sort()


@pytest.mark.parametrize("discipline", DISCIPLINES)
@pytest.mark.parametrize(("servers", "capacity"), [(1, None), (3, None), (30, None), (2, 5)])
def test_exponential_queues_meet_their_formulas(discipline, servers, capacity):
    rate = 0.8 * servers
    station = {"servers": servers, "capacity": capacity, "discipline": discipline}
    run = simulate_queue(
        stats.expon(scale=1 / rate), EXPONENTIAL, **station, customers=400_000, rng=1
    )
    exact = sk.mmc_queue(rate, 1, servers, capacity)
    assert_meets(run.sojourn, exact.sojourn)
    assert_meets(run.in_system, exact.in_system)
    assert sk.batch_means(run.wait, 40).agrees_with(exact.wait)
    assert sk.batch_means(run.in_queue, 40).agrees_with(exact.in_queue)
    if discipline != "ps":
        assert_meets(run.wait > 0, exact.delay_probability)
    if capacity:
        assert_meets(run.blocked, exact.blocking_probability)


@pytest.mark.parametrize("services", [2 / 3, stats.uniform(0, 4 / 3), stats.gamma(2, scale=1 / 3)])
def test_one_server_meets_pollaczek_and_khinchine_and_sharing_ignores_the_law(services):
    run = simulate_queue(EXPONENTIAL, services, customers=300_000, rng=1)
    assert_meets(run.wait, sk.mg1_queue(1, services).wait)
    assert_meets(run.workload, sk.mg1_queue(1, services).wait)  # arrivals see time averages
    shared = simulate_queue(EXPONENTIAL, services, discipline="ps", customers=300_000, rng=1)
    assert_meets(shared.sojourn, 2)


def test_regular_arrivals_do_not_see_time_averages():
    assert_meets(simulate_queue(1, TWO_THIRDS, customers=300_000, rng=1).wait, 0.4772)
    run = simulate_queue(1, EXPONENTIAL, capacity=1, customers=100_000, rng=1)
    assert_meets(run.blocked, math.exp(-1))
    assert_meets(run.in_system, 1 - math.exp(-1))


@pytest.mark.parametrize("services", [1, EXPONENTIAL])
def test_the_loss_system_of_400_servers_meets_erlang_whatever_the_law(services):
    gaps = stats.expon(scale=1 / 380)
    run = simulate_queue(gaps, services, servers=400, capacity=400, until=5400, rng=1)
    # Srikant and Whitt's standard errors at this length, for exponential service.
    assert run.blocked.mean() == pytest.approx(0.0139316, abs=4 * 0.000405)
    assert 1 - run.in_system.mean() / 380 == pytest.approx(0.0139316, abs=4 * 0.00066)
    assert not run.wait.any()


def test_infinite_servers_hold_a_poisson_number_at_any_time():
    gaps, services = stats.expon(scale=1 / 5), stats.lomax(1.2, scale=0.2)
    rng = np.random.default_rng(1)
    counts = [
        min(simulate_queue(gaps, services, servers=math.inf, until=3, rng=rng).present, 6)
        for _ in range(2000)
    ]
    law = sk.mg_infinity_queue(5, services, time=3)
    assert_frequencies(counts, {k: law.pmf(k) for k in range(6)} | {6: law.sf(5)})


def test_initial_jobs_get_fresh_draws():
    run = simulate_queue(1, TWO_THIRDS, servers=math.inf, initial=5000, customers=5000, rng=1)
    assert_follows(run.initial_departure, TWO_THIRDS.cdf)
    assert not np.isin(run.initial_departure, run.service).any()


def test_random_order_makes_every_order_equally_likely():
    # Groups of five come together, and are gone before the next: one is served, four wait.
    run = simulate_queue(np.tile([10, 0, 0, 0, 0], 6000), 1, discipline="siro", rng=1)
    orders = map(tuple, run.wait.reshape(-1, 5)[:, 1:].tolist())
    assert_frequencies(orders, dict.fromkeys(permutations([1, 2, 3, 4]), 1 / 24))


@pytest.mark.parametrize(
    ("discipline", "factor"), [("fcfs", 1), ("siro", 1 / (1 - 1 / 3)), ("lcfs", 1 / (1 - 2 / 3))]
)
def test_the_discipline_sets_the_second_moment_of_the_wait(discipline, factor):
    # In M/M/1 it is 2 rho / (mu - lambda)^2, times 1, 1 / (1 - rho / 2) or 1 / (1 - rho).
    run = simulate_queue(EXPONENTIAL, TWO_THIRDS, discipline=discipline, customers=2**21, rng=1)
    assert_meets(run.wait**2, factor * 16 / 3)


@pytest.mark.parametrize(
    "change",
    [
        {"servers": 3},
        {"capacity": 2},
        {"discipline": "siro"},
        {"initial": 4},
        {"customers": 100},
        {"customers": 70_000},
        {"customers": None, "until": 900},
    ],
)
def test_one_seed_gives_the_same_customers(change):
    # What a mixture draws first depends on how many draws it is asked for.
    law = sk.mixture([EXPONENTIAL, stats.uniform()], [1, 1])
    model = {"gaps": law, "services": sk.mixture([TWO_THIRDS, stats.uniform()], [1, 1]), "rng": 1}
    run = simulate_queue(**model, customers=2000)
    other = simulate_queue(**model, **{"customers": 2000} | change)
    count = min(2000, len(other.arrival))
    np.testing.assert_array_equal(run.arrival[:count], other.arrival[:count])
    np.testing.assert_array_equal(run.service[:count], other.service[:count])


def test_nothing_drifts_over_ten_million_customers():
    run = simulate_queue(0.1, 0.1, initial=[0.35], until=10**6)
    assert (len(run.arrival), run.arrival[-1]) == (10**7, 10**6)
    assert abs(run.wait - 0.25).max() < 1e-15


@pytest.mark.parametrize("discipline", DISCIPLINES)
@pytest.mark.parametrize(
    ("gap", "service", "servers"), [(0.1, 0.1, 1), (0.3, 0.9, 3), (1 / 49, 1, 49), (0.7, 280, 400)]
)
@pytest.mark.parametrize("room", [0, 1, math.inf])
def test_a_server_due_at_each_arrival_is_never_late(discipline, gap, service, servers, room):
    station = {"servers": servers, "capacity": servers + room, "discipline": discipline}
    run = simulate_queue(gap, service, **station, customers=100_000, rng=1)
    assert not run.wait.any()
    assert not run.blocked.any()
    assert (run.in_system.values[servers:-servers] == servers).all()


@pytest.mark.parametrize("servers", [1, 2])
def test_a_growing_wait_does_not_drift(servers):
    run = simulate_queue(np.full(2 * 10**6, 0.1), 0.11 * servers, servers=servers)
    assert run.wait[-2] == pytest.approx(0.01 * (2 * 10**6 - 2), rel=1e-14)


@pytest.mark.parametrize("discipline", DISCIPLINES)
@pytest.mark.parametrize("servers", [1, 2])
@pytest.mark.parametrize("service", [0.1, 0.3, 0.7, 1 / 3])
def test_whoever_comes_just_as_a_backlog_clears_finds_it_gone(discipline, servers, service):
    station = {"servers": servers, "discipline": discipline, "initial": 3000 * servers}
    run = simulate_queue([3000 * service], service, **station, rng=1)
    assert run.wait.tolist() == [0]
    assert run.in_system.at(run.arrival[0]) == 1


def test_ties_last_through_a_busy_period_of_a_million_services():
    # Each departure meets every third arrival, who takes the place that it leaves.
    run = simulate_queue(0.1, 0.3, capacity=2, customers=3 * 10**6)
    assert not run.blocked[3::3].any()
    assert abs(run.wait[2:] - 0.3).max() < 1e-9


@pytest.mark.parametrize(
    ("gaps", "services", "servers"),
    [(EXPONENTIAL, 1, 1), (1, 1.01, 1), (stats.expon(scale=1 / 3), EXPONENTIAL, 3)]
    + [(1, law, 9) for law in (stats.pareto(0.9), stats.fisk(0.9))],
)
def test_an_unstable_queue_warns_at_the_callers_line_unless_room_is_finite(gaps, services, servers):
    with pytest.warns(RuntimeWarning, match="unstable") as caught:
        simulate_queue(gaps, services, servers=servers, customers=10, rng=1)
    assert caught[0].filename == __file__
    simulate_queue(gaps, services, servers=servers, capacity=20, customers=10, rng=1)


def test_a_clock_too_coarse_for_the_services_warns():
    with pytest.warns(RuntimeWarning, match="too coarse"):
        simulate_queue([1e15, 1], [2, 2])


@pytest.mark.parametrize(
    ("name", "change"),
    [
        *[("gaps", {"gaps": x}) for x in (None, -1, math.nan, math.inf, True, "1", [[1]], 1e308)],
        *[("gaps", {"gaps": x}) for x in ([1, -1, 1], [1, math.nan, 1], [1, 1], stats.gamma)],
        *[("services", {"services": x}) for x in (None, [1, 1], stats.norm(10), stats.Normal())],
        *[("services", {"services": stats.expon(scale=x)}) for x in (-1, [1, 2])],
        ("services", {"gaps": [1, 1, 1], "services": [1, 1, 1, 1]}),
        ("services", {"services": [1, 1], "customers": None, "until": 9}),
        ("gaps", {"arrival_times": [1, 2, 3]}),
        ("gaps", {"gaps": [], "customers": None}),
        *[("arrival_times", {"gaps": None, "arrival_times": x}) for x in ([2, 1, 3], [-1], [1], 3)],
        *[("servers", {"servers": x}) for x in (0, 1.5, math.nan, -math.inf, None)],
        *[("capacity", {"capacity": x, "servers": 2}) for x in (0, 1, 2.5)],
        *[("discipline", {"discipline": x}) for x in ("FIFO", None)],
        *[("customers", {"customers": x}) for x in (0, 2.5, None, 10**12)],
        ("customers", {"until": 5}),
        *[("until", {"until": x, "customers": None}) for x in (0, -1, math.inf, math.nan, 1e300)],
        ("until", {"gaps": 0, "services": 0, "until": 1, "customers": None}),
        *[("initial", {"initial": x, "capacity": 2}) for x in (-1, 1.5, 3, [-1], [1, 1, 1])],
        ("initial", {"initial": 1, "services": [1, 1, 1]}),
        ("rng", {"rng": -1}),
    ],
)
def test_a_bad_argument_is_refused_by_name(name, change):
    assert_refused(name, simulate_queue, {"gaps": 1, "services": 0.5, "customers": 3} | change)


@pytest.mark.slow
def test_it_runs_where_no_compiled_code_can_be_kept_and_compiles_only_what_it_needs():
    script = """
import numba
from numba.core import caching
import simkit

# What Numba meets when neither the package's folder nor the user's can be written.
def refuse(self):
    raise PermissionError
caching._CacheLocator.ensure_cache_path = refuse

def announced(*given, njit=numba.njit, **options):
    if given and given[0].__module__.startswith("simkit"):
        print(given[0].__name__, *options)
    return njit(*given, **options)
numba.njit = announced

print(simkit.simulate_queue(arrival_times=[1, 2], services=3).wait)
"""
    output = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert output.splitlines() == ["lindley cache", "lindley", "[0. 2.]"]


def test_the_mean_number_present_takes_seven_numbers_a_customer_at_most():
    """The path has two times and two counts a customer, and its mean two areas."""
    small, large = (
        simulate_queue(EXPONENTIAL, TWO_THIRDS, customers=n, rng=1) for n in (10, 200_000)
    )
    small.in_system.mean()  # loads the compiled loop
    tracemalloc.start()
    try:
        large.in_system.mean()
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 7 * large.wait.nbytes


def test_the_paths_of_a_run_are_read_only_and_end_with_it():
    run = simulate_queue(**TRACE)
    for path in (run.in_system, run.in_queue):
        assert path.end == run.end == 15
        assert not path.times.flags.writeable
        assert not path.values.flags.writeable
