"""Judging results against a summary of the model solution's, by an exact two-sample test.

The model is sampled twice. A pilot sample chooses the traits and cuts each into bins, and is then
thrown away. The summary counts a second, independent sample in those bins. So the bins are fixed
as far as the test goes, and neither their choice nor any ties cost it anything.

For a right answer, the model's m draws of a trait and the student's n are independent and alike.
Given how many of the m + n fall in each bin, the student's are therefore n taken at random, and
their count in any run of bins is exactly hypergeometric (Fisher's test). Each trait has a fixed
share of FALSE_ALARM, which the union bound divides among both tails of all its runs of bins.

The chance is over the model's seeds and the student's together. Both follow from the call, so
nobody chooses them. A class shares one summary, and its verdicts are thus not independent; but
the union bound does not need that, and of N right answers any is rejected with a chance of at
most N * FALSE_ALARM, as with an exact law. For one given summary the chance may be higher or
lower: by Markov's inequality, at most one summary in k makes it k times the bound.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import scipy  # which loads its parts on demand: a kernel that only reports needs none
from numpy.typing import NDArray

from simkit.course.checks.bounds import FALSE_ALARM
from simkit.course.checks.feedback import Fault, Mismatch
from simkit.course.checks.laws import ALWAYS_THE_SAME, PLAUSIBLE
from simkit.course.checks.traits import Floats, Rows, Trait
from simkit.course.checks.values import for_each, require_numbers

SUMMARIES = "_model_results"
"""The variable in which a lab's check cell lists its summaries, in the order of its cases."""

# Exact tails are slow, so only the likeliest runs of bins get one. That can only spare an alarm.
_SUSPECTS = 4
_NOT_INDEPENDENT = (
    "The values are right one by one, but are not independent. Give each trial random numbers "
    "of its own, record no value twice, and keep the order of the trials."
)
_REPEATS = (
    "Values repeat more or less often than they should. Should they be drawn with replacement, "
    "or without? Is one recorded twice, or rounded?"
)

Counts = NDArray[np.intp]


class Tally(NamedTuple):
    """How many of the model's `draws` of a trait fell in each bin.

    A bin ends just above its cut, clear of any rounding. A cut that is listed twice is a value
    with a probability of its own, and the first of the two bins ends just below it.
    """

    trait: Trait
    slack: float
    cuts: list[float]
    counts: list[int]
    draws: int

    def binned(self, values: Floats, tolerance: float) -> Counts:
        cuts = np.array(self.cuts, dtype=float)
        side = np.where(np.append(cuts[1:], np.nan) == cuts, -1, 1)
        edges = cuts + side * np.maximum(self.slack, tolerance * np.abs(cuts))
        bins = np.searchsorted(edges, values[~np.isnan(values)])
        return np.bincount(bins, minlength=len(cuts) + 1)


@dataclass(frozen=True)
class Summary:
    """All that is kept of the model's results for one case."""

    tallies: tuple[Tally, ...]

    @classmethod
    def from_data(cls, data: list[Any]) -> "Summary":
        return cls(tuple(Tally(Trait(*trait), *rest) for trait, *rest in data))

    def as_data(self) -> list[Any]:
        return [[list(trait), *rest] for trait, *rest in self.tallies]

    @property
    def is_of_sequences(self) -> bool:
        return self.tallies[0].trait.kind == "length"

    def risk(self, tally: Tally) -> float:
        """The plain traits share half of the false alarms, and the others the rest."""
        peers = sum(each.trait.is_plain == tally.trait.is_plain for each in self.tallies)
        return FALSE_ALARM / 2 / peers


