"""Lengths of time, given as a law, a constant or an array."""

import functools
import math
import numbers
import reprlib
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from simkit._arguments import (
    Distribution,
    FloatArray,
    as_finite_vector,
    as_real_number,
    refuse_negative,
)
from simkit._distributions import as_distribution, is_distribution, lacks_brackets
from simkit._samples import BATCH


def as_durations(name: str, values: ArrayLike) -> FloatArray:
    """`values` as a new array of finite times, none negative."""
    array = as_finite_vector(name, values, least_size=0)
    refuse_negative(name, array)
    return array.copy()


def as_source(name: str, source: Distribution | ArrayLike) -> Distribution | FloatArray:
    """A distribution or a constant as such, and anything else as an array."""
    if source is None:
        raise TypeError(f"{name} must be a law, a number or an array, got None")
    if is_distribution(source) or isinstance(source, numbers.Real):
        return as_law_or_constant(name, source)
    return as_durations(name, source)


def as_law_or_constant(name: str, source: Distribution | float) -> Distribution | float:
    """A frozen distribution or a float, which must not be able to give a negative time."""
    if isinstance(source, numbers.Real):
        return as_real_number(name, source, least=0)
    if not is_distribution(source):
        raise TypeError(f"{name} must be a distribution or a number, got {reprlib.repr(source)}")
    # SciPy takes longer over these checks than a short run takes in all.
    return _as_law(name, source)


def mean_duration(source: Distribution | float) -> float:
    """The mean of what `as_law_or_constant` gave."""
    return source if isinstance(source, float) else _mean_of_law(source)


@functools.lru_cache(maxsize=64)
def _as_law(name: str, source: Distribution) -> Distribution:
    # Unlike the samplers, the queues let stats.expon stand for stats.expon().
    if lacks_brackets(source):
        source = source()
    law = as_distribution(name, source, or_with=("rvs", "support", "mean"))
    if (lowest := law.support()[0]) < 0:
        raise ValueError(
            f"{name} must not be negative, got a law with support from {lowest}; "
            "simkit.truncated can cut it at 0"
        )
    return law


@functools.lru_cache(maxsize=64)
def _mean_of_law(law: Distribution) -> float:
    mean = float(law.mean())
    # For an infinite mean, some of SciPy's formulas give NaN or a negative number.
    return mean if mean >= 0 else math.inf


def blocks(
    name: str, source: Distribution | float, rng: np.random.Generator | None
) -> Iterator[FloatArray]:
    """Draws from a law, or copies of a constant, without end.

    The sizes of the blocks are fixed. With some laws, mixtures for one, the first draws
    depend on how many are asked for, and a longer run would meet other customers.
    """
    size = 256
    while True:
        if is_distribution(source):
            yield as_durations(f"{name}.rvs()", source.rvs(size=size, random_state=rng))  # type: ignore[union-attr]
        else:
            yield np.full(size, float(source))
        size = min(4 * size, BATCH)


def first_durations(
    name: str, source: Distribution | float, count: int, rng: np.random.Generator | None
) -> FloatArray:
    """The first `count` times of a law, a constant or a checked array."""
    if isinstance(source, np.ndarray):
        if len(source) < count:
            raise ValueError(f"{name} must hold a time for all {count} arrivals, got {len(source)}")
        return source[:count]
    times, filled = np.empty(count), 0
    supply = blocks(name, source, rng)
    while filled < count:
        block = next(supply)[: count - filled]
        times[filled : filled + len(block)] = block
        filled += len(block)
    return times
