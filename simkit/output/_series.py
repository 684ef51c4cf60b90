"""One treatment of the two kinds of output: observations in order, and a path in time."""

from typing import TypeAlias

from numpy.typing import ArrayLike

from simkit._arguments import FloatArray, as_finite_vector
from simkit.processes.paths import SamplePath

Series: TypeAlias = ArrayLike | SamplePath


def equal_batches(series: Series, batches: int) -> tuple[FloatArray, float]:
    """The means of that many equal batches, and the length of one."""
    if isinstance(series, SamplePath):
        return series.averages(batches), (series.end - series.start) / batches
    values = as_finite_vector("series", series, least_size=batches)
    size = len(values) // batches
    # What is left over goes from the start, which is the least typical part of a run.
    return values[-size * batches :].reshape(batches, size).mean(axis=1), size
