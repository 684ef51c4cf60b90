"""Solutions as a teacher types them: text alone, with no tags, metadata or cell ids."""

import json

from simkit_teacher.cli import main

IMPORTS = "from simkit.course import check\n"
SQUARE = """\
### TASK square, 2 points
def square(x):
    ### BEGIN SOLUTION
    return x * x
    ### END SOLUTION"""
VISIBLE = f"### CHECK\n{IMPORTS}@check('square')\ndef cases(call):\n    call(3).equals(9)"
HIDDEN = f"### HIDDEN CHECK\n{IMPORTS}@check('square')\ndef cases(call):\n    call(-12).equals(144)"


class Text(str):
    """A Markdown cell."""


WHY = Text("### TASK why, 3 points\n### BEGIN SOLUTION\nBecause.\n### END SOLUTION")


def typed(path, *sources, metadata=None):
    """Save the cells in nbformat 4.4, as older editors do."""
    code = {"cell_type": "code", "outputs": [], "execution_count": None}
    cells = [
        {"source": s, "metadata": {}} | ({"cell_type": "markdown"} if isinstance(s, Text) else code)
        for s in sources
    ]
    path.parent.mkdir(parents=True, exist_ok=True)
    content = {"cells": cells, "metadata": metadata or {}, "nbformat": 4, "nbformat_minor": 4}
    path.write_text(json.dumps(content))
    return path


def generate(path, out):
    return main(["generate", str(path), "--out", str(out)])
