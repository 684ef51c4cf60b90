"""The clock and the pending events, which drive a simulation."""

import reprlib
from collections.abc import Callable
from heapq import heapify, heappop, heappush
from itertools import count
from math import inf
from typing import Any, NamedTuple

from simkit._arguments import as_real_number, require_function

Action = Callable[..., object]
# [time, priority, number, action, arguments, event list]. Lists compare item by
# item, so the number settles the last tie. An entry that has happened or been
# cancelled has None for its action.
Entry = list[Any]
_ACTION = 3


class Event(NamedTuple):
    """A line of a trace: the time, the action's name, and its arguments.

    >>> Event(5.0, "ring", (1,)).name
    'ring'
    """

    time: float
    name: str
    arguments: tuple[Any, ...]


class EventList:
    """Calls actions in order of time; each changes the model and schedules others.

    `now` is the clock, which starts at 0. At a tie the lower `priority` goes first,
    then the event that was scheduled first. With `trace=True`, the list `trace`
    records every event that has happened.

    >>> events = EventList()
    >>> def ring(times):
    ...     print("ring at", events.now)
    ...     if times > 1:
    ...         events.schedule(2, ring, times - 1)
    >>> handle = events.schedule(1, ring, 3)
    >>> events.run(until=4)
    ring at 1.0
    ring at 3.0
    >>> events.now, events.pending()
    (4.0, [Event(time=5.0, name='ring', arguments=(1,))])
    """

    def __init__(self, trace: bool = False) -> None:
        self.now = 0.0
        self.trace: list[Event] = []
        self._tracing = trace
        self._heap: list[Entry] = []  # keeps the least entry in front
        self._numbers = count()
        self._cancelled = 0  # entries that are still in the heap

    def __len__(self) -> int:
        return len(self._heap) - self._cancelled

    def __repr__(self) -> str:
        return f"EventList(now={self.now:g}, {len(self)} pending)"

    def schedule(
        self,
        delay: float,
        action: Action,
        *arguments: Any,
        priority: float = 0,
    ) -> Entry:
        """Call `action(*arguments)` after `delay`; returns a handle for `cancel`."""
        # The full checks are slow, so the usual case skips them. NaN fails any test.
        usual = isinstance(delay, float) and type(priority) is int
        if not (usual and 0.0 <= delay < inf and callable(action)):
            time = self.now + as_real_number("delay", delay, least=0)
            return self.schedule_at(time, action, *arguments, priority=priority)
        time = self.now + float(delay)
        entry = [time, priority, next(self._numbers), action, arguments, self]
        heappush(self._heap, entry)
        return entry

    def schedule_at(
        self, time: float, action: Action, *arguments: Any, priority: float = 0
    ) -> Entry:
        """Like `schedule`, at a time on the clock, which must not be in the past."""
        time = as_real_number("time", time, least=self.now)
        priority = as_real_number("priority", priority)
        require_function("action", action)
        entry = [time, priority, next(self._numbers), action, arguments, self]
        heappush(self._heap, entry)
        return entry

    def cancel(self, handle: Entry) -> None:
        """Withdraw an event; does nothing if it has happened or been withdrawn."""
        if not (isinstance(handle, list) and handle and handle[-1] is self):
            given = reprlib.repr(handle)
            raise ValueError(f"handle must come from this event list, got {given}")
        if handle[_ACTION] is None:
            return
        # Finding it in the heap would be slow. It is skipped when its turn comes.
        handle[_ACTION] = None
        self._cancelled += 1
        if self._cancelled > len(self):  # sweep, or distant ones would pile up
            self._heap[:] = self._live()
            heapify(self._heap)
            self._cancelled = 0

    def step(self) -> bool:
        """Let the next event happen; False if there is none."""
        return self._advance(inf, once=True)

    def run(self, until: float = inf) -> None:
        """Let events up to and at `until` happen; if finite, it becomes `now`."""
        until = as_real_number("until", until, least=self.now, finite=False)
        self._advance(until, once=False)
        if self.now < until < inf:
            self.now = until

    def pending(self) -> list[Event]:
        """The events to come, in the order in which they would happen."""
        return [_describe(entry) for entry in sorted(self._live())]

    def _advance(self, until: float, once: bool) -> bool:
        heap = self._heap
        while True:  # with a condition here, Python 3.11 would not optimise the loop
            if not (heap and heap[0][0] <= until):
                return False
            entry = heappop(heap)
            time, _, _, action, arguments, _ = entry
            if action is None:
                self._cancelled -= 1
                continue
            if self._tracing:
                self.trace.append(_describe(entry))
            self.now, entry[_ACTION] = time, None
            action(*arguments)
            if once:
                return True

    def _live(self) -> list[Entry]:
        return [entry for entry in self._heap if entry[_ACTION] is not None]


def _describe(entry: Entry) -> Event:
    time, _, _, action, arguments, _ = entry
    return Event(time, getattr(action, "__name__", type(action).__name__), arguments)
