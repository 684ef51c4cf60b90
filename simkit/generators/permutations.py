"""Random orders and random subsets.

These are the plain algorithms, written to be read. Positions count from 0.
"""

from collections.abc import Iterable
from typing import TypeVar

from simkit._arguments import Seed, as_generator, as_whole_number
from simkit._pandas import is_frame

Item = TypeVar("Item")


def shuffled(items: Iterable[Item], *, rng: Seed = None) -> list[Item]:
    """The items in a new list, in a uniformly random order (Fisher and Yates).

    The items of a DataFrame are its rows, and `pd.DataFrame` joins them up again.

    >>> sorted(shuffled("abc", rng=1))
    ['a', 'b', 'c']
    """
    rng, deck = as_generator(rng), _as_list(items)
    for last in reversed(range(1, len(deck))):
        # The item may stay where it is; without that choice only cycles would come out.
        other = int((last + 1) * rng.random())
        deck[last], deck[other] = deck[other], deck[last]
    return deck


def ordered_sample(items: Iterable[Item], k: int, *, rng: Seed = None) -> list[Item]:
    """k different items in random order, by k steps of the forward shuffle.

    >>> ordered_sample("abcdef", 3, rng=1)
    ['d', 'f', 'c']
    """
    rng, deck = as_generator(rng), _as_list(items)
    k = as_whole_number("k", k, most=len(deck))
    for place in range(k):
        other = place + int((len(deck) - place) * rng.random())
        deck[place], deck[other] = deck[other], deck[place]
    return deck[:k]


def subset_by_redrawing(n: int, k: int, *, rng: Seed = None) -> list[int]:
    """A uniform k-subset of 0..n-1, sorted, by drawing until k differ.

    >>> subset_by_redrawing(49, 6, rng=1)
    [1, 7, 23, 25, 37, 46]
    """
    rng, n = as_generator(rng), as_whole_number("n", n, most=2**63)
    k = as_whole_number("k", k, most=n)
    chosen: set[int] = set()
    while len(chosen) < k:
        chosen.add(int(rng.integers(n)))
    return sorted(chosen)


def subset_by_selection(n: int, k: int, *, rng: Seed = None) -> list[int]:
    """A uniform k-subset of 0..n-1, sorted, by taking or leaving each in turn.

    >>> subset_by_selection(49, 6, rng=1)
    [9, 16, 28, 31, 36, 39]
    """
    rng, n = as_generator(rng), as_whole_number("n", n)
    k = as_whole_number("k", k, most=n)
    chosen: list[int] = []
    for candidate in range(n):
        wanted, remaining = k - len(chosen), n - candidate
        if rng.random() < wanted / remaining:
            chosen.append(candidate)
    return chosen


def subset_by_reservoir(
    items: Iterable[Item],
    k: int,
    *,
    rng: Seed = None,
) -> list[Item]:
    """A uniform k-subset of a stream of any length. Its order is not uniform.

    >>> subset_by_reservoir((n * n for n in range(100)), 3, rng=1)
    [9216, 6084, 1764]
    """
    rng, k = as_generator(rng), as_whole_number("k", k)
    reservoir: list[Item] = []
    for seen, item in enumerate(_as_iterable(items), start=1):
        if seen <= k:
            reservoir.append(item)
        elif (slot := int(seen * rng.random())) < k:  # probability k / seen
            reservoir[slot] = item
    if len(reservoir) < k:
        raise ValueError(f"k must be from 0 to {len(reservoir)}, got {k}")
    return reservoir


def _as_iterable(items: Iterable[Item]) -> Iterable[Item]:
    if is_frame(items):  # as objects, or a row would turn its integers into floats
        return (row for _, row in items.astype(object).iterrows())  # type: ignore[attr-defined]
    if not isinstance(items, Iterable):
        raise TypeError(f"items must be a collection, such as range(10), got {items!r}")
    return items


def _as_list(items: Iterable[Item]) -> list[Item]:
    return list(_as_iterable(items))
