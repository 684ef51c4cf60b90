"""Right and wrong tails of the wait in the M/M/c queue."""

import math

from scipy import stats

import simkit as sk


def _loss(servers, load):
    blocking = 1
    for c in range(1, servers + 1):
        blocking = load * blocking / (c + load * blocking)
    return blocking


def _delay(servers, load):
    blocking = _loss(servers, load)
    return blocking / (1 - load / servers * (1 - blocking))


def right_recursion(agents, lam, mean, grace):
    return _delay(agents, lam * mean) * math.exp((lam - agents / mean) * grace)


def right_sum(agents, lam, mean, grace):
    a = lam * mean
    top = a**agents / math.factorial(agents) / (1 - a / agents)
    delay = top / (top + sum(a**k / math.factorial(k) for k in range(agents)))
    return delay * math.exp(-(agents - a) * grace / mean)


def right_frozen_laws(agents, lam, mean, grace):
    law = stats.poisson(lam * mean)
    top = law.pmf(agents) * agents / (agents - lam * mean)
    return top / (top + law.cdf(agents - 1)) * stats.expon.sf(grace * (agents / mean - lam))


def wrong_grace_ignored(agents, lam, mean, grace):
    return _delay(agents, lam * mean)


def wrong_share_on_time(agents, lam, mean, grace):
    return 1 - right_sum(agents, lam, mean, grace)


def wrong_given_a_wait(agents, lam, mean, grace):
    return math.exp((lam - agents / mean) * grace)


def wrong_loss_formula(agents, lam, mean, grace):
    return _loss(agents, lam * mean) * wrong_given_a_wait(agents, lam, mean, grace)


def wrong_mean_taken_for_rate(agents, lam, mean, grace):
    return right_sum(agents, lam, 1 / mean, grace)


def wrong_grace_in_service_times(agents, lam, mean, grace):
    return right_sum(agents, lam, mean, grace * mean)


def wrong_library(agents, lam, mean, grace):
    return sk.erlang_c(agents, lam * mean) * wrong_given_a_wait(agents, lam, mean, grace)


def wrong_sum_to_c(agents, lam, mean, grace):
    a = lam * mean
    h = stats.poisson.pmf(agents, a) * agents / (agents - a)
    return h / (h + stats.poisson.cdf(agents, a)) * stats.expon.sf(grace, scale=mean / (agents - a))


def wrong_rate_for_scale(agents, lam, mean, grace):
    return right_sum(agents, lam, mean, 0) * stats.expon.sf(grace, scale=agents / mean - lam)


def wrong_grace_in_seconds(agents, lam, mean, grace):
    return right_sum(agents, lam, mean, 60 * grace)
