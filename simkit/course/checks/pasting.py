"""A check's call as Python that the student can paste into a new cell."""

import math
import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from simkit.course.checks.probes import RNG, Arguments, Probe

_LONGEST_ARGUMENT = 240


@dataclass(frozen=True)
class Paste:
    """`code` runs once the `variables`, which are too long to write out, have been defined."""

    code: str
    variables: dict[str, Any] = field(default_factory=dict)


def paste(name: str, probe: Probe, index: int | None) -> Paste:
    """The call that gave the result with this index, or the first call if all are at fault."""
    repeat, position = divmod((index or 0) % (probe.repeats * len(probe.calls)), len(probe.calls))
    arguments = probe.calls[position]
    generator = f"np.random.default_rng({probe.seeds[0]})"
    if repeat and len(probe.calls) == 1 and any(value is RNG for value in arguments.values):
        call = _call(name, arguments, "rng")
        code = f"rng = {generator}; [{call.code} for _ in range({repeat + 1})][-1]"
        return Paste(code, call.variables)
    call = _call(name, arguments, generator)
    others = probe.repeats * len(probe.calls) - 1
    if index is None and others:
        kind = "calls like it" if len(probe.calls) > 1 else "times"
        return Paste(f"{call.code}  # and {others:,} more {kind}", call.variables)
    return call


def _call(name: str, arguments: Arguments, generator: str) -> Paste:
    variables, parts = {}, []
    keywords = [""] * len(arguments.positional) + [f"{key}=" for key in arguments.named]
    for number, (keyword, value) in enumerate(zip(keywords, arguments.values, strict=True), 1):
        text = generator if value is RNG else _source(value)
        if isinstance(value, np.generic):  # it divides by 0, and overflows, in its own way
            text = f"np.{value.dtype.name}({text})"
        if len(text) > _LONGEST_ARGUMENT or "\0" in text:
            text = f"argument_{number}"
            variables[text] = value
        parts.append(keyword + text)
    return Paste(f"{name}({', '.join(parts)})", variables)


def _source(value: Any) -> str:
    """An expression for `value`, with a null character for any part that has none."""
    if isinstance(value, np.ndarray):
        if not value.size:
            return f"np.zeros({value.shape}, {value.dtype.name!r})"
        return f"np.array({_source(value.tolist())})" if value.size < _LONGEST_ARGUMENT else "\0"
    if isinstance(value, np.generic):
        return _source(value.item())
    if isinstance(value, list | tuple):
        items = ", ".join(map(_source, value[:_LONGEST_ARGUMENT]))
        return f"[{items}]" if isinstance(value, list) else f"({items}{',' * (len(value) == 1)})"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_source(k)}: {_source(v)}" for k, v in value.items()) + "}"
    if isinstance(value, float) and not math.isfinite(value):
        return re.sub("inf|nan", r"np.\g<0>", repr(value))
    if isinstance(value, np.ufunc) and hasattr(np, value.__name__):
        return f"np.{value.__name__}"
    return repr(value) if isinstance(value, int | float | str | range | None) else "\0"
