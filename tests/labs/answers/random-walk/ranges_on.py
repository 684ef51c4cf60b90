"""Right and wrong answers to the growing range of one walk."""

from itertools import pairwise

import numpy as np


def _walk(tosses, rng, p):
    return np.append(0, np.cumsum(np.where(rng.random(tosses) < p, 1, -1)))


def right_plain_loop(days, rng, p=0.5):
    balance = highest = lowest = 0
    ranges = []
    for day in range(days[-1] + 1):
        if day in days:
            ranges.append(highest - lowest)
        balance += 1 if rng.random() < p else -1
        highest, lowest = max(highest, balance), min(lowest, balance)
    return ranges


def right_slices(days, rng, p=0.5):
    walk = _walk(max(days), rng, p)
    return [np.ptp(walk[: day + 1]) for day in days]


def right_places_visited(days, rng, p=0.5):
    walk = _walk(days[-1], rng, p)
    return np.array([len(set(walk[: day + 1])) - 1.0 for day in days])


def wrong_a_walk_for_each_day(days, rng, p=0.5):
    return [np.ptp(_walk(day, rng, p)) for day in days]


def wrong_no_opening_balance(days, rng, p=0.5):
    walk = _walk(days[-1], rng, p)
    return [np.ptp(walk[1 : day + 1]) for day in days]


def wrong_last_toss_missed(days, rng, p=0.5):
    walk = _walk(days[-1], rng, p)
    return [np.ptp(walk[:day]) for day in days]


def wrong_furthest_from_zero(days, rng, p=0.5):
    walk = _walk(days[-1], rng, p)
    return [abs(walk[: day + 1]).max() for day in days]


def wrong_since_the_last_reading(days, rng, p=0.5):
    walk = _walk(days[-1], rng, p)
    return [np.ptp(walk[start : day + 1]) for start, day in pairwise([0, *days])]


def wrong_whole_walk(days, rng, p=0.5):
    return [np.ptp(_walk(days[-1], rng, p))] * len(days)


def wrong_days_as_intervals(days, rng, p=0.5):
    walk = _walk(sum(days), rng, p)
    return [np.ptp(walk[: day + 1]) for day in np.cumsum(days)]


def wrong_always_fair(days, rng, p=0.5):
    walk = _walk(days[-1], rng, 0.5)
    return [np.ptp(walk[: day + 1]) for day in days]


def wrong_only_the_listed_days(days, rng, p=0.5):
    balances = [0]
    for _ in range(days[-1]):
        balances.append(balances[-1] + (1 if rng.random() < p else -1))
    ranges = []
    for day in days:
        so_far = [0] + [balances[d] for d in days if d <= day]
        ranges.append(max(so_far) - min(so_far))
    return ranges


def wrong_fresh_ledgers_sorted(days, rng, p=0.5):
    walks = [np.append(0, np.cumsum(np.where(rng.random(day) < p, 1, -1))) for day in days]
    return sorted(np.ptp(walk) for walk in walks)


def wrong_always_a_thousand_tosses(days, rng, p=0.5):
    walk = _walk(1000, rng, p)
    return [np.ptp(walk[: day + 1]) for day in days]


def right_pops_the_days(days, rng, p=0.5):
    walk = _walk(days[-1], rng, p)
    ranges = []
    while days:
        ranges.append(np.ptp(walk[: days.pop(0) + 1]))
    return ranges


def wrong_one_toss_for_each_listed_day(days, rng, p=0.5):
    walk = _walk(len(days), rng, p)
    return [np.ptp(walk[: day + 1]) for day in days]
