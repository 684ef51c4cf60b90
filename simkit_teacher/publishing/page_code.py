"""What a page's code cells need in order to run outside the book."""

import ast
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from nbformat import NotebookNode

from simkit_teacher.grading.intake.code import syntax_nodes

_nodes = cache(syntax_nodes)  # each cell is looked at once for every removed one


def needed_cells(cells: Sequence[NotebookNode], shown: Sequence[int]) -> list[int]:
    """The cells that the page shows, and each removed one that defines a name for them.

    The other removed cells only check the book.
    """
    kept = set(shown)
    for index in reversed(range(len(cells))):
        if index in kept or cells[index].cell_type != "code":
            continue
        used = {name for later in kept if later > index for name in _used(cells[later])}
        defined = {name for other in kept for name in _defined(cells[other])}
        if (used - defined) & set(_defined(cells[index])):
            kept.add(index)
    return sorted(kept)


def data_files(cells: Sequence[NotebookNode], folder: Path) -> list[str]:
    """The files in `folder`, or below it, that the code names."""
    texts = {
        node.value
        for cell in cells
        if cell.cell_type == "code"
        for node in _nodes(cell.source)
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    }
    files = (path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    return sorted(name for name in files if texts & {name, f"./{name}"})


def _used(cell: NotebookNode) -> Iterator[str]:
    return (node.id for node in _nodes(cell.source) if isinstance(node, ast.Name))


def _defined(cell: NotebookNode) -> Iterator[str]:
    for node in _nodes(cell.source):
        match node:
            case ast.Name(id=name, ctx=ast.Store()) | ast.arg(arg=name):
                yield name
            case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
                yield name
            case ast.alias(name=name, asname=alias):
                yield alias or name.partition(".")[0]
