"""Right and wrong answers to the raffle, with and without replacement."""

import numpy as np


def _drum(holdings):
    return [member for member, held in enumerate(holdings) for _ in range(held)]


def _draw(drum, prizes, rng, replace):
    picks = (int(len(drum) * rng.random()) for _ in range(prizes))
    return [drum[pick] if replace else drum.pop(pick) for pick in picks]


def _by_lot(left, prizes, rng, after):
    winners = []
    for _ in range(prizes):
        ticket, member = rng.integers(sum(left)), 0
        while ticket >= left[member]:
            ticket -= left[member]
            member += 1
        winners.append(member)
        left[member] = after(left[member])
    return winners


def right_by_lot(holdings, prizes, rng, replace=False):
    return _by_lot(list(holdings), prizes, rng, lambda held: held if replace else held - 1)


def right_redrawing(holdings, prizes, rng, replace=False):
    drum, drawn = _drum(holdings), []
    while len(drawn) < prizes:
        ticket = rng.integers(len(drum))
        if replace or ticket not in drawn:
            drawn.append(ticket)
    return [drum[ticket] for ticket in drawn]


def right_random_keys(holdings, prizes, rng, replace=False):
    drum = np.repeat(np.arange(len(holdings)), holdings)
    if replace:
        return drum[rng.integers(len(drum), size=prizes)]
    return drum[np.argsort(rng.random(len(drum)))[:prizes]]


def right_exponential_race(holdings, prizes, rng, replace=False):
    left = np.array(holdings, dtype=float)
    winners = []
    for _ in range(prizes):
        winners.append(np.argmax(left / -np.log(rng.random(len(left)))))
        left[winners[-1]] -= not replace
    return np.array(winners, dtype=int)


def wrong_always_replaces(holdings, prizes, rng, replace=False):
    return _draw(_drum(holdings), prizes, rng, True)


def wrong_never_replaces(holdings, prizes, rng, replace=False):
    return _draw(_drum(holdings), prizes, rng, False)


def wrong_sorted(holdings, prizes, rng, replace=False):
    return sorted(_draw(_drum(holdings), prizes, rng, replace))


def wrong_ticket_numbers(holdings, prizes, rng, replace=False):
    return _draw(list(range(sum(holdings))), prizes, rng, replace)


def wrong_members_from_one(holdings, prizes, rng, replace=False):
    return [member + 1 for member in _draw(_drum(holdings), prizes, rng, replace)]


def wrong_one_prize_a_member(holdings, prizes, rng, replace=False):
    return _by_lot(list(holdings), prizes, rng, lambda held: held if replace else 0)


def wrong_spends_the_holdings(holdings, prizes, rng, replace=False):
    return _by_lot(holdings, prizes, rng, lambda held: held if replace else held - 1)


def wrong_members_equally_likely(holdings, prizes, rng, replace=False):
    left, winners = list(holdings), []
    while len(winners) < prizes:
        member = rng.integers(len(left))
        if left[member]:
            winners.append(member)
            left[member] -= not replace
    return winners


def wrong_swaps_with_any_place(holdings, prizes, rng, replace=False):
    drum = _drum(holdings)
    if replace:
        return _draw(drum, prizes, rng, True)
    for i in range(prizes):
        j = rng.integers(len(drum))
        drum[i], drum[j] = drum[j], drum[i]
    return drum[:prizes]


def wrong_own_generator(holdings, prizes, rng, replace=False):
    return _draw(_drum(holdings), prizes, np.random.default_rng(), replace)


def wrong_ready_made(holdings, prizes, rng, replace=False):
    return rng.choice(_drum(holdings), prizes, replace=replace)


def wrong_pops_the_member_number(holdings, prizes, rng, replace=False):
    drum = []
    for member in range(len(holdings)):
        for _ in range(holdings[member]):
            drum.append(member)
    winners = []
    for _ in range(prizes):
        i = int(rng.random() * len(drum))
        winners.append(drum[i])
        if not replace:
            drum.pop(min(drum[i], len(drum) - 1))
    return winners


def wrong_rounds_the_ticket(holdings, prizes, rng, replace=False):
    drum = []
    for member in range(len(holdings)):
        for _ in range(holdings[member]):
            drum.append(member)
    winners = []
    for _ in range(prizes):
        i = round(rng.random() * (len(drum) - 1))
        winners.append(drum[i])
        if not replace:
            drum.pop(i)
    return winners


def wrong_prizes_capped_at_tickets(holdings, prizes, rng, replace=False):
    drum = []
    for member in range(len(holdings)):
        for _ in range(holdings[member]):
            drum.append(member)
    winners = []
    for _ in range(min(prizes, len(drum))):
        i = int(rng.random() * len(drum))
        winners.append(drum[i])
        if not replace:
            drum.pop(i)
    return winners


def wrong_single_winner_not_in_a_list(holdings, prizes, rng, replace=False):
    return np.squeeze(_draw(_drum(holdings), prizes, rng, replace))
