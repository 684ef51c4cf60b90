"""A lab small enough to grade many times: two checked tasks and a written one."""

import nbformat
from nbformat import v4

SQUARE = "def square(x):\n    return x * x"
COIN = "def coin(rng):\n    return int(rng.random() < 0.5)"


def answer(task, points, source, new_cell=v4.new_code_cell):
    metadata = {"tags": ["answer"], "simkit": {"task": task, "points": points}}
    return new_cell(source, id=f"{task}-answer", metadata=metadata)


def checking(task, case, tag="check"):
    source = f"from simkit.course import RNG, check\n@check({task!r})\ndef cases(call):\n    {case}"
    return v4.new_code_cell(source, id=f"{task}-{tag}", metadata={"tags": [tag]})


def marked(function):
    head, body = function.split("\n")
    return f"{head}\n    ### BEGIN SOLUTION\n{body}\n    ### END SOLUTION"


def tiny_solution():
    cells = [
        answer("square", 2, marked(SQUARE)),
        checking("square", "call(3).equals(9)"),
        checking("square", "call(-12).equals(144)", "hidden-check"),
        answer("coin", 1.5, marked(COIN)),
        checking("coin", "call(RNG).times(1000).is_draw({0: 1, 1: 1})"),
        answer("why", 3, "### BEGIN SOLUTION\nBecause.\n### END SOLUTION", v4.new_markdown_cell),
    ]
    return v4.new_notebook(cells=cells, metadata={"simkit": {"lab": "tiny", "format": 1}})


def hand_in(*sources):
    """The text of a notebook with these cells or code, and no tags or metadata."""
    cells = [v4.new_code_cell(s) if isinstance(s, str) else s for s in sources]
    return nbformat.writes(v4.new_notebook(cells=cells))


def saved(notebook, folder):
    folder.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, folder / "tiny.ipynb")
    return folder / "tiny.ipynb"
