"""Judging an estimator by its mean and variance, when the method and so the law are left open."""

import math
from collections.abc import Mapping

import numpy as np
import scipy

from simkit.course.checks.bounds import FALSE_ALARM
from simkit.course.checks.feedback import Mismatch, shown

# The mean and the variance can each be too large or too small, so four tails share the risk.
_LOG_ODDS = math.log(4 / FALSE_ALARM)
_RANGE_SLACK = 1e-9


def judge_estimates(
    estimates: list[float],
    mean: float,
    variance: tuple[float, float],
    between: tuple[float, float],
    mistakes: Mapping[str, float],
) -> None:
    """Insist on independent values `between` two bounds, with this mean and such a variance."""
    values, (least, most), (low, high) = np.array(estimates, dtype=float), variance, between
    slack = _RANGE_SLACK * (high - low)
    outside = values[(values < low - slack) | (values > high + slack)]
    if outside.size:
        raise Mismatch(shown(float(outside[0])), f"values from {low:.4g} to {high:.4g}")
    n, reach = len(values), max(mean - low, high - mean) + slack

    # Bernstein: P(error > t) <= exp(-n t^2 / (2 variance + 2 reach t / 3)), solved for t.
    linear = reach * _LOG_ODDS / (3 * n)
    allowed = linear + math.sqrt(linear**2 + 2 * most * _LOG_ODDS / n)
    average = float(values.mean())
    if abs(average - mean) > allowed:
        nearest = min(mistakes, key=lambda hint: abs(mistakes[hint] - average), default="")
        known = bool(nearest) and abs(mistakes[nearest] - average) < allowed
        raise Mismatch(
            f"a mean of {average:.4g} over {n:,} values",
            f"{mean:.4g}, to within {allowed:.2g}",
            nearest if known else "The estimator is biased.",
            diagnosed=known,
        )

    # Scaled squared errors lie in [0, 1], so Chernoff's bound for a coin holds for their mean.
    spread = float(np.mean((values - mean) ** 2))
    nearest_allowed = min(max(spread, least), most)
    seen, claimed = spread / reach**2, min(nearest_allowed / reach**2, 1)
    if (
        n * (scipy.special.rel_entr(seen, claimed) + scipy.special.rel_entr(1 - seen, 1 - claimed))
        > _LOG_ODDS
    ):
        too_large = spread > most
        raise Mismatch(
            f"the right mean, but a variance of {spread:.3g}",
            f"a variance of at {'most' if too_large else 'least'} {nearest_allowed:.3g}",
            "" if too_large else "The values vary too little to come from the method asked for.",
        )
