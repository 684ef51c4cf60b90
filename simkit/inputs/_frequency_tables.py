"""Frequency tables: values that are known only by the class in which they fell."""

import reprlib

import numpy as np
from numpy.typing import ArrayLike

from simkit._arguments import Distribution, FloatArray, as_finite_vector, refuse_masked


def as_frequency_table(edges: ArrayLike, counts: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """The edges and the counts of at least two classes."""
    seen = as_finite_vector("counts", counts, least_size=2)
    if seen.min() < 0 or seen.max() == 0 or (seen % 1).any():
        raise ValueError(f"counts must be whole numbers, none negative and not all 0, got {seen}")
    refuse_masked("edges", edges)
    try:
        cuts = np.asarray(edges, dtype=float)
    except (TypeError, ValueError):
        raise TypeError(f"edges must be a list of numbers, got {reprlib.repr(edges)}") from None
    if cuts.shape != (len(seen) + 1,):
        raise ValueError(
            f"edges must hold {len(seen) + 1} numbers for these counts, got shape {cuts.shape}"
        )
    if not (cuts[:-1] < cuts[1:]).all():
        raise ValueError(f"edges must increase, got {cuts}")
    return cuts, seen


def class_probabilities(law: Distribution, cuts: FloatArray, **parameters: float) -> FloatArray:
    """The probability of each class, its upper edge included."""
    below, above = law.cdf(cuts, **parameters), law.sf(cuts, **parameters)
    # Far to the right the cdf rounds to 1, and its differences to 0.
    return np.asarray(np.where(below[:-1] < 0.5, np.diff(below), -np.diff(above)))


def stand_in_sample(cuts: FloatArray, seen: FloatArray) -> FloatArray:
    """Some hundreds of values, spread evenly within each class, that would give such a table."""
    inner = cuts[np.isfinite(cuts)]
    # An open class is taken to be as wide as its neighbour.
    widths = np.diff(inner) if len(inner) > 1 else np.abs(inner) + (inner == 0)
    ends = np.clip(cuts, inner[0] - widths[0], inner[-1] + widths[-1])
    sizes = np.ceil(200 * seen / seen.sum())
    ranks = np.arange(sizes.sum()) + 0.5
    return np.asarray(np.interp(ranks, np.append(0, np.cumsum(sizes)), ends))
