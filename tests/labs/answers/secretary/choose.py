"""Right and wrong answers to the cutoff rule."""

import math

import numpy as np


def _first_above(scores, start, bar):
    return next((i for i in range(start, len(scores)) if scores[i] > bar), len(scores) - 1)


def _bar(scores, skip):
    return max(scores[:skip], default=-math.inf)


def right_plain_loop(scores, skip):
    if skip == 0:
        return 0
    best = max(scores[:skip])
    for i in range(skip, len(scores)):
        if scores[i] > best:
            return i
    return len(scores) - 1


def right_by_definition(scores, skip):
    for i in range(skip, len(scores)):
        if all(scores[i] > earlier for earlier in scores[:i]):
            return i
    return len(scores) - 1


def right_numpy_mask(scores, skip):
    scores = np.asarray(scores, dtype=float)
    better = scores[skip:] > scores[:skip].max(initial=-np.inf)
    return skip + better.argmax() if better.any() else len(scores) - 1


def right_running_maximum(scores, skip):
    records = np.flatnonzero(np.diff(np.maximum.accumulate(scores), prepend=-np.inf) > 0)
    return np.append(records[records >= skip], len(scores) - 1)[0]


def right_pops_from_a_copy(scores, skip):
    queue = list(scores)
    met = []
    while queue:
        score = queue.pop(0)
        if len(met) >= skip and (not met or score > max(met)):
            return len(met)
        met.append(score)
    return len(met) - 1


def right_zero_dimensional_array(scores, skip):
    better = np.asarray(scores) > _bar(scores, skip)
    return np.where(better.any(), better.argmax(), len(scores) - 1)


def wrong_returns_score(scores, skip):
    return scores[right_plain_loop(scores, skip)]


def wrong_counts_from_one(scores, skip):
    return right_plain_loop(scores, skip) + 1


def wrong_index_within_the_rest(scores, skip):
    return right_plain_loop(scores, skip) - skip


def wrong_tie_wins(scores, skip):
    bar = _bar(scores, skip)
    return next((i for i in range(skip, len(scores)) if scores[i] >= bar), len(scores) - 1)


def wrong_best_starts_at_zero(scores, skip):
    return _first_above(scores, skip, max([0, *scores[:skip]]))


def wrong_max_of_nobody(scores, skip):
    return _first_above(scores, skip, max(scores[:skip]))


def wrong_skips_one_too_many(scores, skip):
    return _first_above(scores, skip + 1, max(scores[: skip + 1]))


def wrong_none_when_nobody_wins(scores, skip):
    for i in range(skip, len(scores)):
        if scores[i] > _bar(scores, skip):
            return i


def wrong_minus_one_for_last(scores, skip):
    return next((i for i in range(skip, len(scores)) if scores[i] > _bar(scores, skip)), -1)


def wrong_argmax_when_nobody_wins(scores, skip):
    return skip + np.argmax(np.asarray(scores[skip:]) > _bar(scores, skip))


def wrong_beats_only_the_previous(scores, skip):
    later = range(skip, len(scores))
    return next((i for i in later if i == 0 or scores[i] > scores[i - 1]), len(scores) - 1)


def wrong_looks_into_the_future(scores, skip):
    best = skip + int(np.argmax(scores[skip:]))
    return best if scores[best] > _bar(scores, skip) else len(scores) - 1


def wrong_low_scores_win(scores, skip):
    return right_plain_loop([-score for score in scores], skip)


def wrong_index_finds_earlier_duplicate(scores, skip):
    return list(scores).index(scores[right_plain_loop(scores, skip)])


def wrong_sorts_the_callers_scores(scores, skip):
    scores[:skip] = sorted(scores[:skip])
    return _first_above(scores, skip, scores[skip - 1]) if skip else 0


def wrong_best_starts_at_minus_ten(scores, skip):
    return _first_above(scores, skip, max([-10, *scores[:skip]]))


def wrong_zero_taken_for_no_score(scores, skip):
    return _first_above(scores, skip, _bar(scores, skip) or -math.inf)


def wrong_float_index(scores, skip):
    return float(right_plain_loop(scores, skip))


def wrong_shifts_the_callers_floats(scores, skip):
    shifted = np.asarray(scores, dtype=float)
    shifted -= shifted.min()
    return right_plain_loop(shifted, skip)
