"""Right and wrong answers to the simulated share of near matches."""

import itertools
import math
import random
from fractions import Fraction

import numpy as np
from scipy.spatial import distance


def _near(birthdays, days, within):
    ordered = sorted(int(day) for day in birthdays)
    if len(ordered) < 2:
        return False
    ordered.append(ordered[0] + days)
    return any(b - a <= within for a, b in itertools.pairwise(ordered))


def _share(birthdays, days, within):
    if birthdays.shape[1] < 2:
        return 0.0
    ordered = np.sort(birthdays, axis=1)
    gaps = np.diff(ordered, axis=1, append=ordered[:, :1] + days)
    return np.mean(gaps.min(axis=1) <= within)


def _exact(people, days, within):
    if people * (within + 1) > days:
        return 1.0
    return 1 - math.prod((days - people * within - i) / days for i in range(1, people))


def right_plain_loops_over_pairs(people, trials, rng, days=365, within=0):
    count = 0
    for _ in range(trials):
        birthdays = []
        for _ in range(people):
            birthdays.append(rng.integers(days))
        found = False
        for i in range(people):
            for j in range(i):
                gap = abs(birthdays[i] - birthdays[j])
                if min(gap, days - gap) <= within:
                    found = True
        if found:
            count += 1
    return count / trials


def right_numpy_sorted_gaps(people, trials, rng, days=365, within=0):
    return _share(rng.integers(days, size=(trials, people)), days, within)


def right_scipy_pairwise_distances(people, trials, rng, days=365, within=0):
    rooms = rng.choice(days, size=(trials, people, 1)).astype(float)
    gaps = np.array([distance.pdist(room) for room in rooms])
    return np.mean(np.any(np.minimum(gaps, days - gaps) <= within, axis=1))


def right_stops_at_first_match(people, trials, rng, days=365, within=0):
    hits = 0
    for _ in range(trials):
        blocked = set()
        for _ in range(people):
            day = int(rng.random() * days)
            if day in blocked:
                hits += 1
                break
            blocked.update((day + step) % days for step in range(-within, within + 1))
    return hits / trials


def right_fraction_with_days_from_one(people, trials, rng, days=365, within=0):
    rooms = (rng.integers(1, days + 1, people) for _ in range(trials))
    return Fraction(sum(_near(room, days, within) for room in rooms), trials)


def right_multinomial_calendar(people, trials, rng, days=365, within=0):
    counts = rng.multinomial(people, np.full(days, 1 / days), size=trials)
    window = sum(np.roll(counts, step, axis=1) for step in range(min(within + 1, days)))
    return np.count_nonzero(window.max(axis=1) >= 2) / trials


def right_child_generator(people, trials, rng, days=365, within=0):
    child = np.random.default_rng(rng.integers(2**63))
    return _share(child.integers(days, size=(trials, people)), days, within)


def wrong_year_is_a_line(people, trials, rng, days=365, within=0):
    ordered = np.sort(rng.integers(days, size=(trials, people)), axis=1)
    return np.mean((np.diff(ordered, axis=1) <= within).any(axis=1))


def wrong_wrap_gap_one_short(people, trials, rng, days=365, within=0):
    return _share(rng.integers(days, size=(trials, people)), days - 1, within)


def wrong_strictly_less_than_within(people, trials, rng, days=365, within=0):
    return _share(rng.integers(days, size=(trials, people)), days, max(within - 1, 0))


def wrong_ignores_within(people, trials, rng, days=365, within=0):
    return _share(rng.integers(days, size=(trials, people)), days, 0)


def wrong_ignores_days(people, trials, rng, days=365, within=0):
    return _share(rng.integers(365, size=(trials, people)), 365, within)


def wrong_never_draws_one_day(people, trials, rng, days=365, within=0):
    return _share(rng.integers(1, days, size=(trials, people)), days, within)


def wrong_forgets_to_sort(people, trials, rng, days=365, within=0):
    gaps = np.abs(np.diff(rng.integers(days, size=(trials, people)), axis=1))
    return np.mean((np.minimum(gaps, days - gaps) <= within).any(axis=1))


def wrong_counts_pairs_not_trials(people, trials, rng, days=365, within=0):
    count = 0
    for _ in range(trials):
        gaps = distance.pdist(rng.integers(days, size=(people, 1)))
        count += np.sum(np.minimum(gaps, days - gaps) <= within)
    return count / trials


def wrong_returns_count(people, trials, rng, days=365, within=0):
    return sum(_near(rng.integers(days, size=people), days, within) for _ in range(trials))


def wrong_formula(people, trials, rng, days=365, within=0):
    return _exact(people, days, within)


def uncaught_coin_tossed_with_formula(people, trials, rng, days=365, within=0):
    return np.mean(rng.random(trials) < _exact(people, days, within))


def wrong_reseeds(people, trials, rng, days=365, within=0):
    rng = np.random.default_rng(42)
    return _share(rng.integers(days, size=(trials, people)), days, within)


def wrong_random_module(people, trials, rng, days=365, within=0):
    rooms = (random.choices(range(days), k=people) for _ in range(trials))
    return sum(_near(room, days, within) for room in rooms) / trials


def wrong_same_room_every_trial(people, trials, rng, days=365, within=0):
    room = rng.integers(days, size=people)
    return sum(_near(room, days, within) for _ in range(trials)) / trials


def wrong_rooms_overlap(people, trials, rng, days=365, within=0):
    stream = rng.integers(days, size=trials + people)
    return _share(np.array([stream[i : i + people] for i in range(trials)]), days, within)


def wrong_ignores_trials(people, trials, rng, days=365, within=0):
    return _share(rng.integers(days, size=(10_000, people)), days, within)


def wrong_one_trial_short(people, trials, rng, days=365, within=0):
    rooms = (rng.integers(days, size=people) for _ in range(1, trials))
    return sum(_near(room, days, within) for room in rooms) / trials


def wrong_rounded(people, trials, rng, days=365, within=0):
    return round(right_numpy_sorted_gaps(people, trials, rng, days, within), 4)


def wrong_only_one_day_across_new_year(people, trials, rng, days=365, within=0):
    ordered = np.sort(rng.integers(days, size=(trials, people)), axis=1)
    across = (within > 0) & (ordered[:, -1] - ordered[:, 0] == days - 1)
    return np.mean(across | (np.diff(ordered, axis=1) <= within).any(axis=1))


def wrong_gap_measured_one_way(people, trials, rng, days=365, within=0):
    rooms = rng.integers(days, size=(trials, people)).tolist()
    pairs = (itertools.combinations(room, 2) for room in rooms)
    return sum(any((a - b) % days <= within for a, b in room) for room in pairs) / trials


def wrong_negative_gaps_of_unsorted_days(people, trials, rng, days=365, within=0):
    rooms = rng.integers(days, size=(trials, people))
    return np.mean(np.diff(rooms, axis=1, append=rooms[:, :1] + days).min(axis=1) <= within)
