"""Right and wrong event loops for one server."""

import heapq
import math
from types import SimpleNamespace

import numpy as np

import simkit as sk


def _departures(arrivals, services, initial):
    free, departures = 0, []
    for arrival, service in zip([0] * initial + list(arrivals), services, strict=True):
        free = max(free, arrival) + service
        departures.append(free)
    return departures


def _merged(arrivals, departures, initial):
    events = sorted([(t, 1) for t in arrivals] + [(t, -1) for t in departures])
    times, steps = zip((0, initial), *events, strict=True)
    return np.array(times), np.cumsum(steps)


def right_two_clocks_on_lists(arrivals, services, initial=0):
    times, counts, n = [0], [initial], initial
    departure = services.pop(0) if n else math.inf
    while arrivals or n:
        if arrivals and arrivals[0] < departure:
            t, n = arrivals.pop(0), n + 1
            if n == 1:
                departure = t + services.pop(0)
        else:
            t, n = departure, n - 1
            departure = t + services.pop(0) if n else math.inf
        times.append(t)
        counts.append(n)
    return times, counts


def right_heap(arrivals, services, initial=0):
    work, record = iter(services), [(0, initial)]
    events = [(t, 1) for t in arrivals] + ([(next(work), -1)] if initial else [])
    heapq.heapify(events)
    while events:
        t, step = heapq.heappop(events)
        n = record[-1][1] + step
        record.append((t, n))
        if n == 1 or (step == -1 and n > 0):
            heapq.heappush(events, (t + next(work), -1))
    return np.transpose(record)


def right_departures_then_a_merge(arrivals, services, initial=0):
    return _merged(arrivals, _departures(arrivals, services, initial), initial)


def wrong_nobody_waits(arrivals, services, initial=0):
    return _merged(arrivals, np.add([0] * initial + list(arrivals), services), initial)


def wrong_server_never_idle(arrivals, services, initial=0):
    return _merged(arrivals, (0 if initial else arrivals[0]) + np.cumsum(services), initial)


def wrong_times_taken_for_gaps(arrivals, services, initial=0):
    return right_heap(np.cumsum(arrivals), services, initial)


def wrong_stops_at_the_last_arrival(arrivals, services, initial=0):
    times, counts = right_heap(arrivals, services, initial)
    return times[times <= max(arrivals)], counts[times <= max(arrivals)]


def wrong_start_not_recorded(arrivals, services, initial=0):
    return right_heap(arrivals, services, initial)[:, 1:]


def wrong_count_before_the_event(arrivals, services, initial=0):
    times, counts = right_heap(arrivals, services, initial)
    return times, [initial, *counts[:-1]]


def wrong_arrival_wins_a_tie(arrivals, services, initial=0):
    departures = np.add(_departures(arrivals, services, initial), 1e-12)
    return _merged(arrivals, departures, initial)


def wrong_idle_until_the_first_arrival(arrivals, services, initial=0):
    departures = _departures([arrivals[0]] * initial + list(arrivals), services, 0)
    return _merged(arrivals, departures, initial)


def wrong_no_arrivals_no_work(arrivals, services, initial=0):
    return right_heap(arrivals, services, initial) if len(arrivals) else ([0], [initial])


def wrong_a_list_of_pairs(arrivals, services, initial=0):
    return right_heap(arrivals, services, initial).T


def wrong_calls_simkit(arrivals, services, initial=0):
    sk.simulate_queue(arrival_times=[0] * initial + list(arrivals), services=services)
    return right_heap(arrivals, services, initial)


def wrong_services_from_the_end(arrivals, services, initial=0):
    arrivals, services = list(arrivals), list(services)
    times, counts, n = [0], [initial], initial
    leave = services.pop(0) if n else np.inf
    while arrivals or n:
        come = arrivals[0] if arrivals else np.inf
        if leave <= come:
            t, n = leave, n - 1
            leave = t + services.pop() if n else np.inf
        else:
            t, n = arrivals.pop(0), n + 1
            if n == 1:
                leave = t + services.pop(0)
        times.append(t)
        counts.append(n)
    return times, counts


def wrong_equal_events_merged(arrivals, services, initial=0):
    free, events = 0, [(a, 1) for a in arrivals]
    for a, s in zip([0] * initial + list(arrivals), services, strict=False):
        free = max(free, a) + s
        events.append((free, -1))
    events = np.array([(0, initial), *sorted(set(events))])
    return events[:, 0], np.cumsum(events[:, 1])


def right_list_with_a_last_arrival_that_never_comes(arrivals, services, initial=0):
    total = len(arrivals)
    arrivals = arrivals + [np.inf]  # noqa: RUF005 - on an array this adds, and the loop never ends
    n, come, begun = initial, 0, min(initial, 1)
    times, counts = [0], [n]
    leave = services[0] if n else np.inf
    while come < total or n > 0:
        if leave <= arrivals[come]:
            t, n, leave = leave, n - 1, np.inf
        else:
            t, n, come = arrivals[come], n + 1, come + 1
        if n > 0 and leave == np.inf:
            leave, begun = t + services[begun], begun + 1
        times.append(t)
        counts.append(n)
    return times, counts


def right_own_schedule(arrivals, services, initial=0):
    day = SimpleNamespace(schedule=_departures(arrivals, services, initial))
    return _merged(arrivals, day.schedule, initial)


def wrong_last_come_first_served(arrivals, services, initial=0):
    jobs = list(zip([0] * initial + list(arrivals), services, strict=True))
    free, waiting, departures = 0, [], []
    while jobs or waiting:
        if not waiting:
            free = max(free, jobs[0][0])
        while jobs and jobs[0][0] <= free:
            waiting.append(jobs.pop(0))
        latest = max(waiting, key=lambda job: job[0])
        waiting.remove(latest)
        free += latest[1]
        departures.append(free)
    return _merged(arrivals, departures, initial)


def wrong_times_rounded(arrivals, services, initial=0):
    return right_heap(arrivals, services, initial).round(2)


def wrong_9999_for_never(arrivals, services, initial=0):
    times, counts = right_heap(arrivals, services, initial)
    return times[times < 9999], counts[times < 9999]
