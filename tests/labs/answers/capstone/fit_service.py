"""Right and wrong fits of a lognormal law."""

import math
import statistics

import numpy as np
from scipy import stats


def _with_mean(mu, sigma):
    return mu, sigma, math.exp(mu + sigma**2 / 2)


def right_arrays(durations):
    return _with_mean(np.log(durations).mean(), np.log(durations).std())


def right_statistics(durations):
    logs = [math.log(x) for x in durations]
    return list(_with_mean(statistics.fmean(logs), statistics.pstdev(logs)))


def right_frozen_law(durations):
    median = stats.gmean(durations)
    sigma = np.sqrt(np.mean(np.log(np.divide(durations, median)) ** 2))
    return np.array([np.log(median), sigma, stats.lognorm(sigma, scale=median).mean()])


def wrong_divisor(durations):
    return _with_mean(np.log(durations).mean(), np.log(durations).std(ddof=1))


def wrong_variance(durations):
    mu, sigma, mean = right_arrays(durations)
    return mu, sigma**2, mean


def wrong_median_for_mean(durations):
    mu, sigma, _ = right_arrays(durations)
    return mu, sigma, math.exp(mu)


def wrong_sample_mean(durations):
    return *right_arrays(durations)[:2], np.mean(durations)


def wrong_moments(durations):
    variance = np.log(1 + np.var(durations) / np.mean(durations) ** 2)
    return _with_mean(np.log(np.mean(durations)) - variance / 2, np.sqrt(variance))


def wrong_base_ten(durations):
    return _with_mean(np.log10(durations).mean(), np.log10(durations).std())


def wrong_library(durations):
    sigma, _, median = stats.lognorm.fit(durations, floc=0)
    return _with_mean(np.log(median), sigma)


def wrong_sigma_not_squared(durations):
    mu, sigma, _ = right_arrays(durations)
    return mu, sigma, np.exp(mu + sigma / 2)


def right_geometric_and_rounded(durations):
    mu, sigma = np.log([stats.gmean(durations), stats.gstd(durations, ddof=0)])
    return np.round([mu, sigma, np.exp(mu + sigma**2 / 2)], 5)


def right_logarithms_in_place(durations):
    for k, duration in enumerate(durations):
        durations[k] = math.log(duration)
    return _with_mean(np.mean(durations), np.std(durations))
