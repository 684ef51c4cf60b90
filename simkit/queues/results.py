"""What a simulated queue gives back: its customers, and the paths that they trace."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from simkit._arguments import FloatArray, IntArray
from simkit._warnings import distrust
from simkit.processes.paths import SamplePath, unchecked_path
from simkit.queues._loops import TIE, compiled


@dataclass(frozen=True, eq=False, repr=False)
class QueueRun:
    """One run of `simulate_queue`.

    `arrival`, `service` and `blocked` have an entry for every arrival. `wait`, `sojourn` and
    `departure` have one for every admitted arrival, in order of arrival. Those present at
    time 0 appear only in `initial_departure`, `present` and the paths.

    The arrays are read-only, since the rest is worked out from them when first asked for.

    >>> from simkit import simulate_queue
    >>> run = simulate_queue([1, 1, 2, 1, 8], [5, 3, 1, 2, 2], until=14)
    >>> run
    5 arrivals by time 14: 0 blocked, 1 still present; mean wait 2.8, mean sojourn 5.4
    >>> run.in_system.integral()
    26.0
    """

    arrival: FloatArray
    service: FloatArray
    blocked: NDArray[np.bool_]
    wait: FloatArray
    _initial_service: FloatArray
    _initial_wait: FloatArray
    _servers: int
    _until: float | None
    _starts_late: bool = False

    def __post_init__(self) -> None:
        for array in (self.arrival, self.service, self.blocked, self.wait):
            array.flags.writeable = False

    @cached_property
    def sojourn(self) -> FloatArray:
        """Each admitted arrival's time in the system: the wait and the service."""
        return _read_only(self.wait + self._admitted(self.service))

    @cached_property
    def departure(self) -> FloatArray:
        """When each admitted arrival leaves, which may be after `end`."""
        return self._departures(
            self._admitted(self.arrival), self.wait, self._admitted(self.service)
        )

    @cached_property
    def initial_departure(self) -> FloatArray:
        """When each of those present at time 0 leaves."""
        start = np.zeros(len(self._initial_wait))
        return self._departures(start, self._initial_wait, self._initial_service)

    @cached_property
    def end(self) -> float:
        """Where the paths end: at `until` if that was given, else at the last departure."""
        if self._until is not None:
            return self._until
        return float(max(self.departure.max(initial=0), self.initial_departure.max(initial=0)))

    @cached_property
    def present(self) -> int:
        """How many are still in the system at `end`."""
        leaving = (self.initial_departure, self.departure)
        return sum(int(np.count_nonzero(times > self.end)) for times in leaving)

    @cached_property
    def in_system(self) -> SamplePath:
        """The number present. The events of one instant make one step.

        Like the other paths it starts at time 0, and warns if the arrivals begin long after that.
        """
        if self._starts_late:
            distrust(
                f"the paths start at time 0, but the first arrival is at {self.arrival[0]:.10g}, "
                "so time averages count a long empty stretch; subtract the opening time from the "
                "arrival times, or take path.between(opening_time)"
            )
        arrivals = _read_only(self._admitted(self.arrival))
        # Asking for `departure` or `end` would keep one more array as long as the run.
        departures = self._departures(arrivals, self.wait, self._admitted(self.service))
        departures = np.concatenate((self.initial_departure, departures))
        departures.sort()
        end = float(departures.max(initial=0)) if self._until is None else self._until
        return unchecked_path(*head_count(arrivals, departures, end), end)

    @cached_property
    def in_queue(self) -> SamplePath:
        """The number present beyond the number of servers."""
        path = self.in_system
        return unchecked_path(path.times, np.maximum(path.values - self._servers, 0), path.end)

    @cached_property
    def workload(self) -> SamplePath:
        """The service still owed to all those present, which falls by 1 for each busy server."""
        times, counts = self.in_system.times, self.in_system.values
        busy = np.minimum(counts, self._servers)
        step = times.searchsorted(self._admitted(self.arrival))
        brought = np.bincount(step, self._admitted(self.service), len(times)).astype(float)
        brought[0] += self._initial_service.sum()
        brought[1:] -= busy[:-1] * np.diff(times)
        work = np.cumsum(brought, out=brought)
        # Measured from the latest empty moment, it is exactly 0 there and sheds its rounding.
        emptied = np.maximum.accumulate(np.where(counts == 0, np.arange(len(times)), -1))
        work -= np.where(emptied < 0, 0.0, work[emptied])
        return SamplePath(times, np.maximum(work, 0), self.end, slopes=-busy)

    def __repr__(self) -> str:
        summary = (
            f"{len(self.arrival):,} arrivals by time {self.end:g}: "
            f"{np.count_nonzero(self.blocked):,} blocked, {self.present:,} still present"
        )
        if len(self.wait) == 0:
            return summary
        wait, sojourn = self.wait.mean(), self.sojourn.mean()
        return f"{summary}; mean wait {wait:.4g}, mean sojourn {sojourn:.4g}"

    def _admitted(self, values: FloatArray) -> FloatArray:
        return values if len(self.wait) == len(values) else values[~self.blocked]

    def _departures(self, start: FloatArray, wait: FloatArray, service: FloatArray) -> FloatArray:
        """The sum of the three, moved onto the arrival or the end that it ties with, if any."""
        times = start + (wait + service)
        if len(times) and len(self.arrival):
            near = self.arrival.take(self.arrival.searchsorted(times * (1 - TIE)), mode="clip")
            np.copyto(times, np.maximum(near, start), where=abs(times - near) <= TIE * near)
        if self._until is not None:
            times[abs(times - self._until) <= TIE * self._until] = self._until
        return _read_only(times)


def _read_only(array: FloatArray) -> FloatArray:
    array.flags.writeable = False
    return array


@compiled
def head_count(
    arrivals: FloatArray, departures: FloatArray, end: float
) -> tuple[FloatArray, IntArray]:
    """Merges two sorted lists into the times of events up to `end`, and the number then present."""
    times = np.empty(1 + len(arrivals) + len(departures))
    counts = np.empty(len(times), np.int64)
    times[0] = 0.0
    counts[0] = len(departures) - len(arrivals)
    step = came = left = 0
    while left < len(departures):
        if came < len(arrivals) and arrivals[came] <= departures[left]:
            time = arrivals[came]
            came += 1
        else:
            time = departures[left]
            left += 1
        if time > end:
            break
        step += time > times[step]
        times[step] = time
        counts[step] = (len(departures) - left) - (len(arrivals) - came)
    return times[: step + 1], counts[: step + 1]
