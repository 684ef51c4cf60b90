"""Argument checks shared by all modules, so that every refusal names the argument and its value.

An `as_...` function returns its argument in a standard form, or refuses it. A `require_...` or
`refuse_...` function only refuses.
"""

import math
import numbers
import reprlib
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from simkit._pandas import is_frame

FloatArray: TypeAlias = NDArray[np.float64]
IntArray: TypeAlias = NDArray[np.int64]
Seed: TypeAlias = int | np.random.Generator | np.random.SeedSequence | None
# What _distributions.py accepts; SciPy has no public name for the type.
Distribution: TypeAlias = Any


def as_whole_number(name: str, value: object, least: int = 0, most: float = math.inf) -> int:
    """`value` as a Python int, which cannot overflow."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} must be an integer, got {reprlib.repr(value)}")
    number = int(value)
    if not least <= number <= most:
        allowed = f"at least {least}" if most == math.inf else f"from {least} to {most}"
        raise ValueError(f"{name} must be {allowed}, got {number}")
    return number


def as_real_number(
    name: str, value: object, least: float = -math.inf, finite: bool = True
) -> float:
    """`value` as a float, never NaN."""
    # Event loops call this, and the abstract class is slow to test, so it comes last.
    if isinstance(value, bool) or not isinstance(value, (float, int, numbers.Real)):
        raise TypeError(f"{name} must be a number, got {reprlib.repr(value)}")
    try:
        number = float(value)
    except OverflowError:
        raise ValueError(f"{name} must fit in a float, got {reprlib.repr(value)}") from None
    if math.isnan(number) or (finite and math.isinf(number)):
        raise ValueError(f"{name} must be a {'finite ' if finite else ''}number, got {number}")
    if number < least:
        raise ValueError(f"{name} must be at least {least}, got {value}")
    return number


def as_positive_number(name: str, value: object) -> float:
    """`value` as a finite float above 0."""
    number = as_real_number(name, value)
    if number <= 0:
        raise ValueError(f"{name} must be positive, got {value}")
    return number


def as_level(level: float) -> float:
    """`level` as a float strictly between 0 and 1."""
    number = as_real_number("level", level)
    if not 0 < number < 1:
        raise ValueError(f"level must lie strictly between 0 and 1, such as 0.95, got {level}")
    return number


def as_interval(low: object, high: object) -> tuple[float, float]:
    """The ends of an interval of positive length; either may be infinite."""
    start, end = (
        as_real_number("low", low, finite=False),
        as_real_number("high", high, finite=False),
    )
    if start >= end:
        raise ValueError(f"low must be below high, got low={low} and high={high}")
    return start, end


def as_finite_vector(name: str, values: ArrayLike, least_size: int = 1) -> FloatArray:
    """`values` as a one-dimensional array of finite floats."""
    if is_frame(values) and np.shape(values)[1] == 1:
        values = np.asarray(values)[:, 0]
    refuse_masked(name, values)
    try:
        given = np.asarray(values)
        # NumPy would parse text, and drop an imaginary part, without complaint.
        if given.dtype.kind not in "biufO":
            raise TypeError
        array = given.astype(float, copy=False)
    except OverflowError:
        raise ValueError(f"{name} must fit in floats, got {reprlib.repr(values)}") from None
    except (TypeError, ValueError):
        raise TypeError(
            f"{name} must be a list or array of real numbers, got {reprlib.repr(values)}"
        ) from None
    if array.ndim != 1:
        raise ValueError(f"{name} must be one-dimensional, got shape {array.shape}")
    if array.size < least_size:
        raise ValueError(f"{name} must hold at least {least_size} numbers, got {array.size}")
    finite = np.isfinite(array)
    if not finite.all():
        first = np.argmin(finite)
        raise ValueError(f"{name} must be finite, got {name}[{first}] = {given[first]}")
    return array


def refuse_masked(name: str, given: object) -> None:
    """NumPy drops the mask of an array that it converts, as it does of rows in a list."""
    if isinstance(given, list | tuple):
        # Each number need not be looked at, since a masked one becomes NaN.
        if given and not isinstance(given[0], float | int | np.generic):
            for row in given:
                refuse_masked(name, row)
    elif isinstance(given, np.ma.MaskedArray) and np.ma.is_masked(given):
        raise ValueError(f"{name} has masked entries, which would be counted; use .compressed()")


def refuse_negative(name: str, array: FloatArray) -> None:
    """Names the first negative entry."""
    if (array < 0).any():
        place = np.argwhere(array < 0)[0].tolist()
        raise ValueError(f"{name} must not be negative, got {name}{place} = {array[*place]}")


def as_proportions(name: str, weights: ArrayLike) -> FloatArray:
    """Non-negative `weights`, scaled to sum to 1."""
    array = as_finite_vector(name, weights)
    if array.min() < 0 or array.max() == 0:
        raise ValueError(f"{name} must be non-negative and not all zero, got {array}")
    # Scaling by a power of two is exact, and keeps the sum finite.
    scaled: FloatArray = np.ldexp(array, -math.frexp(array.max())[1])
    return scaled / float(scaled.sum())


def require_function(name: str, function: object) -> None:
    """Refuse what cannot be called."""
    if not callable(function):
        raise TypeError(f"{name} must be a function, got {reprlib.repr(function)}")


def call_on_array(name: str, function: Callable[[Any], Any], points: NDArray[Any]) -> NDArray[Any]:
    """What a user's function returns for an array: one real number for each entry."""
    advice = f"{name} must take an array and return one value for each entry"
    try:
        returned = function(points)
        values = np.asarray(returned)
    except (TypeError, ValueError) as error:
        error.add_note(f"{advice}; np.vectorize adapts a function that takes one number")
        raise
    refuse_masked(f"{name}(...)", returned)
    if values.shape != points.shape:
        raise ValueError(f"{advice}, got shape {values.shape} for {points.shape}")
    if values.dtype.kind not in "biuf":
        raise TypeError(f"{name} must return real numbers, got an array of {values.dtype}")
    return values


def as_generator(rng: Seed) -> np.random.Generator:
    """The generator itself, or a new one from a seed; None takes fresh entropy."""
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError) as error:
        raise type(error)(
            "rng must be a non-negative integer seed or a numpy.random.Generator, "
            f"got {reprlib.repr(rng)}"
        ) from None
