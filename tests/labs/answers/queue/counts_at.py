"""Right and wrong readings of a path at given moments."""

import bisect

import numpy as np


def right_plain_loop(times, counts, moments):
    readings = []
    for moment in moments:
        for time, count in zip(times, counts, strict=True):
            if time <= moment:
                latest = count
        readings.append(latest)
    return readings


def right_searchsorted(times, counts, moments):
    return counts[np.searchsorted(times, moments, side="right") - 1]


def right_bisect(times, counts, moments):
    return tuple(counts[bisect.bisect(times, moment) - 1] for moment in moments)


def wrong_next_event(times, counts, moments):
    return [counts[min(bisect.bisect(times, t), len(times) - 1)] for t in moments]


def wrong_interpolated(times, counts, moments):
    return np.interp(moments, times, counts)


def wrong_nearest_event(times, counts, moments):
    return [counts[np.argmin(np.abs(np.subtract(times, t)))] for t in moments]


def wrong_value_before_a_jump(times, counts, moments):
    return [counts[max(bisect.bisect_left(times, t) - 1, 0)] for t in moments]


def wrong_first_of_a_tie(times, counts, moments):
    times, first = np.unique(times, return_index=True)
    return right_bisect(times, np.asarray(counts)[first], moments)


def wrong_zero_after_the_last_event(times, counts, moments):
    return np.where(np.greater(moments, times[-1]), 0, right_bisect(times, counts, moments))


def wrong_one_event_a_moment(times, counts, moments):
    i, readings = 0, []
    for moment in moments:
        if i + 1 < len(times) and times[i + 1] <= moment:
            i += 1
        readings.append(counts[i])
    return readings


def wrong_a_number_for_one_moment(times, counts, moments):
    return np.squeeze(right_bisect(times, counts, moments))
