"""Calling a student's function, and recording what happened as plain data."""

import contextlib
import copy
import enum
import itertools
import os
import reprlib
import traceback
import warnings
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass, replace
from typing import Any, NotRequired, TypedDict

import numpy as np

from simkit.course.checks.shortcuts import ShortcutWatch

# No check asks for nearly so many numbers, so an answer that returns more is wrong anyway.
_MOST_ITEMS = 200_000


class _Placeholder(enum.Enum):
    RNG = "rng"


RNG = _Placeholder.RNG
"""In the arguments of a check's call, stands for the seeded generator that will be passed."""


@dataclass(frozen=True)
class Arguments:
    """The arguments of one call."""

    positional: tuple[Any, ...]
    named: Mapping[str, Any]

    def written(self, function: str) -> str:
        """The call as a student would type it."""
        parts = [_written(value) for value in self.positional]
        parts += [f"{name}={_written(value)}" for name, value in self.named.items()]
        return f"{function}({', '.join(parts)})"

    @property
    def values(self) -> list[Any]:
        return [*self.positional, *self.named.values()]

    @property
    def is_constant(self) -> bool:
        return all(value is RNG or type(value) in (int, float) for value in self.values)

    def ready(self, rng: np.random.Generator) -> "Arguments":
        """Copies, so that a function that changes its input cannot spoil the next call."""
        return self.mapped(lambda value: rng if value is RNG else copy.deepcopy(value))

    def mapped(self, change: Callable[[Any], Any]) -> "Arguments":
        named = {name: change(value) for name, value in self.named.items()}
        return Arguments(tuple(map(change, self.positional)), named)


@dataclass(frozen=True)
class Probe:
    """For each seed, make every call `repeats` times. It holds no expected value."""

    calls: tuple[Arguments, ...]
    seeds: tuple[int, ...]
    repeats: int = 1
    shortcuts: tuple[str, ...] = ()
    guards_arguments: bool = False


class Crash(TypedDict):
    kind: str
    message: str
    function: str
    line: str


class Report(TypedDict):
    """What a probe saw: the values returned, up to the first call that raised.

    If the calls pass one-dimensional arrays, `with_lists` is the same again with lists.
    """

    values: list[Any]
    crash: NotRequired[Crash]
    shortcut: NotRequired[str]
    undefined: NotRequired[bool]
    changed_arguments: NotRequired[bool]
    with_lists: NotRequired["Report"]


def run_probe(probe: Probe, name: str, namespace: Mapping[str, Any]) -> Report:
    """Run the probe on the function called `name` in `namespace`, for a judge who is elsewhere."""
    report = run_as_given(probe, name, namespace)
    if with_lists := run_with_lists(probe, name, namespace):
        report["with_lists"] = with_lists
    return report


def run_as_given(probe: Probe, name: str, namespace: Mapping[str, Any]) -> Report:
    function = namespace.get(name)
    if not callable(function):
        return {"values": [], "undefined": True}
    return _observe(probe, function, namespace)


def run_with_lists(probe: Probe, name: str, namespace: Mapping[str, Any]) -> Report | None:
    """The same with lists for one-dimensional arrays, or None if the calls pass none."""
    if not any(_is_vector(value) for call in probe.calls for value in call.values):
        return None
    calls = tuple(call.mapped(lambda v: v.tolist() if _is_vector(v) else v) for call in probe.calls)
    return run_as_given(replace(probe, calls=calls), name, namespace)


def _observe(probe: Probe, function: Callable[..., Any], namespace: Mapping[str, Any]) -> Report:
    report: Report = {"values": []}
    watch = ShortcutWatch(probe.shortcuts, namespace)
    # A print left in for debugging would otherwise be repeated thousands of times.
    with (
        open(os.devnull, "w", encoding="utf-8") as nowhere,
        contextlib.redirect_stdout(nowhere),
        warnings.catch_warnings(action="ignore"),
        watch,
    ):
        try:
            for seed in probe.seeds:
                rng = watch.generator(seed)
                # Numbers cannot be spoilt, and copying them for each repeat is slow.
                calls = [(c, c.ready(rng) if c.is_constant else None) for c in probe.calls]
                for _, (arguments, constant) in itertools.product(range(probe.repeats), calls):
                    given = constant or arguments.ready(rng)
                    report["values"].append(_plain(function(*given.positional, **given.named)))
                    if probe.guards_arguments and _plain(given.values) != _plain(arguments.values):
                        report["changed_arguments"] = True
        except (Exception, SystemExit) as error:
            report["crash"] = _crash(error, namespace)
    if shortcut := watch.taken():
        report["shortcut"] = shortcut
    return report


def _is_vector(value: object) -> bool:
    return isinstance(value, np.ndarray) and value.ndim == 1


def _plain(value: Any, depth: int = 0) -> Any:
    """`value` as None, a bool, a number or nested lists of them; anything else as its text."""
    if value is RNG or isinstance(value, np.random.Generator):
        return "rng"
    if hasattr(value, "tolist"):
        value = value.tolist()
    if value is None or isinstance(value, float) or (isinstance(value, int) and abs(value) < 2**63):
        return value
    if hasattr(value, "__float__"):
        with contextlib.suppress(OverflowError, TypeError):
            return float(value)
    elif isinstance(value, Iterable) and not isinstance(value, str | Mapping | Set) and depth < 3:
        items = list(itertools.islice(value, _MOST_ITEMS + 1))
        if len(items) > _MOST_ITEMS:
            return f"more than {_MOST_ITEMS:,} values"
        if set(map(type, items)) == {float} or _are_small_integers(items):  # the usual, and quick
            return items
        return [_plain(item, depth + 1) for item in items]
    return "a huge integer" if isinstance(value, int) else reprlib.repr(value)


def _are_small_integers(items: list[Any]) -> bool:
    return set(map(type, items)) == {int} and max(map(abs, items)) < 2**63


def _crash(error: BaseException, namespace: Mapping[str, Any]) -> Crash:
    frames = traceback.walk_tb(error.__traceback__)
    own = traceback.StackSummary.extract(pair for pair in frames if pair[0].f_globals is namespace)
    function, line = (own[-1].name, own[-1].line or "") if own else ("", "")
    message = str(error)[:300]
    return {"kind": type(error).__name__, "message": message, "function": function, "line": line}


def _written(value: Any) -> str:
    if value is RNG:
        return "rng"
    if isinstance(value, np.ndarray) and value.size > 25:
        return f"<array of shape {value.shape}>"
    if isinstance(value, np.ndarray):
        return f"np.array({value.tolist()})"
    return repr(value.item() if isinstance(value, np.generic) else value)
