"""Standard normal variates, by two exact methods and one that is not."""

import math

import numpy as np

from simkit._arguments import FloatArray, Seed, as_generator, as_whole_number
from simkit.sampling.trials import Batch, first_accepted


def normals_by_box_muller(size: int, *, rng: Seed = None) -> FloatArray:
    """`size` standard normals, two from each Rayleigh radius and uniform angle.

    >>> round(float(normals_by_box_muller(10_000, rng=1).std()), 1)
    1.0
    """
    rng, size = as_generator(rng), as_whole_number("size", size)
    u1, u2 = rng.random(((size + 1) // 2, 2)).T
    radius = np.sqrt(-2 * np.log(1 - u1))  # u1 may be 0, but 1 - u1 may not
    angle = 2 * np.pi * u2
    pairs = np.column_stack((radius * np.cos(angle), radius * np.sin(angle)))
    return pairs.ravel()[:size]


def normals_by_polar(size: int, *, rng: Seed = None) -> FloatArray:
    """`size` standard normals, two from each point in the unit disc (Marsaglia).

    >>> round(float(normals_by_polar(10_000, rng=1).std()), 1)
    1.0
    """
    rng, size = as_generator(rng), as_whole_number("size", size)

    def points_in_square(count: int) -> Batch:
        v = rng.uniform(-1, 1, (count, 2))
        s = v[:, 0] ** 2 + v[:, 1] ** 2
        return Batch(v, accepted=(s > 0) & (s < 1))

    v = first_accepted(points_in_square, (size + 1) // 2).values
    # In the disc s is uniform and independent of the angle: it can set the radius.
    s = v[:, :1] ** 2 + v[:, 1:] ** 2
    pairs: FloatArray = v * np.sqrt(-2 * np.log(s) / s)
    return pairs.ravel()[:size]


def normals_by_sum(
    size: int,
    *,
    terms: int = 12,
    corrected: bool = False,
    rng: Seed = None,
) -> FloatArray:
    """`size` standardised sums Y of `terms` uniforms, which are only nearly normal.

    Y never passes sqrt(3 terms), and its tails are too light well before that.
    `corrected` returns Y - (3 Y - Y^3) / (20 terms), which mends most of the error.

    >>> bool(abs(normals_by_sum(10_000, terms=3, rng=1)).max() < 3)
    True
    """
    rng, size = as_generator(rng), as_whole_number("size", size)
    terms = as_whole_number("terms", terms, least=1)
    total = np.zeros(size)
    for _ in range(terms):
        total += rng.random(size)
    y = (total - terms / 2) / math.sqrt(terms / 12)
    return y - y * (3 - y**2) / (20 * terms) if corrected else y
