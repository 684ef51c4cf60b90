"""Rejection from an envelope, and from a ratio-of-uniforms box.

Bounds are checked at the points that are tried. A breach elsewhere goes unseen, so a run
without an error is no proof of a bound.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from simkit._arguments import (
    Distribution,
    FloatArray,
    Seed,
    as_generator,
    as_real_number,
    as_whole_number,
    require_function,
)
from simkit._distributions import as_integer_or_continuous, described, is_discrete, is_distribution
from simkit.sampling.trials import (
    SMALLEST_BATCH,
    AcceptedSample,
    Batch,
    envelope,
    evaluate,
    first_accepted,
    worst_excess,
)

_Function = Callable[[Any], Any]


def rejection_sample(
    target: _Function | Distribution,
    proposal: Distribution,
    bound: float,
    size: int,
    *,
    squeeze: _Function | None = None,
    rng: Seed = None,
) -> AcceptedSample:
    """`size` values from `target`, which lies under `bound` times the density of `proposal`.

    `proposal` is a distribution, continuous or on the integers. `target` is one of
    the same kind, or a density or mass function that need not be normalised; a function
    counts as 0 where the proposal never goes. `squeeze` is a cheap lower bound on the
    target, which spares its evaluation. A bound or squeeze seen to be wrong raises.

    >>> from scipy import stats
    >>> sample = rejection_sample(lambda x: 3 * x**2 / 8, stats.uniform(0, 2), 3, 9000, rng=1)
    >>> round(sample.acceptance_rate, 1)
    0.3
    """
    rng, size = as_generator(rng), as_whole_number("size", size)
    proposal = as_integer_or_continuous("proposal", proposal)
    ceiling = envelope(proposal, bound)
    density, landmarks = _density(target, is_discrete(proposal))
    if squeeze is not None:
        require_function("squeeze", squeeze)

    def checked_target(x: NDArray[Any], top: FloatArray) -> FloatArray:
        values = evaluate("target", density, x)
        if (i := worst_excess(values, top)) is not None:
            advice = "the proposal never reaches"
            if top[i] > 0:
                advice = f"needs a bound of {bound * float(values[i]) / top[i]:.10g}"
            raise ValueError(
                f"bound={bound} times the proposal's density must cover the target, got "
                f"{top[i]:.10g} under {values[i]:.10g} at x = {x[i]}, which {advice}"
            )
        return values

    def attempt(count: int) -> Batch:
        x = proposal.rvs(size=count, random_state=rng)
        top = ceiling(x)
        height = rng.random(count) * top
        if squeeze is None:
            return Batch(x, height < checked_target(x, top))
        floor = evaluate("squeeze", squeeze, x, least=-math.inf, finite=False)
        unsettled = height >= floor
        # A squeeze that is too high would hide its own fault, by sparing the comparison.
        checked = unsettled | (floor > top) | (np.arange(count) < SMALLEST_BATCH)
        values = floor.copy()
        values[checked] = checked_target(x[checked], top[checked])
        if (i := worst_excess(floor, np.maximum(values, 0))) is not None:
            raise ValueError(
                f"squeeze must not exceed the target, got {floor[i]:.10g} over "
                f"{values[i]:.10g} at x = {x[i]}"
            )
        return Batch(x, height < values, unsettled)

    if landmarks.size:
        checked_target(landmarks, ceiling(landmarks))
    return first_accepted(attempt, size)


def ratio_of_uniforms(
    target: _Function | Distribution,
    size: int,
    *,
    u_max: float,
    v_min: float,
    v_max: float,
    shift: float = 0,
    rng: Seed = None,
) -> AcceptedSample:
    """`size` values X = shift + V / U, with (U, V) uniform on u <= sqrt(target(shift + v / u)).

    `target` is a density, which need not be normalised, or a continuous distribution. The
    box must hold the region: sqrt(target(x)) is at most `u_max`, and x - shift times it
    lies from `v_min` to `v_max`. A box seen to be too small raises. If `v_min` or `v_max`
    is 0, a function counts as 0 on that side of `shift`.

    >>> cauchy = ratio_of_uniforms(lambda x: 1 / (1 + x**2), 9000, u_max=1, v_min=-1, v_max=1)
    """
    rng, size, shift = (
        as_generator(rng),
        as_whole_number("size", size),
        as_real_number("shift", shift),
    )
    u_max = as_real_number("u_max", u_max)
    v_min, v_max = as_real_number("v_min", v_min), as_real_number("v_max", v_max)
    if u_max <= 0 or not v_min <= 0 <= v_max or v_min == v_max:
        raise ValueError(
            "the box must have u_max > 0, v_min <= 0 <= v_max and v_min < v_max, "
            f"got u_max={u_max}, v_min={v_min} and v_max={v_max}"
        )
    density, landmarks = _density(target, discrete=False)

    def edge(x: FloatArray) -> FloatArray:
        """The u at which the ray v = (x - shift) u leaves the region."""
        u = np.sqrt(evaluate("target", density, x))
        v = (x - shift) * u
        for name, side, reach in ("u_max", u_max, u), ("v_max", v_max, v), ("v_min", v_min, v):
            if (i := worst_excess(-v if name == "v_min" else reach, abs(side))) is not None:
                raise ValueError(
                    f"the box must hold the region, got {name}={side}, though the region "
                    f"reaches {reach[i]:.10g} at x = {x[i]}"
                )
        return u

    def attempt(count: int) -> Batch:
        u = u_max * (1 - rng.random(count))  # never 0
        x = shift + rng.uniform(v_min, v_max, count) / u
        return Batch(x, u <= edge(x))

    if landmarks.size:
        edge(landmarks)
    return first_accepted(attempt, size)


def _density(target: _Function | Distribution, discrete: bool) -> tuple[_Function, NDArray[Any]]:
    """The target as a function and, for a distribution, points at which to try the bound.

    They reach into its tails, where a proposal that is too light would never look.
    """
    if callable(target) and not is_distribution(target):
        return target, np.empty(0)
    target = as_integer_or_continuous("target", target)
    if is_discrete(target) != discrete:
        kind = "discrete" if discrete else "continuous"
        raise ValueError(f"target must be {kind}, like the proposals, got {described(target)}")
    if discrete:
        # SciPy finds some discrete quantiles by summing, which in a heavy tail never ends.
        steps = np.append(0, 2 ** np.arange(20))
        return target.pmf, int(target.median()) + np.concatenate((-steps, steps))
    tails = 10.0 ** -np.arange(0.5, 9, 0.5)
    points = np.concatenate((target.ppf(tails), target.isf(tails)))
    first, last = target.support()
    return target.pdf, points[(first < points) & (points < last)]
