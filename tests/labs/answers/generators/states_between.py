"""Right and wrong answers to the states of a generator, forwards and backwards."""

import numpy as np

import simkit as sk


def _forwards(a, c, m, x, steps):
    states = [x]
    for _ in range(steps):
        states.append((a * states[-1] + c) % m)
    return states


def _window(a, c, m, seed, first, last, back):
    for _ in range(-first):
        seed = back(seed)
    return _forwards(a, c, m, seed, last - min(first, 0))[max(first, 0) :]


def _exact(a, c, m, seed, first, last):
    return _window(a, c, m, seed, first, last, lambda x: (x - c) * pow(a, -1, m) % m)


def right_dictionary(a, c, m, seed, first, last):
    x = {0: seed}
    for i in range(1, last + 1):
        x[i] = (a * x[i - 1] + c) % m
    for i in range(-1, first - 1, -1):
        x[i] = (x[i + 1] - c) * pow(a, -1, m) % m
    return [x[i] for i in range(first, last + 1)]


def right_array(a, c, m, seed, first, last):
    return np.array(_exact(a, c, m, seed, first, last))


def right_jump_formula(a, c, m, seed, first, last):
    def jump(a, c, n):
        if n < 0:
            b = pow(a, -1, m)
            return jump(b, -b * c, -n)
        total = n if a == 1 else (pow(a, n, (a - 1) * m) - 1) // (a - 1)
        return (pow(a, n, m) * seed + c * total) % m

    return tuple(jump(a, c, n) for n in range(first, last + 1))


def right_each_from_the_seed(a, c, m, seed, first, last):
    states = []
    for i in range(first, last + 1):
        x = seed
        for _ in range(abs(i)):
            x = (a * x + c) % m if i > 0 else (x - c) * pow(a, -1, m) % m
        states.append(x)
    return states


def right_geometric_sum_tuple(a, c, m, seed, first, last):
    def state(i):
        mult, add = (a, c) if i >= 0 else (pow(a, -1, m), -c * pow(a, -1, m))
        n = abs(i)
        total = n if mult == 1 else (mult**n - 1) // (mult - 1)
        return (pow(mult, n, m) * seed + add * total) % m

    return tuple(map(state, range(first, last + 1)))


def wrong_last_left_out(a, c, m, seed, first, last):
    return _exact(a, c, m, seed, first, last)[:-1]


def wrong_seed_left_out(a, c, m, seed, first, last):
    return _exact(a, c, m, seed, first + 1, last + 1)


def wrong_starts_at_the_seed(a, c, m, seed, first, last):
    return _forwards(a, c, m, seed, last - first)


def wrong_floor_division(a, c, m, seed, first, last):
    return _window(a, c, m, seed, first, last, lambda x: (x - c) // a % m)


def wrong_undone_in_the_wrong_order(a, c, m, seed, first, last):
    return _window(a, c, m, seed, first, last, lambda x: (x * pow(a, -1, m) - c) % m)


def wrong_always_inverts(a, c, m, seed, first, last):
    b = pow(a, -1, m)
    return _window(a, c, m, seed, first, last, lambda x: (x - c) * b % m)


def wrong_runs_on_to_the_seed(a, c, m, seed, first, last):
    return _exact(a, c, m, seed, first, max(last, 0))


def wrong_overflow(a, c, m, seed, first, last):
    return _exact(a, c, m, np.int64(seed), first, last)


def wrong_floats(a, c, m, seed, first, last):
    return _exact(a, c, m, float(seed), first, last)


def wrong_simkit(a, c, m, seed, first, last):
    return [sk.LCG(a, c, m, _exact(a, c, m, seed, i, i)[0]).state for i in range(first, last + 1)]


def wrong_fermat_inverse(a, c, m, seed, first, last):
    states = []
    for i in range(first, last + 1):
        x = seed
        for _ in range(abs(i)):
            x = (a * x + c) % m if i > 0 else (x - c) * pow(a, m - 2, m) % m
        states.append(x)
    return states


def right_stored_as_floats(a, c, m, seed, first, last):
    return np.array(_exact(a, c, m, seed, first, last), dtype=float)


def wrong_slice_that_ends_at_zero(a, c, m, seed, first, last):
    if last < 0:
        return _exact(a, c, m, seed, first, -1)[first : last + 1]
    return _exact(a, c, m, seed, first, last)
