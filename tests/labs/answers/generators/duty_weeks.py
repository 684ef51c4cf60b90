"""Right and wrong answers to the uniform rota with rests."""

from itertools import combinations, pairwise

import numpy as np

import simkit as sk


def _subset(n, k, rng):
    # Redrawing repeats would never end for a wrong answer whose calendar is shorter than k.
    left = list(range(1, n + 1))
    return sorted(left.pop(int(len(left) * rng.random())) for _ in range(k))


def _spread(weeks, gap):
    return [week + i * (gap - 1) for i, week in enumerate(weeks)]


def _rested(weeks, gap):
    return all(b - a >= gap for a, b in pairwise(weeks))


def right_start_again(n, k, rng, gap=1):
    while True:
        weeks = sorted(rng.integers(1, n + 1) for _ in range(k))
        if _rested(weeks, gap):
            return weeks


def right_random_keys(n, k, rng, gap=1):
    keys = rng.random(n - (k - 1) * (gap - 1))
    return np.sort(np.argsort(keys)[:k]) + 1 + (gap - 1) * np.arange(k)


def right_selection(n, k, rng, gap=1):
    weeks, week = [], 1
    while wanted := k - len(weeks):
        if rng.random() < wanted / (n - week + 1 - (wanted - 1) * (gap - 1)):
            weeks.append(week)
            week += gap
        else:
            week += 1
    return weeks


def right_listing_every_rota(n, k, rng, gap=1):
    rotas = [rota for rota in combinations(range(1, n + 1), k) if _rested(rota, gap)]
    return rotas[rng.integers(len(rotas))]


def right_redraw_until_rested(n, k, rng, gap=1):
    while True:
        weeks = []
        while len(weeks) < k:
            week = int(rng.integers(1, n + 1))
            if week not in weeks:
                weeks.append(week)
        weeks.sort()
        if all(weeks[i + 1] - weeks[i] >= gap for i in range(k - 1)):
            return weeks


def wrong_gap_ignored(n, k, rng, gap=1):
    return _subset(n, k, rng)


def wrong_weeks_from_zero(n, k, rng, gap=1):
    return [week - 1 for week in _spread(_subset(n - (k - 1) * (gap - 1), k, rng), gap)]


def wrong_unsorted(n, k, rng, gap=1):
    return np.argsort(rng.random(n))[:k] + 1


def wrong_rest_after_the_last(n, k, rng, gap=1):
    return _spread(_subset(n - k * (gap - 1), k, rng), gap)


def wrong_gap_too_wide(n, k, rng, gap=1):
    return _spread(_subset(n - (k - 1) * gap, k, rng), gap + 1)


def wrong_one_rest_only(n, k, rng, gap=1):
    weeks = _subset(n - (k - 1) * (gap - 1), k, rng)
    return weeks[:1] + [week + gap - 1 for week in weeks[1:]]


def wrong_one_by_one(n, k, rng, gap=1):
    allowed, weeks = list(range(1, n + 1)), []
    for _ in range(k):
        weeks.append(allowed[rng.integers(len(allowed))])
        allowed = [week for week in allowed if abs(week - weeks[-1]) >= gap]
    return sorted(weeks)


def wrong_left_to_right(n, k, rng, gap=1):
    weeks = [1 - gap]
    for later in reversed(range(k)):
        weeks.append(rng.integers(weeks[-1] + gap, n - later * gap + 1))
    return weeks[1:]


def wrong_k_on_average(n, k, rng, gap=1):
    return [week for week in range(1, n + 1) if rng.random() < k / n]


def wrong_simkit(n, k, rng, gap=1):
    weeks = sk.subset_by_selection(n - (k - 1) * (gap - 1), k, rng=rng)
    return _spread([week + 1 for week in weeks], gap)


def wrong_season_wraps_round(n, k, rng, gap=1):
    while True:
        weeks = []
        while len(weeks) < k:
            week = int(rng.integers(1, n + 1))
            if week not in weeks:
                weeks.append(week)
        weeks.sort()
        if k > 1 and n >= k * gap and weeks[0] + n - weeks[-1] < gap:
            continue
        if all(weeks[i + 1] - weeks[i] >= gap for i in range(k - 1)):
            return weeks


def wrong_sorted_draws_with_ties(n, k, rng, gap=1):
    slack = n - (k - 1) * gap
    return [int(x) + i * gap for i, x in enumerate(sorted(rng.integers(1, slack + 1, size=k)))]


def wrong_alias_table(n, k, rng, gap=1):
    table, chosen = sk.AliasTable([1] * (n - (k - 1) * (gap - 1))), set()
    while len(chosen) < k:
        chosen.add(1 + int(table.sample(1, rng=rng)[0]))
    return _spread(sorted(chosen), gap)


def wrong_put_off_by_the_whole_gap(n, k, rng, gap=1):
    return _spread(_subset(n - (k - 1) * (gap - 1), k, rng), gap + 1)
