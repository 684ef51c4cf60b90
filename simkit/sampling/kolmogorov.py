"""Devroye's exact sampler for Kolmogorov's law, from two alternating series."""

import math

import numpy as np

from simkit._arguments import FloatArray, Seed, as_generator, as_whole_number
from simkit.sampling.series import alternating_trials
from simkit.sampling.trials import Batch, first_accepted

# Each series converges fast on its own side of this point.
_SPLIT = 0.75
# The left series is written in w = pi^2 / (8 x^2), which there is at least this.
_LEAST_W = math.pi**2 / (8 * _SPLIT**2)
# The cdf at the split; a fourth term would be below 1e-46.
_LEFT_MASS = math.sqrt(math.tau) / _SPLIT * sum(math.exp(-k * k * _LEAST_W) for k in (1, 3, 5))


def kolmogorov_sample(size: int, *, rng: Seed = None) -> FloatArray:
    """`size` values from the limit law of sqrt(n) D_n, SciPy's ``kstwobign``.

    >>> round(float(kolmogorov_sample(100_000, rng=1).mean()), 2)  # sqrt(pi / 2) ln 2
    0.87
    """
    rng, size = as_generator(rng), as_whole_number("size", size)
    # The side is chosen once. Choosing again after a rejection would favour the easier side.
    on_left = rng.random(size) < _LEFT_MASS
    left, right = np.flatnonzero(on_left), np.flatnonzero(~on_left)
    w = first_accepted(lambda count: _left_trials(count, rng), len(left)).values
    values = np.empty(size)
    values[left] = math.pi / np.sqrt(8 * w)
    values[right] = first_accepted(lambda count: _right_trials(count, rng), len(right)).values
    return values


def _right_trials(count: int, rng: np.random.Generator) -> Batch:
    x = np.sqrt(_SPLIT**2 + rng.standard_exponential(count) / 2)
    return alternating_trials(_right_term, x, rng)


def _right_term(n: int, x: FloatArray) -> FloatArray:
    return (n + 1) ** 2 * np.exp(-2 * n * (n + 2) * x**2)


def _left_trials(count: int, rng: np.random.Generator) -> Batch:
    # The proposal, sqrt(w) exp(-w) beyond _LEAST_W, itself comes by rejection, from the
    # exponential density that touches it there.
    w = _LEAST_W + rng.standard_exponential(count) / (1 - 0.5 / _LEAST_W)
    stretch = w / _LEAST_W
    kept = rng.random(count) ** 2 < stretch * np.exp(1 - stretch)
    return alternating_trials(_left_term, w[kept], rng)


def _left_term(n: int, w: FloatArray) -> FloatArray:
    if n % 2:
        return np.exp(-(n * n - 1) * w) / (2 * w)
    return (n + 1) ** 2 * np.exp(-n * (n + 2) * w)
