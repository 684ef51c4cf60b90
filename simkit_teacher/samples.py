"""A solution's right and wrong sample answers.

A sample is the last function that its cell defines. It has a name of its own, and its cell takes
no name from the rest of the notebook, so that running the cell changes nothing for the others.
"""

import ast
import builtins
import contextlib
from collections.abc import Iterator
from dataclasses import dataclass

from nbformat import NotebookNode

from simkit_teacher.errors import CourseError
from simkit_teacher.grading.intake.code import runnable
from simkit_teacher.markers import SAMPLE_EXAMPLE, SAMPLE_TAG
from simkit_teacher.solutions import Solution, Task, tags


@dataclass(frozen=True)
class Sample:
    task: Task
    is_right: bool
    about: str
    cell: int
    function: str

    def __str__(self) -> str:
        kind = "right" if self.is_right else "wrong"
        return (
            f"{self.task.name}, {kind} answer in cell {self.cell} ({self.about or self.function})"
        )


def samples_of(solution: Solution) -> list[Sample]:
    cells = list(enumerate(solution.notebook.cells, 1))
    samples = []
    for number, cell in cells:
        if SAMPLE_TAG in tags(cell):
            try:
                samples.append(_sample(number, cell, solution))
            except CourseError as error:
                raise CourseError(f"the sample answer in cell {number} {error}") from None
    return samples


def _sample(number: int, cell: NotebookNode, solution: Solution) -> Sample:
    match cell.metadata.get("simkit"):
        case {"sample": str(name), "right": bool(is_right), "about": str(about)}:
            pass
        case _:
            raise CourseError(f"needs a line such as {SAMPLE_EXAMPLE}")
    tasks = {task.name: task for task in solution.checked_tasks}
    if name not in tasks:
        known = f"those are {', '.join(tasks)}" if tasks else "the lab has none"
        raise CourseError(f"is for {name}, which is no task with a check; {known}")
    try:
        tree = ast.parse(runnable(cell.source))
    except SyntaxError as error:
        raise CourseError(f"proves nothing, since it has a syntax error: {error.msg}") from None
    functions = [node.name for node in tree.body if isinstance(node, ast.FunctionDef)]
    if not functions:
        raise CourseError("defines no function")
    taken = {(builtin, "") for builtin in dir(builtins)}
    for other in solution.notebook.cells:
        if other.cell_type == "code" and SAMPLE_TAG not in tags(other):
            with contextlib.suppress(SyntaxError):  # which the rehearsal reports
                taken.update(_bindings(ast.parse(runnable(other.source))))
    for bound, origin in _bindings(tree):
        if any(bound == known and (not origin or origin != its) for known, its in taken):
            kind = "right" if is_right else "wrong"
            raise CourseError(
                f"would replace `{bound}` for the cells below it. Use a name of its own, such as "
                f"`{kind}_{bound}`; the last function in the cell is taken as the answer"
            )
    return Sample(tasks[name], is_right, about, number, functions[-1])


def _bindings(node: ast.AST) -> Iterator[tuple[str, str]]:
    """Each global name that the code binds, with what it imports under that name, if anything."""
    match node:
        case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
            yield node.name, ""
        case ast.Import():
            for alias in node.names:
                package = alias.name.partition(".")[0]
                yield (alias.asname, alias.name) if alias.asname else (package, package)
        case ast.ImportFrom():
            yield from ((a.asname or a.name, f"{node.module}.{a.name}") for a in node.names)
        case ast.Name(ctx=ast.Store() | ast.Del()):
            yield node.id, ""
        case ast.Subscript(ctx=ast.Store(), value=ast.Name(id=name)):
            yield name, ""
        case ast.comprehension() | ast.Lambda():
            pass
        case _:
            for child in ast.iter_child_nodes(node):
                yield from _bindings(child)
