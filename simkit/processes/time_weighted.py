"""Time averages that are updated as a simulation runs."""

from math import inf

import numpy as np

from simkit._arguments import as_real_number


class TimeWeighted:
    """The time average and variance of a quantity that is constant between updates.

    Each value counts for as long as it held. Unlike `SamplePath`, this keeps no history.
    True and False count as 1 and 0, so the mean of a condition is its share of the time.

    >>> waiting = TimeWeighted()
    >>> waiting.update(1, 2)
    >>> waiting.update(3, waiting.value - 2)
    >>> waiting.mean(until=4), waiting.variance(until=4)
    (1.0, 1.0)
    """

    def __init__(self, value: float = 0, start: float = 0) -> None:
        self._value = _as_value(value)
        self._start = self._time = as_real_number("start", start)
        # The mean, and the integral of the squared distance from it, up to self._time.
        self._mean = self._squares = 0.0

    def __repr__(self) -> str:
        return f"TimeWeighted(value={self._value:g} since time {self._time:g})"

    @property
    def value(self) -> float:
        """The value since the last update."""
        return self._value

    def update(self, time: float, value: float) -> None:
        """Record that the quantity changes to `value` at `time`."""
        # The full checks are slow, so plain numbers in range skip them.
        if not (type(time) is float and self._time <= time < inf):
            time = as_real_number("time", time, least=self._time)
        if not (isinstance(value, int) or (type(value) is float and -inf < value < inf)):
            value = _as_value(value)
        if time > self._time:
            self._mean, self._squares = self._moments(time)
        self._time, self._value = time, value

    def mean(self, until: float) -> float:
        """The time average from the start to `until`, which is not before the last update."""
        return self._moments(self._end(until))[0]

    def variance(self, until: float) -> float:
        """The time average of the squared distance from that mean."""
        end = self._end(until)
        return self._moments(end)[1] / (end - self._start)

    def _moments(self, time: float) -> tuple[float, float]:
        # Welford's update with durations as weights; the mean of x^2, less m^2, loses digits.
        share = (time - self._time) / (time - self._start)
        gap = self._value - self._mean
        return (
            self._mean + gap * share,
            self._squares + gap * gap * share * (self._time - self._start),
        )

    def _end(self, until: float) -> float:
        end = as_real_number("until", until, least=self._time)
        if end == self._start:
            raise ValueError(f"until must be after the start for a time average, got {until}")
        return end


def _as_value(value: object) -> float:
    if isinstance(value, np.bool_):  # what comparing a NumPy number gives
        return bool(value)
    return value if isinstance(value, int) else as_real_number("value", value)
