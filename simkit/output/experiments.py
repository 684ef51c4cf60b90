"""Planning a run, and comparing systems."""

import itertools
import math
import reprlib
from collections.abc import Hashable, Mapping
from typing import Any

from numpy.typing import ArrayLike

from simkit._arguments import as_finite_vector, as_level, as_positive_number
from simkit._pandas import is_frame, lined_up, row_labels
from simkit.estimation.estimates import Estimate, student_estimate
from simkit.estimation.intervals import mean_and_deviation, rounded_text, t_quantile
from simkit.reduction.pairs import paired_difference


def run_length(variance_constant: float, half_width: float, level: float = 0.95) -> int:
    """The time, or the observations, for an interval of this half-width: (z sigma / b)^2.

    `variance_constant` is sigma^2. The answer is rounded up, and leaves out the warm-up.

    >>> run_length(120, half_width=0.1)
    46098
    """
    sigma = math.sqrt(as_positive_number("variance_constant", variance_constant))
    z = t_quantile(math.inf, as_level(level))
    ratio = z * sigma / as_positive_number("half_width", half_width)
    if math.isinf(ratio * ratio):
        raise ValueError(f"half_width is too small for any run to reach, got {half_width}")
    return max(math.ceil(ratio * ratio), 1)


def independent_difference(first: ArrayLike, second: ArrayLike, level: float = 0.95) -> Estimate:
    """E first - E second from independent samples, with Welch's interval.

    Sizes and variances may differ, and `n` counts the values of both. For runs on common
    random numbers use `paired_difference`.

    >>> independent_difference([11, 52, 33], [10, 50, 30])
    2 (95% interval -44 to 48, standard error 17, n = 6)
    """
    one, other = as_finite_vector("first", first, 2), as_finite_vector("second", second, 2)
    (mean, deviation), (other_mean, other_deviation) = map(mean_and_deviation, (one, other))
    error = deviation / math.sqrt(len(one))
    stderr = math.hypot(error, other_deviation / math.sqrt(len(other)))
    # Welch's degrees of freedom depend only on the first sample's share of the variance.
    share = (error / stderr) ** 2 if stderr else 1.0
    freedom = 1 / (share**2 / (len(one) - 1) + (1 - share) ** 2 / (len(other) - 1))
    n = len(one) + len(other)
    return student_estimate(mean - other_mean, stderr, freedom, level, n, "neither sample varies")


class Comparison(dict[tuple[Any, Any], Estimate]):
    """What `compare_systems` returns: a dict from (name, other) to an Estimate.

    It prints as a table.

    >>> Comparison({("new", "old"): paired_difference([11, 52, 33], [10, 50, 30])})
    difference  estimate    low  high
    new - old       2.00  -0.48  4.48
    joint confidence at least 95%
    """

    def __repr__(self) -> str:
        rows = [("difference", "estimate", "low", "high")]
        for (name, other), result in self.items():
            numbers = result.value, result.low, result.high
            value, low, high = (rounded_text(number, result.stderr) for number in numbers)
            rows.append((f"{name} - {other}", value, low, high))
        first, *rest = (max(map(len, column)) for column in zip(*rows, strict=True))
        lines = ["  ".join([row[0].ljust(first), *map(str.rjust, row[1:], rest)]) for row in rows]
        joint = 1 - sum(1 - result.level for result in self.values())
        return "\n".join([*lines, f"joint confidence at least {100 * joint:.10g}%"])


def compare_systems(
    results: Mapping[Any, ArrayLike],
    *,
    paired: bool,
    baseline: Hashable | None = None,
    level: float = 0.95,
) -> Comparison:
    """Intervals for differences between systems, which all hold at once with chance `level`.

    `results` maps each system's name to its replications, or is a DataFrame with a column a
    system. Say `paired=True` if replication i of every system used the same random numbers. The
    answer maps (name, other) to the Estimate of E name - E other: for every pair, in the order
    given, or for every system against `baseline`. Each of m intervals has the level
    1 - (1 - level) / m (Bonferroni).

    >>> costs = {"old": [10, 50, 30], "new": [11, 52, 33], "bold": [4, 45, 26]}
    >>> compare_systems(costs, paired=True, baseline="old")
    difference  estimate    low   high
    new - old       2.00  -1.58   5.58
    bold - old     -5.00  -8.58  -1.42
    joint confidence at least 95%
    """
    if is_frame(results):
        if not results.columns.is_unique:  # type: ignore[attr-defined]
            raise ValueError(f"results must name each column once, got {list(results)}")
        results = dict(results.items())
    if not isinstance(results, Mapping):
        raise TypeError(f"results must map names to replications, got {reprlib.repr(results)}")
    if len(results) < 2:
        raise ValueError(f"results must hold at least 2 systems, got {list(results)}")
    if not isinstance(paired, bool):
        raise TypeError(f"paired must be True or False, got {reprlib.repr(paired)}")
    if paired:
        labels = row_labels(next(iter(results.values())))
        results = {name: lined_up(f"results[{name!r}]", results[name], labels) for name in results}
    samples = {name: as_finite_vector(f"results[{name!r}]", results[name], 2) for name in results}
    sizes = {name: len(sample) for name, sample in samples.items()}
    if paired and len(set(sizes.values())) > 1:
        raise ValueError(f"results must be of one length to be paired, got {sizes}")
    if baseline is None:
        pairs = list(itertools.combinations(samples, 2))
    elif baseline in list(samples):
        pairs = [(name, baseline) for name in samples if name != baseline]
    else:
        raise ValueError(f"baseline must be one of {list(samples)}, got {baseline!r}")
    each = 1 - (1 - as_level(level)) / len(pairs)
    difference = paired_difference if paired else independent_difference
    return Comparison({(a, b): difference(samples[a], samples[b], each) for a, b in pairs})
