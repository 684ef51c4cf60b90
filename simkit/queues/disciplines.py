"""Queues that need a list of the pending departures.

Both loops let everyone leave who is due by the next arrival, and then admit or block it.
They return a wait and a blocking flag for every arrival; the wait of the blocked is 0.
"""

import heapq

import numpy as np
from numpy.typing import NDArray

from simkit._arguments import FloatArray
from simkit.queues._loops import TIE, compiled


@compiled
def waiting_line(
    arrivals: FloatArray, services: FloatArray, servers: int, capacity: int, picks: FloatArray
) -> tuple[FloatArray, NDArray[np.bool_]]:
    """A server that comes free takes someone from the line, and serves them to the end.

    The `picks`, taken in rotation, say whom: 0 is the first in line, 1 the last, and a
    uniform number is anyone with equal chance.
    """
    count = len(arrivals)
    waits, blocked = np.zeros(count), np.zeros(count, np.bool_)
    # A heap of (departure, what rounding dropped from it), written so that Numba sees its type.
    in_service = [(0.0, 0.0) for _ in range(0)]
    line = np.empty(count, np.int64)
    front = back = turn = 0
    for k in range(count + 1):
        now = arrivals[k] * (1 + TIE) if k < count else np.inf
        while in_service and in_service[0][0] <= now:
            if front == back:
                heapq.heappop(in_service)
                continue
            place = min(front + int(picks[turn] * (back - front)), back - 1)
            turn = turn + 1 if turn + 1 < len(picks) else 0
            chosen = line[place]
            if place == front:
                front += 1
            else:
                back -= 1
                line[place] = line[back]
            start, dropped = in_service[0]
            waits[chosen] = start - arrivals[chosen] + dropped
            # Put back, the rounding errors of a long busy period cannot pile up.
            service = services[chosen] + dropped
            departure = start + service
            heapq.heapreplace(in_service, (departure, service - (departure - start)))
        if k == count:
            break
        if len(in_service) < servers:
            heapq.heappush(in_service, (arrivals[k] + services[k], 0.0))
        elif servers + back - front < capacity:
            line[back] = k
            back += 1
        else:
            blocked[k] = True
    return waits, blocked


@compiled
def processor_sharing(
    arrivals: FloatArray, gaps: FloatArray, services: FloatArray, servers: int, capacity: int
) -> tuple[FloatArray, NDArray[np.bool_]]:
    """Each of n jobs is served at the rate min(1, servers / n); its wait is the time so lost.

    All jobs advance alike, so two meters serve for all: the service `given` to each, and
    the time `lost` by each. A job leaves when the first has risen by its service time.
    """
    count = len(arrivals)
    waits, blocked = np.zeros(count), np.zeros(count, np.bool_)
    jobs = [(0.0, 0) for _ in range(0)]  # a heap of (`given` at departure, customer)
    given = lost = 0.0
    next_reset = 0
    for k in range(count + 1):
        time_left, tie = (gaps[k], TIE * arrivals[k]) if k < count else (np.inf, 0.0)
        while jobs:
            slowdown = max(len(jobs) / servers, 1.0)
            needed = max(jobs[0][0] - given, 0.0)
            if needed * slowdown > time_left + tie:
                given += time_left / slowdown
                lost += time_left - time_left / slowdown
                break
            time_left = max(time_left - needed * slowdown, 0.0)
            lost += needed * (slowdown - 1)
            given, leaving = heapq.heappop(jobs)
            waits[leaving] += lost
        if k == count:
            break
        # Meters left to grow would round ever more coarsely. A reset visits every job, so
        # it comes only once in as many arrivals.
        if k >= next_reset or not jobs:
            for i in range(len(jobs)):
                goal, job = jobs[i]
                jobs[i] = (goal - given, job)
                waits[job] += lost
            given = lost = 0.0
            next_reset = k + len(jobs) + 16
        if len(jobs) < capacity:
            heapq.heappush(jobs, (given + services[k], k))
            waits[k] -= lost
        else:
            blocked[k] = True
    return waits, blocked
