import numpy as np
import pytest
from scipy import stats

import simkit as sk
from simkit.sampling import kolmogorov
from tests.laws import assert_counts, assert_law, close_to

LAW = stats.kstwobign()


def test_the_sample_follows_kolmogorovs_law_on_both_sides_of_the_split():
    sample = sk.kolmogorov_sample(10**6, rng=1)
    assert_law(sample, LAW)
    assert_counts(np.bincount(sample > 0.75), [0.3728, 0.6272])
    assert_law(sample[:5000], LAW)  # the two sides are mixed, not laid end to end


def test_both_series_sum_to_scipys_density():
    """Catches a wrong later term, which no sample of a practical size would."""

    def total(term, at):
        return 1 + sum((-1) ** n * term(n, at) for n in range(1, 30))

    x = np.linspace(0.4, 1.2, 9)
    w = np.pi**2 / (8 * x**2)
    left = np.sqrt(2 * np.pi) * np.pi**2 * np.exp(-w) / (4 * x**4)
    assert left * total(kolmogorov._left_term, w) == close_to(LAW.pdf(x))
    assert 8 * x * np.exp(-2 * x**2) * total(kolmogorov._right_term, x) == close_to(LAW.pdf(x))


@pytest.mark.parametrize(
    ("trials", "rate"), [(kolmogorov._left_trials, 0.8373), (kolmogorov._right_trials, 0.9659)]
)
def test_each_side_accepts_at_its_exact_rate(trials, rate):
    accepted = trials(200_000, np.random.default_rng(1)).accepted
    assert_counts(np.bincount(accepted), [1 - rate, rate])


@pytest.mark.parametrize("size", [0, 1, 2])
def test_a_side_may_be_left_empty(size):
    assert sk.kolmogorov_sample(size, rng=1).shape == (size,)
