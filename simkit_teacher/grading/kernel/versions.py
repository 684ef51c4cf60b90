"""Each version of an answer that the notebook held, with the names that it then relied on.

A student sees a check pass straight after the answer. A later cell may then reuse the function's
name, or a helper's, or `sum`, and that should cost nothing.
"""

import ast
import builtins
import contextlib
import inspect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from types import CodeType, FunctionType
from typing import Any

from simkit_teacher.grading.kernel.statements import is_blank

_MISSING = object()


@dataclass(frozen=True)
class Version:
    cell: int
    function: Any
    names: dict[str, Any]


class Versions:
    def __init__(self, tasks: Sequence[str], namespace: dict[str, Any]) -> None:
        self._namespace = namespace
        self._seen: dict[str, list[Version]] = {task: [] for task in tasks}
        self._blanks: list[Any] = []

    def notice(self, cell: int, statement: ast.stmt) -> None:
        """Record what the statement defined. A blank or a value does not displace an answer."""
        for node in ast.walk(statement):
            if is_blank(node) and _made_by(node, bound := self._namespace.get(node.name)):
                self._blanks.append(bound)
        for task, seen in self._seen.items():
            bound = self._namespace.get(task)
            if callable(bound) and not (seen and self._is_blank(bound)):
                if not seen or seen[-1].function is not bound:
                    seen[:] = [version for version in seen if not self._is_blank(version.function)]
                    seen.append(Version(cell, bound, {}))
            elif seen and callable(bound):
                self._namespace[task] = seen[-1].function

    def close_cell(self, cell: int) -> None:
        for seen in self._seen.values():
            for version in seen:
                if version.cell == cell:
                    version.names.update(self._relied_on(version.function))

    def restore(self) -> None:
        """Bind each task's name to its last version, since one answer may call another."""
        self._namespace.update(
            {task: seen[-1].function for task, seen in self._seen.items() if seen}
        )

    def attempts(self, task: str) -> list[Version]:
        """The last version as the notebook ends, then whatever differs from it, latest first."""
        seen = self._seen[task]
        if not seen:
            return []
        attempts = [Version(seen[-1].cell, seen[-1].function, {})]
        for version in reversed(seen):
            changed = {
                name: value
                for name, value in version.names.items()
                if name != task and self._namespace.get(name, _MISSING) is not value
            }
            if changed or not any(_same_code(version.function, a.function) for a in attempts):
                attempts.append(Version(version.cell, version.function, changed))
        return attempts

    @contextlib.contextmanager
    def in_force(self, task: str, version: Version) -> Iterator[None]:
        names = version.names | {task: version.function}
        before = {name: self._namespace.get(name, _MISSING) for name in names}
        self._bind(names)
        try:
            yield
        finally:
            self._bind(before)

    def _is_blank(self, value: Any) -> bool:
        return any(value is blank for blank in self._blanks)

    def _bind(self, names: dict[str, Any]) -> None:
        for name, value in names.items():
            if value is _MISSING:
                self._namespace.pop(name, None)
            else:
                self._namespace[name] = value

    def _relied_on(self, function: Any) -> dict[str, Any]:
        found: dict[str, Any] = {}
        waiting = [function]
        while waiting:
            value = waiting.pop()
            with contextlib.suppress(Exception):  # any object of the student's may come here
                value = inspect.unwrap(value)  # what `functools.cache` and the like hold
            if isinstance(value, FunctionType) and value.__globals__ is self._namespace:
                for name in _names_in(value.__code__) - found.keys():
                    if name in self._namespace or hasattr(builtins, name):
                        found[name] = self._namespace.get(name, _MISSING)
                        waiting.append(found[name])
        return {name: value for name, value in found.items() if not self._is_blank(value)}


def _made_by(node: ast.stmt, value: Any) -> bool:
    """A definition inside an `if` or another function may not be what its name is bound to."""
    return isinstance(value, FunctionType) and value.__code__.co_firstlineno == node.lineno


def _names_in(code: CodeType) -> set[str]:
    inner = [_names_in(constant) for constant in code.co_consts if isinstance(constant, CodeType)]
    return set(code.co_names).union(*inner)


def _same_code(first: Any, second: Any) -> bool:
    if not (isinstance(first, FunctionType) and isinstance(second, FunctionType)):
        return first is second
    return repr(first.__defaults__) == repr(second.__defaults__) and all(
        getattr(first.__code__, part) == getattr(second.__code__, part)
        for part in ("co_code", "co_consts", "co_names", "co_varnames")
    )
