"""Reading pandas objects as their user means them, without importing pandas."""

import sys
from typing import Any

from simkit._warnings import distrust


def is_frame(given: object) -> bool:
    return _is_pandas(given, "DataFrame")


def row_labels(given: Any) -> Any:
    """The index of a Series or a DataFrame, and None for anything else."""
    return given.index if is_frame(given) or _is_pandas(given, "Series") else None


def column_labels(given: Any) -> Any:
    return given.columns if is_frame(given) else None


def lined_up(name: str, given: Any, labels: Any) -> Any:
    """`given`, with its rows in the order of `labels` if it has just those in another order.

    pandas pairs values by label and NumPy by position, so where the two differ there is a warning.
    """
    own = row_labels(given)
    if own is None or labels is None or own.equals(labels):
        return given
    if not (own.is_unique and labels.is_unique and set(own) == set(labels)):
        return given
    distrust(
        f"{name} has its labels in another order, and was matched by label, as pandas would; "
        "to match by position, pass its .to_numpy()"
    )
    return given.reindex(labels)


def _is_pandas(given: object, kind: str) -> bool:
    # Where pandas is not loaded, nobody has one of its objects.
    return isinstance(given, getattr(sys.modules.get("pandas"), kind, ()))
