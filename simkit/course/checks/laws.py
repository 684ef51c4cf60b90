"""Judging random draws against their exact law."""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
import scipy  # which loads its parts on demand: a kernel that only reports needs none

from simkit._arguments import Distribution
from simkit.course.checks.bounds import Misfit, worst_misfit
from simkit.course.checks.feedback import Fault, Mismatch, shown
from simkit.course.checks.values import require_numbers

# Weights for each outcome (a number, or a tuple of numbers), or any distribution of SciPy's.
Law = Mapping[Any, float] | Distribution

# A continuous law is compared at these quantiles, which reach well into both tails.
_LEVELS = np.concatenate([[1e-4, 1e-3, 0.01], np.arange(1, 20) / 20, [0.99, 0.999, 0.9999]])
# An outcome rarer than this counts as impossible, which adds next to nothing to the false alarms.
_NEVER = 1e-22
_FARTHEST_VALUE = 10**5
# A known mistake is named only if the draws look this much like what it would give.
PLAUSIBLE = 1e-4
_NEVER_SEEN = "never to see that"
ALWAYS_THE_SAME = "Every result is the same, so new random numbers are not reaching each of them."


class _Comparison(NamedTuple):
    misfit: Misfit
    got: str
    expected: str


def judge_draws(draws: list[Any], law: Law, mistakes: Mapping[str, Law]) -> None:
    """Insist that independent draws, each a number or a list of numbers, follow `law`."""
    law = as_law(law)
    example = next(iter(law)) if isinstance(law, Mapping) else 0.0
    for draw in draws:
        require_numbers(draw, len(example) if isinstance(example, tuple) else None)
    comparison = _compare(draws, law)
    if comparison.misfit.is_damning:
        hint = _likeliest(mistakes, lambda wrong: _compare(draws, as_law(wrong)).misfit)
        constant = len(draws) > 1 and draws.count(draws[0]) == len(draws)
        if not hint and not constant:
            hint = _general_diagnosis(draws, law)
        remark = ALWAYS_THE_SAME if constant else ""
        fault: Fault = (
            "impossible" if comparison.expected.startswith(_NEVER_SEEN) else "distribution"
        )
        raise Mismatch(comparison.got, comparison.expected, hint or remark, bool(hint), fault=fault)
    _judge_independence(draws, law)


def as_law(law: Law) -> Law:
    """Weights as they are, a discrete distribution as weights, and a continuous one frozen."""
    if isinstance(law, Mapping):
        return law
    # Not at the top, since it loads scipy.stats.
    from simkit._distributions import as_distribution, is_discrete, lacks_brackets, listed_values

    if lacks_brackets(law):  # in a check, stats.norm may stand for stats.norm()
        law = law()
    law = as_distribution("law", law, or_with=("ppf", "median", "support"))
    if not is_discrete(law):
        return law
    if table := listed_values(law):
        values, masses = table
    else:
        values = law.median() + np.arange(-_FARTHEST_VALUE, _FARTHEST_VALUE + 1)
        masses = law.pmf(values)
        if masses[[0, -1]].max() > _NEVER or masses.sum() < 1 - 1e-9:
            raise ValueError(f"law must lie within {_FARTHEST_VALUE:,} values of its median")
    pairs = zip(values.tolist(), masses.tolist(), strict=True)
    return {int(x) if x.is_integer() else x: mass for x, mass in pairs if mass > _NEVER}


def _judge_independence(draws: list[Any], law: Law) -> None:
    """In separate pairs of neighbours, both lie in the lower half as often as chance has it."""
    if isinstance(law, Mapping):
        outcomes = sorted(law)
        cdf = np.cumsum([law[outcome] for outcome in outcomes], dtype=float)
        middle = np.argmin(np.abs(cdf / cdf[-1] - 0.5))
        cut, p = outcomes[middle], cdf[middle] / cdf[-1]
    else:
        cut, p = law.median(), 0.5
    low = np.array([_outcome(draw) <= cut for draw in draws])
    pairs = len(draws) // 2
    both = np.count_nonzero(low[: 2 * pairs].reshape(pairs, 2).all(axis=1))
    if pairs and worst_misfit(both, pairs, p**2).is_damning:
        raise Mismatch(
            f"two neighbouring results both at most {shown(cut)} in {both:,} of {pairs:,} pairs",
            f"that in about {p**2 * pairs:,.0f} pairs",
            "The results have the right law but are not independent. Give each trial random "
            "numbers of its own, record no value twice, and keep the order of the trials.",
            diagnosed=True,
            fault="dependence",
        )


def _outcome(draw: Any) -> Any:
    return tuple(draw) if isinstance(draw, list) else draw


