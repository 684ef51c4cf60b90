"""What all estimators share: moments at any scale, Student's quantile, and digits worth showing."""

import math

import numpy as np
from scipy import special

from simkit._arguments import FloatArray

# A spread this small, beside the numbers that it was computed from, is rounding error.
FLOAT_NOISE = 4 * math.ulp(1.0)


def unit_of(values: FloatArray | float) -> float:
    """A power of two near the largest value. Dividing by it is exact and keeps squares in range."""
    largest = abs(values) if isinstance(values, float) else np.abs(values).max()
    return math.ldexp(0.5, math.frexp(largest)[1]) if largest else math.ulp(0.0)


def mean_and_deviation(sample: FloatArray) -> tuple[float, float]:
    """The mean and the sample standard deviation, which is exactly 0 for equal values."""
    if sample.min() == sample.max():
        return float(sample[0]), 0.0
    unit = unit_of(sample)
    scaled = sample / unit
    mean = float(scaled.mean())
    scaled -= mean  # so that the rounding of a long sum is not taken for a spread
    return unit * mean, unit * float(scaled.std(ddof=1))


def t_quantile(freedom: float, level: float) -> float:
    """How many standard errors an interval reaches to each side."""
    return -float(special.stdtrit(freedom, (1 - level) / 2))


def rounded_text(number: float, stderr: float) -> str:
    """`number`, to the second significant digit of the standard error."""
    if not (0 < stderr < math.inf and math.isfinite(number)):
        return f"{number:.12g}"
    decimals = 1 - _exponent(float(f"{stderr:.1e}"))
    rounded = round(number, decimals) + 0.0  # adding zero turns -0.0 into 0.0
    # From 1e16 on, writing a float in full shows digits that the rounding did not choose.
    if -5 <= decimals <= 8 and abs(rounded) < 1e16:
        return f"{rounded:.{max(decimals, 0)}f}"
    if rounded == 0:
        return "0"
    return f"{rounded:.{min(_exponent(rounded) + decimals, 16)}e}"


def _exponent(number: float) -> int:
    return int(f"{number:.15e}".partition("e")[2])
