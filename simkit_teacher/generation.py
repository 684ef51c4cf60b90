"""Making the students' lab from its solution."""

import re

import nbformat
from nbformat import NotebookNode, v4

from simkit_teacher.cell_ids import unused
from simkit_teacher.chapter_links import in_words
from simkit_teacher.data_cell import data_cell
from simkit_teacher.errors import CourseError
from simkit_teacher.markers import SECRET_TAGS, SOLUTION_MARKER, TASK_EXAMPLE
from simkit_teacher.models.embedding import with_summaries
from simkit_teacher.set_up_cell import TAG, set_up_cell
from simkit_teacher.solutions import FORMAT, Solution, tags

KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def lab_cells(solution: Solution, address: str = "") -> list[NotebookNode]:
    """The solution less its answers, hidden checks and outputs, with the same cell ids."""
    cells = []
    for number, cell in enumerate(solution.notebook.cells, 1):
        if TAG in tags(cell):
            cells.append(set_up_cell(cell.id, address))
        elif SECRET_TAGS.isdisjoint(tags(cell)) and not _is_spent(cell, solution):
            try:
                cells.append(_lab_cell(cell))
            except CourseError as error:
                raise CourseError(f"{solution.lab}: cell {number} {error}") from None
            if solution.uses_markers and "check" in tags(cell):
                cells[-1].source = _captioned(cell.source)
            cells[-1].source = with_summaries(cells[-1].source, solution.summaries.get(cell.id, ()))
    return _with_supplies(cells, solution, address)


def lab_text(solution: Solution, address: str = "") -> str:
    """The students' notebook, as it is saved. Its set-up cell installs simkit from `address`."""
    cells = lab_cells(solution, address)
    metadata = {
        "kernelspec": KERNEL,
        "language_info": {"name": "python", "pygments_lexer": "ipython3"},
        "simkit": {"lab": solution.lab, "format": FORMAT, "generated": True},
    }
    return str(nbformat.writes(v4.new_notebook(cells=cells, metadata=metadata))) + "\n"


def _captioned(check: str) -> str:
    """A folded cell shows its first line, which should say what it is."""
    names = dict.fromkeys(re.findall(r"""@check\(\s*["'](\w+)""", check))
    if check.startswith(("#", "%%")) or not names:
        return check
    return f"# Run this cell to check {', '.join(names)}.\n{check}"


def _is_spent(cell: NotebookNode, solution: Solution) -> bool:
    """Whether it is empty, as one is that did no more than name data files."""
    return bool(solution.data) and not cell.source.strip() and "answer" not in tags(cell)


def _with_supplies(
    cells: list[NotebookNode], solution: Solution, address: str
) -> list[NotebookNode]:
    """Add the set-up cell and the data, above any code that could need them."""
    taken = {cell.id for cell in cells}
    code = [place for place, cell in enumerate(cells) if cell.cell_type == "code"]
    # They must not come between a question and its answer.
    place = code[0] if code else 1
    if any("answer" in tags(cell) for cell in cells[: place + 1]):
        place = 0 if "answer" in tags(cells[0]) else 1
    supplies = []
    if code and TAG in tags(cells[code[0]]):
        place = code[0] + 1
    elif code and solution.uses_markers and not any(TAG in tags(cell) for cell in cells):
        supplies.append(set_up_cell(unused("install", taken), address))
    if solution.data:
        supplies.append(data_cell(unused("data-files", taken), solution.data))
    return [*cells[:place], *supplies, *cells[place:]]


def _lab_cell(cell: NotebookNode) -> NotebookNode:
    # Built afresh from what is known to be safe, since any other field might hold an answer.
    new_cell = {"code": v4.new_code_cell, "markdown": v4.new_markdown_cell}
    lab_cell: NotebookNode = new_cell.get(cell.cell_type, v4.new_raw_cell)(cell.source, id=cell.id)
    if tags(cell):
        lab_cell.metadata.tags = tags(cell)
    if "answer" in tags(cell):
        lab_cell.source = _without_solution(cell)
        lab_cell.metadata.update(simkit=cell.metadata.simkit, deletable=False)
    elif any(SOLUTION_MARKER.fullmatch(line) for line in cell.source.splitlines()):
        raise CourseError(f"has a solution marker, but no line such as {TASK_EXAMPLE}")
    elif cell.cell_type == "code" and "@check(" in cell.source and "check" not in tags(cell):
        raise CourseError("holds a check, but has neither `### CHECK` nor `### HIDDEN CHECK`")
    elif "attachments" in cell:
        lab_cell.attachments = cell.attachments
    if cell.cell_type == "markdown":
        lab_cell.source = in_words(lab_cell.source)
    if "check" in tags(cell):
        # Folded in JupyterLab and on the site: the feedback matters, and the code is a click away.
        lab_cell.metadata.update(deletable=False, editable=False)
        lab_cell.metadata.tags.append("hide-input")
    if "hide-input" in tags(lab_cell):
        lab_cell.metadata.jupyter = {"source_hidden": True}
    return lab_cell


def _without_solution(cell: NotebookNode) -> str:
    kept: list[str] = []
    inside = found = False
    for line in cell.source.splitlines():
        marker = SOLUTION_MARKER.fullmatch(line)
        if marker is None:
            if not inside:
                kept.append(line)
            continue
        begins = marker["end"].upper() == "BEGIN"
        if begins == inside:
            raise CourseError(f"has `{line.strip()}` out of turn")
        inside, found = begins, True
        if begins:
            kept += _placeholder(cell.cell_type, marker["indent"])
    if inside:
        raise CourseError("has `### BEGIN SOLUTION` without `### END SOLUTION`")
    if not found:
        raise CourseError("is an answer without `### BEGIN SOLUTION`, so nothing would be cut")
    return "\n".join(kept)


def _placeholder(cell_type: str, indent: str) -> list[str]:
    if cell_type != "code":
        return ["*Double-click here, and write your answer in place of this line.*"]
    # At the top level a raise would only stop "Run All" at a plot that is not drawn yet.
    return [
        f"{indent}# YOUR CODE HERE",
        *([f"{indent}raise NotImplementedError"] if indent else []),
    ]
