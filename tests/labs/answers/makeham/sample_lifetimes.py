"""Right and wrong samplers of Makeham lifetimes."""

import math

import numpy as np
from scipy import optimize, stats

import simkit as sk


def _b(age, B, c):
    return B * c**age / math.log(c)


def _wear(hazard, age, B, c):
    return np.log1p(hazard / _b(age, B, c)) / math.log(c)


def _accident(hazard, A):
    return hazard / A if A else np.full(len(hazard), np.inf)


def right_plain_loop(size, rng, age, A, B, c):
    lives = []
    for _ in range(size):
        life = math.log(1 - math.log(1 - rng.random()) / _b(age, B, c), c)
        if A > 0:
            life = min(life, -math.log(1 - rng.random()) / A)
        lives.append(life)
    return lives


def right_numpy_minimum(size, rng, age, A, B, c):
    wear = _wear(rng.exponential(size=size), age, B, c)
    return np.minimum(wear, _accident(rng.exponential(size=size), A))


def right_division_by_zero_gives_infinity(size, rng, age, A, B, c):
    accident = -np.log(rng.random(size)) / A
    return np.minimum(accident, _wear(-np.log(rng.random(size)), age, B, c))


def right_scipy_laws(size, rng, age, A, B, c):
    wear = stats.gompertz.rvs(_b(age, B, c), scale=1 / np.log(c), size=size, random_state=rng)
    return (
        np.minimum(wear, stats.expon.rvs(scale=1 / A, size=size, random_state=rng)) if A else wear
    )


def right_root_for_each_life(size, rng, age, A, B, c):
    def excess(t, hazard):
        return A * t + _b(age, B, c) * (c**t - 1) - hazard

    hazards = rng.exponential(size=size)
    return [optimize.brentq(excess, 0, _wear(h, age, B, c) + 1, args=(h,)) for h in hazards]


def right_interpolates_the_hazard(size, rng, age, A, B, c):
    t = np.linspace(0, _wear(50, age, B, c), 20_000)
    return np.interp(rng.exponential(size=size), A * t + _b(age, B, c) * (c**t - 1), t)


def wrong_one_uniform_for_both_risks(size, rng, age, A, B, c):
    hazard = -np.log(rng.random(size))
    return np.minimum(_wear(hazard, age, B, c), _accident(hazard, A))


def wrong_one_accident_for_everyone(size, rng, age, A, B, c):
    accident = rng.exponential(1 / A) if A else np.inf
    return np.minimum(_wear(rng.exponential(size=size), age, B, c), accident)


def wrong_maximum(size, rng, age, A, B, c):
    wear = _wear(rng.exponential(size=size), age, B, c)
    return np.maximum(wear, rng.exponential(1 / A, size)) if A else wear


def wrong_rate_used_as_scale(size, rng, age, A, B, c):
    wear = _wear(rng.exponential(size=size), age, B, c)
    return np.minimum(wear, rng.exponential(A, size)) if A else wear


def wrong_no_accidents(size, rng, age, A, B, c):
    return right_numpy_minimum(size, rng, age, 0, B, c)


def wrong_ignores_age(size, rng, age, A, B, c):
    return right_numpy_minimum(size, rng, 0, A, B, c)


def wrong_age_at_death(size, rng, age, A, B, c):
    return age + right_numpy_minimum(size, rng, age, A, B, c)


def wrong_subtracts_age_from_whole_life(size, rng, age, A, B, c):
    return np.maximum(right_numpy_minimum(size, rng, 0, A, B, c) - age, 0)


def wrong_drops_those_who_died_young(size, rng, age, A, B, c):
    lives = right_numpy_minimum(size, rng, 0, A, B, c)
    return lives[lives > age] - age


def wrong_forgets_log_c_in_b(size, rng, age, A, B, c):
    return right_numpy_minimum(size, rng, age, A, B * math.log(c), c)


def wrong_whole_years(size, rng, age, A, B, c):
    return np.floor(right_numpy_minimum(size, rng, age, A, B, c))


def wrong_sorted(size, rng, age, A, B, c):
    return np.sort(right_numpy_minimum(size, rng, age, A, B, c))


def wrong_one_life_in_each_stratum(size, rng, age, A, B, c):
    t = np.linspace(0, _wear(50, age, B, c), 20_000)
    u = (rng.permutation(size) + rng.random(size)) / size
    return np.interp(-np.log1p(-u), A * t + _b(age, B, c) * (c**t - 1), t)


def wrong_reseeds(size, rng, age, A, B, c):
    return right_numpy_minimum(size, np.random.default_rng(1), age, A, B, c)


def wrong_scipy_accidents_without_rng(size, rng, age, A, B, c):
    wear = _wear(rng.exponential(size=size), age, B, c)
    return np.minimum(wear, _accident(stats.expon.rvs(size=size), A))


def wrong_calls_the_library(size, rng, age, A, B, c):
    return sk.makeham(A, B * c**age, c).rvs(size=size, random_state=rng)


def wrong_whole_ages_only(size, rng, age, A, B, c):
    return right_numpy_minimum(size, rng, int(age), A, B, c)


def wrong_capped_at_a_hundred_years(size, rng, age, A, B, c):
    return np.minimum(right_numpy_minimum(size, rng, age, A, B, c), 100)
