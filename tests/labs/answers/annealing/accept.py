"""Right and wrong answers to the Metropolis acceptance step."""

import math

import numpy as np


def right_by_cases(change, temperature, rng):
    if change <= 0:
        return True
    if temperature == 0:
        return False
    return rng.random() < math.exp(-change / temperature)


def right_allowance(change, temperature, rng):
    return change <= rng.exponential(temperature)


def right_logarithm(change, temperature, rng):
    return change <= -temperature * np.log(1 - rng.random())


def right_binomial(change, temperature, rng):
    if change <= 0:
        return True
    if temperature == 0:
        return False
    return rng.binomial(1, math.exp(-change / temperature))


def wrong_sign(change, temperature, rng):
    if change <= 0:
        return True
    if temperature == 0:
        return False
    return rng.random() < math.exp(change / temperature)


def wrong_comparison(change, temperature, rng):
    if change <= 0:
        return True
    if temperature == 0:
        return False
    return rng.random() > math.exp(-change / temperature)


def wrong_multiplies(change, temperature, rng):
    if change <= 0:
        return True
    if temperature == 0:
        return False
    return rng.random() < math.exp(-change * temperature)


def wrong_returns_probability(change, temperature, rng):
    if change <= 0:
        return True
    if temperature == 0:
        return False
    return math.exp(-change / temperature)


def wrong_refuses_ties_when_frozen(change, temperature, rng):
    if change < 0:
        return True
    if temperature == 0:
        return False
    return rng.random() < math.exp(-change / temperature)


def wrong_divides_by_zero(change, temperature, rng):
    if change <= 0:
        return True
    return rng.random() < math.exp(-change / temperature)


def wrong_own_generator(change, temperature, rng):
    if change <= 0:
        return True
    if temperature == 0:
        return False
    return np.random.default_rng().random() < math.exp(-change / temperature)


def wrong_barker(change, temperature, rng):
    if change <= 0:
        return True
    if temperature == 0:
        return False
    return rng.random() < 1 / (1 + math.exp(change / temperature))


def wrong_overflows(change, temperature, rng):
    if temperature == 0:
        return change <= 0
    return rng.random() < min(1, math.exp(-change / temperature))


def wrong_freezes_early(change, temperature, rng):
    if change <= 0:
        return True
    if temperature < 0.001:
        return False
    return rng.random() < math.exp(-change / temperature)


def wrong_refuses_large_changes(change, temperature, rng):
    return change < 20 and right_by_cases(change, temperature, rng)


def wrong_waits_for_a_zero_division_error(change, temperature, rng):
    try:
        return change < 0 or rng.random() < math.exp(-change / temperature)
    except ZeroDivisionError:
        return change == 0
