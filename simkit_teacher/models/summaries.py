"""Boiling the model's results down to counts in bins. `simkit.course`'s likeness.py says why."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
from scipy import stats

from simkit.course.checks.bounds import FALSE_ALARM
from simkit.course.checks.feedback import Mismatch
from simkit.course.checks.likeness import Likeness, Summary, Tally
from simkit.course.checks.traits import Floats, Rows, Trait

RUNS = 20
"""How often the model makes the calls that a student's answer makes once."""

_PILOT_RUNS = 4
_TAIL = np.array([0, 0.001, 0.003, 0.01, 0.025])
_FINE = np.concatenate([_TAIL, np.arange(1, 20) / 20, 1 - _TAIL])
_COARSE = np.array([0, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98, 1])
_MOST_ATOMS = 40
_MOST_ITEMS = 12
_MOST_FINE_ITEMS = 4
_GROUPS = (2, 10, 100)
_FEWEST_GROUPS = 10


def summarise(runs: Sequence[Rows], likeness: Likeness, are_sequences: bool) -> Summary:
    """Nothing but the counts may depend on the runs after the pilot's."""
    pilot, counted, tolerance = (
        _joined(runs[:_PILOT_RUNS]),
        _joined(runs[_PILOT_RUNS:]),
        likeness.tolerance,
    )
    if are_sequences:
        traits = list(_traits_of_sequences(pilot, tolerance))
    else:
        traits = list(_traits_of_numbers(len(runs[0].values), likeness.size or 1))
    is_short = sum(trait.kind == "item" for trait in traits) <= _MOST_FINE_ITEMS
    # A difference of large numbers is small, but has their rounding errors.
    scale = float(np.quantile(np.abs(np.append(pilot.values, 0)), 0.9))
    tallies = []
    for trait in traits:
        is_computed = trait.kind in {"difference", "total", "steps"}
        slack = float(f"{tolerance * max(1, scale if is_computed else 1):.3g}")
        is_fine = trait.is_plain and (is_short or trait.kind == "length")
        cuts = _cuts(trait.measured(pilot, tolerance), is_fine, slack, tolerance)
        values = trait.measured(counted, tolerance)
        tally = Tally(trait, slack, cuts, [], len(values))
        tallies.append(tally._replace(counts=tally.binned(values, tolerance).tolist()))
    return Summary(tuple(tallies))


def are_independent(runs: Sequence[Rows], likeness: Likeness) -> bool:
    """Whether single numbers look as they do once shuffled, and alike from call to call."""
    half = len(runs) // 2
    shuffled = np.random.default_rng(0).permutation(_joined(runs[:half]).values)
    parts = [replace(runs[0], values=part) for part in np.split(shuffled, half)]
    try:
        replace(likeness, summary=summarise(parts, likeness, False)).judge_rows(
            _joined(runs[half:])
        )
    except Mismatch:
        return False
    # What a whole call shares may be too slight to show between neighbours.
    ranks = stats.rankdata(_joined(runs).values).reshape(-1, likeness.size or len(runs[0].values))
    if ranks.var() == 0:
        return True
    between = ranks.shape[1] * ((ranks.mean(axis=1) - ranks.mean()) ** 2).sum() / ranks.var()
    return bool(stats.chi2.sf(between, len(ranks) - 1) > FALSE_ALARM**1.5)  # Kruskal and Wallis


def _joined(runs: Sequence[Rows]) -> Rows:
    return Rows(np.concatenate([r.values for r in runs]), np.concatenate([r.lengths for r in runs]))


def _traits_of_numbers(count: int, size: int) -> Iterator[Trait]:
    yield Trait("value")
    for group in sorted({*_GROUPS, size} - {1}):
        if count // group >= _FEWEST_GROUPS:
            yield from (Trait(kind, group) for kind in ("different", "total", "steps"))


def _traits_of_sequences(pilot: Rows, tolerance: float) -> Iterator[Trait]:
    yield Trait("length")
    usual = int(np.median(pilot.lengths))
    places = sorted(
        {*np.linspace(0, usual - 1, min(usual, _MOST_ITEMS)).round().astype(int).tolist()}
    )
    if np.ptp(pilot.lengths):
        places = [*(places or [0]), -1]
    yield from (Trait("item", 0, place) for place in places)
    is_short = len(places) <= _MOST_FINE_ITEMS
    pairs = [(a, b) for n, a in enumerate(places) for b in places[n + 1 :]]
    for first, second in pairs if is_short else pairwise(places):
        yield Trait("difference", 0, first, second)
        # Unlike a difference, this sees dependence between items of quite unlike sizes.
        values = pilot.at(first)
        if cuts := _cuts(values, False, tolerance, tolerance):
            below = np.array([np.mean(values <= cut) for cut in cuts])
            yield Trait("beside", 0, first, second, cuts[np.abs(below - 0.5).argmin()])
    yield from map(Trait, ("different", "total", "largest", "smallest", "steps"))


def _cuts(values: Floats, is_fine: bool, slack: float, tolerance: float) -> list[float]:
    """Quantiles and the commonest values, with those that came up more than once listed twice."""
    ordered = np.sort(values[np.isfinite(values)])
    if not ordered.size:
        return []
    room = np.maximum(slack, tolerance * np.abs(ordered))
    starts = np.searchsorted(ordered, ordered - room)
    ends = np.searchsorted(ordered, ordered + room, side="right")
    sizes = ends - starts
    chosen = set(np.round((_FINE if is_fine else _COARSE) * (len(ordered) - 1)).astype(int))
    if is_fine:
        # Among millions of continuous values, a few are as good as equal by chance.
        tied = np.unique(starts[sizes > max(1, len(ordered) / 10**4)])
        chosen |= set(tied[np.argsort(-sizes[tied], kind="stable")[:_MOST_ATOMS]])
    cuts: list[float] = []
    for i in sorted(chosen):
        reach = max(1, min(i, len(ordered) - 1 - i) // 20)
        gaps = np.diff(ordered[[j for j in (i - reach, i, i + reach) if 0 <= j < len(ordered)]])
        is_tied = sizes[i] > 1
        cut = _shortest(ordered[i], room[i] / 100 if is_tied else min(gaps, default=0) / 4)
        if not cuts or cut - cuts[-1] > 4 * room[i]:  # or the margins round them could overlap
            cuts += [cut, cut] if is_tied else [cut]
    return cuts


def _shortest(value: float, within: float) -> float:
    """The number with the fewest digits that is so near, for a small lab and readable feedback."""
    if abs(value) <= within:
        return 0
    rounded = (float(f"{value:.{digits}g}") for digits in range(1, 18))
    short = next(each for each in rounded if abs(each - value) <= within)
    return int(short) if short.is_integer() and abs(short) < 2**53 else short
