"""Finite Markov chains: their paths, and exact values to compare with."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from simkit._arguments import (
    FloatArray,
    IntArray,
    Seed,
    as_finite_vector,
    as_generator,
    as_real_number,
    as_whole_number,
    refuse_negative,
)
from simkit._matrices import as_sparse_matrix, rounding_of
from simkit._pandas import lined_up, row_labels
from simkit.processes._chain import SUM_SLACK, Chain
from simkit.processes._transient import after_steps, after_time
from simkit.processes.paths import SamplePath

_BLOCK = 2**16
_MOST_JUMPS = 10**8


class MarkovChain(Chain):
    """A chain that steps from state i to state j with probability `transitions[i][j]`.

    States count from 0. A `start` is a state or a vector of probabilities. The matrix may be a
    sparse one of SciPy's. Memory grows as the number of states times the longest move.

    >>> weather = MarkovChain([[0.9, 0.1], [0.4, 0.6]])
    >>> weather.law(2, start=0), weather.stationary()
    (array([0.85, 0.15]), array([0.8, 0.2]))
    >>> weather.simulate(7, start=0, rng=1)
    array([0, 1, 0, 1, 0, 0, 0, 0])
    """

    def __init__(self, transitions: ArrayLike) -> None:
        matrix = as_sparse_matrix("transitions", transitions)
        _refuse_negative_entries("transitions", matrix)
        _require_row_sums("transitions", matrix, 1, slack=rounding_of(transitions, SUM_SLACK))
        matrix.data /= np.repeat(matrix.sum(axis=1), np.diff(matrix.indptr))
        super().__init__("transitions", _off_diagonal(matrix), jumps=matrix)
        self._transitions, self._labels = matrix, row_labels(transitions)

    def law(self, steps: int, start: ArrayLike) -> FloatArray:
        """The probability of each state after that many steps."""
        return after_steps(self._start(start), self._transitions, as_whole_number("steps", steps))

    def variance_constant(self, values: ArrayLike) -> float:
        """The limit of n Var(average of f over n steps); `values` holds f, one number a state."""
        centred, g = self._solve(values)
        # g sums the covariances from lag 0 on, and lag 0 must count only once.
        return max(float(self._stationary @ (centred * (2 * g - centred))), 0.0)

    def simulate(self, steps: int, start: ArrayLike, *, rng: Seed = None) -> IntArray:
        """The first state and the `steps` that follow, from one uniform each."""
        source = as_generator(rng)
        states = np.empty(as_whole_number("steps", steps) + 1, dtype=np.int64)
        states[0] = self._first_state(start, source)
        for done in range(0, steps, _BLOCK):
            uniforms = source.random(min(_BLOCK, steps - done))
            states[done : done + _BLOCK + 1] = self._walk(int(states[done]), uniforms)
        return states


class ContinuousMarkovChain(Chain):
    """A chain that jumps from state i to state j at the rate `rates[i][j]`.

    `rates` is the generator Q, whose rows sum to 0. States count from 0. A `start` is a
    state or a vector of probabilities. As for `MarkovChain`, the matrix may be sparse.

    >>> queue = ContinuousMarkovChain.birth_and_death([1] * 200, [1.5] * 200)
    >>> length = np.arange(201)
    >>> round(queue.variance_constant(length), 6), round(queue.bias(length, start=0), 6)
    (120.0, -12.0)
    """

    def __init__(self, rates: ArrayLike) -> None:
        matrix = as_sparse_matrix("rates", rates)
        moves = _off_diagonal(matrix)
        _refuse_negative_entries("rates", moves)
        _require_row_sums("rates", matrix, 0, slack=rounding_of(rates, SUM_SLACK))
        self._exits, self._labels = moves.sum(axis=1), row_labels(rates)
        # A state that cannot be left jumps to itself, after an infinite time.
        super().__init__("rates", moves, jumps=moves + sparse.diags_array(1.0 * (self._exits == 0)))

    @classmethod
    def birth_and_death(cls, births: ArrayLike, deaths: ArrayLike) -> "ContinuousMarkovChain":
        """The chain that goes from i to i + 1 at the rate `births[i]`, and back at `deaths[i]`."""
        deaths = lined_up("deaths", deaths, row_labels(births))
        up, down = as_finite_vector("births", births), as_finite_vector("deaths", deaths)
        if len(up) != len(down):
            raise ValueError(
                f"births and deaths must be equally many, got {len(up)} and {len(down)}"
            )
        refuse_negative("births", up)
        refuse_negative("deaths", down)
        exits = np.append(up, 0) + np.append(0, down)
        return cls(sparse.diags_array([down, -exits, up], offsets=[-1, 0, 1]))

    def law(self, time: float, start: ArrayLike) -> FloatArray:
        """The probability of each state at that time: the start times exp(Q time)."""
        return after_time(self._start(start), self._moves, as_real_number("time", time, least=0))

    def variance_constant(self, values: ArrayLike) -> float:
        """The limit of t Var(average of f up to time t); `values` holds f, one number a state."""
        centred, g = self._solve(values)
        return max(2 * float(self._stationary @ (centred * g)), 0.0)

    def simulate(self, until: float, start: ArrayLike, *, rng: Seed = None) -> SamplePath:
        """The state from time 0 to `until`. With the same seed, a longer path continues it."""
        until, source = as_real_number("until", until, least=0), as_generator(rng)
        times, states = [np.zeros(1)], [np.array([self._first_state(start, source)])]
        block, jumps = 64, 0
        while times[-1][-1] <= until:
            if jumps + (until - times[-1][-1]) * self._exits.min() > _MOST_JUMPS:
                raise ValueError(f"until must be reached in {_MOST_JUMPS:,} jumps, got {until}")
            visited = self._walk(int(states[-1][-1]), source.random(block))
            with np.errstate(divide="ignore"):
                stays = source.standard_exponential(block) / self._exits[visited[:-1]]
            times.append(times[-1][-1] + np.cumsum(stays))
            states.append(visited[1:])
            block, jumps = min(2 * block, _BLOCK), jumps + block
        inside = times[-1] <= until
        times[-1], states[-1] = times[-1][inside], states[-1][inside]
        return SamplePath(np.concatenate(times), np.concatenate(states), until)


def _off_diagonal(matrix: sparse.csr_array) -> sparse.csr_array:
    return matrix - sparse.diags_array(matrix.diagonal())


def _refuse_negative_entries(name: str, matrix: sparse.csr_array) -> None:
    rows, columns = (matrix < 0).nonzero()
    if rows.size:
        i, j = rows[0], columns[0]
        raise ValueError(f"{name} must not be negative, got {name}[{i}, {j}] = {matrix[i, j]}")


def _require_row_sums(name: str, matrix: sparse.csr_array, total: int, slack: float) -> None:
    sums = matrix.sum(axis=1)
    bad = np.flatnonzero(np.abs(sums - total) > slack * abs(matrix).sum(axis=1))
    if bad.size:
        raise ValueError(
            f"{name} must have rows that sum to {total}, got {sums[bad[0]]} in row {bad[0]}"
        )
