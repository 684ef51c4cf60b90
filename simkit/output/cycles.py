"""The regenerative method: an interval from independent cycles."""

import math

from numpy.typing import ArrayLike

from simkit._arguments import as_finite_vector
from simkit._samples import as_partner
from simkit.estimation.estimates import Estimate, student_estimate
from simkit.estimation.intervals import FLOAT_NOISE, mean_and_deviation, unit_of


def regenerative(totals: ArrayLike, lengths: ArrayLike, level: float = 0.95) -> Estimate:
    """The long-run mean sum(totals) / sum(lengths), from independent, complete cycles.

    totals[i] is the integral, or the sum, over cycle i; ``SamplePath.cycles`` gives both
    arguments. The interval rests on the central limit theorem and so takes the normal
    quantile, not Student's. It needs many cycles, and more the more uneven they are.
    `n` counts cycles.

    >>> regenerative([2, 9, 1, 14, 4], [2, 4, 1, 5, 3])
    2.00 (95% interval 1.26 to 2.74, standard error 0.38, n = 5)
    """
    z = as_finite_vector("totals", totals, least_size=2)
    c = as_partner("lengths", lengths, "totals", totals)
    if c.min() <= 0:
        raise ValueError(f"lengths must be positive, got lengths[{c.argmin()}] = {c.min()}")
    cycles, ratio = len(z), float(z.mean() / c.mean())
    _, deviation = mean_and_deviation(z - ratio * c)
    # Where totals are proportional to lengths, the residuals hold nothing but rounding.
    eta = deviation / float(c.mean()) if deviation > FLOAT_NOISE * unit_of(z) else 0.0
    if_exact = f"all {cycles} cycles have the mean {ratio:.12g}"
    return student_estimate(ratio, eta / math.sqrt(cycles), math.inf, level, cycles, if_exact)
