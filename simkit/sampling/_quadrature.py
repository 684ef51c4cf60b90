"""Integrals and sums of a function that is never negative, each with a bound on its error.

All values are logarithms, so that a far tail does not underflow. A stretch (left, right] is a
*panel*, and a *rule* gives the value and the error of each of an array of panels.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from simkit._arguments import FloatArray

LogFunction = Callable[[FloatArray], FloatArray]


class Logs(NamedTuple):
    """Logarithms of values and of their errors. An error of NaN means that nothing is known."""

    value: FloatArray
    error: FloatArray

    def total(self) -> "Logs":
        return Logs(np.logaddexp.reduce(self.value), np.logaddexp.reduce(self.error))


Rule = Callable[[FloatArray, FloatArray], Logs]

_TOLERANCE = 1e-11
_NARROWEST = 1e-280  # so that the nodes of a panel at 0, and of its parts, do not underflow
_MOST_ROUNDS = 120
_MOST_SPLIT = 2**15  # in one round; a function that needs more is rough or noisy all over
_PANELS_AT_ONCE = 2**13
_DOUBLINGS_AT_ONCE = 16


def _clenshaw_curtis(intervals: int) -> tuple[FloatArray, FloatArray]:
    """Nodes and weights on [0, 1]. The ends are nodes, so no jump can hide beside one."""
    angles = np.linspace(0, np.pi, intervals + 1)
    degrees = np.arange(intervals + 1)
    areas = [0 if degree % 2 else 1 / (1 - degree**2) for degree in degrees]
    weights = np.linalg.solve(np.cos(np.outer(degrees, angles)), areas)
    return (1 - np.cos(angles)) / 2, weights


_NODES, _WEIGHTS = _clenshaw_curtis(32)
_ROUGH_WEIGHTS = _clenshaw_curtis(16)[1]  # for every second node


def nodes(lefts: FloatArray, rights: FloatArray) -> FloatArray:
    """A row of points in each panel. They stay just inside, as a density may have a pole."""
    lefts, rights = lefts[:, None], rights[:, None]
    x = lefts + (rights - lefts) * np.clip(_NODES, 2.0**-50, 1 - 2.0**-50)
    return np.clip(x, np.nextafter(lefts, np.inf), np.nextafter(rights, -np.inf))


def integrals(heights: FloatArray, lefts: FloatArray, rights: FloatArray) -> Logs:
    """The area of each panel, from the logarithms of the function at its `nodes`."""
    top = heights.max(axis=1)
    top[np.isneginf(top)] = 0
    scaled = np.exp(heights - top[:, None])
    fine, rough = scaled @ _WEIGHTS, scaled[:, ::2] @ _ROUGH_WEIGHTS
    scale = top + np.log(rights - lefts)
    return Logs(scale + np.log(fine), scale + np.log(np.abs(fine - rough)))


def integer_nodes(lefts: FloatArray, rights: FloatArray) -> FloatArray:
    """A row of integers in each panel: all of them if they are few, or else pairs of neighbours."""
    k = np.floor(_joined_nodes(lefts, rights)).clip(max=rights[:, None] - 1)
    every = lefts[:, None] + np.arange(1, 2 * len(_NODES) + 1)
    few = rights - lefts <= every.shape[1]
    return np.where(few[:, None], every.clip(max=rights[:, None]), np.hstack((k, k + 1)))


def sums(terms: FloatArray, lefts: FloatArray, rights: FloatArray) -> Logs:
    """The sum over each panel, from the logarithms of the terms at its `integer_nodes`."""
    # Joined by straight lines, the terms enclose their sum, less half of the first and the last.
    x = _joined_nodes(lefts, rights)
    part = x - np.floor(x).clip(max=rights[:, None] - 1)
    below, above = np.hsplit(terms, 2)
    joined = np.logaddexp(below + np.log1p(-part), above + np.log(part))
    value, error = integrals(joined, lefts + 1, rights)
    value = np.logaddexp(value, np.logaddexp(joined[:, 0], joined[:, -1]) - math.log(2))
    few = rights - lefts <= terms.shape[1]
    inside = np.arange(terms.shape[1]) < (rights - lefts)[few, None]
    value[few] = np.logaddexp.reduce(terms[few], axis=1, where=inside, initial=-np.inf)
    error[few] = -np.inf
    return Logs(value, error)


def _joined_nodes(lefts: FloatArray, rights: FloatArray) -> FloatArray:
    return (lefts + 1)[:, None] + (rights - lefts - 1)[:, None] * _NODES


def can_split(lefts: FloatArray, rights: FloatArray) -> Any:
    """Among fewer floats than this the nodes would coincide, and the error would not show."""
    step = np.spacing(np.maximum(abs(lefts), abs(rights)))
    return rights - lefts > np.maximum(32 * step, _NARROWEST)


def middles(lefts: FloatArray, rights: FloatArray, whole: bool) -> FloatArray:
    """Where to split each panel: by ratio, if it spans orders of magnitude on one side of 0."""
    near, far = np.minimum(abs(lefts), abs(rights)), np.maximum(abs(lefts), abs(rights))
    by_ratio = (np.sign(lefts) * np.sign(rights) >= 0) & (far > 16 * near)
    near = np.maximum(near, 1 if whole else far * 2.0**-32)
    geometric = np.sign(lefts + rights) * np.sqrt(near) * np.sqrt(far)
    points = np.where(by_ratio, geometric, lefts / 2 + rights / 2)
    return np.floor(points) if whole else points


def refined(
    rule: Rule,
    cuts: FloatArray,
    pieces: FloatArray,
    floor: float,
    whole: bool,
    pooled: bool = False,
) -> Logs:
    """The value between each two neighbours among `pieces`, starting from the finer `cuts`.

    A panel is split while its error matters beside `floor` and beside its piece or, if `pooled`,
    all the pieces together. With `whole`, the rule sums over integers.
    """
    lefts, rights = cuts[:-1], cuts[1:]
    value, error = in_batches(rule, lefts, rights)
    for _ in range(_MOST_ROUNDS):
        piece = np.searchsorted(pieces, rights) - 1
        totals = np.fmax(_totals(value, piece, len(pieces) - 1), floor)
        size = totals.max() if pooled else totals[piece]
        # A logarithm as large as -1e9 is itself rounded by more than the tolerance.
        allowed = size + np.log(_TOLERANCE + 1e-14 * abs(size))
        middle = middles(lefts, rights, whole)
        split = (error > allowed) & can_split(lefts, rights)
        if not 0 < split.sum() <= _MOST_SPLIT:
            break
        lefts = np.concatenate((lefts[~split], lefts[split], middle[split]))
        rights = np.concatenate((rights[~split], middle[split], rights[split]))
        kept = np.count_nonzero(~split)
        new = in_batches(rule, lefts[kept:], rights[kept:])
        value, error = np.append(value[~split], new.value), np.append(error[~split], new.error)
    piece = np.searchsorted(pieces, rights) - 1
    return Logs(_totals(value, piece, len(pieces) - 1), _totals(error, piece, len(pieces) - 1))


def to_infinity(rule: Rule, start: float, step: float, floor: float, whole: bool) -> Logs:
    """The value from `start` on, in the direction of `step`, over stretches that double.

    It stops when the rest is negligible, or follows a power law. The stretches then form a
    geometric series, which is summed exactly or seen to diverge.
    """
    found, best = Logs(np.empty(0), np.empty(0)), Logs(np.array(np.nan), np.array(np.nan))
    while True:
        powers = len(found.value) + np.arange(_DOUBLINGS_AT_ONCE + 1.0)
        edges = np.sort(start + step * (2**powers - 1))
        if not np.isfinite(edges).all():
            return best
        more = refined(rule, edges, edges, floor, whole, pooled=True)
        order = slice(None, None, 1 if step > 0 else -1)
        found = Logs(*(np.append(old, new[order]) for old, new in zip(found, more, strict=True)))
        # Far beyond where they matter, some of SciPy's densities turn to NaN.
        usable = np.argmin(np.append(found.error < np.inf, False))
        guess = _with_geometric_rest(Logs(found.value[:usable], found.error[:usable]))
        if guess.error <= np.fmax(guess.value, floor) + math.log(100 * _TOLERANCE):
            return guess
        best = guess if guess.error < best.error or np.isnan(best.error) else best
        if usable < len(found.value):
            return best


def in_batches(rule: Rule, lefts: FloatArray, rights: FloatArray) -> Logs:
    starts = range(0, len(lefts), _PANELS_AT_ONCE)
    parts = [rule(*(ends[i : i + _PANELS_AT_ONCE] for ends in (lefts, rights))) for i in starts]
    return Logs(*map(np.concatenate, zip(*parts, strict=True)))


def _totals(logs: FloatArray, piece: np.ndarray, count: int) -> FloatArray:
    totals = np.full(count, -np.inf)
    np.logaddexp.at(totals, piece, logs)
    return totals


def _with_geometric_rest(stretches: Logs) -> Logs:
    if len(stretches.value) < 3:
        return Logs(np.array(np.nan), np.array(np.nan))
    total, last = stretches.total(), stretches.value[-1]
    if last == -np.inf:
        return total
    earlier, ratio = np.diff(stretches.value[-3:])
    drift = abs(ratio - earlier)
    if ratio > -1e-9:
        diverges = drift < 1e-9
        return Logs(np.array(np.inf), np.array(-np.inf if diverges else np.nan))
    shortfall = np.log(-np.expm1(ratio))  # of the ratio r from 1; the rest is r / (1 - r) of last
    rest = last + ratio - shortfall
    doubt = rest + np.log(drift) - 2 * shortfall
    return Logs(np.logaddexp(total.value, rest), np.logaddexp(total.error, doubt))
