"""A student's notebook held against the lab: which cells are theirs, and for which task."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from nbformat import NotebookNode

from simkit_teacher import data_cell
from simkit_teacher.generation import lab_cells
from simkit_teacher.grading.intake.belongings import Beside, Pairs, picture_files, saved_outputs
from simkit_teacher.grading.intake.code import buried_code, defined_names, runnable
from simkit_teacher.grading.intake.wording import (
    earlier_wordings,
    has_foreign_letters,
    heading_mark,
    squeezed,
    text_mark,
)
from simkit_teacher.set_up_cell import TAG
from simkit_teacher.solutions import Solution, tags

_MOST_IMAGES = 8


@dataclass(frozen=True)
class Cell:
    """`code` is what will be run. A cell is the student's `own` unless the lab came with it.

    The `repr` is hashed into the hand-in versions in teachers' sheets, so it must never change.
    The fields that it leaves out serve the pages alone.
    """

    number: int
    source: str
    is_code: bool
    code: str
    own: bool
    task: str
    saved_images: tuple[str, ...]
    kind: str = field(default="code", repr=False)
    section: str = field(default="", repr=False)
    """The task that it stands under, whichever functions it defines."""
    given_lines: tuple[str, ...] = field(default=(), repr=False)
    saved: tuple[Pairs, ...] = field(default=(), repr=False)
    files: tuple[tuple[str, bytes], ...] = field(default=(), repr=False)


class Template:
    """The lab as it was handed out, against which hand-ins are read."""

    def __init__(self, solution: Solution) -> None:
        self.lab = solution.lab
        self.checked = [task.name for task in solution.checked_tasks]
        # A hand-in's data cell is read as an empty one, since the sandbox has the teacher's files.
        # It is known even if the lab no longer has any.
        cells = [*lab_cells(replace(solution, data={})), data_cell.data_cell(data_cell.TAG, {})]
        self.given_code = [
            runnable(cell.source)
            for cell in cells
            if cell.cell_type == "code" and {"answer", TAG, data_cell.TAG}.isdisjoint(tags(cell))
        ]
        self._texts = {squeezed(cell.source): cell.source for cell in cells}
        self._prose = {
            squeezed(cell.source)
            for cell in cells
            if cell.cell_type == "markdown" and "answer" not in tags(cell)
        }
        self._lines = {line.strip() for cell in cells for line in cell.source.splitlines()}
        self._answers = {_task(cell): cell for cell in cells if "answer" in tags(cell)}
        self._task_by_id = {cell.id: task for task, cell in self._answers.items()}
        # Without ids or tags, a cell belongs to the task whose text stands last above it.
        self._task_below: dict[str, str] = {}
        below, task_below_id = "", {}
        for cell in reversed(cells):
            if "answer" in tags(cell):
                below = _task(cell)
            elif cell.cell_type == "markdown" and cell.source.strip():
                self._task_below[heading_mark(cell.source)] = task_below_id[cell.id] = below
                below = "" if cell.source.lstrip().startswith("#") else below
        earlier = earlier_wordings(solution.notebook)
        self._earlier_texts = {text for _, text, _ in earlier}
        for cell_id, _, heading in earlier:
            if cell_id in task_below_id:
                self._task_below.setdefault(heading, task_below_id[cell_id])

    def read(self, notebook: NotebookNode, beside: Beside | None = None) -> list[Cell]:
        """`beside` supplies the pictures that the student's text links to."""
        cells = list(self._cells(notebook, beside))
        defined = {name for cell in cells for name in defined_names(cell.code)}
        return [self._revived(cell, defined) for cell in cells]

    def answered(self, cells: list[Cell]) -> int:
        """How many of the checked tasks, or of all if none is, have more than the lab's blank."""
        if not self.checked:
            return len({cell.task for cell in cells if cell.own and cell.task})
        names = {name for cell in cells if cell.own for name in defined_names(cell.code)}
        return len(names.intersection(self.checked))

    def share_of_text(self, notebook: NotebookNode) -> float:
        """How much of the lab's own prose, by cells, the notebook has."""
        found = {squeezed(cell.source) for cell in notebook.cells}
        return len(found & self._prose) / max(len(self._prose), 1)

    def _cells(self, notebook: NotebookNode, beside: Beside | None) -> Iterator[Cell]:
        section = ""
        for number, cell in enumerate(notebook.cells, 1):
            is_code = cell.cell_type == "code"
            if not is_code:
                section = self._task_below.get(heading_mark(cell.source), section)
            source = data_cell.without_files(cell.source)
            if not source.strip():
                continue
            code = runnable(source) if is_code else ""
            marked = [_task(cell), self._task_by_id.get(str(cell.get("id")))]
            named = sorted(defined_names(code or buried_code(source)) & set(self.checked))
            task = next((name for name in [*marked, *named] if name in self._answers), section)
            own = self._is_own(source)
            read = Cell(number, source, is_code, code, own, task, saved_images(cell))
            under = next((name for name in marked if name in self._answers), section)
            yield self._for_pages(read, cell, under, beside) if own else read

    def _for_pages(
        self, read: Cell, cell: NotebookNode, section: str, beside: Beside | None
    ) -> Cell:
        lines = (line.strip() for line in cell.source.splitlines())
        return replace(
            read,
            kind=str(cell.cell_type),
            section=section,
            given_lines=tuple(sorted(self._lines.intersection(lines))),
            saved=saved_outputs(cell),
            files=() if read.is_code else picture_files(cell, beside),
        )

    def _is_own(self, source: str) -> bool:
        if text_mark(source) in self._earlier_texts:
            return False
        given = self._texts.get(squeezed(source))
        # An answer in Chinese, typed beside the placeholder, adds nothing in ASCII.
        return given is None or (given.isascii() and has_foreign_letters(source))

    def _revived(self, cell: Cell, defined: set[str]) -> Cell:
        """Run an answer that became Markdown, but not an old attempt that was parked there."""
        if cell.code or not cell.own:
            return cell
        code = buried_code(cell.source)
        is_plot = (
            cell.task in self._answers
            and cell.task not in self.checked
            and self._answers[cell.task].cell_type == "code"
            and "(" in code
        )
        if defined_names(code) - defined or is_plot:
            return replace(cell, code=code, is_code=True)
        return cell


def _task(cell: NotebookNode) -> str:
    match cell:
        case {"metadata": {"simkit": {"task": str(name)}}}:
            return name
    return ""


def saved_images(cell: NotebookNode) -> tuple[str, ...]:
    """The pictures among a cell's outputs or attachments, as the hand-in version counts them."""
    outputs, attachments = cell.get("outputs"), cell.get("attachments")
    bundles: list[Any] = list(attachments.values()) if isinstance(attachments, Mapping) else []
    if isinstance(outputs, list):
        bundles += [output.get("data") for output in outputs if isinstance(output, Mapping)]
    images = [
        bundle.get("image/png") or bundle.get("image/jpeg")
        for bundle in bundles
        if isinstance(bundle, Mapping)
    ]
    texts = ["".join(map(str, image)) if isinstance(image, list) else image for image in images]
    return tuple(text for text in texts if isinstance(text, str))[:_MOST_IMAGES]
