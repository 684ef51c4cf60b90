"""Right and wrong answers to the wait for the first repeated birthday."""

import random

import numpy as np
from scipy import stats


def _wait(draw):
    seen = set()
    while (day := draw()) not in seen:
        seen.add(day)
    return len(seen) + 1


def _distribution(days):
    return 1 - np.cumprod(1 - np.arange(days + 1) / days)


def right_plain_lists(trials, rng, days=365):
    times = []
    for _ in range(trials):
        seen = []
        birthday = rng.integers(days)
        while birthday not in seen:
            seen.append(birthday)
            birthday = rng.integers(days)
        times.append(len(seen) + 1)
    return times


def right_all_trials_in_step(trials, rng, days=365):
    seen = np.zeros((trials, days), dtype=bool)
    times = np.zeros(trials, dtype=int)
    waiting = np.arange(trials)
    while waiting.size:
        day = rng.integers(days, size=waiting.size)
        times[waiting] += 1
        repeat = seen[waiting, day]
        seen[waiting, day] = True
        waiting = waiting[~repeat]
    return times


def right_inversion(trials, rng, days=365):
    return np.searchsorted(_distribution(days), rng.random(trials), side="right") + 1


def right_scipy_discrete_law(trials, rng, days=365):
    law = stats.rv_discrete(values=(np.arange(2, days + 2), np.diff(_distribution(days))))
    return law.rvs(size=trials, random_state=rng)


def right_float_array_from_full_queue(trials, rng, days=365):
    times = np.zeros(trials)
    for trial in range(trials):
        queue = iter(rng.integers(days, size=days + 1))
        times[trial] = _wait(queue.__next__)
    return times


def right_chance_of_repeat_at_each_step(trials, rng, days=365):
    times = []
    for _ in range(trials):
        taken = 0
        while rng.random() >= taken / days:
            taken += 1
        times.append(taken + 1)
    return times


def right_choice_and_growing_set(trials, rng, days=365):
    times = []
    for _ in range(trials):
        room = []
        while len(set(room)) == len(room):
            room.append(rng.choice(days))
        times.append(len(room))
    return np.array(times)


def wrong_omits_the_repeater(trials, rng, days=365):
    return right_inversion(trials, rng, days) - 1


def wrong_counts_one_extra(trials, rng, days=365):
    return right_inversion(trials, rng, days) + 1


def wrong_ignores_days(trials, rng, days=365):
    return right_inversion(trials, rng)


def wrong_never_draws_one_day(trials, rng, days=365):
    return [_wait(lambda: rng.integers(1, days)) for _ in range(trials)]


def wrong_draws_one_day_too_many(trials, rng, days=365):
    return [_wait(lambda: int(rng.random() * (days + 1))) for _ in range(trials)]


def wrong_waits_for_first_guests_birthday(trials, rng, days=365):
    return 1 + rng.geometric(1 / days, trials)


def wrong_room_never_emptied(trials, rng, days=365):
    seen = set()
    times = []
    for _ in range(trials):
        count = 1
        while (day := rng.integers(days)) not in seen:
            seen.add(day)
            count += 1
        times.append(count)
    return times


def wrong_fresh_room_for_each_size(trials, rng, days=365):
    times = []
    for _ in range(trials):
        n = 2
        while len(set(rng.integers(days, size=n).tolist())) == n:
            n += 1
        times.append(n)
    return times


def wrong_queue_too_short_for_a_full_year(trials, rng, days=365):
    return np.minimum(right_inversion(trials, rng, days), days)


def wrong_returns_mean(trials, rng, days=365):
    return np.mean(right_inversion(trials, rng, days))


def wrong_one_wait_copied(trials, rng, days=365):
    return [_wait(lambda: rng.integers(days))] * trials


def wrong_sorted(trials, rng, days=365):
    return np.sort(right_inversion(trials, rng, days))


def wrong_overlapping_queues(trials, rng, days=365):
    stream = rng.integers(days, size=trials + days + 1)
    return [_wait(iter(stream[start:]).__next__) for start in range(trials)]


def wrong_reseeds(trials, rng, days=365):
    return right_inversion(trials, np.random.default_rng(0), days)


def wrong_random_module(trials, rng, days=365):
    return [_wait(lambda: random.randrange(days)) for _ in range(trials)]


def wrong_poisson_with_right_mean(trials, rng, days=365):
    return 2 + rng.poisson(np.sum(1 - _distribution(days)) - 1, trials)


def wrong_a_hundred_guests_a_trial(trials, rng, days=365):
    times = []
    for guests in rng.integers(days, size=(trials, 100)).tolist():
        for count in range(2, 101):
            if guests[count - 1] in guests[: count - 1]:
                times.append(count)
                break
    return times


def wrong_gives_up_at_a_hundred(trials, rng, days=365):
    return np.minimum(right_inversion(trials, rng, days), 100)
