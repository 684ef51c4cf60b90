import numpy as np
import pytest
from scipy import stats

import simkit as sk
from tests.laws import assert_counts, assert_follows, assert_law

pytestmark = pytest.mark.filterwarnings("error")

MEAN = [1, -2, 3]
SIGMA = np.array([[4, 2, -2], [2, 10, 2], [-2, 2, 6]])


def test_the_factor_is_choleskys_lower_one():
    z = np.random.default_rng(1).standard_normal((5, 3))
    lower = np.array([[2, 0, 0], [1, 3, 0], [-1, 1, 2]])
    assert sk.normal_vectors(MEAN, SIGMA, 5, rng=1) == pytest.approx(MEAN + z @ lower.T)


def test_the_distance_under_scipys_density_is_chi_square():
    law = stats.multivariate_normal(MEAN, SIGMA)
    x = sk.normal_vectors(MEAN, SIGMA, 200_000, rng=1)
    assert_law(2 * (law.logpdf(MEAN) - law.logpdf(x)), stats.chi2(3))


def test_a_pair_with_correlation_a_half_is_positive_a_third_of_the_time():
    x = sk.normal_vectors([0, 0], [[1, 0.5], [0.5, 1]], 200_000, rng=1)
    assert_counts(np.bincount((x > 0).sum(axis=1)), [1 / 3] * 3)


@pytest.mark.parametrize("rank", [1, 2, 5])
def test_a_singular_law_stays_in_its_subspace(rank):
    loadings = np.random.default_rng(2).standard_normal((6, rank))
    x = sk.normal_vectors(np.zeros(6), loadings @ loadings.T, 20_000, rng=1)
    z = x @ np.linalg.pinv(loadings).T
    assert abs(z @ loadings.T - x).max() < 1e-12
    assert_follows((z**2).sum(axis=1), stats.chi2(rank).cdf)


def test_units_may_differ_hugely_and_a_coordinate_may_be_constant():
    covariance = [[1e20, 0, 0.5], [0, 0, 0], [0.5, 0, 1e-20]]
    large, constant, small = sk.normal_vectors([0, 7, 0], covariance, 20_000, rng=1).T
    assert (constant == 7).all()
    assert_follows(large / 1e10 - small * 1e10, stats.norm.cdf)


def test_the_smallest_cases_keep_their_shape():
    assert sk.normal_vectors(MEAN, SIGMA, 0, rng=1).shape == (0, 3)
    assert sk.normal_vectors([5], [[0]], 2, rng=1).tolist() == [[5], [5]]


@pytest.mark.parametrize(
    ("covariance", "message"),
    [
        ([[1, 0.5], [0.4, 1]], r"symmetric, got covariance\[0, 1\] = 0.5"),
        ([[1e-30, 5e-31], [0, 1e-30]], "symmetric"),
        ([[1, 2], [2, 1]], "semidefinite, .* eigenvalue -1"),
        ([[1e20, 1.001], [1.001, 1e-20]], "semidefinite"),
        ([[1, 0], [0, -1e-30]], "semidefinite"),
        ([[0, 1e-9], [1e-9, 1]], "semidefinite"),
        ([[1, 0], [np.nan, 1]], r"covariance\[1\]\[0\] = nan"),
        (np.ma.masked_equal(np.eye(2), 0), "masked"),
        (SIGMA, r"2 by 2, .* got shape \(3, 3\)"),
        ([1, 1], "covariance must be a square matrix"),
        ([[1, 0], [1]], "covariance must have rows of one length"),
    ],
)
def test_a_matrix_that_is_no_covariance_is_refused(covariance, message):
    with pytest.raises(ValueError, match=message):
        sk.normal_vectors([0, 0], covariance, 1, rng=1)
