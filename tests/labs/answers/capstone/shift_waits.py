"""Right and wrong waits in a call centre whose agents work shifts."""

import heapq

import numpy as np


def _waits(arrivals, services, shifts, may=None, rank=None, until=None):
    may = may or (lambda arrival, answer, service, end: answer < end)
    rank = rank or (lambda arrival, free, i: (free, i))
    until = until or (lambda arrival, answer, service: answer + service)
    free, waits = [start for start, _ in shifts], []
    for arrival, service in zip(arrivals, services, strict=True):
        able = [
            i
            for i, (_, end) in enumerate(shifts)
            if may(arrival, max(arrival, free[i]), service, end)
        ]
        agent = min(able, key=lambda i: rank(arrival, free[i], i))
        answer = max(arrival, free[agent])
        free[agent] = until(arrival, answer, service)
        waits.append(answer - arrival)
    return waits


def right_loop(arrivals, services, shifts):
    return _waits(arrivals, services, shifts)


def right_arrays(arrivals, services, shifts):
    free, ends = np.array(shifts, dtype=float).T
    answers = np.zeros(len(arrivals))
    for k, arrival in enumerate(arrivals):
        free[np.maximum(free, arrival) >= ends] = np.inf
        agent = free.argmin()
        answers[k] = max(arrival, free[agent])
        free[agent] = answers[k] + services[k]
    return answers - arrivals


def right_heap(arrivals, services, shifts):
    heap, waits = sorted((start, i, end) for i, (start, end) in enumerate(shifts)), []
    for arrival, service in zip(arrivals, services, strict=True):
        free, i, end = heapq.heappop(heap)
        while max(free, arrival) >= end:
            free, i, end = heapq.heappop(heap)
        waits.append(max(free - arrival, 0))
        heapq.heappush(heap, (max(free, arrival) + service, i, end))
    return tuple(waits)


def wrong_sojourns(arrivals, services, shifts):
    return np.add(_waits(arrivals, services, shifts), services)


def wrong_times_of_answer(arrivals, services, shifts):
    return np.add(_waits(arrivals, services, shifts), arrivals)


def wrong_nobody_leaves(arrivals, services, shifts):
    return _waits(arrivals, services, [(start, np.inf) for start, _ in shifts])


def wrong_all_start_at_opening(arrivals, services, shifts):
    return _waits(arrivals, services, [(0, end) for _, end in shifts])


def wrong_end_tested_on_arrival(arrivals, services, shifts):
    return _waits(arrivals, services, shifts, may=lambda arrival, _, __, end: arrival < end)


def wrong_must_finish_in_shift(arrivals, services, shifts):
    return _waits(arrivals, services, shifts, may=lambda _, t, service, end: t + service <= end)


def wrong_answers_at_the_end(arrivals, services, shifts):
    return _waits(arrivals, services, shifts, may=lambda _, t, __, end: t <= end)


def wrong_first_idle_agent(arrivals, services, shifts):
    return _waits(arrivals, services, shifts, rank=lambda t, free, i: (max(t, free), i))


def wrong_tie_to_the_last(arrivals, services, shifts):
    return _waits(arrivals, services, shifts, rank=lambda _, free, i: (free, -i))


def wrong_service_from_arrival(arrivals, services, shifts):
    return _waits(arrivals, services, shifts, until=lambda arrival, _, service: arrival + service)


def wrong_whole_number_clock(arrivals, services, shifts):
    return _waits(arrivals, services, shifts, until=lambda _, t, service: int(t + service))


def wrong_tie_to_the_first_to_leave(arrivals, services, shifts):
    return _waits(arrivals, services, shifts, rank=lambda _, free, i: (free, shifts[i][1]))


def wrong_shifts_sorted(arrivals, services, shifts):
    return _waits(arrivals, services, sorted(shifts))


def right_lists_only(arrivals, services, shifts):
    if not arrivals:
        return []
    return _waits(arrivals, services, shifts)


def wrong_search_starts_from_9999(arrivals, services, shifts):
    return _waits(arrivals, services, shifts, rank=lambda _, free, i: (min(free, 9999), i))


def wrong_one_goes_home_at_a_time(arrivals, services, shifts):
    heap, waits = sorted((start, i, end) for i, (start, end) in enumerate(shifts)), []
    for arrival, service in zip(arrivals, services, strict=True):
        free, i, end = heapq.heappop(heap)
        if max(free, arrival) >= end:
            free, i, end = heapq.heappop(heap)
        waits.append(max(free - arrival, 0))
        heapq.heappush(heap, (max(free, arrival) + service, i, end))
    return waits
