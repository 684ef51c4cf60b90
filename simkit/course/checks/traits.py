"""The numbers by which two samples of results are compared: a value, a total, a difference."""

from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Rows:
    """Sequences of any lengths, laid end to end."""

    values: Floats
    lengths: NDArray[np.intp]

    @classmethod
    def of(cls, sequences: list[list[float]]) -> "Rows":
        values = np.fromiter(chain.from_iterable(sequences), dtype=float)
        return cls(values, np.array([len(sequence) for sequence in sequences], dtype=np.intp))

    def regrouped(self, length: int) -> "Rows":
        """The same values in rows of that length, less any that are left over."""
        rows = len(self.values) // length
        return Rows(self.values[: rows * length], np.full(rows, length))

    def at(self, index: int) -> Floats:
        """That item of each row, or nan where the row is too short."""
        ends = np.cumsum(self.lengths)
        places = (ends if index < 0 else ends - self.lengths) + index
        is_there = (ends - self.lengths <= places) & (places < ends)
        return np.append(self.values, np.nan)[np.where(is_there, places, -1)]


class Trait(NamedTuple):
    """One number for each result, or for each `group` of neighbours among independent numbers.

    Handed-out labs hold these, so the meaning of a kind must never change.
    """

    kind: str
    group: int = 0
    first: int = 0
    second: int = 0
    limit: float = 0

    @property
    def is_plain(self) -> bool:
        """Whether it is read straight off a result."""
        return self.kind in {"value", "item", "length"}

    def measured(self, results: Rows, tolerance: float) -> Floats:
        """It is nan for a row that does not have it."""
        rows = results.regrouped(self.group) if self.group else results
        with np.errstate(all="ignore"):
            match self.kind:
                case "value" | "item":
                    return rows.at(self.first)
                case "length":
                    return rows.lengths.astype(float)
                case "difference":
                    return rows.at(self.second) - rows.at(self.first)
                case "beside":
                    edge = self.limit + tolerance * max(1, abs(self.limit))
                    return np.where(rows.at(self.first) <= edge, rows.at(self.second), np.nan)
                case _:
                    return _over_rows(self.kind, rows, tolerance)

    def __str__(self) -> str:
        first, second = f"`result[{self.first}]`", f"`result[{self.second}]`"
        return {
            "value": "a value",
            "item": first,
            "length": "a length",
            "difference": f"`result[{self.second}] - result[{self.first}]`",
            "beside": f"{first} at most {self.limit:.6g} and {second}",
            "total": "a total",
            "largest": "a largest value",
            "smallest": "a smallest value",
            "different": "a number of different values",
            "steps": "a total distance from each value to the next",
        }[self.kind]


def _over_rows(kind: str, rows: Rows, tolerance: float) -> Floats:
    count, values = len(rows.lengths), rows.values
    owners = np.repeat(np.arange(count), rows.lengths)
    is_within = owners[1:] == owners[:-1]
    terms: Any = values
    if kind in {"largest", "smallest"}:
        extremes = np.full(count, np.nan)
        (np.fmax if kind == "largest" else np.fmin).at(extremes, owners, values)
        return extremes
    if kind == "steps":
        owners, terms = owners[1:], np.where(is_within, np.abs(np.diff(values)), 0)
    elif kind == "different":
        ordered = values[np.lexsort((values, owners))]
        is_near = np.diff(ordered) <= tolerance * np.maximum(1, np.abs(ordered[1:]))
        terms = np.append(True, ~(is_within & is_near))[: len(values)]
    return np.bincount(owners, terms, minlength=count).astype(float)
