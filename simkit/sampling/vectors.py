"""Normal random vectors, from a square root of the covariance matrix."""

import numpy as np
from numpy.typing import ArrayLike

from simkit._arguments import (
    FloatArray,
    Seed,
    as_finite_vector,
    as_generator,
    as_whole_number,
)
from simkit._matrices import as_square_matrix, rounding_of
from simkit._pandas import lined_up, row_labels

# Computed correlations may be off by this much through rounding.
_CORRELATION_SLACK = 1e-10


def normal_vectors(
    mean: ArrayLike, covariance: ArrayLike, size: int, *, rng: Seed = None
) -> FloatArray:
    """`size` rows, each a normal vector mean + L Z with L L' = `covariance`.

    L is the lower Cholesky factor. A singular covariance is allowed, and L then comes from
    its eigenvectors; one that is not symmetric, or has a negative eigenvalue, is refused.

    >>> x = normal_vectors([0, 10], [[1, -1], [-1, 1]], 3, rng=1)
    >>> x.sum(axis=1)
    array([10., 10., 10.])
    """
    rng, size = as_generator(rng), as_whole_number("size", size)
    mean = lined_up("mean", mean, row_labels(covariance))
    centre, matrix = as_finite_vector("mean", mean), as_square_matrix("covariance", covariance)
    order = len(centre)
    if len(matrix) != order:
        raise ValueError(
            f"covariance must be {order} by {order}, as mean has length {order}, "
            f"got shape {matrix.shape}"
        )
    root = _square_root(matrix, slack=rounding_of(covariance, _CORRELATION_SLACK))
    return centre + rng.standard_normal((size, order)) @ root.T


def _square_root(covariance: FloatArray, slack: float) -> FloatArray:
    variances = covariance.diagonal()
    for i, variance in enumerate(variances):
        if variance < 0 or (variance == 0 and (covariance[i].any() or covariance[:, i].any())):
            raise ValueError(
                "covariance must be positive semidefinite, got the variance "
                f"covariance[{i}, {i}] = {variance} in the row {covariance[i]}"
            )
    # Judged as correlations, a coordinate in small units is not lost beside one in large.
    deviations = np.sqrt(variances)
    units = np.where(deviations > 0, deviations, 1)
    correlation = covariance / units / units[:, None]
    lopsided = np.argwhere(abs(correlation - correlation.T) > slack)
    if lopsided.size:
        i, j = lopsided[0]
        raise ValueError(
            f"covariance must be symmetric, got covariance[{i}, {j}] = {covariance[i, j]} "
            f"and covariance[{j}, {i}] = {covariance[j, i]}"
        )
    eigenvalues, eigenvectors = np.linalg.eigh(correlation)
    if not eigenvalues[0] >= -slack * len(units):
        raise ValueError(
            "covariance must be positive semidefinite, got one whose correlation matrix has "
            f"the eigenvalue {eigenvalues[0]:.3g}"
        )
    # An eigenvalue of 0 comes out near 1e-16, and its root would add noise of 1e-8.
    real = eigenvalues > 4 * len(units) * np.finfo(float).eps * eigenvalues[-1]
    if real.all():
        root = np.linalg.cholesky(correlation)
    else:
        root = eigenvectors * np.sqrt(np.where(real, eigenvalues, 0))
    factor: FloatArray = deviations[:, None] * root
    return factor
