"""The spectral test: how far apart the hyperplanes of a congruential generator lie."""

import math
from dataclasses import dataclass

from simkit._arguments import as_whole_number
from simkit.generators._lattice import shortest_vector
from simkit.generators.lcg import LCG


@dataclass(frozen=True, repr=False)
class Hyperplanes:
    """The most widely spaced parallel hyperplanes that hold all of a generator's tuples.

    They are perpendicular to the integer vector `normal`, lie `spacing` apart, and
    `count` of them pass through the inside of the unit cube. One that only clips a
    corner may hold no tuple.
    """

    normal: tuple[int, ...]
    spacing: float
    count: int

    def __repr__(self) -> str:
        kind = {2: "line", 3: "plane"}.get(len(self.normal), "hyperplane")
        plural = "" if self.count == 1 else "s"
        return f"{self.count:,} {kind}{plural} with normal {self.normal}, {self.spacing:.3g} apart"


def spectral_test(lcg: LCG, dimension: int = 2) -> Hyperplanes:
    """The hyperplanes that hold every tuple of `dimension` (2 to 8) successive outputs.

    The answer is exact and draws no numbers. It is for the stream that starts at the
    generator's present state.

    >>> spectral_test(LCG(a=65539, c=0, m=2**31, seed=1), dimension=3)
    15 planes with normal (9, -6, 1), 0.0921 apart
    """
    if not isinstance(lcg, LCG):
        raise TypeError(f"lcg must be an LCG, got {type(lcg).__name__}")
    dimension = as_whole_number("dimension", dimension, 2, 8)
    states = [lcg.state]
    for _ in range(dimension):
        states.append((lcg.a * states[-1] + lcg.c) % lcg.m)
    first_tuple = states[1:]
    # All steps are multiples of the first, so only one residue class is visited. This gives
    # m for a full period, and m/4 for c = 0, m = 2**B, a = 5 mod 8 and an odd seed.
    modulus = lcg.m // math.gcd(lcg.m, first_tuple[1] - first_tuple[0])
    # These rows span the integer solutions of s_1 + s_2 a + ... + s_d a^(d-1) = 0 mod modulus.
    basis = [[modulus] + [0] * (dimension - 1)] + [
        [-pow(lcg.a, row, modulus)] + [int(column == row) for column in range(1, dimension)]
        for row in range(1, dimension)
    ]
    normal = shortest_vector(basis)
    if [entry for entry in normal if entry][-1] < 0:
        normal = [-entry for entry in normal]
    # Inside the cube, normal . u fills an open interval of this length with whole-number ends.
    width = sum(abs(entry) for entry in normal)
    at_whole_numbers = sum(s * x for s, x in zip(normal, first_tuple, strict=True)) % lcg.m == 0
    return Hyperplanes(tuple(normal), 1 / math.hypot(*normal), width - at_whole_numbers)
