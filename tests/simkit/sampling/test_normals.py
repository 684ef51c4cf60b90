import numpy as np
import pytest
from scipy import stats

import simkit as sk
from tests.laws import GivenUniforms, assert_counts, assert_follows, assert_law

EXACT = [sk.normals_by_box_muller, sk.normals_by_polar]


@pytest.mark.parametrize("normals", EXACT)
def test_the_exact_methods_are_normal_into_the_tails(normals):
    assert_law(normals(10**6, rng=1), stats.norm())


@pytest.mark.parametrize("normals", EXACT)
def test_neighbours_are_independent(normals):
    """Catches a pair that shares its cosine, its size or its sign."""
    x, y = normals(200_000, rng=1).reshape(-1, 2).T
    assert_law(x**2 + y**2, stats.chi2(2))
    assert_follows(np.arctan2(y, x), stats.uniform(-np.pi, 2 * np.pi).cdf)


@pytest.mark.parametrize("normals", [*EXACT, sk.normals_by_sum, sk.kolmogorov_sample])
def test_any_whole_size_is_met_and_a_seed_repeats(normals):
    for size in (0, 1, 2, 7):
        assert normals(size, rng=1).shape == (size,)
    assert np.array_equal(normals(7, rng=1), normals(7, rng=np.random.default_rng(1)))
    with pytest.raises(ValueError, match="size must be at least 0, got -1"):
        normals(-1)


def test_box_muller_is_finite_at_the_extreme_uniforms():
    z = sk.normals_by_box_muller(4, rng=GivenUniforms([0, 0, 1 - 2.0**-53, 0]))
    assert z == pytest.approx([0, 0, np.sqrt(106 * np.log(2)), 0])


@pytest.mark.parametrize("terms", [1, 3, 12])
def test_a_plain_sum_follows_the_law_of_irwin_and_hall(terms):
    total = terms / 2 + np.sqrt(terms / 12) * sk.normals_by_sum(200_000, terms=terms, rng=1)
    cuts = np.linspace(0, terms, 25)
    counts = np.histogram(total, cuts)[0]
    assert counts.sum() == len(total)
    assert_counts(counts, np.diff(stats.irwinhall(terms).cdf(cuts)))


@pytest.mark.parametrize(
    ("corrected", "beyond_3", "beyond_4"), [(False, 0.001007, 8.53e-6), (True, 0.001301, 2.44e-5)]
)
def test_the_correction_mends_the_tails_of_a_sum_of_twelve(corrected, beyond_3, beyond_4):
    sizes = abs(sk.normals_by_sum(2 * 10**6, corrected=corrected, rng=1))
    counts = np.histogram(sizes, [0, 3, 4, np.inf])[0]
    assert_counts(counts, -np.diff([1, 2 * beyond_3, 2 * beyond_4, 0]))


def test_a_sum_needs_a_term():
    with pytest.raises(ValueError, match="terms must be at least 1, got 0"):
        sk.normals_by_sum(1, terms=0)
