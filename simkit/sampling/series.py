"""The series method: exact rejection from a density that is never summed."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from simkit._arguments import (
    Distribution,
    FloatArray,
    Seed,
    as_generator,
    as_whole_number,
    require_function,
)
from simkit._distributions import as_integer_or_continuous
from simkit.sampling.trials import (
    BOUND_SLACK,
    SMALLEST_BATCH,
    AcceptedSample,
    Batch,
    envelope,
    evaluate,
    first_accepted,
)

_Term = Callable[[int, Any], Any]
# Takes n, the points and their sums so far; returns the new sums, and bounds below and above.
_Step = Callable[[int, Any, Any], tuple[Any, Any, Any]]

# A few trials are followed to this term even when decided, to see that their bounds agree.
_CHECKED_TERMS = 6
_MOST_TERMS = 100_000
# When many trials are stuck, their average gives them away long before that.
_MOST_TERMS_ON_AVERAGE = 500


def alternating_series_sample(
    term: _Term, proposal: Distribution, size: int, *, rng: Seed = None
) -> AcceptedSample:
    """`size` values with density proportional to g(x) (1 - a_1(x) + a_2(x) - ...).

    g is the density of the distribution `proposal`, and ``term(n, x)`` is a_n(x) >= 0 for
    n = 1, 2, ... The sum must lie in [0, 1], with the partial sums alternately below and
    above it, as they are when the terms fall from 1 to 0. Sums seen to break this raise,
    as does a trial that needs over 100,000 terms, or an average of over about 500.

    >>> from scipy import special, stats
    >>> def term(n, x):  # of exp(-x)
    ...     return x**n / special.factorial(n)
    >>> round(alternating_series_sample(term, stats.uniform(), 9000, rng=1).acceptance_rate, 1)
    0.6
    """
    rng, size = as_generator(rng), as_whole_number("size", size)
    proposal = as_integer_or_continuous("proposal", proposal)
    require_function("term", term)
    return first_accepted(
        lambda count: alternating_trials(term, proposal.rvs(size=count, random_state=rng), rng),
        size,
    )


def convergent_series_sample(
    term: _Term,
    remainder: _Term,
    proposal: Distribution,
    bound: float,
    size: int,
    *,
    rng: Seed = None,
) -> AcceptedSample:
    """`size` values with density proportional to f(x) = term(1, x) + term(2, x) + ...

    The sum of the first n terms is within ``remainder(n, x)`` of f(x), which lies from 0
    to `bound` times the density of the distribution `proposal`. Terms may have either sign.
    A remainder or bound seen to be wrong raises, as does a series that is too slow to decide.

    >>> from scipy import stats
    >>> def term(n, x):  # of x / (2 - x), whose remainder on [0, 1] is at most its last term
    ...     return (x / 2) ** n
    >>> sample = convergent_series_sample(term, term, stats.uniform(), 1, 9000, rng=1)
    >>> round(sample.acceptance_rate, 1)
    0.4
    """
    rng, size = as_generator(rng), as_whole_number("size", size)
    proposal = as_integer_or_continuous("proposal", proposal)
    ceiling = envelope(proposal, bound)
    require_function("term", term)
    require_function("remainder", remainder)
    rule = (
        "the sums of term must be within remainder of a limit that lies from 0 to "
        f"bound={bound} times the proposal's density"
    )

    def step(n: int, x: NDArray[Any], total: FloatArray) -> tuple[Any, Any, Any]:
        total = total + evaluate(f"term({n}, x)", partial(term, n), x, least=-math.inf)
        error = evaluate(f"remainder({n}, x)", partial(remainder, n), x, finite=False)
        return total, total - error, total + error

    def attempt(count: int) -> Batch:
        x = proposal.rvs(size=count, random_state=rng)
        return _decide(step, rule, x, np.zeros(count), ceiling(x), rng)

    return first_accepted(attempt, size)


def alternating_trials(term: _Term, x: NDArray[Any], rng: np.random.Generator) -> Batch:
    """Accept each of the proposals `x` with probability 1 - term(1, x) + term(2, x) - ..."""
    rule = "the sums of term must be alternately below and above a limit that lies from 0 to 1"

    def step(n: int, x: NDArray[Any], total: FloatArray) -> tuple[Any, Any, Any]:
        total = total + (-1) ** n * evaluate(f"term({n}, x)", partial(term, n), x)
        return (total, total, math.inf) if n % 2 else (total, -math.inf, total)

    return _decide(step, rule, x, np.ones(len(x)), np.ones(len(x)), rng)


def _decide(
    step: _Step,
    rule: str,
    x: NDArray[Any],
    total: FloatArray,
    top: FloatArray,
    rng: np.random.Generator,
) -> Batch:
    """Draw a height under `top` at each x, and narrow the bounds until they leave it out."""
    height = rng.random(len(x)) * top
    accepted, terms = np.zeros(len(x), dtype=bool), np.zeros(len(x), dtype=np.int64)
    live, low, high = np.arange(len(x)), np.zeros(len(x)), top
    undecided, work = np.ones(len(x), dtype=bool), 0
    for n in range(1, _MOST_TERMS + 1):
        terms[live[undecided]] = n
        total, below, above = step(n, x[live], total)
        low, high = np.maximum(low, below), np.minimum(high, above)
        # Every mistake that can be seen shows as two bounds with no room between them.
        if (crossed := low > high + BOUND_SLACK * top[live]).any():
            i = np.argmax(crossed)
            raise ValueError(
                f"{rule}, got a limit of at least {low[i]:.10g} and at most {high[i]:.10g} "
                f"at x = {x[live[i]]}, after term {n}"
            )
        level = height[live]
        accepted[live] = level < low
        undecided = (low <= level) & (level < high)
        stay = np.flatnonzero(undecided | ((n < _CHECKED_TERMS) & (live < SMALLEST_BATCH)))
        if not stay.size:
            return Batch(x, accepted, terms)
        live, undecided = live[stay], undecided[stay]
        total, low, high = total[stay], low[stay], high[stay]
        if (work := work + len(live)) > _MOST_TERMS + _MOST_TERMS_ON_AVERAGE * len(x):
            break
    raise ValueError(
        f"the series must converge fast enough to decide each trial, got a limit still anywhere "
        f"from {low[0]:.10g} to {high[0]:.10g} at x = {x[live[0]]}, after {n:,} terms"
    )
