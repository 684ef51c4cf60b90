"""Checks on a square matrix, whether it comes as lists, an array, a DataFrame or sparse."""

import reprlib
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from simkit._arguments import FloatArray, as_finite_vector, refuse_masked
from simkit._pandas import is_frame, lined_up


def as_square_matrix(name: str, given: Any) -> FloatArray:
    """A copy of `given` as a square table of finite floats."""
    if sparse.issparse(given):
        given = given.toarray()
    elif is_frame(given):
        given = lined_up(name, given.T, given.index).T
    refuse_masked(name, given)
    try:
        rows = np.asarray(given)
    except ValueError:
        raise ValueError(
            f"{name} must have rows of one length, got {reprlib.repr(given)}"
        ) from None
    _require_square(name, rows.shape)
    return np.array([as_finite_vector(f"{name}[{i}]", row) for i, row in enumerate(rows)])


def as_sparse_matrix(name: str, given: Any) -> sparse.csr_array:
    """Like `as_square_matrix`, but only the entries that are not 0 are ever stored."""
    if not sparse.issparse(given):
        return sparse.csr_array(as_square_matrix(name, given))
    _require_square(name, given.shape)
    matrix = sparse.csr_array(given, copy=True)
    matrix.data = as_finite_vector(f"{name}.data", matrix.data, least_size=0)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    return matrix


def rounding_of(given: ArrayLike, least: float) -> float:
    """How far a sum of these numbers may be out: `least`, or more if they are short floats."""
    kind = given.dtype if sparse.issparse(given) else np.asarray(given).dtype  # type: ignore[union-attr]
    return max(least, 8 * float(np.finfo(kind).eps)) if kind.kind == "f" else least


def _require_square(name: str, shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1] or shape[0] == 0:
        raise ValueError(f"{name} must be a square matrix, got shape {shape}")
