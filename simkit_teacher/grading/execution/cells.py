"""Running a hand-in's cells, and less of any cell that has done harm in an earlier kernel."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from simkit_teacher.grading.execution.limits import Limits, out_of_memory
from simkit_teacher.grading.execution.nbval_cells import Notebook
from simkit_teacher.grading.intake.work import MOST_IMAGES, Cell
from simkit_teacher.grading.kernel.session import calling
from simkit_teacher.grading.kernel.statements import Extent
from simkit_teacher.grading.outcomes import Shown

SECONDS_TO_PREPARE = 120

# After this many cells have met a limit, only what the answers may need is run of the others.
_PATIENCE = 2
_LONGEST_SOURCE = 20_000
_MOST_IMAGE_BYTES = 10 * 10**6


class CellRunner:
    """`mishaps` says, by number, what each cell that met a limit did."""

    def __init__(self, cells: Sequence[Cell], given_code: Sequence[str], limits: Limits) -> None:
        self._cells, self._given_code, self._limits = cells, given_code, limits
        self.mishaps: dict[int, str] = {}
        self._extents = {cell.number: Extent.WHOLE for cell in cells}
        self._first_replies: dict[int, Any] = {}
        self._may_retry = True

    def run(self, notebook: Notebook) -> bool:
        """Whether the kernel came through."""
        # The lab's imports and helpers come first, in case they were moved or deleted.
        kept = {cell.code for cell in self._cells}
        for number, code in enumerate(self._given_code):
            extent = Extent.DEFINITIONS if code in kept else Extent.ESSENTIALS
            notebook.run(calling("run_cell", -number, code, extent, False), SECONDS_TO_PREPARE)
        if not all(self._run_cell(cell, notebook) for cell in self._cells if cell.code):
            return False
        ending = notebook.run(calling("finish", self._may_retry), self._limits.seconds)
        self._may_retry &= not (ending.lost or ending.timed_out)
        return not ending.lost

    def shown(self) -> list[Shown]:
        """The student's own cells, with what they gave when they first ran."""
        shown, room = [], _MOST_IMAGE_BYTES
        for cell in (cell for cell in self._cells if cell.own):
            view = Shown(cell.number, cell.task, cell.is_code, cell.source[:_LONGEST_SOURCE])
            match self._first_replies.get(cell.number):
                case {"printed": str(printed), "errors": list(errors), "images": list(images)}:
                    errors = [str(error)[:300] for error in errors[:3]]
                    images = [str(image) for image in images[:MOST_IMAGES]]
                    view = replace(view, printed=printed[:5000], errors=errors, images=images)
            if cell.number in self.mishaps:
                view = replace(view, errors=[f"This cell {self.mishaps[cell.number]}."])
            if cell.saved_images and (view.errors or not view.images):
                view = replace(view, images=list(cell.saved_images), saved=cell.is_code)
            room -= sum(map(len, view.images))
            shown.append(view if room > 0 else replace(view, images=[]))
        return shown

    def _run_cell(self, cell: Cell, notebook: Notebook) -> bool:
        number, extent = cell.number, self._extents[cell.number]
        if len(self.mishaps) >= _PATIENCE:
            extent = max(extent, Extent.ESSENTIALS)
        if len(self.mishaps) >= 2 * _PATIENCE:
            extent = max(extent, Extent.DEFINITIONS)
        draw = cell.own and number not in self._first_replies
        call = calling("run_cell", number, cell.code, extent, draw)
        ending = notebook.run(call, self._limits.seconds)
        self._first_replies.setdefault(number, ending.reply)
        lost = ending.lost or (out_of_memory(self._limits) if self._is_bloated(notebook) else "")
        if ending.timed_out or lost:
            late = f"ran out of time ({self._limits.seconds:g} s)"
            self.mishaps.setdefault(number, late if ending.timed_out else lost)
            self._extents[number] = Extent(min(extent + 1, Extent.NOTHING))
        return not lost

    def _is_bloated(self, notebook: Notebook) -> bool:
        """Whether so much memory is held that a right answer might find none."""
        return notebook.kernel.watch.megabytes(reserved=True) > 0.75 * self._limits.megabytes
