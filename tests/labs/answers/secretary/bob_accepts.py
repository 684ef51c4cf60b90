"""Right and wrong strategies for a mean rank below that of every cutoff rule."""

import functools
import random
from fractions import Fraction

import numpy as np


@functools.cache
def _value(meeting):
    """The least mean rank on arriving single at this meeting."""
    if meeting == 10:
        return Fraction(11, 2)
    ranks = (Fraction(11 * rank, meeting + 1) for rank in range(1, meeting + 1))
    return sum(min(rank, _value(meeting + 1)) for rank in ranks) / meeting


def right_common_sense(meeting, relative_rank):
    if meeting <= 3:
        return False
    if meeting <= 6:
        return relative_rank == 1
    return relative_rank <= 2


def right_dynamic_programme(meeting, relative_rank):
    return meeting == 10 or Fraction(11 * relative_rank, meeting + 1) <= _value(meeting + 1)


def right_numpy_table(meeting, relative_rank):
    return relative_rank <= np.array([0, 0, 0, 1, 1, 2, 2, 3, 5, 10])[meeting - 1]


def right_no_entry_for_last_meeting(meeting, relative_rank):
    return relative_rank <= {4: 1, 5: 1, 6: 2, 7: 2, 8: 3, 9: 4}.get(meeting, 0)


def right_zero_or_one(meeting, relative_rank):
    return 1 if 11 * relative_rank / (meeting + 1) < 3 else 0


def right_barely_better_than_cutoff(meeting, relative_rank):
    return (meeting > 2 and relative_rank == 1) or (meeting == 9 and relative_rank == 2)


def wrong_best_cutoff_for_rank(meeting, relative_rank):
    return meeting > 2 and relative_rank == 1


def wrong_best_cutoff_for_probability(meeting, relative_rank):
    return meeting > 3 and relative_rank == 1


def wrong_no_looking_first(meeting, relative_rank):
    return relative_rank <= max(1, meeting - 5)


def wrong_high_rank_is_good(meeting, relative_rank):
    return meeting > 3 and relative_rank >= meeting - 1


def wrong_best_has_rank_zero(meeting, relative_rank):
    return relative_rank < [0, 0, 0, 1, 1, 1, 1, 1, 2, 10][meeting - 1]


def wrong_table_indexed_from_one(meeting, relative_rank):
    return relative_rank <= [0, 0, 0, 1, 1, 2, 2, 3, 5][meeting]


def wrong_tosses_a_coin(meeting, relative_rank):
    if meeting == 3:
        return relative_rank == 1 and random.random() < 0.5
    return right_common_sense(meeting, relative_rank)


def wrong_answers_in_words(meeting, relative_rank):
    return "yes" if right_common_sense(meeting, relative_rank) else "no"


def wrong_never_returns_false(meeting, relative_rank):
    if right_common_sense(meeting, relative_rank):
        return True


def wrong_ampersand_without_brackets(meeting, relative_rank):
    return meeting > 3 & relative_rank <= 2
