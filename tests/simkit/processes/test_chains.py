import math
import tracemalloc

import numpy as np
import pytest
from scipy import linalg, sparse, special, stats

import simkit as sk
from tests.intervals import assert_refused, no_stray_warnings
from tests.laws import GivenUniforms, assert_counts, assert_law, close_to

pytestmark = no_stray_warnings

P = np.array([[0.5, 0.3, 0.2], [0.2, 0.6, 0.2], [0.1, 0.3, 0.6]])
Q = np.array([[-3, 1, 2], [0.5, -0.5, 0], [4, 1, -5]])
birth_and_death = sk.ContinuousMarkovChain.birth_and_death


def one_server(service_rate, room):
    return birth_and_death([1] * room, [service_rate] * room), np.arange(room + 1)


def loss_system(load, servers=400):
    busy = np.arange(servers + 1)
    return birth_and_death([load] * servers, busy[1:]), busy


def test_a_small_chain_has_the_values_that_are_found_by_hand():
    chain = sk.MarkovChain(P)
    assert chain.stationary() == close_to(np.array([5, 9, 7]) / 21)
    assert chain.law(0, start=1).tolist() == [0, 1, 0]
    assert chain.law(2, start=0) == close_to([0.33, 0.39, 0.28])
    assert chain.variance_constant([0, 0, 1]) == close_to(14 / 27)
    # State 2 is missed by (1/3) 0.4^n after n steps.
    assert chain.bias([0, 0, 1], start=0) == close_to(-1 / 3 / 0.6)


def test_a_switch_has_its_closed_forms():
    switch = birth_and_death([1], [2])
    assert switch.law(0, start=0).tolist() == [1, 0]
    assert switch.law(1, start=0)[1] == close_to((1 - math.exp(-3)) / 3)
    assert switch.variance_constant([0, 1]) == close_to(4 / 27)
    assert switch.bias([0, 1], start=0) == close_to(-1 / 9)


def test_a_dense_chain_agrees_with_its_fundamental_matrix():
    rng = np.random.default_rng(1)
    p, f = rng.dirichlet(np.ones(30), 30), rng.normal(size=30)
    pi = np.linalg.matrix_power(p, 200)[0]
    g = np.linalg.solve(np.eye(30) - p + pi, f - pi @ f)
    steps, flow = sk.MarkovChain(p), sk.ContinuousMarkovChain(p - np.eye(30))
    assert steps.stationary() == close_to(pi)
    assert steps.law(5, start=3) == close_to(np.linalg.matrix_power(p, 5)[3])
    assert flow.law(7.3, start=3) == close_to(linalg.expm(7.3 * (p - np.eye(30)))[3])
    assert [steps.bias(f, 3), flow.bias(f, 3)] == close_to([g[3], g[3]])
    assert steps.variance_constant(f) == close_to(pi @ (g**2 - (p @ g) ** 2))
    assert flow.variance_constant(f) == close_to(pi @ (p * (g - g[:, None]) ** 2).sum(axis=1))


@pytest.mark.parametrize(
    ("service_rate", "mean", "constant", "bias"), [(1.5, 2, 120, -12), (1.1, 10, 46_200, -1100)]
)
def test_a_truncated_queue_has_whitts_constants(service_rate, mean, constant, bias):
    queue, length = one_server(service_rate, room=400)
    assert queue.stationary() @ length == close_to(mean)
    assert queue.variance_constant(length) == close_to(constant)
    assert queue.bias(length, start=0) == close_to(bias)
    assert queue.bias(length, start=queue.stationary()) == pytest.approx(0, abs=1e-8)


def test_a_queue_forgets_its_start_as_tabulated():
    queue, length = one_server(1.5, room=100)
    assert [queue.bias(length, n) for n in (2, 3, 4)] == pytest.approx([-6, 0, 8], abs=1e-9)
    means = [round(queue.law(t, start=0) @ length, 3) for t in (1, 2, 5, 10, 20, 50)]
    assert means == [0.595, 0.884, 1.323, 1.635, 1.863, 1.987]


