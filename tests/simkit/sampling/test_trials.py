import math

import numpy as np
import pytest

from simkit.sampling.trials import Batch, first_accepted


def every(period, counts):
    """Proposes 1, 2, 3, ... at two evaluations each, and accepts the multiples of `period`."""

    def attempt(count):
        numbers = sum(counts) + 1 + np.arange(count)
        counts.append(count)
        return Batch(numbers, numbers % period == 0, np.full(count, 2))

    return attempt


@pytest.mark.parametrize(("period", "size"), [(1, 1), (3, 5), (1, 2**16), (7, 30_000), (10**5, 60)])
def test_bounded_batches_give_the_values_and_costs_of_a_plain_loop(period, size):
    counts = []
    sample = first_accepted(every(period, counts), size)
    assert np.array_equal(sample.values, period * np.arange(1, size + 1))
    assert (sample.trials, sample.evaluations) == (period * size, 2 * period * size)
    assert sample.acceptance_rate == 1 / period
    assert max(counts) <= 2**16


def test_an_empty_sample_costs_nothing_and_has_no_rate():
    sample = first_accepted(every(2, []), 0)
    assert (sample.values.shape, sample.trials, sample.evaluations) == ((0,), 0, 0)
    assert math.isnan(sample.acceptance_rate)


@pytest.mark.parametrize(("period", "size"), [(10**18, 1), (2 * 10**6, 10), (10**4, 10**6)])
def test_a_hopeless_run_is_given_up_early(period, size):
    counts = []
    with pytest.raises(ValueError, match=f"acceptance rate is too low for size={size}"):
        first_accepted(every(period, counts), size)
    assert sum(counts) < 6 * 10**6


def test_a_sample_prints_its_costs():
    expected = "500 values from 2,000 trials (acceptance 0.25) and 4,000 evaluations"
    assert repr(first_accepted(every(4, []), 500)) == expected
