"""Running a cell a statement at a time, so that one that fails does not take an answer with it."""

import ast
import enum
import inspect
from collections.abc import Mapping
from typing import Any, TypeGuard

from IPython.core.getipython import get_ipython

_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Import, ast.ImportFrom)


class Extent(enum.IntEnum):
    """How much of a cell is run. One that does harm is run again at the next extent."""

    WHOLE = 0
    ESSENTIALS = 1  # definitions, and assignments that call none of the student's functions
    DEFINITIONS = 2
    NOTHING = 3


def statements(code: str, filename: str) -> list[ast.stmt]:
    """The cell's statements, less its copies of the checks."""
    nodes = [inner for node in ast.parse(code, filename).body for inner in _unguarded(node)]
    return [node for node in nodes if not _is_check(node)]


def is_within(node: ast.stmt, extent: Extent, namespace: Mapping[str, Any]) -> bool:
    if extent == Extent.WHOLE or isinstance(node, _DEFINITIONS):
        return extent != Extent.NOTHING
    # Such as an import that has a fallback, or the reading of a data file.
    if isinstance(node, ast.If | ast.Try | ast.With):
        parts = [part for part in ast.iter_child_nodes(node) if isinstance(part, ast.stmt)]
        return extent == Extent.ESSENTIALS and all(is_within(p, extent, namespace) for p in parts)
    if extent != Extent.ESSENTIALS or not isinstance(node, ast.Assign | ast.AnnAssign):
        return False
    if isinstance(node.value, ast.Lambda | ast.Name):
        return True
    used = [namespace.get(name.id) for name in ast.walk(node) if isinstance(name, ast.Name)]
    return not any(getattr(value, "__globals__", None) is namespace for value in used)


def is_blank(node: ast.AST) -> TypeGuard[ast.FunctionDef | ast.ClassDef]:
    """Whether `node` defines something that does nothing or only raises, as a lab's blanks do."""
    return isinstance(node, ast.FunctionDef | ast.ClassDef) and all(
        isinstance(statement, ast.Raise | ast.Pass)
        or (isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant))
        for statement in node.body
    )


async def execute(node: ast.stmt, filename: str, namespace: dict[str, Any]) -> Any:
    """Run one statement as IPython would, and return its value if it is an expression."""
    shell: Any = get_ipython()
    # This compiler remembers each `from __future__ import`.
    with shell.compile.extra_flags(ast.PyCF_ALLOW_TOP_LEVEL_AWAIT):
        if isinstance(node, ast.Expr):
            code = shell.compile(ast.Expression(node.value), filename, "eval")
        else:
            code = shell.compile(ast.Module([node], []), filename, "exec")
    if code.co_flags & inspect.CO_COROUTINE:
        return await eval(code, namespace)
    return eval(code, namespace)


def _unguarded(node: ast.stmt) -> list[ast.stmt]:
    """A notebook is always `__main__`, so the statements under that test can run one by one."""
    if isinstance(node, ast.If) and ast.unparse(node.test) == "__name__ == '__main__'":
        return node.body
    return [node]


def _is_check(node: ast.stmt) -> bool:
    return isinstance(node, ast.FunctionDef) and any(
        isinstance(decorator, ast.Call) and ast.unparse(decorator.func) == "check"
        for decorator in node.decorator_list
    )