@dataclass(frozen=True)
class Likeness:
    """What `is_like_model` asks for. The `summary` is missing in the solution itself."""

    size: int | None
    tolerance: float
    summary: Summary | None = None

    def rows(self, results: list[Any]) -> Rows:
        """The independent draws among the results, a row each."""
        if self.size is not None:
            for_each(results, lambda result: require_numbers(result, self.size))
            return Rows.of(results).regrouped(1)
        if self.summary.is_of_sequences if self.summary else isinstance(results[0], list):
            for_each(results, _require_sequence)
            return Rows.of(results)
        for_each(results, require_numbers)
        return Rows.of([results]).regrouped(1)

    def judge(self, results: list[Any]) -> None:
        self.judge_rows(self.rows(results))

    def judge_rows(self, rows: Rows) -> None:
        if self.summary is None:
            return
        for tally in self.summary.tallies:
            values = tally.trait.measured(rows, self.tolerance)
            if (gap := self._gap(tally, values)).pvalue < self.summary.risk(tally):
                raise self._mismatch(tally, gap, values, rows)

    def _gap(self, tally: Tally, values: Floats) -> "Gap":
        return widest_gap(tally, tally.binned(values, self.tolerance), len(values))

    def _mismatch(self, tally: Tally, gap: "Gap", values: Floats, rows: Rows) -> Mismatch:
        trait, n = tally.trait, len(values)
        units = f"groups of {trait.group:,} values in a row" if trait.group else "results"
        got = f"{trait} {gap.where} in {gap.seen:,} of {n:,} {units} ({100 * gap.seen / n:.3g}%)"
        expected = (
            f"that in about {100 * gap.of_model / tally.draws:.3g}%, as from the model solution"
            if gap.of_model
            else f"almost never to see that: the model solution gave it in none of {tally.draws:,}"
        )
        fault: Fault = "distribution"
        if trait.is_plain:
            hint = self._on_plain_values(tally, values)
        elif not trait.group:
            hint = "Look at how the values of one result depend on each other."
        elif self._gap(tally, trait.measured(_shuffled(rows), self.tolerance)).pvalue > PLAUSIBLE:
            hint, fault = _NOT_INDEPENDENT, "dependence"
        else:
            hint = ""
        if trait.kind == "different":
            hint = _REPEATS
        return Mismatch(got, expected, hint, fault=fault)

    def _on_plain_values(self, tally: Tally, values: Floats) -> str:
        if tally.trait.kind == "length":
            return "First see why the number of values is wrong."
        is_whole = all(float(cut).is_integer() for cut in tally.cuts)
        if is_whole:
            for shift, direction in ((1, "small"), (-1, "large")):
                if self._gap(tally, values + shift).pvalue > PLAUSIBLE:
                    return f"It is 1 too {direction}. Should the counting start at 0 or at 1?"
        if np.all(values == values[0]):
            return ALWAYS_THE_SAME if tally.trait.kind == "value" else "It is always the same."
        if not is_whole and np.all(values == np.round(values)):
            return "Every value is a whole number. Do not round them."
        return ""


class Gap(NamedTuple):
    """The run of bins in which two samples differ most, and their counts in it."""

    pvalue: float
    where: str
    seen: int
    of_model: int


def widest_gap(tally: Tally, counts: Counts, draws: int) -> Gap:
    """Compare the counts of so many draws with the model's. The p-value allows for the search."""
    theirs, pooled = np.array(tally.counts), draws + tally.draws
    used = np.flatnonzero(counts + theirs)
    if not used.size:
        return Gap(1.0, "", 0, 0)
    first, last = (used[ends] for ends in np.triu_indices(len(used)))
    seen, of_model = (np.cumsum(c)[last] - np.cumsum(c)[first] + c[first] for c in (counts, theirs))
    both = seen + of_model
    surprise = sum(
        scipy.special.rel_entr(inside, size * both / pooled)
        + scipy.special.rel_entr(size - inside, size * (1 - both / pooled))
        for inside, size in ((seen, draws), (of_model, tally.draws))
    )
    tail = min(_tail(seen[i], both[i], draws, pooled) for i in np.argsort(-surprise)[:_SUSPECTS])
    # Of the runs that are about as surprising, the easiest to read has a single bound or value.
    is_simple = (first == used[0]) | (last == used[-1]) | (first == last)
    is_minor = 2 * both <= pooled
    i = np.lexsort((surprise, is_minor, is_simple, surprise >= 0.8 * np.max(surprise)))[-1]
    pvalue, where = min(1.0, 2 * len(first) * tail), _in_words(tally.cuts, first[i], last[i], used)
    if not (is_simple[i] or is_minor[i]) and counts.sum() + theirs.sum() == pooled:
        low = _in_words(tally.cuts, used[0], first[i] - 1, used)
        high = _in_words(tally.cuts, last[i] + 1, used[-1], used)
        return Gap(pvalue, f"{low} or {high}", int(draws - seen[i]), int(tally.draws - of_model[i]))
    return Gap(pvalue, where, int(seen[i]), int(of_model[i]))


def _tail(seen: int, marked: int, taken: int, pooled: int) -> float:
    """The chance of a count as far out as `seen`, on its side of the mean."""
    is_high = int(seen) * pooled > int(marked) * taken
    counts = np.arange(seen, min(marked, taken) + 1) if is_high else np.arange(seen + 1)
    return float(np.exp(scipy.stats.hypergeom.logpmf(counts, pooled, marked, taken)).sum())


def _in_words(cuts: list[float], first: int, last: int, used: Counts) -> str:
    def is_below(cut: int) -> bool:
        return cuts[cut + 1 : cut + 2] == [cuts[cut]]

    if first == last > 0 and is_below(first - 1):
        return f"equal to {cuts[last]:.10g}"
    bounds = []
    if first > used[0]:
        bounds.append(f"{'at least' if is_below(first - 1) else 'above'} {cuts[first - 1]:.10g}")
    if last < used[-1]:
        bounds.append(f"{'below' if is_below(last) else 'at most'} {cuts[last]:.10g}")
    return " and ".join(bounds) or "of any size"


def _require_sequence(result: Any) -> None:
    """Of any length, since the model's sample cannot show that some length is impossible."""
    if not isinstance(result, list):
        hint = "The task asks for several values. See what it says to return."
        raise Mismatch(str(result), "a tuple, list or array", hint, diagnosed=True, fault="kind")
    require_numbers(result, len(result))


def _shuffled(rows: Rows) -> Rows:
    return Rows(np.random.default_rng(0).permutation(rows.values), rows.lengths)
