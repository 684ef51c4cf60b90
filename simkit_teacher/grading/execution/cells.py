"""Running a hand-in's cells, and less of any cell that has done harm in an earlier kernel."""

from collections.abc import Sequence
from typing import Any

from simkit_teacher.grading.execution.limits import SECONDS_TO_PREPARE, Limits, out_of_memory
from simkit_teacher.grading.execution.nbval_cells import Notebook
from simkit_teacher.grading.intake.work import Cell
from simkit_teacher.grading.kernel.session import calling
from simkit_teacher.grading.kernel.statements import Extent

# After this many cells have met a limit, only what the answers may need is run of the others.
_PATIENCE = 2


class CellRunner:
    """`mishaps` says, by number, what each cell that met a limit did."""

    def __init__(self, cells: Sequence[Cell], given_code: Sequence[str], limits: Limits) -> None:
        self._cells, self._given_code, self._limits = cells, given_code, limits
        self.mishaps: dict[int, str] = {}
        self._extents = {cell.number: Extent.WHOLE for cell in cells}
        self.first_replies: dict[int, Any] = {}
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

    def _run_cell(self, cell: Cell, notebook: Notebook) -> bool:
        number, extent = cell.number, self._extents[cell.number]
        if len(self.mishaps) >= _PATIENCE:
            extent = max(extent, Extent.ESSENTIALS)
        if len(self.mishaps) >= 2 * _PATIENCE:
            extent = max(extent, Extent.DEFINITIONS)
        draw = cell.own and number not in self.first_replies
        call = calling("run_cell", number, cell.code, extent, draw)
        ending = notebook.run(call, self._limits.seconds)
        self.first_replies.setdefault(number, ending.reply)
        lost = ending.lost or (out_of_memory(self._limits) if self._is_bloated(notebook) else "")
        if ending.timed_out or lost:
            late = f"ran out of time ({self._limits.seconds:g} s)"
            self.mishaps.setdefault(number, late if ending.timed_out else lost)
            self._extents[number] = Extent(min(extent + 1, Extent.NOTHING))
        return not lost

    def _is_bloated(self, notebook: Notebook) -> bool:
        """Whether so much memory is held that a right answer might find none."""
        return notebook.kernel.watch.megabytes(reserved=True) > 0.75 * self._limits.megabytes
