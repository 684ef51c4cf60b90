"""The laws that simkit builds behave as SciPy's own frozen distributions do."""

import pickle

import numpy as np
import pytest
from scipy import stats

import simkit as sk

LAWS = {
    "truncated normal": sk.truncated(stats.norm(), -1, 2),
    "truncated Poisson": sk.truncated(stats.poisson(2), 0),
    "continuous mixture": sk.mixture([stats.norm(), stats.expon()], [1, 2]),
    "discrete mixture": sk.mixture([stats.poisson(2), stats.geom(0.5)], [1, 2]),
    "Makeham": sk.makeham(0.0007, 0.00005, 10**0.04),
}
pytestmark = pytest.mark.parametrize("law", LAWS.values(), ids=LAWS)


@pytest.mark.parametrize("size", [None, 0, 1, (2, 3)])
def test_samples_have_the_shape_and_kind_of_scipys(law, size):
    peer = stats.poisson(2) if isinstance(law.dist, stats.rv_discrete) else stats.norm()
    ours, theirs = (each.rvs(size, random_state=1) for each in (law, peer))
    assert np.shape(ours) == np.shape(theirs)
    assert np.isscalar(ours) == np.isscalar(theirs)
    assert np.asarray(ours).dtype == np.asarray(theirs).dtype


@pytest.mark.parametrize("source", [int, np.random.default_rng])
def test_a_pickled_law_draws_the_same_sample(law, source):
    copy = pickle.loads(pickle.dumps(law))
    assert (
        copy.rvs(9, random_state=source(1)).tolist() == law.rvs(9, random_state=source(1)).tolist()
    )


def test_both_inverses_agree_and_keep_the_shape_of_the_levels(law):
    u = np.array([[0, 0.1, 0.4], [0.7, 0.99, 1]])
    np.testing.assert_allclose(law.isf(1 - u), law.ppf(u), rtol=1e-9, strict=True)


def test_the_cdf_runs_from_zero_to_one_and_passes_nan_on(law):
    np.testing.assert_array_equal(law.cdf([-np.inf, np.inf, np.nan]), [0, 1, np.nan])
