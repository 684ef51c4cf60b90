"""Finding the Python in a cell, whatever magic or Markdown surrounds it."""

import ast
import re
import textwrap
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator

from IPython.core.inputtransformer2 import TransformerManager

from simkit_teacher.grading.kernel.statements import is_blank

_CELL_MAGIC = re.compile(r"\A(?:[ \t]*(?:#.*)?\n)*[ \t]*%%(\w+).*\n?")
_FENCED = re.compile(r"^[ \t]*(?:```|~~~).*\n((?:.*\n)*?)[ \t]*(?:```|~~~)", re.MULTILINE)
# These run their cell as Python, though some would then forget what it defined.
_WRAPPING_MAGICS = {"time", "timeit", "capture", "prun", "debug", "memit", "snakeviz"}
_LONGEST_CELL = 200_000


def runnable(source: str) -> str:
    """A code cell as plain Python, with line magics turned into calls."""
    magic = _CELL_MAGIC.match(source)
    if magic and magic[1] in _WRAPPING_MAGICS:
        return runnable(source[magic.end() :])
    if magic and magic[1] not in {"writefile", "file"}:
        return ""
    if _parsed(source) or len(source) > _LONGEST_CELL:
        return source
    try:
        return str(TransformerManager().transform_cell(source))
    except Exception:  # its tokeniser raises many things; the kernel will name the mistake
        return source


def buried_code(source: str) -> str:
    """The Python in a cell that would not be run: Markdown, raw, or under some other magic."""
    text = _CELL_MAGIC.sub("", source)
    blocks = [textwrap.dedent(block) for block in _FENCED.findall(text[:_LONGEST_CELL])] or [text]
    return "\n".join(code for code in map(runnable, blocks) if _parsed(code))


def syntax_nodes(source: str) -> list[ast.AST]:
    """All the nodes of a code cell; none, if it does not compile."""
    tree = _parsed(runnable(source))
    return list(ast.walk(tree)) if tree else []


def defined_names(code: str) -> set[str]:
    """The functions that `code` defines or assigns, other than those left blank."""
    tree = _parsed(code)
    if tree is None:
        return set(re.findall(r"^\s*def\s+(\w+)", code, flags=re.MULTILINE))
    names = set()
    for node in _top_level(tree):
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and not is_blank(node):
            names.add(node.name)
        elif isinstance(node, ast.Assign) and isinstance(node.value, ast.Lambda):
            names |= {target.id for target in node.targets if isinstance(target, ast.Name)}
    return names


def names_bound_at(code: str, line: int) -> set[str]:
    """The names that the statement which begins on that line defines, imports or assigns."""
    tree = _parsed(code)
    statements = (node for node in ast.walk(tree) if isinstance(node, ast.stmt)) if tree else ()
    failed = [node for node in statements if node.lineno == line]
    return {name for node in _top_level(ast.Module(failed, [])) for name in _bound_by(node)}


def _bound_by(node: ast.AST) -> set[str]:
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return {node.name}
    if isinstance(node, ast.Import | ast.ImportFrom):
        return {(alias.asname or alias.name).partition(".")[0] for alias in node.names}
    names = (name for name in ast.walk(node) if isinstance(name, ast.Name))
    return {name.id for name in names if isinstance(name.ctx, ast.Store)}


def names_reached(start: str, codes: Iterable[str]) -> set[str]:
    """The names that the function `start` mentions, itself or through the others in `codes`."""
    mentions: dict[str, set[str]] = defaultdict(set)
    for node in (node for tree in filter(None, map(_parsed, codes)) for node in _top_level(tree)):
        used = {name.id for name in ast.walk(node) if isinstance(name, ast.Name)}
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            mentions[node.name] |= used
        elif isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
            mentions[node.targets[0].id] |= used
    reached: set[str] = set()
    waiting = {start}
    while waiting:
        waiting = {name for user in waiting for name in mentions[user]} - reached
        reached |= waiting
    return reached


def _top_level(tree: ast.Module) -> Iterator[ast.AST]:
    """The statements that bind global names, such as those under `if __name__ == "__main__"`."""
    waiting: list[ast.AST] = list(tree.body)
    while waiting:
        node = waiting.pop()
        if isinstance(node, ast.If | ast.Try | ast.ExceptHandler | ast.With):
            waiting += ast.iter_child_nodes(node)
        else:
            yield node


def _parsed(code: str) -> ast.Module | None:
    if len(code) > _LONGEST_CELL:
        return None
    try:
        with warnings.catch_warnings(action="ignore"):  # such as "\lambda" in a label
            return ast.parse(code)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
