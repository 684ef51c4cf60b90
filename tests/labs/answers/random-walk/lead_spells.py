"""Right and wrong answers to the spells in the lead."""

import re
from itertools import groupby, pairwise

import numpy as np


def _runs(sides):
    return [sum(run) for _, run in groupby(sides)]


def _spells(balances):
    return _runs(1 if a >= 0 and b >= 0 else -1 for a, b in pairwise(balances))


def right_groups(balances):
    return _spells(balances)


def right_crossings(balances):
    spells, start = [], 0
    for i in range(1, len(balances)):
        if i == len(balances) - 1 or balances[i - 1] * balances[i + 1] < 0:
            spells.append((i - start) * balances[start + 1])
            start = i
    return spells


def right_arrays_only(balances):
    sides = np.sign(balances[:-1] + balances[1:])
    starts = np.flatnonzero(np.diff(sides, prepend=0))
    return sides[starts] * np.diff(starts, append=len(sides))


def right_extends_the_last_spell(balances):
    spells = []
    for i in range(1, len(balances)):
        sign = 1 if balances[i - 1] >= 0 and balances[i] >= 0 else -1
        if spells and spells[-1] * sign > 0:
            spells[-1] += sign
        else:
            spells.append(sign)
    return spells


def right_regular_expression(balances):
    text = "".join("PT"[int(balances[i] + balances[i + 1] < 0)] for i in range(len(balances) - 1))
    return tuple(run.count("P") - run.count("T") for run in re.findall("P+|T+", text))


def wrong_strict(balances):
    return _runs(1 if a > 0 and b > 0 else -1 for a, b in pairwise(balances))


def wrong_zero_is_priyas(balances):
    return _runs(1 if b >= 0 else -1 for b in balances[1:])


def wrong_zero_is_toms(balances):
    return _runs(1 if b > 0 else -1 for b in balances[1:])


def wrong_counts_balances(balances):
    return _runs(1 if b >= 0 else -1 for b in balances)


def wrong_last_spell_lost(balances):
    return _spells(balances)[:-1]


def wrong_unsigned(balances):
    return [abs(spell) for spell in _spells(balances)]


def wrong_runs_of_heads(balances):
    return _runs(np.diff(balances))


def wrong_ends_at_every_zero(balances):
    ends = [i for i, b in enumerate(balances) if b == 0 or i == len(balances) - 1]
    return [(end - start) * balances[start + 1] for start, end in pairwise(ends)]


def wrong_empty_spell(balances):
    return _spells(balances) or [0]


def wrong_zero_ends_only_toms_spell(balances):
    spells = []
    for i in range(1, len(balances)):
        sign = 1 if balances[i - 1] >= 0 and balances[i] >= 0 else -1
        if spells and spells[-1] * sign > 0 and (sign > 0 or balances[i - 1] != 0):
            spells[-1] += sign
        else:
            spells.append(sign)
    return spells


def wrong_either_end_will_do(balances):
    spells = []
    for i in range(1, len(balances)):
        sign = 1 if balances[i - 1] >= 0 or balances[i] >= 0 else -1
        if spells and spells[-1] * sign > 0:
            spells[-1] += sign
        else:
            spells.append(sign)
    return spells


def wrong_last_toss_left_out(balances):
    spells = []
    for i in range(1, len(balances) - 1):
        sign = 1 if balances[i - 1] >= 0 and balances[i] >= 0 else -1
        if spells and spells[-1] * sign > 0:
            spells[-1] += sign
        else:
            spells.append(sign)
    return spells


def wrong_single_toss_has_no_spell(balances):
    return _spells(balances) if len(balances) > 2 else []
