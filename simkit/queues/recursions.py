"""Waits in order of arrival, with unlimited room, from one customer to the next.

Customer k comes at arrivals[k], which is gaps[k] after the one before. The recursions work
with the gaps, which keep all their digits however late the clock is.
"""

import numpy as np

from simkit._arguments import FloatArray
from simkit.queues._loops import TIE, compiled


@compiled
def lindley(
    arrivals: FloatArray,
    gaps: FloatArray,
    services: FloatArray,
) -> FloatArray:
    """Waits at one first-come server that starts empty."""
    waits = np.zeros(len(gaps))
    dropped = 0.0  # what rounding took from one step is put back in the next
    for k in range(1, len(gaps)):
        change = services[k - 1] - gaps[k] + dropped
        waits[k] = waits[k - 1] + change
        dropped = change - (waits[k] - waits[k - 1])
        if waits[k] <= TIE * arrivals[k]:  # max(wait, 0), and a near tie is a tie
            waits[k] = dropped = 0.0
    return waits


@compiled
def kiefer_wolfowitz(
    arrivals: FloatArray, gaps: FloatArray, services: FloatArray, servers: int
) -> FloatArray:
    """Waits in one first-come line for several servers that start empty."""
    waits = np.empty(len(gaps))
    work = np.zeros(servers)  # what each server has yet to do, least first
    for k in range(len(gaps)):
        least = work[0] - gaps[k]
        waits[k] = least if least > TIE * arrivals[k] else 0.0
        # That server takes the job, and its new workload is sorted into the rest.
        moving = waits[k] + services[k]
        for i in range(1, servers):
            other = max(work[i] - gaps[k], 0.0)
            work[i - 1], moving = min(moving, other), max(moving, other)
        work[servers - 1] = moving
    return waits
