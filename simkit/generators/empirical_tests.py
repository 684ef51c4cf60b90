"""Tests of the hypothesis that numbers are independent and uniform on [0, 1]."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from simkit._arguments import FloatArray, as_finite_vector, as_interval, as_whole_number

# Below this expected count a cell spoils the chi-square approximation.
LEAST_EXPECTED = 5
# Below this many numbers the normal approximations are too rough.
_LEAST_FOR_NORMAL = 20


@dataclass(frozen=True, repr=False)
class HypothesisTest:
    """The outcome of a statistical test.

    A chi-square test also has its degrees of freedom `df`, and the `observed` and
    `expected` count of each cell. Its `pvalue` is the upper tail, so a value very near 1
    means a fit that is too good. As in SciPy, ``statistic, pvalue = result`` unpacks it.
    """

    name: str
    statistic: float
    pvalue: float
    df: int | None = None
    observed: FloatArray | None = field(default=None, compare=False)
    expected: FloatArray | None = field(default=None, compare=False)

    # With a length as well, NumPy would turn a list of tests into a table of numbers.
    def __iter__(self) -> Iterator[float]:
        return iter((self.statistic, self.pvalue))

    def __getitem__(self, index: int) -> float:
        return (self.statistic, self.pvalue)[index]

    def __repr__(self) -> str:
        freedom = "" if self.df is None else f", df = {self.df}"
        pvalue = f"= {self.pvalue:#.3g}" if self.pvalue >= 1e-300 else "< 1e-300"
        return f"{self.name} test: statistic = {self.statistic:.5g}{freedom}, p {pvalue}"


def frequency_test(u: ArrayLike, cells: int = 10) -> HypothesisTest:
    """Chi-square test that `cells` equal parts of [0, 1] are visited equally often.

    >>> frequency_test([0.1] * 14 + [0.9] * 6, cells=2)
    frequency test: statistic = 3.2, df = 1, p = 0.0736
    """
    return _equal_cells("frequency", u, 1, cells)


def serial_test(u: ArrayLike, dimension: int = 2, cells: int = 10) -> HypothesisTest:
    """Chi-square test of non-overlapping tuples, in a grid of `cells` parts along each axis.

    Numbers left over after the last whole tuple are not used.

    >>> serial_test([0.1, 0.9] * 20, dimension=2, cells=2)
    serial test: statistic = 60, df = 3, p = 5.88e-13
    """
    return _equal_cells("serial", u, as_whole_number("dimension", dimension, 1, 32), cells)


def ks_test(u: ArrayLike) -> HypothesisTest:
    """Kolmogorov-Smirnov test; the statistic D is the largest gap between the two cdfs.

    >>> ks_test([0.1, 0.2, 0.3, 0.4])
    Kolmogorov-Smirnov test: statistic = 0.6, p = 0.0674
    """
    ordered = np.sort(_as_unit_numbers(u, 1))
    n = len(ordered)
    steps = np.arange(n + 1) / n
    distance = float(max((steps[1:] - ordered).max(), (ordered - steps[:-1]).max()))
    return HypothesisTest("Kolmogorov-Smirnov", distance, float(stats.kstwo.sf(distance, n)))


def gap_test(u: ArrayLike, low: float = 0.0, high: float = 0.5) -> HypothesisTest:
    """Chi-square test that the misses before each visit to [low, high) are geometric in number.

    Cell g counts gaps of g misses. The last cell pools all longer gaps, and begins as late
    as it can while every cell still expects five. Numbers after the last visit are not used.

    >>> u = np.random.default_rng(1).random(1000)
    >>> gap_test(u, low=0, high=0.5)
    gap test: statistic = 0.8146, df = 6, p = 0.992
    """
    numbers = _as_unit_numbers(u, 1)
    low, high = as_interval(low, high)
    p = high - low
    if low < 0 or high > 1 or p == 1:
        raise ValueError(f"low and high must mark off a part of [0, 1], got {low} and {high}")
    visits = np.flatnonzero((low <= numbers) & (numbers < high))
    gaps = np.diff(visits, prepend=-1) - 1
    last = 0
    while len(gaps) * (1 - p) ** last * min(p, 1 - p) >= LEAST_EXPECTED:
        last += 1
    if last == 0:
        raise ValueError(
            f"u visits [{low}, {high}) only {len(gaps)} times in {len(numbers)} numbers, where "
            f"about {p * len(numbers):.0f} visits are expected; the gap test needs "
            f"{np.ceil(LEAST_EXPECTED / min(p, 1 - p)):.0f}"
        )
    law = np.append(p * (1 - p) ** np.arange(last), (1 - p) ** last)
    observed = np.bincount(np.minimum(gaps, last), minlength=last + 1)
    return chi_square("gap", observed.astype(float), len(gaps) * law)


def runs_test(u: ArrayLike) -> HypothesisTest:
    """Two-sided test of the number of runs up and down; the statistic is its z-score.

    A step between equal numbers counts as a step down.

    >>> runs_test([0.1, 0.9] * 20).pvalue < 0.001  # up and down by turns
    True
    """
    numbers = _as_unit_numbers(u, _LEAST_FOR_NORMAL)
    n = len(numbers)
    rises = np.diff(numbers) > 0
    runs = 1 + np.count_nonzero(rises[1:] != rises[:-1])
    return _two_sided_normal("runs", (runs - (2 * n - 1) / 3) / math.sqrt((16 * n - 29) / 90))


def correlation_test(u: ArrayLike, lag: int = 1) -> HypothesisTest:
    """Two-sided test of the correlation at `lag`; the statistic is its z-score.

    The numbers are centred and scaled by the mean 1/2 and variance 1/12 that the
    hypothesis gives them, so the score has mean 0 and variance 1 exactly.

    >>> u = np.random.default_rng(1).random(1000)
    >>> correlation_test(u).pvalue > 0.05, correlation_test(np.sort(u)).pvalue > 0.05
    (True, False)
    """
    lag = as_whole_number("lag", lag, 1)
    centred = _as_unit_numbers(u, lag + _LEAST_FOR_NORMAL) - 0.5
    products = 12 * centred[:-lag] * centred[lag:]
    return _two_sided_normal("correlation", products.mean() * math.sqrt(len(products)))


def _as_unit_numbers(u: ArrayLike, least_size: int) -> FloatArray:
    numbers = as_finite_vector("u", u, least_size)
    outside = np.flatnonzero((numbers < 0) | (numbers > 1))
    if outside.size:
        raise ValueError(f"u must lie in [0, 1], got u[{outside[0]}] = {numbers[outside[0]]}")
    return numbers


def _equal_cells(name: str, u: ArrayLike, dimension: int, cells: int) -> HypothesisTest:
    numbers = _as_unit_numbers(u, 1)
    cells = as_whole_number("cells", cells, 2)
    boxes, tuples = cells**dimension, len(numbers) // dimension
    if tuples < LEAST_EXPECTED * boxes:
        raise ValueError(
            f"u needs at least {LEAST_EXPECTED * boxes * dimension} numbers for cells={cells}, "
            f"so that each of the {boxes} cells expects {LEAST_EXPECTED}, got {len(numbers)}"
        )
    # Multiplying by `cells` would misplace numbers on a boundary: 100 * 0.29 is below 29.
    cuts = np.arange(1, cells) / cells
    digits = np.searchsorted(cuts, numbers[: tuples * dimension], side="right")
    box = digits.reshape(tuples, dimension) @ cells ** np.arange(dimension)[::-1]
    observed = np.bincount(box, minlength=boxes).reshape((cells,) * dimension).astype(float)
    return chi_square(name, observed, np.full(observed.shape, tuples / boxes))


def chi_square(
    name: str, observed: FloatArray, expected: FloatArray, fitted: int = 0
) -> HypothesisTest:
    """Pearson's test; each parameter fitted to the counts costs a degree of freedom."""
    statistic = float(((observed - expected) ** 2 / expected).sum())
    df = observed.size - 1 - fitted
    pvalue = float(stats.chi2.sf(statistic, df))
    return HypothesisTest(name, statistic, pvalue, df, observed, expected)


def _two_sided_normal(name: str, z: float) -> HypothesisTest:
    return HypothesisTest(name, float(z), float(2 * stats.norm.sf(abs(z))))
