"""Right and wrong time-weighted means and variances."""

from fractions import Fraction

import numpy as np


def _durations(times, until):
    return np.diff(np.minimum([*times, until], until))


def _weighted(counts, durations, until):
    mean = np.dot(counts, durations) / until
    return mean, np.dot(np.square(counts), durations) / until - mean**2


def right_exact_loop(times, counts, until):
    area = squares = Fraction(0)
    for i, count in enumerate(counts):
        if times[i] >= until:
            break
        end = until if i + 1 == len(times) else min(times[i + 1], until)
        share = Fraction(float(end - times[i])) / Fraction(until)
        area += int(count) * share
        squares += int(count) ** 2 * share
    return area, squares - area**2


def right_weighted_average(times, counts, until):
    mean = np.average(counts, weights=_durations(times, until))
    return [mean, np.average((counts - mean) ** 2, weights=_durations(times, until))]


def right_jump_by_jump(times, counts, until):
    remaining = np.maximum(1 - times / until, 0)
    mean, square = (np.diff(counts**power, prepend=0) @ remaining for power in (1, 2))
    return np.array([mean, square - mean**2])


def wrong_unweighted(times, counts, until):
    return np.mean(counts), np.var(counts)


def wrong_new_count_times_elapsed_time(times, counts, until):
    return _weighted([*counts[1:], counts[-1]], _durations(times, until), until)


def wrong_last_piece_missing(times, counts, until):
    return _weighted(counts[:-1], _durations(times, until)[:-1], until)


def wrong_ends_at_the_last_event(times, counts, until):
    return right_exact_loop(times, counts, min(until, float(times[-1])))


def wrong_subtracts_mean_squared_times_length(times, counts, until):
    mean, variance = right_exact_loop(times, counts, until)
    return mean, variance + mean**2 - mean**2 * until


def wrong_mean_square(times, counts, until):
    mean, variance = right_exact_loop(times, counts, until)
    return mean, variance + mean**2


def wrong_standard_deviation(times, counts, until):
    mean, variance = right_exact_loop(times, counts, until)
    return mean, variance**0.5


def wrong_not_cut_off(times, counts, until):
    return _weighted(counts, np.diff([*times, max(until, times[-1])]), until)


def wrong_last_piece_kept_whole(times, counts, until):
    ends = [*list(times[1:]), until]
    area = square = 0
    for t, e, c in zip(times, ends, counts, strict=False):
        if t < until:
            area += c * (e - t)
            square += c * c * (e - t)
    return area / until, square / until - (area / until) ** 2


def wrong_first_piece_never_cut(times, counts, until):
    durations = _durations(times, until)
    if len(times) > 1:
        durations[0] = times[1]
    return _weighted(counts, durations, until)


def wrong_last_piece_missing_from_the_deviations(times, counts, until):
    durations, held = _durations(times, until)[:-1], np.array(counts[:-1])
    mean = held @ durations / until
    return mean, (held - mean) ** 2 @ durations / until