@pytest.mark.parametrize(
    ("load", "empty", "full"),
    [
        (280, 1.00000, -0.42006),
        (320, 0.99999, -0.23673),
        (360, 0.98772, -0.08598),
        (400, 0.84578, -0.01234),
        (440, 0.65975, -0.00190),
        (480, 0.52269, -0.00049),
    ],
)
def test_the_bias_of_indirect_blocking_is_srikant_and_whitts_to_five_decimals(load, empty, full):
    system, busy = loss_system(load)
    assert [round(system.bias(1 - busy / load, start), 5) for start in (0, 400)] == [empty, full]


@pytest.mark.parametrize(
    ("load", "indirect", "simple"), [(380, 0.00235503, 0.00091118), (480, 0.00001670, 0.00344024)]
)
def test_the_variance_constants_of_blocking_are_srikant_and_whitts(load, indirect, simple):
    system, busy = loss_system(load)
    assert round(system.variance_constant(1 - busy / load), 8) == indirect
    # Given the time spent full, the losses are Poisson, which adds B / load.
    poisson_part = system.stationary()[400] / load
    assert round(system.variance_constant(busy == 400) + poisson_part, 8) == simple


@pytest.mark.parametrize(("load", "servers"), [(380, 400), (30, 400), (1200, 1250)])
def test_tiny_probabilities_keep_their_digits_and_large_ratios_do_not_overflow(load, servers):
    system, busy = loss_system(load, servers)
    logs = stats.poisson.logpmf(busy, load)
    exact = np.exp(logs - special.logsumexp(logs))
    assert system.stationary() == pytest.approx(exact, rel=1e-9, abs=1e-300)
    assert system.stationary().min() >= 0


def test_a_rare_state_has_the_variance_constant_of_whitts_sum():
    system, busy = loss_system(200)
    pi = stats.poisson.pmf(busy, 200)
    exact = 2 * np.sum((pi[400] * np.cumsum(pi)[:-1]) ** 2 / (200 * pi[:-1]))
    assert exact < 1e-30
    assert system.variance_constant(busy == 400) == close_to(exact)


def test_a_valley_too_deep_for_floats_does_not_hide_the_far_side():
    chain = birth_and_death([1e-100] * 5 + [1] * 5, [1] * 5 + [1e-100] * 5)
    assert chain.stationary()[[0, -1]] == close_to([0.5, 0.5])


def test_a_chain_that_hardly_moves_keeps_its_digits():
    chain = sk.MarkovChain([[1 - 1e-20, 1e-20], [2e-20, 1 - 2e-20]])
    assert chain.stationary() == close_to([2 / 3, 1 / 3])
    assert chain.variance_constant([0, 1]) == close_to(4e20 / 27)


@pytest.mark.parametrize(("inside", "between"), [(1e7, 1e-7), (1, 1e-16)])
def test_halves_that_hardly_meet_act_as_a_slow_switch(inside, between):
    chain = birth_and_death([inside, between, inside], [inside, between, inside])
    assert chain.stationary() == close_to([0.25] * 4)
    assert chain.variance_constant([0, 0, 1, 1]) == close_to(0.5 / between)
    assert chain.bias([0, 0, 1, 1], start=0) == close_to(-0.5 / between)


def test_an_answer_too_large_for_a_float_is_refused():
    chain = birth_and_death([1e-100] * 5 + [1] * 5, [1] * 5 + [1e-100] * 5)
    with pytest.raises(ValueError, match="does not fit in a float"):
        chain.variance_constant(np.arange(11))


@pytest.mark.slow
def test_ten_thousand_states_take_a_few_megabytes():
    tracemalloc.start()
    try:
        queue, length = one_server(1.5, room=10_000)
        found = queue.stationary() @ length, queue.variance_constant(length), queue.bias(length, 0)
        later = queue.law(20, start=0) @ length
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert found == close_to((2, 120, -12))
    assert round(later, 3) == 1.863
    assert peak < 30e6


