"""Stratified sampling: sharing out the draws, and putting the strata together."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from simkit._arguments import (
    FloatArray,
    IntArray,
    Seed,
    as_finite_vector,
    as_generator,
    as_level,
    as_whole_number,
)
from simkit._pandas import is_frame, lined_up, row_labels
from simkit._samples import as_matching_vector, call_for_values
from simkit.estimation.estimates import Estimate, student_estimate
from simkit.estimation.intervals import mean_and_deviation


def allocate(
    size: int,
    probabilities: ArrayLike,
    deviations: ArrayLike | None = None,
    *,
    costs: ArrayLike | None = None,
) -> IntArray:
    """Whole numbers of draws that sum to `size`, in proportion to p_j sigma_j / sqrt(t_j).

    Without `deviations` (the sigma_j) and `costs` (the t_j) this is proportional allocation;
    with deviations, Neyman's. Each stratum gets at least the 2 draws that an error bar needs.

    >>> allocate(190, [0.9, 0.1]), allocate(190, [0.9, 0.1], [1, 10])
    (array([171,  19]), array([ 90, 100]))
    """
    weights = _as_probabilities(probabilities)
    strata, labels = len(weights), row_labels(probabilities)
    size = as_whole_number("size", size, 2 * strata, 10**14)  # floats must count single draws
    if deviations is not None:
        sigma = as_matching_vector(
            "deviations", lined_up("deviations", deviations, labels), strata, "stratum"
        )
        if sigma.min() < 0:
            raise ValueError(f"deviations must be non-negative, got {sigma}")
        if np.any(weights * sigma):  # otherwise every allocation is as good as any other
            weights = weights * sigma
    if costs is not None:
        times = as_matching_vector("costs", lined_up("costs", costs, labels), strata, "stratum")
        if times.min() <= 0:
            raise ValueError(f"costs must be positive, got {times}")
        weights = weights / weights.max() / np.sqrt(times)
    # Lifting a stratum to 2 leaves less for the rest, which may push another below 2.
    ideal = size * (weights / weights.sum())
    while ideal.min() < 2:
        free = ideal > 2
        ideal[~free] = 2
        ideal[free] = (size - 2 * np.sum(~free)) * (weights[free] / weights[free].sum())
    counts: IntArray = ideal.astype(np.int64)
    counts[np.argsort(counts - ideal, kind="stable")[: size - counts.sum()]] += 1
    return counts


def stratified(
    samples: Iterable[ArrayLike], probabilities: ArrayLike, level: float = 0.95
) -> Estimate:
    """The estimate sum p_j mean_j, from one array of independent values for each stratum.

    Its variance is sum p_j^2 S_j^2 / n_j, with Satterthwaite's degrees of freedom. A stratum
    of equal values adds no error: right if it is constant, so that a known mean y can enter
    as [y, y], but wrong if it hides a rare outcome. Only if all are so is there a warning.
    In a DataFrame the strata are the columns, unless only the rows are as many as they.

    >>> stratified([[1, 2, 3], [10, 14]], [0.9, 0.1])
    3.00 (95% interval 1.02 to 4.98, standard error 0.56, n = 5)
    """
    p = _as_probabilities(probabilities)
    if is_frame(samples):
        samples = _strata_of_frame(samples, probabilities)
    else:
        samples = lined_up("samples", samples, row_labels(probabilities))
    if not isinstance(samples, Iterable):
        raise TypeError(f"samples must be a list of arrays, got {samples!r}")
    strata = [as_finite_vector(f"samples[{j}]", values, 2) for j, values in enumerate(samples)]
    if len(strata) != len(p):
        raise ValueError(f"samples must hold {len(p)} arrays, one a stratum, got {len(strata)}")
    counts = np.array([len(values) for values in strata])
    means, deviations = np.array([mean_and_deviation(values) for values in strata]).T
    errors = p * deviations / np.sqrt(counts)
    stderr = math.hypot(*errors)
    freedom = 1 / np.sum((errors / stderr) ** 4 / (counts - 1)) if stderr else math.inf
    if_exact = "the values are equal within every stratum"
    return student_estimate(float(p @ means), stderr, freedom, level, int(counts.sum()), if_exact)


def stratified_sampling(
    simulate: Callable[[int, int, np.random.Generator], ArrayLike],
    probabilities: ArrayLike,
    size: int,
    *,
    allocation: Literal["proportional", "neyman"] = "proportional",
    level: float = 0.95,
    rng: Seed = None,
) -> Estimate:
    """Allocate `size` draws, make them by ``simulate(stratum, size, rng)``, and combine them.

    For "neyman", a tenth of `size` (at least 4 draws a stratum) goes to a pilot. Its values
    choose the allocation and are then dropped, since using them again would bias the mean;
    `n` still counts them. A fifth of the other draws is shared out whatever the pilot says,
    and half if it saw no variance in some stratum. No pilot finds an outcome too rare for
    it to meet: where the deviations are known, use `allocate` and `stratified`.

    >>> def tenth(stratum, size, rng):
    ...     return np.exp((stratum + rng.random(size)) / 10)
    >>> stratified_sampling(tenth, [0.1] * 10, 1000, rng=1).agrees_with(np.e - 1)
    True
    """
    p, level, source = _as_probabilities(probabilities), as_level(level), as_generator(rng)
    if allocation not in ("proportional", "neyman"):
        raise ValueError(f'allocation must be "proportional" or "neyman", got {allocation!r}')

    def draw(counts: list[int]) -> list[FloatArray]:
        return [
            call_for_values("simulate", simulate, (stratum, count, source), count)
            for stratum, count in enumerate(counts)
        ]

    if allocation == "proportional":
        return stratified(draw(allocate(size, p).tolist()), p, level)
    size = as_whole_number("size", size, least=6 * len(p))
    each = max(size // (10 * len(p)), 4)
    deviations = np.array([mean_and_deviation(values)[1] for values in draw([each] * len(p))])
    # Proportional shares protect the likely strata from a wrong pilot, equal ones the rare.
    shares = (p + 1 / len(p)) / 2
    if np.any(p * deviations):
        caution = 0.2 if deviations.all() else 0.5
        shares = caution * shares + (1 - caution) * p * deviations / (p @ deviations)
    counts = allocate(size - each * len(p), shares)
    return replace(stratified(draw(counts.tolist()), p, level), n=size)


def _strata_of_frame(frame: Any, probabilities: ArrayLike) -> list[Any]:
    """Its columns, unless only its rows are as many as the strata."""
    rows, columns = frame.shape
    if rows == np.size(probabilities) != columns:
        frame = frame.T
    return list(lined_up("samples", frame.T, row_labels(probabilities)).to_numpy())


def _as_probabilities(probabilities: ArrayLike) -> FloatArray:
    p = as_finite_vector("probabilities", probabilities)
    # Scaling them to sum to 1 would hide a forgotten stratum, and change the answer.
    if p.min() < 0 or abs(p.sum() - 1) > 1e-6:
        raise ValueError(f"probabilities must be non-negative and sum to 1, got {p}")
    return p / float(p.sum())
