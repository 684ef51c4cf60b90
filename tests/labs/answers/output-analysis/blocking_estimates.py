"""Right and wrong estimates of the blocking probability."""

import statistics

import numpy as np


def right_plain_sums(arrived, lost, busy, batch_length, lam, mu):
    batches = len(arrived)
    natural = sum(lost) / sum(arrived)
    simple = sum(lost) / (lam * batches * batch_length)
    return natural, simple, 1 - sum(busy) / batches * mu / lam


def right_batch_by_batch(arrived, lost, busy, batch_length, lam, mu):
    by_batch = [lost / arrived.mean(), lost / (lam * batch_length), 1 - busy / (lam / mu)]
    return np.mean(by_batch, axis=1)


def right_rates(arrived, lost, busy, batch_length, lam, mu):
    offered, refused = (statistics.fmean(counts) / batch_length for counts in (arrived, lost))
    return [refused / offered, refused / lam, (lam - mu * statistics.fmean(busy)) / lam]


def wrong_mean_of_ratios(arrived, lost, busy, batch_length, lam, mu):
    _, *others = right_plain_sums(arrived, lost, busy, batch_length, lam, mu)
    return np.mean(np.divide(lost, arrived)), *others


def wrong_lost_calls_counted_twice(arrived, lost, busy, batch_length, lam, mu):
    return right_plain_sums(np.add(arrived, lost), lost, busy, batch_length, lam, mu)


def wrong_length_of_one_batch(arrived, lost, busy, batch_length, lam, mu):
    return right_plain_sums(arrived, lost, busy, batch_length / len(lost), lam, mu)


def wrong_load_without_mu(arrived, lost, busy, batch_length, lam, mu):
    return right_plain_sums(arrived, lost, busy, batch_length, lam, 1)


def wrong_mu_taken_for_a_mean(arrived, lost, busy, batch_length, lam, mu):
    return right_plain_sums(arrived, lost, busy, batch_length, lam, 1 / mu)


def wrong_share_carried(arrived, lost, busy, batch_length, lam, mu):
    *others, indirect = right_plain_sums(arrived, lost, busy, batch_length, lam, mu)
    return *others, 1 - indirect


def wrong_clipped_at_zero(arrived, lost, busy, batch_length, lam, mu):
    return np.maximum(right_plain_sums(arrived, lost, busy, batch_length, lam, mu), 0)


def right_empties_its_lists(arrived, lost, busy, batch_length, lam, mu):
    calls = losses = area = time = 0
    while arrived:
        calls, losses = calls + arrived.pop(), losses + lost.pop()
        area, time = area + busy.pop() * batch_length, time + batch_length
    return losses / calls, losses / (lam * time), 1 - area / time * mu / lam


def wrong_load_without_brackets(arrived, lost, busy, batch_length, lam, mu):
    *others, _ = right_plain_sums(arrived, lost, busy, batch_length, lam, mu)
    return *others, 1 - np.mean(busy) / lam / mu


def wrong_median_of_the_batches(arrived, lost, busy, batch_length, lam, mu):
    return right_plain_sums(arrived, lost, [np.median(busy)] * len(busy), batch_length, lam, mu)