def test_a_large_chain_in_any_numbering_has_the_laws_of_its_full_matrix():
    rng, n = np.random.default_rng(1), 600
    p = sum(np.roll(np.diag(rng.random(n)), step, axis=1) for step in (-2, 0, 1))
    order, f = rng.permutation(n), rng.normal(size=n)
    p = (p / p.sum(axis=1, keepdims=True))[np.ix_(order, order)]
    steps = sk.MarkovChain(sparse.csr_array(p))
    flow = sk.ContinuousMarkovChain(sparse.coo_matrix(p - np.eye(n)))
    pi = steps.stationary()
    assert pi @ p == close_to(pi)
    assert steps.bias(f, 3) == close_to(
        np.linalg.solve(np.eye(n) - p + pi, f - pi @ f)[3], rel=1e-7
    )
    assert steps.law(40, start=3) == close_to(np.linalg.matrix_power(p, 40)[3])
    assert flow.law(400, start=3) == pytest.approx(linalg.expm(400 * (p - np.eye(n)))[3], abs=1e-12)


def test_a_time_out_of_reach_of_a_large_chain_is_refused():
    assert_refused("time", one_server(1.5, room=6000)[0].law, {"time": 1e12, "start": 0})


def test_rows_of_short_floats_need_sum_to_one_only_as_well_as_they_can():
    start = np.array([0.2, 0.7, 0.1], dtype=np.float32)
    chain = sk.MarkovChain(P.astype(np.float32))
    assert chain.law(1, start) == close_to(start @ P, rel=1e-6)
    assert sk.ContinuousMarkovChain(np.float32(Q / 7)).stationary() @ Q == pytest.approx(
        0, abs=1e-6
    )
    assert_refused("transitions", sk.MarkovChain, {"transitions": np.float32(P * 1.0001)})


def test_the_law_after_an_age_is_stationary_unless_the_chain_is_periodic():
    assert sk.MarkovChain(P).law(10**30, start=0) == close_to(np.array([5, 9, 7]) / 21)
    assert birth_and_death([1], [2]).law(1e300, start=0) == close_to([2 / 3, 1 / 3])
    flip = sk.MarkovChain([[0, 1], [1, 0]])
    assert flip.law(10**30 + 1, start=0).tolist() == [0, 1]
    assert (flip.stationary().tolist(), flip.variance_constant([0, 1])) == ([0.5, 0.5], 0)


def test_with_one_trap_the_bias_is_the_mean_time_to_fall_in():
    chain = sk.MarkovChain([P[0], P[1], [0, 0, 1]])
    assert chain.stationary().tolist() == [0, 0, 1]
    assert chain.bias([1, 1, 0], start=0) == close_to(5)


def test_two_traps_have_no_unique_stationary_law_but_do_have_a_law_at_each_time():
    ruin = sk.MarkovChain([[1, 0, 0], [0.3, 0, 0.7], [0, 0, 1]])
    with pytest.raises(ValueError, match="states 0 and 2 never reach each other"):
        ruin.stationary()
    assert ruin.law(9, start=1) == close_to([0.3, 0, 0.7])


def test_a_single_state_is_a_chain():
    for chain in (sk.MarkovChain([[1]]), sk.ContinuousMarkovChain([[0]])):
        assert chain.stationary().tolist() == chain.law(3, start=0).tolist() == [1]
        assert chain.variance_constant([7]) == chain.bias([7], start=0) == 0


def test_each_state_is_drawn_by_lot_from_one_uniform_and_never_an_impossible_one():
    uniforms = GivenUniforms([0.15, 0.62, 0.91, 0.35, 0.05])
    assert sk.MarkovChain(P).simulate(4, [0.2, 0.5, 0.3], rng=uniforms).tolist() == [0, 1, 2, 1, 0]
    chain, extremes = sk.MarkovChain([[0, 0.1, 0.9, 0]] * 4), GivenUniforms([0, 0, 1 - 2**-53])
    assert chain.simulate(2, start=3, rng=extremes).tolist() == [3, 1, 2]
    assert chain.simulate(0, start=3).tolist() == [3]


