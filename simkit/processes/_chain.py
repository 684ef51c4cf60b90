"""What Markov chains in discrete and in continuous time have in common."""

import numbers
import reprlib
from bisect import bisect_right
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from simkit._arguments import FloatArray, IntArray, as_finite_vector, as_whole_number
from simkit._matrices import rounding_of
from simkit._pandas import lined_up
from simkit.processes._equilibrium import poisson_equation, stationary_law

# How far a sum of probabilities may be from 1 through rounding.
SUM_SLACK = 1e-9


class Chain:
    """A chain on the states 0, ..., n - 1, known by its matrix."""

    _labels: Any = None  # of the states, if the matrix was a DataFrame

    def __init__(self, name: str, moves: sparse.csr_array, jumps: sparse.csr_array) -> None:
        """`moves` has the rates between different states, and `jumps` the next state's weights."""
        self._name, self._moves = name, moves
        rows = map(slice, jumps.indptr[:-1], jumps.indptr[1:])
        self._lots = [_lot(jumps.indices[row], jumps.data[row]) for row in rows]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({len(self._lots)} states)"

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Pickles of release 0.1 hold full matrices.
        for name, value in state.items():
            setattr(
                self, name, sparse.csr_array(value) if getattr(value, "ndim", 0) == 2 else value
            )

    def stationary(self) -> FloatArray:
        """The stationary law, which must be unique. Tiny probabilities keep their digits."""
        return self._stationary.copy()

    def bias(self, values: ArrayLike, start: ArrayLike) -> float:
        """The asymptotic bias: the average of f over a long time t is off by about this / t.

        `values` holds f, one number a state. In discrete time the average is of the first
        t states, the start included.
        """
        return float(self._start(start) @ self._solve(values)[1])

    @cached_property
    def _stationary(self) -> FloatArray:
        return stationary_law(self._name, self._moves)

    def _solve(self, values: ArrayLike) -> tuple[FloatArray, FloatArray]:
        by_state = self._by_state("values", values)
        return poisson_equation(self._name, self._moves, self._stationary, by_state)

    def _by_state(self, name: str, given: ArrayLike) -> FloatArray:
        given = lined_up(name, given, self._labels)
        array, states = as_finite_vector(name, given), len(self._lots)
        if len(array) != states:
            raise ValueError(
                f"{name} must hold one number for each of {states} states, got {len(array)}"
            )
        return array

    def _start(self, start: ArrayLike) -> FloatArray:
        """The law of the first state."""
        if isinstance(start, numbers.Number):
            law = np.zeros(len(self._lots))
            law[as_whole_number("start", start, 0, len(law) - 1)] = 1
            return law
        law = self._by_state("start", start)
        if law.min() < 0 or abs(law.sum() - 1) > rounding_of(start, SUM_SLACK):
            raise ValueError(
                f"start must be a state or probabilities that sum to 1, got {reprlib.repr(start)} "
                f"with sum {law.sum()}"
            )
        return law

    def _first_state(self, start: ArrayLike, source: np.random.Generator) -> int:
        # A fixed start uses up a uniform too, so that one seed drives all starts alike.
        law = self._start(start)
        states, cuts = _lot(np.flatnonzero(law), law[law > 0])
        return states[bisect_right(cuts, source.random(1)[0])]

    def _walk(self, state: int, uniforms: FloatArray) -> IntArray:
        """`state`, and those that follow it, each drawn by lot with one uniform."""
        visited, lots = [state], self._lots
        for u in uniforms.tolist():
            states, cuts = lots[state]
            state = states[bisect_right(cuts, u)]
            visited.append(state)
        return np.array(visited, dtype=np.int64)


def _lot(states: IntArray, weights: FloatArray) -> tuple[list[int], list[float]]:
    """The possible states, and the points that cut [0, 1) into their shares."""
    sums = np.cumsum(weights)
    return states.tolist(), (sums[:-1] / sums[-1]).tolist()
