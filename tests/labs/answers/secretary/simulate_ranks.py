"""Right and wrong answers to the simulated ranks of the cutoff rule."""

import random

import numpy as np
from scipy import stats


def _choose(scores, skip):
    if skip == 0:
        return 0
    best = max(scores[:skip])
    return next((i for i in range(skip, len(scores)) if scores[i] > best), len(scores) - 1)


def _rank(scores, skip):
    taken = scores[_choose(scores, skip)]
    return 1 + sum(score > taken for score in scores)


def right_plain_loop(n, skip, trials, rng):
    ranks = []
    for _ in range(trials):
        scores = list(rng.permutation(n))
        ranks.append(n - scores[_choose(scores, skip)])
    return ranks


def right_numpy_all_at_once(n, skip, trials, rng):
    ranks = rng.permuted(np.tile(np.arange(1, n + 1), (trials, 1)), axis=1)
    take = ranks[:, skip:] < ranks[:, :skip].min(axis=1, initial=n + 1, keepdims=True)
    take[:, -1] = True
    return ranks[np.arange(trials), skip + take.argmax(axis=1)]


def right_scipy_float_ranks(n, skip, trials, rng):
    scores = rng.normal(size=(trials, n))
    chosen = [_choose(row, skip) for row in scores]
    return stats.rankdata(-scores, axis=1)[np.arange(trials), chosen]


def right_reshuffles_one_list(n, skip, trials, rng):
    scores = list(range(n))
    ranks = []
    for _ in range(trials):
        rng.shuffle(scores)
        ranks.append(_rank(scores, skip))
    return ranks


def right_relative_ranks(n, skip, trials, rng):
    ranks = []
    for _ in range(trials):
        rank = None
        for meeting in range(1, n + 1):
            relative = 1 + int(rng.random() * meeting)
            if rank is not None:
                rank += relative <= rank
            elif meeting == n or (meeting > skip and relative == 1):
                rank = relative
        ranks.append(rank)
    return ranks


def right_spawned_generator(n, skip, trials, rng):
    return right_numpy_all_at_once(n, skip, trials, rng.spawn(1)[0])


def wrong_ranks_from_zero(n, skip, trials, rng):
    return right_numpy_all_at_once(n, skip, trials, rng) - 1


def wrong_best_is_n(n, skip, trials, rng):
    return n + 1 - right_numpy_all_at_once(n, skip, trials, rng)


def wrong_ranks_used_as_scores(n, skip, trials, rng):
    orders = (rng.permutation(n) + 1 for _ in range(trials))
    return [order[_choose(order, skip)] for order in orders]


def wrong_returns_meeting(n, skip, trials, rng):
    return [_choose(rng.permutation(n), skip) + 1 for _ in range(trials)]


def wrong_rank_among_those_met(n, skip, trials, rng):
    orders = (rng.permutation(n) for _ in range(trials))
    return [_rank(order[: _choose(order, skip) + 1], skip) for order in orders]


def wrong_argsort_taken_for_ranks(n, skip, trials, rng):
    orders = (rng.random(n) for _ in range(trials))
    return [np.argsort(-order)[_choose(order, skip)] + 1 for order in orders]


def wrong_scores_with_ties(n, skip, trials, rng):
    return [_rank(rng.integers(n, size=n).tolist(), skip) for _ in range(trials)]


def uncaught_marks_out_of_a_hundred_tie(n, skip, trials, rng):
    return [_rank(rng.integers(100, size=n).tolist(), skip) for _ in range(trials)]


def wrong_skips_one_too_many(n, skip, trials, rng):
    return right_numpy_all_at_once(n, min(skip + 1, n - 1), trials, rng)


def wrong_always_skips_n_over_e(n, skip, trials, rng):
    return right_numpy_all_at_once(n, int(n / np.e), trials, rng)


def wrong_one_order_for_all_trials(n, skip, trials, rng):
    scores = rng.permutation(n).tolist()
    return [_rank(scores, skip) for _ in range(trials)]


def wrong_one_swap_between_trials(n, skip, trials, rng):
    scores = rng.permutation(n).tolist()
    ranks = []
    for i, j in rng.integers(n, size=(trials, 2)):
        scores[i], scores[j] = scores[j], scores[i]
        ranks.append(_rank(scores, skip))
    return ranks


def wrong_drops_trials_without_a_winner(n, skip, trials, rng):
    orders = (rng.permutation(n).tolist() for _ in range(trials))
    return [_rank(order, skip) for order in orders if n - 1 not in order[:skip]]


def wrong_returns_mean(n, skip, trials, rng):
    return right_numpy_all_at_once(n, skip, trials, rng).mean()


def wrong_reseeds(n, skip, trials, rng):
    return right_numpy_all_at_once(n, skip, trials, np.random.default_rng(1))


def wrong_random_module(n, skip, trials, rng):
    return [_rank(random.sample(range(n), n), skip) for _ in range(trials)]


def wrong_no_rank_beyond_ten(n, skip, trials, rng):
    return np.minimum(right_numpy_all_at_once(n, skip, trials, rng), 10)


def wrong_index_taken_for_score(n, skip, trials, rng):
    return [n - _choose(rng.permutation(n), skip) for _ in range(trials)]
