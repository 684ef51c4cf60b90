"""Estimates from dependent pairs: antithetic and common random numbers."""

import math

from numpy.typing import ArrayLike

from simkit._arguments import FloatArray, as_finite_vector
from simkit._samples import as_partner
from simkit.estimation.estimates import Estimate, student_estimate
from simkit.estimation.intervals import FLOAT_NOISE, mean_and_deviation, unit_of


def antithetic(values: ArrayLike, mirrored: ArrayLike, level: float = 0.95) -> Estimate:
    """The mean of independent pairs, such as k(U) in `values` and k(1 - U) in `mirrored`.

    The error bar comes from the pairs' averages. `n` counts pairs, each of which costs two
    evaluations: compare with a crude run of 2 n.

    >>> antithetic([1, 2, 6], [9, 6, 3])
    4.50 (95% interval 3.26 to 5.74, standard error 0.29, n = 3)
    """
    one = as_finite_vector("values", values, least_size=2)
    other = as_partner("mirrored", mirrored, "values", values)
    return _mean_of_sums(one / 2, other / 2, level, "averages")


def paired_difference(first: ArrayLike, second: ArrayLike, level: float = 0.95) -> Estimate:
    """E first - E second, where first[i] and second[i] were run on the same random numbers.

    The error bar comes from the differences within pairs, and `n` counts pairs.

    >>> paired_difference([11, 52, 33], [10, 50, 30])
    2.00 (95% interval -0.48 to 4.48, standard error 0.58, n = 3)
    """
    one = as_finite_vector("first", first, least_size=2)
    other = as_partner("second", second, "first", first)
    return _mean_of_sums(one, -other, level, "differences")


def _mean_of_sums(one: FloatArray, other: FloatArray, level: float, what: str) -> Estimate:
    n, unit = len(one), max(unit_of(one), unit_of(other))
    mean, deviation = mean_and_deviation(one / unit + other / unit)
    # Where the two cancel exactly, what is left is rounding and no measure of the error.
    stderr = unit * (deviation / math.sqrt(n)) if deviation > FLOAT_NOISE else 0.0
    if_exact = f"the {what} of all {n} pairs equal {unit * mean:.12g}"
    return student_estimate(unit * mean, stderr, n - 1, level, n, if_exact)
