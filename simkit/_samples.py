"""Checks on the samples that estimators are given, or get from a user's function."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from simkit._arguments import FloatArray, as_finite_vector, refuse_masked, require_function
from simkit._pandas import lined_up, row_labels

# The most values asked for at once: enough to hide Python's overhead, and only half a megabyte.
BATCH = 2**16


def as_matching_vector(name: str, values: ArrayLike, size: int, each: str) -> FloatArray:
    """`values` as `size` finite floats, one for each of something else."""
    array = as_finite_vector(name, values, least_size=0)
    if len(array) != size:
        raise ValueError(f"{name} must hold one number for each {each}, {size}, got {len(array)}")
    return array


def as_partner(name: str, values: ArrayLike, first_name: str, first: ArrayLike) -> FloatArray:
    """`values` as one finite float for each of the vector `first`, to be taken in pairs."""
    values = lined_up(name, values, row_labels(first))
    return as_matching_vector(name, values, np.shape(first)[0], f"of {first_name}")


def as_finite_columns(name: str, values: ArrayLike) -> list[FloatArray]:
    """The columns of a table that has a row for each replication; a vector is one column."""
    refuse_masked(name, values)
    try:
        table = np.asarray(values)
    except ValueError:
        raise ValueError(f"{name} must have rows of equal length") from None
    if table.ndim == 1:
        return [as_finite_vector(name, table, least_size=2)]
    if table.ndim != 2 or table.shape[1] == 0:
        raise ValueError(f"{name} must be a vector or a table, got shape {table.shape}")
    return [as_finite_vector(f"{name}[:, {j}]", column, 2) for j, column in enumerate(table.T)]


def call_for_values(
    name: str, function: Callable[..., ArrayLike], arguments: tuple[Any, ...], size: int
) -> FloatArray:
    """The `size` finite floats that a user's function must return for these arguments."""
    require_function(name, function)
    values = as_finite_vector(f"{name}(...)", function(*arguments), least_size=0)
    if len(values) != size:
        raise ValueError(f"{name} must return the {size} values asked for, got {len(values)}")
    # A copy, in case the function fills the same array again at its next call.
    return values.copy()


def as_table_of_runs(runs: object, least_rows: int) -> FloatArray:
    """`runs` as a table of finite floats with a row a run."""
    refuse_masked("runs", runs)
    try:
        table = np.asarray(runs)
    except ValueError:
        raise ValueError("runs must have rows of equal length") from None
    if table.ndim != 2 or len(table) < least_rows:
        raise ValueError(
            f"runs must be a table with a row a run and at least {least_rows} of them, "
            f"got shape {table.shape}"
        )
    return np.array([as_finite_vector(f"runs[{i}]", row) for i, row in enumerate(table)])
