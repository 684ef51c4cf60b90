"""The long run of a finite chain, given its rates between different states.

A chain in discrete time has the same equations, with P - I in place of Q. The diagonal is
never read: it is minus the sum of the rest of its row, and 1 - P[i, i] would lose digits.
"""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import as_strided
from scipy import sparse
from scipy.sparse.csgraph import connected_components, reverse_cuthill_mckee

from simkit._arguments import FloatArray, IntArray

MOST_ENTRIES = 2**28  # two gigabytes


def stationary_law(name: str, moves: sparse.csr_array) -> FloatArray:
    """The solution of pi Q = 0, in which a probability of 1e-200 has all its digits."""
    closed = _closed_class(name, moves)
    rates, order, removals = _reduced(name, moves[closed][:, closed], home=0)
    # Put the states back, balancing the flow into each with the flow out. In logarithms,
    # since a queue with 1000 servers is full e^1000 times as often as it is empty.
    logs = np.zeros(len(closed))
    with np.errstate(divide="ignore"):
        for k, near, exit_rate in reversed(removals):
            logs[k] = np.logaddexp.reduce(logs[near] + np.log(rates[near, k])) - np.log(exit_rate)
    law = np.zeros(moves.shape[0])
    law[closed[order]] = np.exp(logs - logs.max())
    return law / float(law.sum())


def poisson_equation(
    name: str, moves: sparse.csr_array, law: FloatArray, values: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """f - pi f, and the g for which Q g = pi f - f and pi g = 0."""
    # g is fixed up to a constant. Pinned at a state that is hardly ever visited, it would be a
    # small difference of huge sums, so take the likeliest.
    home = int(np.argmax(law))
    centred = values - values[home]
    centred -= law @ centred
    rates, order, removals = _reduced(name, moves, home)
    gathered, found, g = centred[order], np.zeros(len(law)), np.empty(len(law))
    with np.errstate(over="ignore", invalid="ignore"):
        for k, near, exit_rate in removals:  # whoever enters k is credited with the stay there
            gathered[near] += rates[near, k] * (gathered[k] / exit_rate)
        for k, near, exit_rate in reversed(removals):
            found[k] = (gathered[k] + rates[k, near] @ found[near]) / exit_rate
    if not np.isfinite(found).all():
        raise ValueError(f"{name} join the states too weakly: the answer does not fit in a float")
    g[order] = found
    return centred, g - law @ g


class _Removal(NamedTuple):
    """A state, the remaining states that it may be joined to, and its total rate to them."""

    state: int
    near: slice
    exit_rate: float


def _reduced(
    name: str, moves: sparse.csr_array, home: int
) -> tuple[FloatArray, IntArray, list[_Removal]]:
    """The state reduction of Grassmann, Taksar and Heyman, which never subtracts.

    It removes every state but `home`. The result is the rates that each had when it went, in a
    new numbering; the old number of each state; and the removals in turn.
    """
    rates, order, reach = _banded(name, moves)
    last, removals = int(np.argmax(order == home)), []
    # Taken from the two ends inwards, no removal joins states more than `reach` apart.
    from_above = [(k, slice(max(k - reach, 0), k)) for k in range(len(order) - 1, last, -1)]
    from_below = [(k, slice(k + 1, min(k + reach, last) + 1)) for k in range(last)]
    for k, near in from_above + from_below:
        exit_rate = float(rates[k, near].sum())
        if exit_rate == 0:
            raise ValueError(f"{name} join some states to the others too weakly for floats")
        # Whatever entered k goes straight on to where it would have gone from there.
        entering, leaving = rates[near, k], rates[k, near]
        rows, columns = _span(entering), _span(leaving)
        rates[near, near][rows, columns] += np.outer(entering[rows], leaving[columns] / exit_rate)
        removals.append(_Removal(k, near, exit_rate))
    return rates, order, removals


def _span(rates: FloatArray) -> slice:
    """From the first rate that is not 0 to the last."""
    used = np.flatnonzero(rates)
    return slice(used[0], used[-1] + 1) if used.size else slice(0)


def _banded(name: str, moves: sparse.csr_array) -> tuple[FloatArray, IntArray, int]:
    """The matrix with its states in an order that keeps moves short; that order; the longest move.

    Only the entries within that reach of the diagonal exist, and no other may be touched.
    """
    count, links = moves.shape[0], moves.tocoo()

    def longest_move(order: IntArray) -> int:
        place = np.argsort(order)
        return int(abs(place[links.row] - place[links.col]).max(initial=0))

    order = min(np.arange(count), reverse_cuthill_mckee(moves), key=longest_move)
    reach, place = longest_move(order), np.argsort(order)
    stride = min(2 * reach, count)
    if count * stride > MOST_ENTRIES:
        raise ValueError(
            f"{name} must have states times twice the longest move at most {MOST_ENTRIES:,}, "
            f"got {count:,} states and a move of {reach:,}"
        )
    # Rows overlap in memory, so that each one's band begins where the band above it ends.
    memory = np.zeros((count - 1) * stride + count)
    rates = as_strided(memory, (count, count), (stride * memory.itemsize, memory.itemsize))
    rates[place[links.row], place[links.col]] = links.data
    return rates, order, reach


def _closed_class(name: str, moves: sparse.csr_array) -> IntArray:
    """The states of the only class that cannot be left."""
    links = sparse.coo_array(moves > 0)
    _, labels = connected_components(links, connection="strong")
    leaving = labels[links.row] != labels[links.col]
    closed = np.setdiff1d(labels, labels[links.row[leaving]])
    if len(closed) > 1:
        first, second = sorted(np.argmax(labels == label) for label in closed[:2])
        raise ValueError(
            f"{name} must have a unique stationary law, got {len(closed)} closed classes: "
            f"states {first} and {second} never reach each other"
        )
    return np.flatnonzero(labels == closed[0])
