"""Walker's alias method: a draw costs the same however many outcomes there are."""

from collections import deque

import numpy as np
from numpy.typing import ArrayLike

from simkit._arguments import (
    FloatArray,
    IntArray,
    Seed,
    as_generator,
    as_proportions,
    as_whole_number,
)

# Draws are made this many at a time, so that the working arrays stay in the processor's cache.
_BATCH = 2**14


class AliasTable:
    """A table for drawing indices in proportion to `weights`.

    A draw picks a column k uniformly. It returns k with probability ``thresholds[k]``,
    and otherwise ``aliases[k]``.

    >>> table = AliasTable([0.25, 0.40, 0.35])
    >>> table.thresholds, table.aliases
    (array([0.75, 0.95, 1.  ]), array([1, 2, 2]))
    >>> table.sample(6, rng=1)
    array([1, 2, 0, 2, 1, 1])
    """

    def __init__(self, weights: ArrayLike) -> None:
        self._thresholds, self._aliases = _level(as_proportions("weights", weights))
        self._thresholds.flags.writeable = self._aliases.flags.writeable = False
        columns = np.arange(len(self._aliases))
        # Laid end to end, column k covers [k, k + 1), and passes to its alias at its cut.
        self._cuts = columns + self._thresholds
        self._jumps = self._aliases - columns

    @property
    def thresholds(self) -> FloatArray:
        """For each column, the probability that it returns its own index."""
        return self._thresholds

    @property
    def aliases(self) -> IntArray:
        """For each column, the index that it returns otherwise."""
        return self._aliases

    def sample(self, size: int, *, rng: Seed = None) -> IntArray:
        """`size` indices, from one uniform each."""
        rng, size = as_generator(rng), as_whole_number("size", size)
        outcomes = np.empty(size, dtype=np.int64)
        for start in range(0, size, _BATCH):
            batch = outcomes[start : start + _BATCH]
            # The whole part is the column, and the fraction is a second, independent uniform.
            position = rng.random(len(batch)) * len(self._cuts)
            column = position.astype(np.int64)
            # Multiplying is faster than np.where, whose branch the processor cannot predict.
            jump = self._jumps.take(column) * (position >= self._cuts.take(column))
            np.add(column, jump, out=batch)
        return outcomes

    def __repr__(self) -> str:
        return f"AliasTable(thresholds={self.thresholds}, aliases={self.aliases})"


def _level(probabilities: FloatArray) -> tuple[FloatArray, IntArray]:
    """Vose's set-up: fill each short column from a tall one, which may then be short."""
    count = len(probabilities)
    heights, aliases = (count * probabilities).tolist(), list(range(count))
    short = deque(k for k in range(count) if heights[k] < 1)
    tall = deque(k for k in np.argsort(-probabilities, kind="stable").tolist() if heights[k] > 1)
    while short and tall:
        taker, giver = short.popleft(), tall.popleft()
        aliases[taker] = giver
        heights[giver] = (heights[giver] + heights[taker]) - 1
        if heights[giver] < 1:
            short.append(giver)
        elif heights[giver] > 1:
            tall.append(giver)
    for k in short + tall:  # only rounding keeps these from being full
        heights[k] = 1.0
    return np.array(heights), np.array(aliases, dtype=np.int64)