def test_steps_follow_the_rows_across_many_blocks():
    states = sk.MarkovChain(P).simulate(200_000, start=0, rng=1)
    for i, row in enumerate(P):
        assert_counts(np.bincount(states[1:][states[:-1] == i]), row)
    wheel = sk.MarkovChain(np.roll(np.eye(7), 1, axis=1))
    assert (wheel.simulate(2**17 + 1, start=0, rng=1) == np.arange(2**17 + 2) % 7).all()


def test_stays_are_exponential_and_jumps_follow_the_rates():
    path = sk.ContinuousMarkovChain(Q).simulate(100_000, start=0, rng=1)
    assert (path.start, path.end) == (0, 100_000)
    for i, row in enumerate(Q):
        here = path.values[:-1] == i
        assert_law(np.diff(path.times)[here], stats.expon(scale=-1 / row[i]))
        assert_counts(np.bincount(path.values[1:][here], minlength=3), row.clip(0) / -row[i])


def test_the_state_at_the_end_of_a_short_path_has_the_law_of_the_exponential():
    chain, rng, start = sk.ContinuousMarkovChain(Q), np.random.default_rng(1), [0.7, 0, 0.3]
    ends = [chain.simulate(0.4, start, rng=rng).at(0.4) for _ in range(3000)]
    assert_counts(np.bincount(ends), start @ linalg.expm(0.4 * Q))


def test_a_longer_path_continues_a_shorter_one_and_a_trap_ends_the_jumps():
    short, long = (sk.ContinuousMarkovChain(Q).simulate(t, 0, rng=1) for t in (100, 1000))
    assert long.between(0, 100).times.tolist() == short.times.tolist()
    path = birth_and_death([0, 0], [1, 1]).simulate(1e300, start=2, rng=1)
    assert path.values.tolist() == [2, 1, 0]


def test_a_chain_is_not_changed_through_the_arrays_that_go_in_or_come_out():
    matrix = P.copy()
    chain = sk.MarkovChain(matrix)
    matrix[:] = 0
    chain.stationary()[:] = 0
    assert chain.law(1, chain.stationary()) == close_to(np.array([5, 9, 7]) / 21)


@pytest.mark.parametrize(
    "matrix",
    [[], [1], [[1, 0]], [[1], [0, 1]], [[math.nan]], [["1"]], [[2, -1], [1, -1]], P.T, Q.T],
)
def test_a_bad_matrix_is_refused(matrix):
    assert_refused("transitions", sk.MarkovChain, {"transitions": matrix})
    assert_refused("rates", sk.ContinuousMarkovChain, {"rates": matrix})


def test_other_bad_arguments_are_refused():
    steps, flow = sk.MarkovChain(P), sk.ContinuousMarkovChain(Q)
    assert_refused("transitions", sk.MarkovChain, {"transitions": Q})
    assert_refused("rates", sk.ContinuousMarkovChain, {"rates": P})
    assert_refused("births", birth_and_death, {"births": [1, 1], "deaths": [1]})
    assert_refused("deaths", birth_and_death, {"births": [1], "deaths": [-1]})
    for start in (-1, 3, 1.0, True, None, [1, 0], [1, 1, 1], [2, -1, 0]):
        assert_refused("start", steps.law, {"steps": 1, "start": start})
    for values in ([1, 2], [1, 2, math.inf]):
        assert_refused("values", flow.variance_constant, {"values": values})
    for count in (-1, 1.5):
        assert_refused("steps", steps.simulate, {"steps": count, "start": 0})
    for time in (-1, math.inf):
        assert_refused("time", flow.law, {"time": time, "start": 0})
    for until in (-1, math.inf, 1e12):
        assert_refused("until", flow.simulate, {"until": until, "start": 0})


def test_a_masked_entry_is_refused_and_not_counted():
    assert_refused("transitions", sk.MarkovChain, {"transitions": np.ma.masked_equal(P, 0.1)})
