"""Right and wrong answers to the fair shuffle."""

import math
import random

import numpy as np


def right_fisher_yates(n, rng):
    order = list(range(n))
    for i in range(n - 1, 0, -1):
        j = rng.integers(i + 1)
        order[i], order[j] = order[j], order[i]
    return order


def right_sorts_uniforms(n, rng):
    return np.argsort(rng.random(n))


def right_draws_from_a_hat(n, rng):
    hat = list(range(n))
    return [hat.pop(math.floor(rng.random() * len(hat))) for _ in range(n)]


def right_random_insertion(n, rng):
    order = []
    for item in range(n):
        order.insert(rng.integers(0, item, endpoint=True), item)
    return order


def right_rejects_repeats(n, rng):
    order = []
    while len(order) < n:
        item = rng.integers(n)
        if item not in order:
            order.append(item)
    return order


def right_inside_out(n, rng):
    order = np.zeros(n, dtype=int)
    for i in range(n):
        j = rng.integers(i + 1)
        order[i] = order[j]
        order[j] = i
    return order


def right_own_helper_named_shuffle(n, rng):
    """Fisher and Yates by hand, with no call of rng.permutation or rng.shuffle."""

    def shuffle(items):
        for i, j in enumerate(rng.integers(np.arange(n), n)):
            items[i], items[j] = items[j], items[i]

    permutation = np.arange(n)
    shuffle(permutation)
    return permutation


def wrong_swaps_with_any_place(n, rng):
    order = list(range(n))
    for i in range(n):
        j = rng.integers(n)
        order[i], order[j] = order[j], order[i]
    return order


def wrong_never_stays_put(n, rng):
    order = list(range(n))
    for i in range(n - 1, 0, -1):
        j = rng.integers(i)
        order[i], order[j] = order[j], order[i]
    return order


def wrong_omits_last_swap(n, rng):
    order = list(range(n))
    for i in range(n - 1, 1, -1):
        j = rng.integers(i + 1)
        order[i], order[j] = order[j], order[i]
    return order


def wrong_rounds_instead_of_flooring(n, rng):
    hat = list(range(n))
    return [hat.pop(round(rng.random() * (len(hat) - 1))) for _ in range(n)]


def wrong_n_random_swaps(n, rng):
    order = list(range(n))
    for i, j in rng.integers(n, size=(n, 2)):
        order[i], order[j] = order[j], order[i]
    return order


def wrong_sort_keys_tie(n, rng):
    return np.argsort(rng.integers(100, size=n), kind="stable")


def wrong_random_rotation(n, rng):
    return np.roll(np.arange(n), rng.integers(n))


def wrong_with_replacement(n, rng):
    return rng.integers(n, size=n)


def wrong_counts_from_one(n, rng):
    return right_sorts_uniforms(n, rng) + 1


def wrong_swap_overwrites(n, rng):
    order = list(range(n))
    for i in range(n):
        j = rng.integers(i, n)
        order[i] = order[j]
        order[j] = order[i]
    return order


def wrong_calls_permutation(n, rng):
    return rng.permutation(n)


def wrong_calls_choice_without_replacement(n, rng):
    return rng.choice(n, n, False)


def wrong_shuffles_with_child_generator(n, rng):
    return np.random.default_rng(rng.integers(2**32)).permutation(n)


def wrong_random_module(n, rng):
    return sorted(range(n), key=lambda _: random.random())


def wrong_reseeds(n, rng):
    return right_fisher_yates(n, np.random.default_rng(0))


def wrong_floats(n, rng):
    return right_inside_out(n, rng).astype(float)


def wrong_draws_run_out(n, rng):
    return list(dict.fromkeys(rng.integers(n, size=200).tolist()))


def wrong_sorts_keys_drawn_without_replacement(n, rng):
    return np.argsort(rng.choice(n**3, size=n, replace=False))


def wrong_floats_from_linspace(n, rng):
    return np.linspace(0, n - 1, n)[right_sorts_uniforms(n, rng)]
