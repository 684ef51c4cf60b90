from math import e, pi, sqrt

import numpy as np
import pytest
from scipy import special, stats

import simkit as sk
from tests.laws import assert_acceptance, assert_counts, assert_law

pytestmark = pytest.mark.filterwarnings("error")

N = 200_000
UNIT = stats.uniform()


def taylor(n, x):
    return x**n / special.factorial(n)


def constants(*values):
    """A term or remainder that is the same at every x, and repeats its last value."""
    return lambda n, x: np.full(len(x), values[min(n, len(values)) - 1])


def test_the_alternating_series_of_the_exponential_takes_e_less_one_terms():
    sample = sk.alternating_series_sample(taylor, UNIT, N, rng=1)
    assert_law(sample.values, stats.truncexpon(1))
    assert_acceptance(sample, 1 - 1 / e)
    # P(terms > n) = 1 / (n + 1)!, so their mean square is e + 1.
    stderr = sqrt((e + 1 - (e - 1) ** 2) / sample.trials)
    assert sample.evaluations / sample.trials == pytest.approx(e - 1, abs=4 * stderr)


def test_terms_may_rise_at_first_as_kolmogorovs_do():
    def term(n, x):
        return (n + 1) ** 2 * np.exp(-2 * n * (n + 2) * x**2)

    sample = sk.alternating_series_sample(term, stats.rayleigh(scale=0.5), N, rng=1)
    assert_law(sample.values, stats.kstwobign())
    assert_acceptance(sample, 1 / 2)


def test_a_convergent_series_of_positive_terms_gives_its_sum():
    sample = sk.convergent_series_sample(
        lambda n, x: taylor(n - 1, x), lambda n, x: e * taylor(n, x), UNIT, e, N, rng=1
    )
    assert_law(1 - sample.values, stats.truncexpon(1))
    assert_acceptance(sample, 1 - 1 / e)


def test_a_fourier_series_gives_the_wrapped_cauchy_law():
    def term(n, x):
        return (1 if n == 1 else 2) * 0.5 ** (n - 1) * np.cos((n - 1) * x) / (2 * pi)

    def remainder(n, x):
        return np.full(len(x), 2 * 0.5**n / pi)

    sample = sk.convergent_series_sample(term, remainder, stats.uniform(0, 2 * pi), 3, N, rng=1)
    assert_law(sample.values, stats.wrapcauchy(0.5))
    assert_acceptance(sample, 1 / 3)


def test_a_series_may_define_a_mass_function():
    def term(n, k):  # sums to k
        return k / 2**n

    sample = sk.convergent_series_sample(term, term, stats.randint(0, 4), 12, N, rng=1)
    assert_counts(np.bincount(sample.values), np.arange(4) / 6)


def test_an_infinite_remainder_only_postpones_the_decision():
    sample = sk.convergent_series_sample(constants(1, 0), constants(np.inf, 0), UNIT, 1, 9, rng=1)
    assert (sample.trials, sample.evaluations) == (9, 18)


def test_an_empty_sample_is_allowed():
    assert sk.alternating_series_sample(taylor, UNIT, 0, rng=1).values.shape == (0,)


@pytest.mark.parametrize(
    ("term", "message"),
    [
        (constants(-0.1), r"term\(1, x\) must be .* at least 0"),
        (constants(0.5, np.nan), r"term\(2, x\) must be .* got nan"),
        (constants(0.1, 0.5, 0), r"alternately .* at least 1\.4 and at most 1 "),
        (constants(2, 0), "alternately .* at most -1"),
        (constants(0.5, 0.1, 0.4, 0.1, 0), "alternately"),
        (constants(1), "converge fast enough"),
    ],
)
def test_a_broken_alternating_series_is_refused(term, message):
    with pytest.raises(ValueError, match=message):
        sk.alternating_series_sample(term, UNIT, N, rng=1)


@pytest.mark.parametrize(
    ("term", "remainder", "message"),
    [
        (constants(0.5, 0.25, 0), constants(0), "within remainder"),
        (constants(2, 0), constants(0), "bound=1 .* at least 2 and at most 1"),
        (constants(-1, 0), constants(0), "at least 0 and at most -1"),
        (constants(np.inf), constants(0), r"term\(1, x\) must be a finite"),
        (constants(0.5), constants(-1), r"remainder\(1, x\) must be .* at least 0"),
        (constants(0.5, 0), constants(0.1), r"converge fast enough .* from 0\.4 to 0\.6"),
        (constants(0), constants(0), "acceptance rate is too low"),
    ],
)
def test_a_broken_convergent_series_is_refused(term, remainder, message):
    with pytest.raises(ValueError, match=message):
        sk.convergent_series_sample(term, remainder, UNIT, 1, 1, rng=1)
