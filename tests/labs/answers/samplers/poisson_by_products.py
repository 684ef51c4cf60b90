"""Right and wrong Poisson samplers that multiply uniforms."""

import itertools
import math

import numpy as np


def right_plain_loop(rng, lam):
    count, product = -1, 1.0
    while product >= np.exp(-lam):
        product *= rng.random()
        count += 1
    return count


def right_adds_logarithms(rng, lam):
    total = 0.0
    for count in itertools.count():
        total -= math.log(1 - rng.random())
        if total > lam:
            return count


def right_cumulative_products(rng, lam):
    products = np.ones(1)
    while products[-1] >= math.exp(-lam):
        products = np.append(products, products[-1] * np.cumprod(rng.random(50)))
    return np.sum(products[1:] >= math.exp(-lam))


def right_blocks_of_logarithms(rng, lam):
    logs = np.log(rng.random(16))
    while logs.sum() >= -lam:
        logs = np.append(logs, np.log(rng.random(len(logs))))
    return np.sum(np.cumsum(logs) >= -lam)


def wrong_counts_the_last_factor(rng, lam):
    return right_plain_loop(rng, lam) + 1


def wrong_rate_for_mean(rng, lam):
    return right_plain_loop(rng, 1 / lam)


def wrong_sign_in_the_threshold(rng, lam):
    count, product = 0, rng.random()
    while product >= math.exp(lam):
        count, product = count + 1, product * rng.random()
    return count


def wrong_one_uniform_reused(rng, lam):
    return math.floor(-lam / math.log(rng.random()))


def wrong_product_not_kept(rng, lam):
    count = 0
    while rng.random() >= math.exp(-lam):
        count += 1
    return count


def wrong_at_most_a_hundred_factors(rng, lam):
    return np.sum(np.cumprod(rng.random(100)) >= math.exp(-lam))


def wrong_own_generator(rng, lam):
    return right_adds_logarithms(np.random.default_rng(), lam)


def wrong_numpy(rng, lam):
    return rng.poisson(lam)


def wrong_threshold_guarded(rng, lam):
    count = 0
    product = 1.0
    while True:
        product *= rng.random()
        if product < max(math.exp(-lam), 1e-100):
            break
        count += 1
    return count


def wrong_block_of_five_hundred(rng, lam):
    return int(np.sum(np.cumprod(rng.random(500)) >= math.exp(-lam)))


def wrong_ready_made_exponentials(rng, lam):
    return np.sum(np.cumsum(rng.exponential(size=int(2 * lam) + 40)) <= lam)
