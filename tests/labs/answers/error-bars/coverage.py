"""Right and wrong audits of an interval for a probability."""

import math

import numpy as np
from scipy import stats

import simkit as sk


def _half_widths(shares, p, n, wilson):
    return 1.96 * np.sqrt(p * (1 - p) / n if wilson else shares * (1 - shares) / (n - 1))


def right_throws_every_dart(p, n, repeats, rng, wilson=False):
    covered = 0
    for _ in range(repeats):
        darts = [1 if rng.random() < p else 0 for _ in range(n)]
        s = math.sqrt(p * (1 - p)) if wilson else np.std(darts, ddof=1)
        if abs(sum(darts) / n - p) <= 1.96 * s / math.sqrt(n):
            covered += 1
    return covered / repeats


def right_arrays(p, n, repeats, rng, wilson=False):
    shares = rng.binomial(n, p, repeats) / n
    return np.mean(np.abs(shares - p) <= _half_widths(shares, p, n, wilson))


def right_finds_the_ends(p, n, repeats, rng, wilson=False):
    def ends(hits):
        if wilson:
            interval = sk.estimate_proportion(hits, n)
            return interval.low, interval.high
        half = 1.959964 * math.sqrt(hits * (n - hits) / (n - 1)) / n
        return hits / n - half, hits / n + half

    intervals = [ends(rng.binomial(n, p)) for _ in range(repeats)]
    return sum(low < p < high for low, high in intervals) / repeats


def right_multinomial_tally(p, n, repeats, rng, wilson=False):
    tally = rng.multinomial(repeats, stats.binom.pmf(np.arange(n + 1), n, p))
    mean = np.arange(n + 1) / n
    variance = p * (1 - p) / n if wilson else mean * (1 - mean) / (n - 1)
    return tally[(mean - p) ** 2 <= 1.96**2 * variance].sum() / repeats


def wrong_counts_the_misses(p, n, repeats, rng, wilson=False):
    return 1 - right_arrays(p, n, repeats, rng, wilson)


def wrong_no_root_n(p, n, repeats, rng, wilson=False):
    shares = rng.binomial(n, p, repeats) / n
    return np.mean(np.abs(shares - p) <= _half_widths(shares, p, n, wilson) * math.sqrt(n))


def wrong_one_end_tested(p, n, repeats, rng, wilson=False):
    shares = rng.binomial(n, p, repeats) / n
    return np.mean(p <= shares + _half_widths(shares, p, n, wilson))


def wrong_divisor_n(p, n, repeats, rng, wilson=False):
    shares = rng.binomial(n, p, repeats) / n
    return np.mean(np.abs(shares - p) <= _half_widths(shares, p, n + (not wilson), wilson))


def wrong_true_variance(p, n, repeats, rng, wilson=False):
    return right_arrays(p, n, repeats, rng, True)


def wrong_wilson_ignored(p, n, repeats, rng, wilson=False):
    return right_arrays(p, n, repeats, rng)


def wrong_reruns_an_experiment_without_hits(p, n, repeats, rng, wilson=False):
    hits = rng.binomial(n, p, 20 * repeats)
    shares = hits[hits > 0][:repeats] / n
    return np.mean(np.abs(shares - p) <= _half_widths(shares, p, n, wilson))


def wrong_exact_coverage(p, n, repeats, rng, wilson=False):
    shares = np.arange(n + 1) / n
    covers = np.abs(shares - p) <= _half_widths(shares, p, n, wilson)
    return round(repeats * stats.binom.pmf(range(n + 1), n, p) @ covers) / repeats


def wrong_two_for_z(p, n, repeats, rng, wilson=False):
    good = 0
    for _ in range(repeats):
        hits = rng.binomial(n, p)
        mean = hits / n
        error = math.sqrt(p * (1 - p) / n) if wilson else math.sqrt(mean * (1 - mean) / (n - 1))
        if abs(mean - p) <= 2 * error:
            good += 1
    return good / repeats


def wrong_no_width_counts_as_covering(p, n, repeats, rng, wilson=False):
    good = 0
    for _ in range(repeats):
        hits = rng.binomial(n, p)
        mean = hits / n
        error = math.sqrt(p * (1 - p) / n) if wilson else math.sqrt(mean * (1 - mean) / (n - 1))
        if abs(mean - p) <= 1.96 * error or error == 0:
            good += 1
    return good / repeats


def wrong_agresti_coull_for_wilson(p, n, repeats, rng, wilson=False):
    good = 0
    for _ in range(repeats):
        hits = rng.binomial(n, p)
        mean = hits / n
        if wilson:
            mean = (hits + 1.96**2 / 2) / (n + 1.96**2)
            error = math.sqrt(mean * (1 - mean) / (n + 1.96**2))
        else:
            error = math.sqrt(mean * (1 - mean) / (n - 1))
        if abs(mean - p) <= 1.96 * error:
            good += 1
    return good / repeats


def wrong_all_hits_count_as_covering(p, n, repeats, rng, wilson=False):
    shares = rng.binomial(n, p, repeats) / n
    covers = np.abs(shares - p) <= _half_widths(shares, p, n, wilson)
    return np.mean(covers | ((shares == 1) & (not wilson)))


def wrong_share_under_wilsons_root(p, n, repeats, rng, wilson=False):
    shares = rng.binomial(n, p, repeats) / n
    return np.mean(np.abs(shares - p) <= _half_widths(shares, shares, n, wilson))
