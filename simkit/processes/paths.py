"""A quantity that changes at events, and its averages over time."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from simkit._arguments import (
    FloatArray,
    IntArray,
    as_finite_vector,
    as_real_number,
    as_whole_number,
)


@dataclass(frozen=True, init=False, repr=False, eq=False)
class SamplePath:
    """A function of time that takes `values[i]` at `times[i]`, and is known until `end`.

    It keeps that value until the next time or, given `slopes`, leaves it at the rate
    `slopes[i]`. Of the values at a repeated time the last holds. Integers stay integers.

    >>> queue = SamplePath([0, 1, 3, 4, 6], [0, 1, 2, 0, 1], end=10)
    >>> queue.at(3), queue.integral(), queue.mean()
    (2, 8.0, 0.8)
    >>> queue.averages(2)
    array([0.8, 0.8])
    >>> queue.cycles(0)
    (array([4.]), array([4.]))
    """

    times: FloatArray
    values: NDArray[Any]
    end: float
    slopes: FloatArray | None

    def __init__(
        self, times: ArrayLike, values: ArrayLike, end: float, slopes: ArrayLike | None = None
    ) -> None:
        clock = _own_copy("times", times)
        backwards = clock[1:] < clock[:-1]
        if backwards.any():
            i = np.argmax(backwards)
            raise ValueError(f"times must not decrease, got {clock[i + 1]} after {clock[i]}")
        last = as_real_number("end", end)
        if last < clock[-1]:
            raise ValueError(f"end must not precede the last time, {clock[-1]}, got {end}")
        levels = _own_copy("values", values, len(clock), keep_integers=slopes is None)
        rates = None if slopes is None else _own_copy("slopes", slopes, len(clock))
        vars(self).update(times=clock, values=levels, end=last, slopes=rates)

    def __repr__(self) -> str:
        return f"SamplePath({len(self.times):,} points from {self.start:g} to {self.end:g})"

    @property
    def start(self) -> float:
        """The first time."""
        return float(self.times[0])

    def at(self, t: ArrayLike) -> Any:
        """The value at a time, or at each of an array of times; at a jump, the new value."""
        i, elapsed = self._locate(t)
        value = self.values[i] if self.slopes is None else self.values[i] + self.slopes[i] * elapsed
        return value if value.ndim else value.item()

    def integral(self, t: ArrayLike | None = None) -> Any:
        """The area under the path from its start to each time `t`, by default to its end."""
        i, elapsed = self._locate(self.end if t is None else t)
        area = self._area_before[i] + self._heights(i, elapsed) * elapsed
        return area if area.ndim else area.item()

    def mean(self) -> float:
        """The time average."""
        areas = self._lengths()
        areas *= self._heights(slice(None), areas)  # in place, as a path can fill much of memory
        return float(areas.sum()) / self._duration()

    def variance(self) -> float:
        """The time average of the squared distance from the mean."""
        mean, lengths = self.mean(), self._lengths()
        squares = (self._heights(slice(None), lengths) - mean) ** 2
        if self.slopes is not None:  # a straight piece is uniform over its rise
            squares += (self.slopes * lengths) ** 2 / 12
        return float(np.sum(squares * lengths)) / self._duration()

    def between(self, start: float, end: float | None = None) -> "SamplePath":
        """The part from `start` to `end`, on the same clock: what is left after a warm-up."""
        low, high = (
            as_real_number("start", start),
            self.end if end is None else as_real_number("end", end),
        )
        if not self.start <= low <= high <= self.end:
            raise ValueError(
                f"start and end must lie in order from {self.start} to {self.end}, "
                f"got start={low} and end={high}"
            )
        first, stop = np.searchsorted(self.times, [low, high], side="right")
        return SamplePath(
            np.append(low, self.times[first:stop]),
            np.append(self.at(low), self.values[first:stop]),
            high,
            None if self.slopes is None else self.slopes[first - 1 : stop],
        )

    def averages(self, pieces: int) -> FloatArray:
        """The time averages over that many pieces of equal length."""
        count = as_whole_number("pieces", pieces, least=1)
        length = self._duration() / count
        areas: FloatArray = np.diff(self.integral(np.linspace(self.start, self.end, count + 1)))
        return areas / length

    def cycles(self, state: float) -> tuple[FloatArray, FloatArray]:
        """The areas and the lengths of the complete cycles between entries to `state`.

        Starting there is an entry. A visit that takes no time is not, nor is sloping through.
        """
        inside = self.values == as_real_number("state", state)
        if self.slopes is not None:
            inside &= self.slopes == 0
        holds = np.append(self.times[:-1] < self.times[1:], True)
        times, inside = self.times[holds], inside[holds]
        entries = times[inside & np.append(True, ~inside[:-1])]
        return np.diff(self.integral(entries)), np.diff(entries)

    @cached_property
    def _area_before(self) -> FloatArray:
        lengths = np.diff(self.times)
        return np.append(0.0, np.cumsum(self._heights(slice(-1), lengths) * lengths))

    def _heights(self, i: Any, elapsed: FloatArray) -> Any:
        """The average of each piece `i` over its first `elapsed` units of time."""
        return (
            self.values[i] if self.slopes is None else self.values[i] + self.slopes[i] * elapsed / 2
        )

    def _lengths(self) -> FloatArray:
        lengths = np.append(self.times[1:], self.end)
        lengths -= self.times
        return lengths

    def _duration(self) -> float:
        if self.end == self.start:
            raise ValueError(f"end must be after the start for a time average, got {self.end}")
        return self.end - self.start

    def _locate(self, t: ArrayLike) -> tuple[Any, Any]:
        """The piece that holds at each time, and for how long it has held."""
        times = as_finite_vector("t", np.ravel(t), least_size=0).reshape(np.shape(t))
        outside = (times < self.start) | (times > self.end)
        if outside.any():
            raise ValueError(f"t must be from {self.start} to {self.end}, got {times[outside][0]}")
        i = np.searchsorted(self.times, times, side="right") - 1
        return i, times - self.times[i]


def unchecked_path(times: FloatArray, values: IntArray, end: float) -> SamplePath:
    """A path of steps that takes over arrays which simkit has made, with no check and no copy."""
    times.flags.writeable = values.flags.writeable = False
    path = SamplePath.__new__(SamplePath)
    vars(path).update(times=times, values=values, end=end, slopes=None)
    return path


def _own_copy(
    name: str, given: ArrayLike, size: int | None = None, keep_integers: bool = False
) -> NDArray[Any]:
    """A read-only copy, so that nothing can change a path once it has been checked."""
    array = as_finite_vector(name, given)
    if size is not None and len(array) != size:
        raise ValueError(f"{name} must hold one number for each of {size} times, got {len(array)}")
    whole = keep_integers and np.can_cast(np.asarray(given).dtype, np.int64)
    copy = np.array(given, dtype=np.int64) if whole else array.copy()
    copy.flags.writeable = False
    return copy
