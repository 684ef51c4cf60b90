"""Noticing a call to the library function that a task asks the student to write."""

import sys
from collections.abc import Callable, Iterator, Mapping
from types import CodeType, FrameType
from typing import Any

import numpy as np

from simkit.course.checks.answers import as_own_function, names_in, own_code

_CHOICE = "choice(..., replace=False)"


class ShortcutWatch:
    """While entered, watches this thread for library functions or classes with one of the `names`.

    Code whose globals are `namespace` is the student's own, and may use any name.
    """

    def __init__(self, names: tuple[str, ...], namespace: Mapping[str, Any]) -> None:
        self._names = frozenset(names)
        self._methods = {name.removeprefix("rng.") for name in names}
        self._namespace = namespace
        self._own_code: set[CodeType] = set()
        self._called: set[str] = set()
        self._saw_choice = False

    def __enter__(self) -> None:
        if self._names:
            self._earlier_profiler = sys.getprofile()
            sys.setprofile(self._note_call)

    def __exit__(self, *_: object) -> None:
        if self._names:
            sys.setprofile(self._earlier_profiler)

    def generator(self, seed: int) -> np.random.Generator:
        """A generator like ``default_rng(seed)`` that tells this watch how it is used."""
        if not self._names:
            return np.random.default_rng(seed)
        watched = (self._methods | {"choice"}) & set(dir(np.random.Generator))
        kind = type("Generator", (np.random.Generator,), {m: self._method(m) for m in watched})
        rng: np.random.Generator = kind(np.random.PCG64(seed))
        return rng

    def taken(self, answer: Any = None) -> str | None:
        """The name of a shortcut that was used, if any."""
        if not self._names:
            return None
        # A compiled function, such as np.sin, leaves no trace when called. But the student's
        # code must name it, or name something that holds it.
        codes = self._own_code | own_code(answer, self._namespace)
        operations = "LOAD_ATTR", "LOAD_METHOD", "IMPORT_FROM"
        mentioned = {name for code in codes for name in names_in(code, *operations)}
        mentioned -= {code.co_name for code in codes}
        held = [self._namespace.get(n) for code in codes for n in names_in(code, "LOAD_GLOBAL")]
        mentioned |= set(self._library_names([answer, *held]))
        found = self._called | (mentioned & self._names)
        if "permutation" in self._names and "choice" in mentioned and not self._saw_choice:
            # Another generator's, so only the keyword can tell.
            keywords = [c for code in codes for c in code.co_consts if isinstance(c, tuple)]
            found |= {_CHOICE} if any("replace" in names for names in keywords) else set()
        return min(found, default=None)

    def _library_names(self, values: list[Any], depth: int = 0) -> Iterator[str]:
        """What the libraries call these things, under whatever name they were imported."""
        for value in values if depth < 3 else ():
            inner: list[Any] = []
            if own := as_own_function(value, self._namespace):
                inner = [*(own.__defaults__ or ()), *(own.__kwdefaults__ or {}).values()]
            elif isinstance(value, list | tuple | dict):
                inner = list(value.values() if isinstance(value, dict) else value)[:20]
            elif callable(value) and not self._is_own_class(value):
                # SciPy's distributions have a `name`; a partial or np.vectorize holds a function.
                names = [getattr(value, kind, None) for kind in ("__name__", "name")]
                inner = [getattr(value, kind, None) for kind in ("func", "pyfunc")]
                if not any(as_own_function(held, self._namespace) for held in inner):
                    yield from (name for name in names if isinstance(name, str))
            yield from self._library_names(inner, depth + 1)

    def _is_own_class(self, value: Any) -> bool:
        kind = value if isinstance(value, type) else type(value)
        return any(as_own_function(member, self._namespace) for member in vars(kind).values())

    def _note_call(self, frame: FrameType, event: str, function: Any) -> None:
        is_own = frame.f_globals is self._namespace
        if event == "call" and is_own:
            self._own_code.add(frame.f_code)
        elif event == "call":
            self._called |= self._names & {frame.f_code.co_name}
        elif event == "c_call" and is_own:
            self._called |= self._names & {getattr(function, "__name__", "")}

    def _method(self, name: str) -> Callable[..., Any]:
        def watched(rng: np.random.Generator, *args: Any, **kwargs: Any) -> Any:
            self._saw_choice |= name == "choice"
            if name in self._methods:
                self._called.add(name)
            elif "permutation" in self._names and _is_shuffle(*args, **kwargs):
                self._called.add(_CHOICE)
            return getattr(np.random.Generator, name)(rng, *args, **kwargs)

        return watched


def _is_shuffle(a: Any, size: Any = None, replace: bool = True, *_: Any, **__: Any) -> bool:
    """Whether ``choice`` with these arguments orders more than the two items of a swap."""
    return not replace and size is not None and bool(np.prod(size) > 2)
