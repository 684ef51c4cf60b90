"""The linear congruential generator."""

import math
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from simkit._arguments import FloatArray, as_whole_number

_LARGEST_MODULUS = 2**128
# The period needs the primes of m, and past this size finding them can take minutes.
_LARGEST_ODD_PART = 2**64


class LCG:
    """The generator x' = (a x + c) mod m, started at x = seed, with output u = x'/m.

    It is here to be studied; for real work use ``numpy.random.default_rng``.
    The modulus may be as large as 2**128. The attribute ``state`` is the current x.

    >>> small = LCG(a=5, c=3, m=16, seed=7)
    >>> small.integers(4).tolist()
    [6, 1, 8, 11]
    >>> small.period()
    16
    """

    def __init__(self, a: int, c: int, m: int, seed: int = 1) -> None:
        self.m = as_whole_number("m", m, 2, _LARGEST_MODULUS)
        self.a = as_whole_number("a", a, 1, self.m - 1)
        self.c = as_whole_number("c", c, 0, self.m - 1)
        self.state = as_whole_number("seed", seed, 0, self.m - 1)

    def __repr__(self) -> str:
        return f"LCG(a={self.a}, c={self.c}, m={self.m}, seed={self.state})"

    def integers(self, size: int) -> NDArray[Any]:
        """The next `size` states: int64 if m <= 2**63, and Python integers beyond."""
        size = as_whole_number("size", size)
        # Up to 2**32, a x + c fits 64 unsigned bits; past it only Python's integers are safe.
        states = np.array([self.state], dtype=np.uint64 if self.m <= 2**32 else object)
        while len(states) <= size:
            # Jumping every known state ahead by their number doubles the sequence.
            a, c = self._jump_coefficients(len(states))
            states = np.concatenate([states, (a * states[: size + 1 - len(states)] + c) % self.m])
        self.state = int(states[-1])
        return states[1:].astype(np.int64 if self.m <= 2**63 else object)

    def random(self, size: int) -> FloatArray:
        """The next `size` outputs x/m, in [0, 1)."""
        ratios = self.integers(size).astype(float) / float(self.m)
        # Above 2**53 the largest ratios would round to 1.
        below_one: FloatArray = np.minimum(ratios, math.nextafter(1, 0))
        return below_one

    def jump(self, steps: int) -> Self:
        """Advance by `steps` in time proportional to log(steps), and return the generator.

        >>> LCG(a=16807, c=0, m=2**31 - 1, seed=1).jump(10_000).state
        1043618065
        """
        self.state = self._ahead(self.state, as_whole_number("steps", steps))
        return self

    def has_full_period(self) -> bool:
        """Whether the period is m, by the three conditions of Hull and Dobell."""
        coprime_increment = math.gcd(self.c, self.m) == 1
        # Every prime of m divides a - 1 exactly when m divides a high power of a - 1.
        shares_primes = pow(self.a - 1, self.m.bit_length(), self.m) == 0
        shares_four = self.m % 4 != 0 or (self.a - 1) % 4 == 0
        return coprime_increment and shares_primes and shares_four

    def period(self) -> int:
        """The length of the cycle that this state is on or leads to, without walking it.

        The odd part of m must be at most 2**64. The state does not change.
        """
        from sympy import primefactors, totient  # slow to import, and needed only here

        if self.m // (self.m & -self.m) > _LARGEST_ODD_PART:
            raise ValueError(f"period() needs the odd part of m to be at most 2**64, got {self.m}")
        # A lead-in dies out within log2(m) steps: each multiplies it by a prime of m.
        on_cycle = self._ahead(self.state, self.m.bit_length())
        # The invertible maps x -> a x + c form a group of order m phi(m), which the period divides.
        units = int(totient(self.m))
        period = self.m * units
        for prime in {*primefactors(self.m), *primefactors(units)}:
            while period % prime == 0 and self._ahead(on_cycle, period // prime) == on_cycle:
                period //= int(prime)
        return period

    def _ahead(self, state: int, steps: int) -> int:
        a, c = self._jump_coefficients(steps)
        return (a * state + c) % self.m

    def _jump_coefficients(self, steps: int) -> tuple[int, int]:
        """The multiplier a^n and increment c (a^n - 1)/(a - 1) of n steps taken as one."""
        if self.a == 1:
            return 1, self.c * steps % self.m
        # Working modulo (a - 1) m keeps the division by a - 1 exact.
        power = pow(self.a, steps, (self.a - 1) * self.m)
        return power % self.m, self.c * ((power - 1) // (self.a - 1)) % self.m
