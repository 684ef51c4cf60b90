"""Which gross error an expectation would let through. Each function gives "" if there is none."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from simkit.course.checks.bounds import worst_misfit
from simkit.course.checks.estimators import judge_estimates
from simkit.course.checks.feedback import Mismatch
from simkit.course.checks.laws import Law, as_law
from simkit.course.checks.likeness import Summary, Tally, widest_gap

_NONSENSE = [None, "text", -1.5, 0, 10**9, [], [0, 0, 0], [-1.5, 10**9], [[0], [0]]]


def of_value(expected: Any, tolerance: float) -> str:
    size = np.abs(np.asarray(expected, dtype=float))
    allowed = tolerance * np.maximum(1, size)
    if size.size and np.all(allowed >= np.where(size > 0, size / 2, 0.5)):
        return "half the right value would pass; lower the tolerance"
    return ""


def of_draws(draws: int, law: Law) -> str:
    law = as_law(law)
    likeliest = max(law.values()) / sum(law.values()) if isinstance(law, Mapping) else 0
    if likeliest == 1:
        return ""
    if not worst_misfit(draws, draws, likeliest).is_damning:
        return "a constant would pass; ask for more draws"
    if not worst_misfit(round(0.75 * draws), draws, 0.5).is_damning:
        return "three draws in four could fall on one side of the median; ask for more draws"
    return ""


def of_likeness(draws: int, summary: Summary) -> str:
    def passes(tally: Tally, counts: Any) -> bool:
        counts = np.diff(np.round(np.cumsum(counts)), prepend=0).astype(int)
        return widest_gap(tally, counts, draws).pvalue >= summary.risk(tally)

    varying = [t for t in summary.tallies if t.trait.is_plain and np.count_nonzero(t.counts) > 1]
    if not varying:
        return "the model's results are all the same; use `equals`, or lower the tolerance"
    for tally in (tally for tally in varying if sum(tally.counts) == tally.draws):
        shares, bins = np.array(tally.counts) / tally.draws, np.arange(len(tally.counts))
        which = "" if tally.trait.kind == "value" else f" for {tally.trait}"
        advice = f"{which}; ask for more draws"
        if passes(tally, draws * (bins == shares.argmax())):
            return f"a constant would pass{advice}"
        is_low = bins <= np.abs(np.cumsum(shares) - 0.5).argmin()
        if 0.4 < (low := shares[is_low].sum()) < 0.6 and passes(
            tally, draws * shares * np.where(is_low, 0.75 / low, 0.25 / (1 - low))
        ):
            return f"three draws in four could fall on one side of the median{advice}"
    return ""


def of_share(trials: int, p: float) -> str:
    rarer = min(p, 1 - p)
    if rarer and not worst_misfit(round(trials * rarer / 2), trials, rarer).is_damning:
        wrong = p / 2 if p <= 0.5 else (1 + p) / 2
        return f"a probability of {wrong:.3g} would pass for {p:.3g}; ask for more trials"
    return ""


def of_estimates(
    count: int, mean: float, variance: tuple[float, float], between: tuple[float, float]
) -> str:
    (least, most), (low, high) = variance, between
    signs = np.resize([1, -1], count)

    def passes(values: Any) -> bool:
        try:
            judge_estimates(np.clip(values, low, high).tolist(), mean, variance, between, {})
        except Mismatch:
            return False
        return True

    advice = "would pass; ask for more values, or narrow `between`"
    if most and passes(
        mean + np.sqrt(most) * np.full(count, 1 if high - mean > mean - low else -1)
    ):
        return f"a bias of one standard deviation {advice}"
    if least and passes(np.full(count, mean)):
        return f"a constant {advice}"
    if 0 < 2 * most <= min(mean - low, high - mean) ** 2 and passes(
        mean + np.sqrt(2 * most) * signs
    ):
        return f"twice the variance {advice}"
    return ""


def of_objection(objection: Callable[[list[Any]], str | None], results: int) -> str:
    for nonsense in _NONSENSE:
        try:
            if objection([nonsense] * results):
                return ""
        except Exception:  # which fails the case too
            return ""
    return "it objects to nothing, not even to None or to text"
