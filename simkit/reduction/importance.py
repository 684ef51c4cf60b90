"""Importance sampling: estimates from weighted draws."""

import math

import numpy as np
from numpy.typing import ArrayLike

from simkit._arguments import as_finite_vector, as_proportions
from simkit._samples import as_partner
from simkit._warnings import distrust
from simkit.estimation.estimates import Estimate, student_estimate
from simkit.estimation.intervals import FLOAT_NOISE, mean_and_deviation, unit_of


def importance_sampling(
    values: ArrayLike, weights: ArrayLike, level: float = 0.95, *, self_normalised: bool = False
) -> Estimate:
    """The mean of k(X) under f, from `values` k(X) and `weights` f(X) / g(X), X drawn from g.

    The estimate is the mean of values * weights. With `self_normalised` it is divided by the
    mean weight, so that f need be known only up to a constant; the standard error is then
    the delta method's, and there is a bias of order 1/n.

    It warns when fewer than about ten terms carry the variance. Silence proves nothing: no
    sample can show a region that g never visits, or that a variance is infinite.

    >>> x = np.random.default_rng(1).normal(4, 1, 10_000)
    >>> importance_sampling(x > 4, np.exp(8 - 4 * x)).agrees_with(3.1671e-5)  # P(Z > 4)
    True
    """
    sample = as_finite_vector("values", values, least_size=2)
    n = len(sample)
    ratios = as_partner("weights", weights, "values", values)
    shares = as_proportions("weights", ratios)
    if self_normalised:
        ratios = n * shares
    with np.errstate(over="ignore"):
        terms = as_finite_vector("values * weights", sample * ratios)
    value, _ = mean_and_deviation(terms)
    errors = terms - value * (ratios if self_normalised else 1)
    _, deviation = mean_and_deviation(errors)
    stderr = deviation / math.sqrt(n) if deviation > FLOAT_NOISE * abs(value) else 0.0
    if_exact = f"all {n} weighted values give the same estimate, {value:.12g}"
    result = student_estimate(value, stderr, n - 1, level, n, if_exact)
    if stderr:
        # The weights alone would mislead: a good tilt puts its huge ones where k is 0.
        carriers = effective_sample_size((errors / unit_of(errors)) ** 2)
        if self_normalised:  # the divisor is an estimate too
            carriers = min(carriers, effective_sample_size(ratios))
        if carriers < min(10, 1 + n / 25):  # a short run cannot be asked for ten
            distrust(
                f"the weights are degenerate: in effect {carriers:.1f} of the {n} terms carry "
                "the variance, so neither the estimate nor its error bar can be trusted"
            )
    return result


def effective_sample_size(weights: ArrayLike) -> float:
    """(sum w)^2 / sum w^2: n for equal weights, and near 1 if one outweighs all the others.

    >>> effective_sample_size([1, 1, 1, 1]), effective_sample_size([3, 1, 0, 0])
    (4.0, 1.6)
    """
    return float(1 / np.sum(as_proportions("weights", weights) ** 2))
