"""Right and wrong answers to the walk with a bent coin and unequal stakes."""

import numpy as np


def _total(heads, win, lose):
    return np.append(0, np.cumsum(np.where(heads, win, -lose)))


def right_plain_loop(tosses, rng, p=0.5, win=1, lose=1):
    balances = [0]
    for _ in range(tosses):
        if rng.random() < p:
            balances.append(balances[-1] + win)
        else:
            balances.append(balances[-1] - lose)
    return balances


def right_choice(tosses, rng, p=0.5, win=1, lose=1):
    return np.cumsum([0, *rng.choice([win, -lose], size=tosses, p=[p, 1 - p])])


def right_counting_heads(tosses, rng, p=0.5, win=1, lose=1):
    heads = np.append(0, rng.binomial(1, p, tosses).cumsum())
    return win * heads - lose * (np.arange(tosses + 1) - heads)


def right_total_heads_then_shuffle(tosses, rng, p=0.5, win=1, lose=1):
    heads = np.append(0, np.cumsum(rng.permutation(tosses) < rng.binomial(tosses, p)))
    return heads * (win + lose) - np.arange(tosses + 1) * lose


def wrong_no_opening_balance(tosses, rng, p=0.5, win=1, lose=1):
    return _total(rng.random(tosses) < p, win, lose)[1:]


def wrong_sums_the_tosses(tosses, rng, p=0.5, win=1, lose=1):
    return _total(rng.random(tosses) < p, win, 0)


def wrong_steps_not_summed(tosses, rng, p=0.5, win=1, lose=1):
    return [0, *np.where(rng.random(tosses) < p, win, -lose)]


def wrong_always_fair(tosses, rng, p=0.5, win=1, lose=1):
    return _total(rng.integers(2, size=tosses), win, lose)


def wrong_p_for_tails(tosses, rng, p=0.5, win=1, lose=1):
    return _total(rng.random(tosses) > p, win, lose)


def wrong_one_toss(tosses, rng, p=0.5, win=1, lose=1):
    return _total([rng.random() < p] * tosses, win, lose)


def wrong_stakes_swapped(tosses, rng, p=0.5, win=1, lose=1):
    return _total(rng.random(tosses) < p, lose, win)


def wrong_integer_array(tosses, rng, p=0.5, win=1, lose=1):
    return _total(rng.random(tosses) < p, win, lose).astype(int)


def wrong_own_generator(tosses, rng, p=0.5, win=1, lose=1):
    return _total(np.random.default_rng().random(tosses) < p, win, lose)


def wrong_second_toss_for_tails(tosses, rng, p=0.5, win=1, lose=1):
    balances = [0]
    for _ in range(tosses):
        if rng.random() < p:
            balances.append(balances[-1] + win)
        elif rng.random() < p:
            balances.append(balances[-1])
        else:
            balances.append(balances[-1] - lose)
    return balances


def wrong_each_day_its_own_binomial(tosses, rng, p=0.5, win=1, lose=1):
    n = np.arange(tosses + 1)
    heads = rng.binomial(n, p)
    return heads * win - (n - heads) * lose


def wrong_rounded_to_ten_pence(tosses, rng, p=0.5, win=1, lose=1):
    return _total(rng.random(tosses) < p, win, lose).round(1)


def wrong_no_minus_sign(tosses, rng, p=0.5, win=1, lose=1):
    return _total(rng.random(tosses) < p, win, -lose)
