"""Judging a single returned value: its form, and its distance from the right one."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from simkit.course.checks.feedback import Mismatch, shown


def for_each(values: list[Any], rule: Callable[[Any], None]) -> None:
    """Apply the rule to each result, and note which one breaks it."""
    for index, value in enumerate(values):
        try:
            rule(value)
        except Mismatch as mismatch:
            mismatch.call = index
            raise


def require_numbers(value: Any, length: int | None = None) -> None:
    """Insist on one finite number, or on a flat sequence of `length` of them."""
    expected = "a single number" if length is None else f"a list or array of length {length:,}"
    if length is None and isinstance(value, list) and len(value) == 1:
        hint = "That is a list or array that holds one number. Take the number out with `[0]`."
        raise Mismatch(shown(value), expected, hint, diagnosed=True, fault="kind")
    if isinstance(value, list) != (length is not None):
        raise Mismatch(shown(value), expected, _about_its_kind(value), diagnosed=True, fault="kind")
    if length is not None and len(value) != length:
        got = f"a sequence of length {len(value):,}: {shown(value)}"
        raise Mismatch(
            got, expected, "First see why the number of values is wrong.", fault="length"
        )
    for item in [value] if length is None else value:
        if not isinstance(item, int | float):
            raise Mismatch(
                shown(value), expected, _about_its_kind(item), diagnosed=True, fault="kind"
            )
        if not math.isfinite(item):
            hint = "Look for an overflow, a division by 0, or the logarithm of 0 or less."
            raise Mismatch(shown(item), f"{expected}, finite", hint, fault="infinite")


def _about_its_kind(value: Any) -> str:
    """A result of the wrong kind says nothing of the mathematics."""
    if isinstance(value, list):
        return (
            "Several values stand where one number should. See what the task asks you to return. "
            "Some library functions give several: `quad` gives the integral and its error."
        )
    if isinstance(value, int | float):
        return "That is one number, but the task asks for a sequence. See what it says to return."
    if isinstance(value, str) and value.startswith(("'", '"')):
        return "That is text. Return the number itself, without formatting it."
    if isinstance(value, str) and value.startswith(("<function", "<built-in", "<bound")):
        return "That is a function. Are the round brackets that call it missing?"
    return "That is another kind of result. See what the task asks you to return."


def judge_value(value: Any, expected: Any, tolerance: float, mistakes: Mapping[str, Any]) -> None:
    """Insist that `value` is the number or the sequence `expected`."""
    require_numbers(value, len(expected) if np.ndim(expected) else None)
    if _close(value, expected, tolerance):
        return
    # A wrong value is recognised from its first few digits, which keeps checks short to write.
    hint = next((hint for hint, wrong in mistakes.items() if _close(value, wrong, 1e-4)), "")
    diagnosed = bool(hint)
    is_near = not diagnosed and np.allclose(value, expected, rtol=1e-3, atol=0)
    if is_near:
        hint = "That is close, but not close enough: is something rounded, or stopped early?"
    right = shown(np.asarray(expected).tolist())
    raise Mismatch(shown(value), right, hint, diagnosed, fault="precision" if is_near else "value")


def _close(value: Any, target: Any, tolerance: float) -> bool:
    if np.shape(value) != np.shape(target):
        return False
    allowed = tolerance * np.maximum(1, np.abs(target))
    return bool(np.all(np.abs(np.subtract(value, target, dtype=float)) <= allowed))
