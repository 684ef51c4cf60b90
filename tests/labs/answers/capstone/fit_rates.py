"""Right and wrong estimates of a rate that is constant in each period."""

from itertools import pairwise

import numpy as np


def right_histogram(times, edges, days):
    return np.histogram(times, edges)[0] / np.diff(edges) / days


def right_loop(times, edges, days):
    return [sum(a <= t < b for t in times) / ((b - a) * days) for a, b in pairwise(edges)]


def right_search(times, edges, days):
    return np.diff(np.searchsorted(np.sort(times), edges)) / (days * np.diff(edges))


def wrong_days_ignored(times, edges, days):
    return right_loop(times, edges, 1)


def wrong_calls_per_period(times, edges, days):
    return np.histogram(times, edges)[0] / days


def wrong_equal_widths(times, edges, days):
    return np.histogram(times, edges)[0] / (days * (edges[1] - edges[0]))


def wrong_density(times, edges, days):
    return np.histogram(times, edges, density=True)[0]


def wrong_edge_in_earlier_period(times, edges, days):
    return [sum(a < t <= b for t in times) / ((b - a) * days) for a, b in pairwise(edges)]


def wrong_taken_as_sorted(times, edges, days):
    return np.diff(np.searchsorted(times, edges)) / (days * np.diff(edges))


def wrong_empty_periods_dropped(times, edges, days):
    return [rate for rate in right_loop(times, edges, days) if rate]


def right_empties_its_lists(times, edges, days):
    while len(edges) > 1:
        low = edges.pop(0)
        yield sum(low <= t < edges[0] for t in times) / (days * (edges[0] - low))


def wrong_times_rounded(times, edges, days):
    return right_histogram(np.round(times), edges, days)
