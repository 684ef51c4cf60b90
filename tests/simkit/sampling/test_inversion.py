import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from simkit import inverse_transform, quantile_function
from tests.laws import close_to, repeatable


def test_each_value_is_the_quantile_of_one_uniform():
    u = np.random.default_rng(1).random(100)
    assert inverse_transform(np.cbrt, 100, rng=1).tolist() == np.cbrt(u).tolist()
    assert inverse_transform(stats.expon(), 100, rng=1) == close_to(-np.log1p(-u))


def test_a_uniform_of_zero_gives_a_finite_value():
    class Zeros(np.random.Generator):
        def random(self, size):
            return np.zeros(size)

    assert -9 < inverse_transform(stats.norm(), 1, rng=Zeros(np.random.PCG64(1)))[0] < -8


def test_a_function_of_one_number_is_met_with_advice():
    with pytest.raises(TypeError, match=r"np\.vectorize"):
        inverse_transform(math.log, 5)


@pytest.mark.parametrize(
    "law", [stats.norm(), stats.cauchy(), stats.expon(scale=1e-200), stats.norm(-1e30, 1e28)]
)
def test_bisection_finds_scipys_quantiles_at_any_scale(law):
    u = np.array([1e-100, 1e-10, 0.3, 0.9, 0.999])
    assert quantile_function(law.cdf)(u) == close_to(law.ppf(u))


def test_atoms_beside_a_density_are_returned_exactly():
    clipped = quantile_function(lambda x: np.select([x < 1, x < 2], [0, x / 3], 1))
    assert clipped([1e-300, 1 / 3, 0.7, 1 - 1e-16]).tolist() == [1, 1, 2, 2]
    assert clipped(0.5) == close_to(1.5)


@repeatable
@given(st.lists(st.floats(-1e300, 1e300), min_size=1, max_size=8))
def test_a_step_cdf_gives_each_atom_up_to_and_including_the_top_of_its_step(atoms):
    atoms, n = np.sort(atoms), len(atoms)
    quantile = quantile_function(lambda x: np.searchsorted(atoms, x, side="right") / n)
    tops = np.arange(1, n) / n
    assert quantile(tops).tolist() == atoms[:-1].tolist()
    assert quantile(np.nextafter(tops, 1)).tolist() == atoms[1:].tolist()


def test_the_cdf_is_called_only_between_its_ends_and_may_start_with_an_atom():
    def cdf(x):
        assert ((x >= 2) & (x <= 4)).all()
        return x / 4

    assert quantile_function(cdf, low=2, high=4)([0.1, 0.5, 0.75]).tolist() == [2, 2, 3]


@pytest.mark.parametrize("shape", [(), (0,), (2, 3)])
def test_quantiles_have_the_shape_of_the_levels(shape):
    assert quantile_function(stats.norm.cdf)(np.full(shape, 0.3)).shape == shape


@pytest.mark.parametrize(
    ("cdf", "ends", "complaint"),
    [
        (stats.norm.sf, (), "must not decrease"),
        (stats.norm.cdf, (0, 1), "must reach 1"),
        (lambda x: 1 - np.exp(-x), (), "give that as low and high"),
        (lambda x: np.full_like(x, np.nan), (), r"must lie in \[0, 1\]"),
        (lambda x: np.full_like(x, 0.2), (), "must rise from 0 to 1"),
    ],
)
def test_what_is_not_a_cdf_is_refused_with_the_reason(cdf, ends, complaint):
    with pytest.raises(ValueError, match=complaint):
        quantile_function(cdf, *ends)(0.5)