def judge_shares(shares: list[Any], p: float, trials: int, mistakes: Mapping[str, float]) -> None:
    """Insist that each share is a Binomial(trials, p) count divided by `trials`."""
    counts = np.array([_successes(share, trials) for share in shares])
    total, runs = trials * len(counts), len(counts)
    # The pooled count shows a wrong mean, and the cdf of the counts a wrong spread.
    cuts = np.arange(trials)
    at_most = np.cumsum(np.bincount(counts, minlength=trials))[:trials]
    misfit = worst_misfit(
        np.append(counts.sum(), at_most),
        np.append(total, np.full(trials, runs)),
        np.append(p, scipy.stats.binom.cdf(cuts, trials, p)),
    )
    if not misfit.is_damning:
        return
    constant = runs > 1 and 0 < counts.min() == counts.max() < trials
    if constant or worst_misfit(counts.sum(), total, p).pvalue > PLAUSIBLE:
        raise Mismatch(
            f"shares with mean {counts.mean() / trials:.3f} "
            f"and standard deviation {counts.std() / trials:.3f}",
            f"mean {p:.3f} and standard deviation {np.sqrt(p * (1 - p) / trials):.3f}",
            ALWAYS_THE_SAME if constant else f"Simulate exactly {trials} independent trials.",
            fault="spread",
        )
    hint = _likeliest(mistakes, lambda wrong: worst_misfit(counts.sum(), total, wrong))
    raise Mismatch(
        f"{counts.sum() / total:.3f}" + (" on average" if runs > 1 else ""),
        f"{p:.3f}, with a standard error of {np.sqrt(p * (1 - p) / total):.3f}",
        hint,
        diagnosed=bool(hint),
        fault="mean",
    )


def _successes(share: Any, trials: int) -> int:
    require_numbers(share)
    if not 0 <= share <= 1:
        hint = f"Divide the number of successes by the {trials} tries, and count each try once."
        raise Mismatch(
            shown(share), "a share between 0 and 1", hint, diagnosed=True, fault="impossible"
        )
    count: int = round(share * trials)
    if abs(share * trials - count) > 1e-3:
        hint = f"Make exactly {trials} tries, and divide the successes by that number, unrounded."
        expected = f"a whole number of successes divided by {trials}"
        raise Mismatch(shown(share), expected, hint, diagnosed=True, fault="impossible")
    return count


def _compare(draws: list[Any], law: Law) -> _Comparison:
    events = _discrete_events if isinstance(law, Mapping) else _continuous_events
    names, counts, probabilities = zip(*events(draws, law), strict=True)
    misfit = worst_misfit(counts, len(draws), probabilities)
    name, count, p = names[misfit.event], counts[misfit.event], probabilities[misfit.event]
    got = f"{name} in {count:,} of {len(draws):,} results ({100 * count / len(draws):.3g}%)"
    rarely = "almost never to see that" if p else _NEVER_SEEN
    expected = f"that in about {100 * p:.3g}%" if p > 1e-6 else rarely
    if not isinstance(law, Mapping):
        got += f", and a median of {np.median(draws):.4g}"
        expected += f", and a median near {law.median():.4g}"
    return _Comparison(misfit, got, expected)


def _discrete_events(draws: list[Any], law: Mapping[Any, float]) -> list[tuple[str, int, float]]:
    seen = Counter(map(_outcome, draws))
    for outcome, count in seen.most_common():
        if not law.get(outcome):
            return [(f"the result {shown(outcome)}", count, 0.0)]
    outcomes, total = sorted(law), sum(law.values())
    events = [(f"the result {shown(x)}", seen[x], law[x] / total) for x in outcomes]
    if not isinstance(outcomes[0], tuple):
        # A small shift of the whole law shows in the cdf long before it does in any one value.
        counts = np.cumsum([count for _, count, _ in events])
        cdf = np.cumsum([p for _, _, p in events])
        events += [
            (f"a result of at most {outcomes[i]}", counts[i], cdf[i])
            for i in range(1, len(cdf) - 2)
        ]
    return events


def _continuous_events(draws: list[Any], law: Distribution) -> list[tuple[str, int, float]]:
    ordered = np.sort(draws)
    first, last = law.support()
    if ordered[0] < first:
        return [(f"a value below {first:g}", int(np.sum(ordered < first)), 0.0)]
    if ordered[-1] > last:
        return [(f"a value above {last:g}", int(np.sum(ordered > last)), 0.0)]
    cuts = law.ppf(_LEVELS)
    counts = np.searchsorted(ordered, cuts, side="right")
    return [
        (f"a value of at most {cut:.4g}", count, level)
        for cut, count, level in zip(cuts, counts, _LEVELS, strict=True)
    ]


def _likeliest(mistakes: Mapping[str, Any], misfit: Callable[[Any], Misfit]) -> str:
    pvalues = {hint: misfit(wrong).pvalue for hint, wrong in mistakes.items()}
    plausible = [hint for hint in pvalues if pvalues[hint] > PLAUSIBLE]
    return max(plausible, key=pvalues.__getitem__, default="")


def _general_diagnosis(draws: list[Any], law: Law) -> str:
    values = np.array(draws, dtype=float)
    if not isinstance(law, Mapping):
        rounded = np.all(values == np.round(values))
        return "Every value is a whole number. Do not round them." if rounded else ""
    for shift, direction in ((1, "small"), (-1, "large")):
        if _compare((values + shift).tolist(), law).misfit.pvalue > PLAUSIBLE:
            return f"Every value is 1 too {direction}. Should the counting start at 0 or at 1?"
    return ""
