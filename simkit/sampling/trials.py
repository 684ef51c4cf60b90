"""What every rejection method shares: trials in batches, and their count."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from simkit._arguments import Distribution, FloatArray, as_positive_number, call_on_array
from simkit._distributions import is_discrete
from simkit._samples import BATCH

# A bound that touches its function may, through rounding, cross it by this fraction.
BOUND_SLACK = 1e-9
# No batch is smaller, so even a tiny sample shows a bound that is badly broken.
SMALLEST_BATCH = 256
# After this many trials the acceptance rate is known well enough to give up on it.
_PATIENCE = 5 * 10**6
_LOWEST_RATE = 1e-6
_MOST_REJECTIONS = 10**9


@dataclass(frozen=True, eq=False, repr=False)
class AcceptedSample:
    """The accepted `values`, and what they cost.

    `trials` counts proposals up to the last accepted one, and `evaluations` the values of
    the target, or terms of the series, that were needed to decide them. These are the
    costs of a plain loop: the surplus of the last batch, and spot checks, are left out.
    Where an array is expected, the sample stands for its `values`.

    >>> AcceptedSample(np.array([0.3, 1.2]), trials=8, evaluations=8).acceptance_rate
    0.25
    """

    values: NDArray[Any]
    trials: int
    evaluations: int

    @property
    def acceptance_rate(self) -> float:
        """The share of trials that were accepted; NaN if there were none."""
        return len(self.values) / self.trials if self.trials else math.nan

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.values, dtype=dtype, copy=copy)

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.values)

    def __getitem__(self, index: Any) -> Any:
        return self.values[index]

    def __repr__(self) -> str:
        return (
            f"{len(self.values):,} values from {self.trials:,} trials "
            f"(acceptance {self.acceptance_rate:.4g}) and {self.evaluations:,} evaluations"
        )


class Batch(NamedTuple):
    """One entry a trial; without `evaluations`, each trial took one."""

    proposals: NDArray[Any]
    accepted: NDArray[np.bool_]
    evaluations: NDArray[Any] | None = None


def first_accepted(attempt: Callable[[int], Batch], size: int) -> AcceptedSample:
    """The first `size` accepted proposals, where ``attempt(count)`` makes `count` trials."""
    pieces: list[NDArray[Any]] = []
    kept = trials = evaluations = 0
    while kept < size or not pieces:  # an empty sample, too, takes its type from a batch
        wanted = size - kept
        _require_progress(kept, trials, wanted)
        expected = wanted * (trials + 1) / (kept + 1)
        batch = attempt(min(int(1.05 * expected) + SMALLEST_BATCH, BATCH))
        hits = np.flatnonzero(batch.accepted)[:wanted]
        used = len(batch.accepted) if len(hits) < wanted else int(hits.max(initial=-1)) + 1
        pieces.append(batch.proposals[hits])
        kept, trials = kept + len(hits), trials + used
        evaluations += used if batch.evaluations is None else int(batch.evaluations[:used].sum())
    return AcceptedSample(np.concatenate(pieces), trials, evaluations)


def envelope(proposal: Distribution, bound: float) -> Callable[[NDArray[Any]], FloatArray]:
    """The function `bound` times the density, or mass function, of `proposal`."""
    density = proposal.pmf if is_discrete(proposal) else proposal.pdf
    factor = as_positive_number("bound", bound)
    return lambda x: factor * density(x)


def evaluate(
    name: str,
    function: Callable[[Any], Any],
    x: NDArray[Any],
    least: float = 0,
    finite: bool = True,
) -> FloatArray:
    """A user's function at the points `x`; never NaN."""
    # The copy keeps a function that works in place from changing the sample.
    values = call_on_array(name, function, x.copy()).astype(float, copy=False)
    valid = (values >= least) & (values < math.inf) if finite else values >= least
    if not valid.all():
        bad = np.argmin(valid)
        wanted = "a finite number" if finite else "a number"
        wanted += f", at least {least:g}" if least > -math.inf else ""
        raise ValueError(f"{name} must be {wanted}, got {values[bad]} at x = {x[bad]}")
    return values


def worst_excess(values: Any, limit: Any) -> int | None:
    """The index at which `values` most exceed `limit` >= 0, if rounding cannot explain it."""
    # Below 1e-300 floats lose digits, and the fraction means nothing.
    over = values > limit * (1 + BOUND_SLACK) + 1e-300
    if not over.any():
        return None
    with np.errstate(all="ignore"):  # the limit may be 0
        return int(np.argmax(np.where(over, values / limit, 0)))


def _require_progress(kept: int, trials: int, wanted: int) -> None:
    if trials >= _PATIENCE and (
        kept < _LOWEST_RATE * trials or wanted * (trials - kept) > _MOST_REJECTIONS * kept
    ):
        raise ValueError(
            f"the acceptance rate is too low for size={kept + wanted}: {kept:,} of {trials:,} "
            "trials were accepted; use a tighter bound, or a proposal that goes where the "
            "target lies"
        )
