"""What a lab imports that the teacher has and a student may not."""

import ast
import re
import sys
from collections.abc import Iterator

from simkit_teacher.grading.intake.code import syntax_nodes
from simkit_teacher.markers import SECRET_TAGS
from simkit_teacher.solutions import Solution, tags

# What comes with simkit's wheel, or with any kernel.
_AT_HAND = {
    *("simkit", "numpy", "scipy", "matplotlib", "mpl_toolkits", "sympy", "simpy"),
    *("joblib", "tqdm", "PIL", "psutil", "IPython"),
}
_INSTALLS = re.compile(r"^\s*[%!]\s*pip install\b", re.MULTILINE)


def missing_packages(solution: Solution) -> list[str]:
    """Nothing, if the lab installs packages itself: their names need not be their modules'."""
    cells = solution.notebook.cells
    code = [c.source for c in cells if c.cell_type == "code" and SECRET_TAGS.isdisjoint(tags(c))]
    if any(map(_INSTALLS.search, code)):
        return []
    own = {name.removesuffix(".py").partition("/")[0] for name in solution.data}
    imported = {module.partition(".")[0] for source in code for module in _modules(source)}
    return sorted(imported - _AT_HAND - own - sys.stdlib_module_names)


def _modules(source: str) -> Iterator[str]:
    for node in syntax_nodes(source):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module
