"""The same queue on the event list and in SimPy, for the fast loops to be held against.

Times may be fractions, and then nothing is rounded and every tie is exact. Those present at
the start are given as arrivals at time 0. Each model returns the departure of every arrival,
or None for one who was blocked.
"""

import math
from fractions import Fraction

import simpy

from simkit import EventList


def on_event_list(arrivals, services, servers, capacity, discipline):
    events = EventList()
    departures = [None] * len(arrivals)
    remaining, line = {}, []
    # The list's own clock is a float, so the exact time travels with each event.
    clock, next_departure = 0, None

    def rate():
        return min(Fraction(1), Fraction(min(servers, len(remaining)), len(remaining)))

    def advance(time):
        nonlocal clock
        for job in remaining:
            remaining[job] -= (time - clock) * rate()
        clock = time

    def dispatch():
        nonlocal next_departure
        while line and (discipline == "ps" or len(remaining) < servers):
            job = line.pop(-1 if discipline == "lcfs" else 0)
            remaining[job] = services[job]
        if next_departure is not None:
            events.cancel(next_departure)
        if remaining:
            job = min(remaining, key=remaining.get)
            time = clock + max(remaining[job], 0) / rate()
            next_departure = events.schedule_at(time, depart, time, job, priority=-1)

    def arrive(time, job):
        advance(time)
        if len(remaining) + len(line) < capacity:
            line.append(job)
        dispatch()

    def depart(time, job):
        advance(time)
        del remaining[job]
        departures[job] = time
        dispatch()

    for job, time in enumerate(arrivals):
        events.schedule_at(time, arrive, time, job)
    events.run()
    return departures


def in_simpy(arrivals, services, servers, capacity, discipline):
    env = simpy.Environment()
    desk = simpy.PriorityResource(env, servers if servers < math.inf else len(arrivals))
    departures = [None] * len(arrivals)
    present = set()
    crowd_changes = env.event()

    def announce():
        nonlocal crowd_changes
        crowd_changes.succeed()
        crowd_changes = env.event()

    def take_turn(job):
        with desk.request(priority=-job if discipline == "lcfs" else job) as turn:
            yield turn
            yield env.timeout(services[job])

    def share(job):
        remaining = services[job]
        while remaining > 0:
            since, slowdown = env.now, max(Fraction(len(present), desk.capacity), 1)
            done = env.timeout(remaining * slowdown)
            if done in (yield done | crowd_changes):
                return
            remaining -= (env.now - since) / Fraction(slowdown)

    def customer(job):
        present.add(job)
        announce()
        yield from share(job) if discipline == "ps" else take_turn(job)
        present.remove(job)
        announce()
        departures[job] = env.now

    def source():
        for job, time in enumerate(arrivals):
            yield env.timeout(max(time - env.now, 0))
            while env.peek() == env.now:  # all else at this instant goes first
                yield env.timeout(0)
            if len(present) < capacity:
                env.process(customer(job))

    env.process(source())
    env.run()
    return departures
