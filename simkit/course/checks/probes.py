"""Calling a student's function, and recording what happened as plain data."""

import builtins
import contextlib
import copy
import enum
import io
import itertools
import linecache
import pickle
import random
import reprlib
import traceback
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from types import FrameType
from typing import Any, NotRequired, TypedDict

import numpy as np

from simkit.course.checks.answers import is_blank, names_in, own_code
from simkit.course.checks.shortcuts import ShortcutWatch
from simkit.course.checks.supervision import Cause, Supervisor, release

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
        """The call in short. Its seed is made from this, so the form must not change."""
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

    @property
    def size(self) -> int:
        return len(self.seeds) * self.repeats * len(self.calls)

    @property
    def is_about_conduct(self) -> bool:
        """Whether it looks at what the function does, and not at what it returns."""
        return bool(self.shortcuts) or self.guards_arguments


class Place(TypedDict):
    """The innermost line of the student's own code."""

    function: str
    line: str


class Crash(Place):
    kind: str
    message: str
    is_blank: NotRequired[bool]


class Stop(Place):
    cause: Cause
    lingers: bool


class Report(TypedDict):
    """What a probe saw: the values returned, up to the first call that raised or was stopped."""

    values: list[Any]
    crash: NotRequired[Crash]
    stop: NotRequired[Stop]
    shortcut: NotRequired[str]
    undefined: NotRequired[bool]
    changed_arguments: NotRequired[bool]
    printed: NotRequired[bool]
    gave_an_iterator: NotRequired[bool]
    other_randomness: NotRequired[bool]


def run_probe(
    probe: Probe, name: str, namespace: Mapping[str, Any], supervisor: Supervisor | None = None
) -> Report:
    """Run the probe on the function called `name` in `namespace`."""
    function = namespace.get(name)
    if not callable(function):
        return {"values": [], "undefined": True}
    report: Report = {"values": []}
    with _undisturbed() as output:
        if supervisor is None:
            _make_calls(probe, function, namespace, report)
        elif halt := supervisor.run(
            lambda: _make_calls(probe, function, namespace, report), lambda: len(report["values"])
        ):
            stop = Stop(**_place(halt.stack, namespace), cause=halt.cause, lingers=halt.lingers)
            release(halt)
            return {"values": [None] * len(report["values"]), "stop": stop}
    if output.was_written:
        report["printed"] = True
    return report


def _make_calls(
    probe: Probe, function: Callable[..., Any], namespace: Mapping[str, Any], report: Report
) -> None:
    watch = ShortcutWatch(probe.shortcuts, namespace)
    global_states = _global_states()
    try:
        for seed in probe.seeds:
            rng = watch.generator(seed)
            # Numbers cannot be spoilt, and copying them for each repeat is slow.
            calls = [(c, c.ready(rng) if c.is_constant else None) for c in probe.calls]
            with watch:
                for _, (arguments, constant) in itertools.product(range(probe.repeats), calls):
                    given = constant or arguments.ready(rng)
                    result = function(*given.positional, **given.named)
                    report["values"].append(_plain(result))
                    if probe.guards_arguments and _plain(given.values) != _plain(arguments.values):
                        report["changed_arguments"] = True
    except MemoryError as error:
        place = _place(traceback.walk_tb(error.__traceback__), namespace)
        report["stop"] = Stop(**place, cause="memory", lingers=False)
    except (Exception, SystemExit) as error:
        place = _place(traceback.walk_tb(error.__traceback__), namespace)
        kind, message = type(error).__name__, str(error)[:300]
        report["crash"] = Crash(**place, kind=kind, message=message, is_blank=is_blank(function))
    else:
        if shortcut := watch.taken(function):
            report["shortcut"] = shortcut
        if isinstance(result, Iterator):
            report["gave_an_iterator"] = True
        was_given = any(value is RNG for value in probe.calls[0].values)
        is_unused = rng.bit_generator.state == np.random.PCG64(seed).state
        if (
            was_given
            and is_unused
            and (global_states != _global_states() or _seeds(function, namespace))
        ):
            report["other_randomness"] = True


def _global_states() -> object:
    return pickle.dumps((np.random.get_state(legacy=False), random.getstate()))  # noqa: NPY002


def _seeds(function: Callable[..., Any], namespace: Mapping[str, Any]) -> bool:
    """Whether the code makes or seeds a generator of its own."""
    operations = "LOAD_ATTR", "LOAD_METHOD", "LOAD_GLOBAL"
    names = {name for code in own_code(function, namespace) for name in names_in(code, *operations)}
    return not names.isdisjoint({"seed", "default_rng", "RandomState", "Random"})


class _Discarded(io.TextIOBase):
    was_written = False

    def write(self, text: str) -> int:
        self.was_written = True
        return len(text)


@contextlib.contextmanager
def _undisturbed() -> Iterator[_Discarded]:
    """A print, a warning or a question would otherwise be repeated thousands of times."""

    def refuse(*_: object) -> str:
        raise EOFError("nobody can type an answer during a check")

    ask, builtins.input = builtins.input, refuse
    try:
        with (
            contextlib.redirect_stdout(_Discarded()) as output,
            warnings.catch_warnings(action="ignore"),
        ):
            yield output
    finally:
        builtins.input = ask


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


def _place(stack: Iterable[tuple[FrameType, int]], namespace: Mapping[str, Any]) -> Place:
    own = [(frame.f_code, number) for frame, number in stack if frame.f_globals is namespace]
    if not own:
        return {"function": "", "line": ""}
    code, number = own[-1]
    line = linecache.getline(code.co_filename, number or 0).strip()
    # A comprehension or an inner function goes by the name of the function round it.
    return {"function": code.co_qualname.partition(".<locals>")[0], "line": line[:200]}


def _written(value: Any) -> str:
    if value is RNG:
        return "rng"
    if isinstance(value, np.ndarray) and value.size > 25:
        return f"<array of shape {value.shape}>"
    if isinstance(value, np.ndarray):
        return f"np.array({value.tolist()})"
    return repr(value.item() if isinstance(value, np.generic) else value)
