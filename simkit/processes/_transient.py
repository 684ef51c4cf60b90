"""Where a finite chain is after so many steps, or at a given time.

Squaring the matrix reaches any time at once, but fills it in. A large chain is therefore taken a
step at a time, if that is feasible.
"""

import math

import numpy as np
from scipy import linalg, sparse

from simkit._arguments import FloatArray

_FEW_STATES = 500
_MOST_STATES_TO_SQUARE = 5000
_MOST_WORK = 3 * 10**10  # steps times entries; about a minute


def after_steps(law: FloatArray, transitions: sparse.csr_array, steps: int) -> FloatArray:
    """law P^steps."""
    if _should_square("steps", transitions, steps):
        return _by_squaring(law, transitions.toarray(), steps)
    return _by_stepping(law, transitions, steps, np.ones(1))


def after_time(law: FloatArray, moves: sparse.csr_array, time: float) -> FloatArray:
    """law exp(Q time), where Q has these rates off its diagonal."""
    exits = moves.sum(axis=1)
    rate = float(exits.max())
    if rate * time == 0:
        return law / float(law.sum())
    if _should_square("time", moves, rate * time):
        # Cut the time into 2^k steps, each too short for more than a few jumps.
        k = max(math.frexp(time)[1] + math.frexp(rate)[1] - 1, 0)
        step = linalg.expm((moves.toarray() - np.diag(exits)) * math.ldexp(time, -k))
        return _by_squaring(law, np.maximum(step, 0), 2**k)
    # Uniformisation: the chain steps at the times of a Poisson process, and sometimes stays put.
    mean = rate * time
    margin = 10 * math.sqrt(mean) + 200
    counts = np.arange(max(math.floor(mean - margin), 0), math.ceil(mean + margin))
    logs = np.append(0, np.cumsum(np.log(mean / counts[1:])))
    transitions = (moves + sparse.diags_array(rate - exits)) / rate
    return _by_stepping(law, transitions, int(counts[0]), np.exp(logs - logs.max()))


def _should_square(name: str, matrix: sparse.csr_array, steps: float) -> bool:
    states, entries = int(matrix.shape[0]), int(matrix.nnz)
    if states <= _FEW_STATES:
        return True
    most_steps = _MOST_WORK // (entries + states)
    if states > _MOST_STATES_TO_SQUARE and steps > most_steps:
        raise ValueError(
            f"{name} must need at most {most_steps:,} steps in a chain of {states:,} states, "
            f"got {steps:.3g}; stationary() gives the limit"
        )
    return states <= _MOST_STATES_TO_SQUARE and steps > min(most_steps, states**3 // entries)


def _by_squaring(law: FloatArray, transitions: FloatArray, steps: int) -> FloatArray:
    while steps:
        if steps % 2:
            law = law @ transitions
        steps //= 2
        if steps:
            transitions = transitions @ transitions
            # Each squaring would double the rounding error in the sum of a row.
            transitions /= transitions.sum(axis=1, keepdims=True)
    return law / float(law.sum())


def _by_stepping(
    law: FloatArray, transitions: sparse.csr_array, first: int, weights: FloatArray
) -> FloatArray:
    """The average, with these weights, of the laws after `first`, `first` + 1, ... steps."""
    inflows, total = sparse.csr_array(transitions.T), np.zeros(len(law))
    for step in range(first + len(weights)):
        if step >= first:
            total += weights[step - first] * law
        law = inflows @ law
        law[law < 1e-300] = 0  # arithmetic on smaller floats is many times slower
    return total / float(total.sum())
