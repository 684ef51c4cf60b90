"""Right and wrong answers to a geometric cooling schedule."""

import numpy as np


def right_powers(hot, cold, steps):
    ratio = (cold / hot) ** (1 / (steps - 1))
    return [hot * ratio**k for k in range(steps)]


def right_even_logarithms(hot, cold, steps):
    return np.exp(np.linspace(np.log(hot), np.log(cold), steps))


def right_running_product(hot, cold, steps):
    temperatures = [hot]
    while len(temperatures) < steps:
        temperatures.append(temperatures[-1] * (cold / hot) ** (1 / (steps - 1)))
    return temperatures


def wrong_never_reaches_cold(hot, cold, steps):
    ratio = (cold / hot) ** (1 / steps)
    return [hot * ratio**k for k in range(steps)]


def wrong_skips_hot(hot, cold, steps):
    ratio = (cold / hot) ** (1 / (steps - 1))
    return [hot * ratio ** (k + 1) for k in range(steps)]


def wrong_one_too_many(hot, cold, steps):
    ratio = (cold / hot) ** (1 / (steps - 1))
    return [hot * ratio**k for k in range(steps + 1)]


def wrong_always_halves(hot, cold, steps):
    ratio = 0.5
    return [hot * ratio**k for k in range(steps)]


def wrong_linear(hot, cold, steps):
    return np.linspace(hot, cold, steps)


def wrong_warms(hot, cold, steps):
    return right_powers(cold, hot, steps)


def wrong_ready_made(hot, cold, steps):
    return np.geomspace(hot, cold, steps)


def wrong_array_of_integers(hot, cold, steps):
    temperatures = np.full(steps, hot)
    for k in range(1, steps):
        temperatures[k] = temperatures[k - 1] * (cold / hot) ** (1 / (steps - 1))
    return temperatures


def wrong_patches_the_last(hot, cold, steps):
    return [*wrong_never_reaches_cold(hot, cold, steps)[:-1], cold]


def right_generator(hot, cold, steps):
    return (hot * (cold / hot) ** (k / (steps - 1)) for k in range(steps))


def wrong_rounded(hot, cold, steps):
    return np.round(right_powers(hot, cold, steps), 4)


def wrong_root_of_high_powers(hot, cold, steps):
    return [(hot ** (steps - 1 - k) * cold**k) ** (1 / (steps - 1)) for k in range(steps)]
