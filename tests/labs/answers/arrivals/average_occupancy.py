"""Right and wrong time averages of the number of cars parked."""

from fractions import Fraction

import numpy as np


def _ends(arrivals, stays):
    return np.asarray(arrivals, dtype=float), np.add(arrivals, stays)


def right_plain_loop(arrivals, stays, until):
    hours = 0
    for arrival, stay in zip(arrivals, stays, strict=True):
        hours += max(0, min(arrival + stay, until) - max(arrival, 0))
    return hours / until


def right_clipped_arrays(arrivals, stays, until):
    return np.diff(np.clip(_ends(arrivals, stays), 0, until), axis=0).sum() / until


def right_sweep_over_events(arrivals, stays, until):
    enter, leave = _ends(arrivals, stays)
    area, present, clock = Fraction(0), 0, Fraction(0)
    for time, step in sorted([(t, 1) for t in enter] + [(t, -1) for t in leave] + [(until, 0)]):
        now = Fraction(min(max(time, 0), until))
        area += present * (now - clock)
        present, clock = present + step, now
    return area / Fraction(until)


def wrong_whole_stays(arrivals, stays, until):
    return np.sum(stays) / until


def wrong_finished_stays_only(arrivals, stays, until):
    _, leave = _ends(arrivals, stays)
    return np.sum(np.asarray(stays)[leave <= until]) / until


def wrong_not_divided(arrivals, stays, until):
    return right_plain_loop(arrivals, stays, until) * until


def wrong_number_at_the_end(arrivals, stays, until):
    enter, leave = _ends(arrivals, stays)
    return np.sum((enter <= until) & (leave > until))


def wrong_average_over_events(arrivals, stays, until):
    enter, leave = _ends(arrivals, stays)
    return np.mean([np.sum((enter <= t) & (leave > t)) for t in [*enter, *leave] if t <= until])


def wrong_late_cars_count_against(arrivals, stays, until):
    enter, leave = _ends(arrivals, stays)
    return np.sum(np.minimum(leave, until) - np.maximum(enter, 0)) / until


def wrong_time_before_zero_counted(arrivals, stays, until):
    enter, leave = _ends(arrivals, stays)
    return np.sum(np.minimum(leave, until) - np.minimum(enter, until)) / until


def wrong_early_cars_left_out(arrivals, stays, until):
    enter, _ = _ends(arrivals, stays)
    return right_plain_loop(enter[enter >= 0], np.asarray(stays)[enter >= 0], until)


def wrong_cars_long_gone_count_against(arrivals, stays, until):
    total = 0
    for a, s in zip(arrivals, stays, strict=False):
        inside = min(a + s, until) - max(a, 0)
        if a < until:
            total += inside
    return total / until


def right_overwrites_the_log(arrivals, stays, until):
    stays += arrivals
    for ends in (arrivals, stays):
        ends[ends < 0], ends[ends > until] = 0, until
    return (stays - arrivals).sum() / until


def wrong_times_rounded(arrivals, stays, until):
    return right_plain_loop(np.round(arrivals, 3), np.round(stays, 3), until)
