"""Control variates, by regression on quantities of known mean."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from simkit._arguments import FloatArray, as_finite_vector
from simkit._pandas import column_labels, lined_up, row_labels
from simkit._samples import as_finite_columns, as_matching_vector
from simkit._warnings import distrust
from simkit.estimation.estimates import Estimate, student_estimate
from simkit.estimation.intervals import FLOAT_NOISE, unit_of


def control_variate(
    values: ArrayLike, controls: ArrayLike, control_mean: ArrayLike, level: float = 0.95
) -> Estimate:
    """The mean of `values`, corrected by how far the controls fell from their known means.

    `controls` is a vector, or a table with a column for each control. The estimate is the
    height at `control_mean` of the least-squares line, with that height's standard error and
    n - 1 - q degrees of freedom for q controls. This allows for the fitted slopes: it is
    exact for jointly normal data, and otherwise the bias is of order 1/n.

    A control that is constant, or a linear function of others, does not count in q. There is
    a warning if the controls seen cannot be squared with `control_mean`.

    >>> u = np.random.default_rng(1).random(1000)
    >>> control_variate(np.exp(u), u, 0.5).agrees_with(np.e - 1)
    True
    """
    sample = as_finite_vector("values", values, least_size=2)
    controls = lined_up("controls", controls, row_labels(values))
    control_mean = lined_up("control_mean", control_mean, column_labels(controls))
    columns, n = as_finite_columns("controls", controls), len(sample)
    if len(columns[0]) != n:
        raise ValueError(f"controls must have {n} rows, one a value, got {len(columns[0])}")
    known = as_matching_vector("control_mean", np.atleast_1d(control_mean), len(columns), "control")
    # With every column scaled to about 1, one tolerance tells rounding from variation.
    units = np.array([max(unit_of(x), unit_of(mu)) for x, mu in zip(columns, known, strict=True)])
    x, x_mean = _centred(np.array(columns) / units[:, None])
    unit = unit_of(sample)
    y, y_mean = _centred(sample / unit)
    offset = x_mean - known / units

    # The singular vectors are uncorrelated controls that carry the same information.
    scores, lengths, axes = np.linalg.svd(x.T, full_matrices=False)
    real = lengths > 4 * FLOAT_NOISE * math.sqrt(x.size)
    scores, lengths, axes = scores[:, real], lengths[real], axes[real]
    q = len(lengths)
    if n < q + 2:
        raise ValueError(f"values must hold at least {q + 2} numbers to fit {q} slopes, got {n}")
    slopes, shifts = y @ scores, axes @ offset / lengths
    leverage = float(shifts @ shifts)
    if np.abs(offset - offset @ axes.T @ axes).max() > 1e-9:
        distrust(
            f"controls are constant or collinear here, in a way that control_mean={known} is not: "
            "either it is wrong or an outcome was not seen, and the interval allows for neither"
        )
    elif q and special.fdtrc(q, n - q, leverage * n * (n - q) / q) < 1e-9:  # Hotelling's test
        distrust(
            f"controls average {x_mean * units}, too far from control_mean={known} for chance; "
            "an error in control_mean becomes a bias"
        )

    deviation = math.sqrt(np.sum((y - scores @ slopes) ** 2) / (n - 1 - q))
    if deviation <= 4 * FLOAT_NOISE * (1 + np.abs(slopes / lengths).sum()):
        deviation = 0.0
    value = unit * float(y_mean - slopes @ shifts)
    stderr = unit * (deviation * math.sqrt(1 / n + leverage))
    if_exact = f"all {n} values are constant or a linear function of the controls"
    return student_estimate(value, stderr, n - 1 - q, level, n, if_exact)


def _centred(rows: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Each row less its mean, and the means. A second pass takes out the first one's rounding."""
    rough = rows.mean(axis=-1)
    rest = rows - rough[..., None]
    correction = rest.mean(axis=-1)
    return rest - correction[..., None], rough + correction
