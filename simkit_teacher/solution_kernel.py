"""Running a solution's own cells and functions, in the kernel that a hand-in would get."""

import math
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import Any

import pytest
from nbformat import NotebookNode

from simkit.course.checks.probes import Probe, Report
from simkit_teacher.data_files import with_advice, write_data
from simkit_teacher.errors import CourseError
from simkit_teacher.grading.execution.confined_kernel import ConfinedKernel, KernelLost
from simkit_teacher.grading.execution.isolation import Isolation, scratch_folder
from simkit_teacher.grading.execution.limits import SECONDS_TO_PREPARE, Limits
from simkit_teacher.grading.execution.nbval_cells import Ending, Notebook
from simkit_teacher.grading.intake.code import runnable
from simkit_teacher.grading.kernel.session import calling
from simkit_teacher.grading.kernel.statements import Extent
from simkit_teacher.set_up_cell import TAG

_NOT_RUN = {TAG, "check", "hidden-check"}


class Stopped(CourseError):
    """The code met a limit. The text says which, and has no subject."""


@dataclass(frozen=True)
class Workshop:
    """What each of a solution's kernels starts from."""

    cells: Sequence[NotebookNode]
    data: Mapping[str, bytes]
    isolation: Isolation
    limits: Limits
    session: pytest.Session

    @contextmanager
    def kernel(self, functions: Sequence[str], without: Sequence[str] = ()) -> Iterator["Kernel"]:
        """One in which those functions can be probed. It skips the cells tagged `without`."""
        with scratch_folder() as scratch:
            write_data(self.data, scratch / "work")
            confined = ConfinedKernel(scratch, self.isolation, self.limits, threading.Event())
            with closing(confined):
                notebook = Notebook(self.session, confined)
                try:
                    confined.connect()
                    ending = notebook.run(calling("prepare", functions), SECONDS_TO_PREPARE)
                except (KernelLost, RuntimeError):
                    ending = Ending()
                if ending.reply is None:
                    raise CourseError("the kernel did not start; is --memory too low?")
                yield Kernel(notebook, self, {*_NOT_RUN, *without})


class Kernel:
    """It goes down the notebook, so a function is probed as it would be in JupyterLab."""

    def __init__(self, notebook: Notebook, workshop: Workshop, skipped: set[str]) -> None:
        self._notebook, self._seconds, self._skipped = notebook, workshop.limits.seconds, skipped
        self._waiting = list(enumerate(workshop.cells, 1))
        self.seconds_used = 0.0

    def run_through(self, last: int) -> None:
        """Run the cells that have not been run, up to the one with that number."""
        while self._waiting and self._waiting[0][0] <= last:
            number, cell = self._waiting.pop(0)
            tags = cell.metadata.get("tags", [])
            if cell.cell_type != "code" or self._skipped.intersection(tags):
                continue
            try:
                ran = self._call("run_cell", number, runnable(cell.source), Extent.WHOLE, False)
            except Stopped as stop:
                raise CourseError(f"cell {number} {stop}") from None
            if errors := ran["errors"]:
                raise CourseError(f"cell {number} fails: {with_advice(errors[0])}")

    def observe(self, function: str, probe: Probe, patience: float = math.inf) -> Report:
        self._call("versions", function)
        report: Report = self._call("probe", function, 0, probe, patience)
        return report

    def _call(self, method: str, *arguments: object) -> Any:
        ending = self._notebook.run(calling(method, *arguments), self._seconds)
        self.seconds_used += ending.seconds
        if ending.timed_out:
            raise Stopped(f"ran out of time ({self._seconds:g} s)")
        if ending.lost or ending.reply is None:
            raise Stopped(ending.lost or "could not be called")
        return ending.reply
