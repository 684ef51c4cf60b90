import itertools
import math

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from numpy.lib.stride_tricks import sliding_window_view

from simkit import LCG, spectral_test
from tests.laws import close_to, repeatable


def all_tuples(lcg, dimension):
    return sliding_window_view(lcg.integers(lcg.m + dimension), dimension)


@pytest.mark.parametrize(
    ("lcg", "dimension", "printed"),
    [
        (LCG(13, 0, 256, seed=51), 2, "6 lines with normal (-1, 5), 0.196 apart"),
        (LCG(65539, 0, 2**31), 3, "15 planes with normal (9, -6, 1), 0.0921 apart"),
    ],
)
def test_the_textbook_generators_have_their_known_planes(lcg, dimension, printed):
    state = lcg.state
    assert repr(spectral_test(lcg, dimension)) == printed
    assert lcg.state == state


@pytest.mark.parametrize(
    ("dimension", "squared_length"), [(2, 282475250), (3, 408197), (4, 21682), (5, 4439), (6, 895)]
)
def test_the_minimal_standard_has_its_published_spacings(dimension, squared_length):
    planes = spectral_test(LCG(16807, 0, 2**31 - 1), dimension)
    assert planes.spacing == close_to(squared_length**-0.5)


@repeatable
@given(st.integers(1, 255), st.integers(0, 255), st.integers(2, 256), st.integers(2, 3))
@example(11, 0, 256, 2)
@example(6, 1, 256, 3)
def test_the_planes_hold_every_tuple_and_no_wider_family_does(a, c, m, dimension):
    lcg = LCG(a % m or 1, c % m, m)
    planes = spectral_test(lcg, dimension)
    tuples = np.unique(all_tuples(lcg, dimension), axis=0)

    def holds_all(normal):
        return len(set(tuples @ normal % m)) == 1

    length = math.hypot(*planes.normal)
    box = itertools.product(range(-int(length), int(length) + 1), repeat=dimension)
    assert planes.spacing == close_to(1 / length)
    assert holds_all(planes.normal)
    assert not any(holds_all(s) for s in box if 0 < math.hypot(*s) < length - 1e-9)


@pytest.mark.parametrize(("a", "c", "m"), [(13, 0, 256), (137, 187, 256), (3, 0, 31), (5, 3, 1024)])
def test_the_count_is_the_number_of_lines_that_cross_the_square(a, c, m):
    lcg = LCG(a, c, m)
    lines = spectral_test(lcg)
    occupied = set(all_tuples(lcg, 2) @ lines.normal)
    corners = np.array([(0, 0), (0, m), (m, 0), (m, m)]) @ lines.normal
    inside = range(corners.min() + 1, corners.max())
    crossing = {level for level in inside if (level - min(occupied)) % m == 0}
    assert lines.count == len(crossing)
    assert occupied <= crossing


def test_the_normal_is_exact_at_the_largest_modulus():
    a, m = 0x2360ED051FC65DA44385DF649FCCF645, 2**128
    normal = spectral_test(LCG(a, 1, m), dimension=8).normal
    assert sum(s * a**i for i, s in enumerate(normal)) % m == 0
    assert 0 < sum(s**2 for s in normal) <= 2 * 2**32  # Hermite's bound, 2 m^(2/8)
