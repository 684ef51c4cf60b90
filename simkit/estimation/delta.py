"""Error bars for a smooth function of means."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from simkit._arguments import FloatArray, refuse_masked, require_function
from simkit._samples import as_finite_columns
from simkit._warnings import distrust
from simkit.estimation.estimates import Estimate, student_estimate
from simkit.estimation.intervals import FLOAT_NOISE, mean_and_deviation


def delta_method(
    function: Callable[[Any], Any], values: ArrayLike, level: float = 0.95
) -> Estimate:
    """f(E Y) estimated by f(mean), with the standard error |f'(mean)| S / sqrt(n).

    If `values` has a row for each replication, `function` takes the vector of column means,
    and the error allows for their correlation. Derivatives are taken numerically. The bias,
    of order 1/n, is not removed; if it exceeds half the standard error, there is a warning.

    >>> delta_method(lambda mean: 1 / mean, [4, 7, 13, 16])
    0.100 (95% interval 0.013 to 0.187, standard error 0.027, n = 4)
    >>> delta_method(lambda means: means[0] / means[1], [[2, 1], [5, 2], [5, 3], [9, 4]])
    2.10 (95% interval 1.50 to 2.70, standard error 0.19, n = 4)
    """
    require_function("function", function)
    columns = as_finite_columns("values", values)
    n, one_mean = len(columns[0]), np.ndim(values) == 1
    means, deviations = np.array([mean_and_deviation(column) for column in columns]).T

    def at(point: FloatArray) -> float:
        returned = function(point[0] if one_mean else point.copy())
        refuse_masked("function(...)", returned)
        result = np.asarray(returned)
        if result.size != 1 or result.dtype.kind not in "iuf":
            raise TypeError(f"function must return one real number, got {result!r}")
        if not np.isfinite(result):
            raise ValueError(f"function must be finite near the mean, got {result} at {point}")
        return float(result.item())

    # The means have covariance R'R, so each row of R is one standard error in a direction
    # that is uncorrelated with the others. The errors of f along them add in squares.
    centred = np.column_stack(columns) - means
    directions = np.linalg.qr(centred / math.sqrt(n * (n - 1)), mode="r")
    # A hundredth of a standard error, or more where adding that to a mean would lose it.
    varying = deviations > 0
    coarseness = np.abs(means[varying] / deviations[varying]).max(initial=0) * math.sqrt(n)
    step = min(max(0.01, 1e6 * FLOAT_NOISE * float(coarseness)), 1.0)
    value = at(means)
    ahead = np.array([at(means + step * direction) for direction in directions]) - value
    behind = np.array([at(means - step * direction) for direction in directions]) - value
    noise = FLOAT_NOISE * abs(value)
    change, bend = math.hypot(*(ahead - behind)), abs(float(np.sum(ahead + behind)))
    stderr = change / (2 * step) if change > noise else 0.0
    bias = bend / (2 * step**2) if bend > noise * len(directions) else 0.0
    if 0 < stderr < 2 * bias:
        distrust(
            f"function bends too much near the mean for the delta method: the bias is about "
            f"{bias:.2g} and the standard error {stderr:.2g}"
        )
    if_exact = "the values do not vary in any direction in which function has a slope"
    return student_estimate(value, stderr, n - 1, level, n, if_exact)
