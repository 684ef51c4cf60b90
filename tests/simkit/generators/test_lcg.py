import itertools

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from simkit import LCG
from tests.laws import repeatable


@st.composite
def parameters(draw, moduli):
    m = draw(moduli)
    return draw(st.integers(1, m - 1)), draw(st.integers(0, m - 1)), m, draw(st.integers(0, m - 1))


def walked_period(a, c, m, x):
    first_seen = {}
    while x not in first_seen:
        first_seen[x] = len(first_seen)
        x = (a * x + c) % m
    return len(first_seen) - first_seen[x]


def test_the_minimal_standard_gives_park_and_millers_check_value():
    states = LCG(16807, 0, 2**31 - 1).integers(10_000)
    assert states[[0, 1, 2, -1]].tolist() == [16807, 282475249, 1622650073, 1043618065]


@repeatable
@given(parameters(st.integers(2, 2**32) | st.integers(2, 2**128)), st.integers(0, 40))
@example((2**32 - 1, 2**32 - 1, 2**32, 2**32 - 1), 9)
@example((2**32, 2**32, 2**32 + 1, 2**32), 9)
@example((2**63 - 1, 0, 2**63, 1), 9)
@example((2**64 - 1, 0, 2**64, 1), 9)
@example((1, 3, 10, 0), 9)
def test_drawing_and_jumping_follow_the_recursion_without_overflow(given_parameters, size):
    a, c, m, seed = given_parameters
    states = [seed]
    for _ in range(size + 3):
        states.append((a * states[-1] + c) % m)
    lcg = LCG(a, c, m, seed)
    assert lcg.integers(size).tolist() + lcg.integers(3).tolist() == states[1:]
    assert LCG(a, c, m, seed).jump(size).state == states[size]


def test_numpy_integers_as_parameters_do_not_overflow():
    lcg = LCG(*np.array([16807, 0, 2**31 - 1, 1], dtype=np.int32))
    assert lcg.jump(10_000).state == 1043618065


def test_a_long_jump_agrees_with_the_lcg_inside_pcg64():
    pcg = np.random.PCG64(1)
    inner = pcg.state["state"]
    lcg = LCG(0x2360ED051FC65DA44385DF649FCCF645, inner["inc"], 2**128, inner["state"])
    assert lcg.jump(10**30).state == pcg.advance(10**30).state["state"]["state"]


def test_outputs_are_states_over_the_modulus():
    assert LCG(13, 0, 256, seed=51).random(3).tolist() == [151 / 256, 171 / 256, 175 / 256]


def test_the_largest_output_stays_below_one():
    assert LCG(1, 2**64 - 1, 2**64, seed=0).random(1)[0] == 1 - 2**-53


def test_a_generator_rebuilt_from_its_printed_form_continues_the_stream():
    lcg = LCG(13, 0, 256, seed=51).jump(8)
    assert eval(repr(lcg)).integers(2).tolist() == [119, 11]


@pytest.mark.parametrize("m", [2, 7, 8, 9, 12, 18])
def test_the_period_is_the_walked_one_for_every_small_generator(m):
    for a, c, seed in itertools.product(range(1, m), range(m), range(m)):
        assert LCG(a, c, m, seed).period() == walked_period(a, c, m, seed), (a, c, seed)


@repeatable
@given(parameters(st.integers(2, 5000)))
@example((2, 0, 4096, 1))
@example((6, 1, 2**9 * 7, 5))
def test_the_period_leaves_out_the_lead_in_and_keeps_the_state(given_parameters):
    lcg = LCG(*given_parameters)
    assert lcg.period() == walked_period(*given_parameters)
    assert lcg.state == given_parameters[-1]


@pytest.mark.parametrize(
    ("a", "c", "m", "period"),
    [(16807, 0, 2**31 - 1, 2**31 - 2), (65539, 0, 2**31, 2**29), (5, 1, 2**128, 2**128)],
)
def test_periods_too_long_to_walk_are_those_of_the_theorems(a, c, m, period):
    assert LCG(a, c, m).period() == period


def test_a_modulus_too_hard_to_factor_is_refused():
    with pytest.raises(ValueError, match="odd part of m"):
        LCG(3, 0, 2**127 - 1).period()


def test_hull_and_dobells_conditions_hold_exactly_when_the_walk_visits_every_state():
    for m in range(2, 37):
        for a, c in itertools.product(range(1, m), range(m)):
            assert LCG(a, c, m).has_full_period() == (walked_period(a, c, m, 0) == m), (a, c, m)
