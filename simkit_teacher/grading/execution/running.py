"""Running one hand-in: its cells, then its tasks, in a fresh kernel whenever one is spoilt."""

import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field

import pytest

from simkit_teacher.data_files import write_data
from simkit_teacher.errors import CourseError
from simkit_teacher.grading.execution.cells import CellRunner
from simkit_teacher.grading.execution.confined_kernel import ConfinedKernel, KernelLost
from simkit_teacher.grading.execution.isolation import Isolation, scratch_folder
from simkit_teacher.grading.execution.limits import SECONDS_TO_PREPARE, Limits
from simkit_teacher.grading.execution.nbval_cells import Notebook
from simkit_teacher.grading.execution.showing import shown_cells
from simkit_teacher.grading.execution.tasks import TaskMarker
from simkit_teacher.grading.execution.temporary import require_room
from simkit_teacher.grading.execution.unanswered import explained
from simkit_teacher.grading.intake.hand_ins import HandIn
from simkit_teacher.grading.intake.work import Template
from simkit_teacher.grading.kernel.session import calling
from simkit_teacher.grading.outcomes import Outcome
from simkit_teacher.solutions import Solution

_MOST_KERNELS = 30


@dataclass(frozen=True)
class Bench:
    """All that the hand-ins of one class share."""

    solution: Solution
    template: Template
    limits: Limits
    isolation: Isolation
    session: pytest.Session
    cancelled: threading.Event = field(default_factory=threading.Event)


def run_hand_in(hand_in: HandIn, bench: Bench) -> Outcome:
    """Raises `CourseError` if no kernel starts, the disk is full or the machine is too busy.

    None of these is the student's fault, so there is then no outcome to keep.
    """
    cells = CellRunner(hand_in.cells, bench.template.given_code, bench.limits)
    tasks = TaskMarker(bench.solution, hand_in.cells, bench.limits)
    for _ in range(_MOST_KERNELS):
        with _fresh_notebook(hand_in, bench) as notebook:
            if cells.run(notebook) and tasks.mark(notebook):
                tasks.follow_through(notebook)
        if tasks.are_done():
            break
    marks = {
        task: explained(task, mark, bench.template.checked, hand_in.cells, cells.first_replies)
        for task, mark in tasks.marks().items()
    }
    remarks = [mark.remark for mark in marks.values() if mark.remark]
    # A cell's mishap is news only if it may have cost points for which nothing else is blamed.
    if any(mark.verdict != "right" and not mark.remark for mark in marks.values()):
        remarks += [f"cell {number} {what}" for number, what in cells.mishaps.items()][:3]
    if not (marks or any(cell.own for cell in hand_in.cells)):  # there is no check to say so
        remarks.append("no task is answered")
    shown = shown_cells(hand_in.cells, cells.first_replies, cells.mishaps)
    return Outcome(marks, shown, remarks, tasks.met_a_limit() or bool(cells.mishaps))


@contextmanager
def _fresh_notebook(hand_in: HandIn, bench: Bench) -> Iterator[Notebook]:
    with scratch_folder() as scratch:
        for name, content in hand_in.modules.items():
            if name.casefold() not in map(str.casefold, bench.solution.data):
                (scratch / "work" / name).write_bytes(content)
        write_data(bench.solution.data, scratch / "work")
        kernel = ConfinedKernel(scratch, bench.isolation, bench.limits, bench.cancelled)
        with closing(kernel):
            notebook = Notebook(bench.session, kernel)
            try:
                kernel.connect()
                ending = notebook.run(
                    calling("prepare", bench.template.checked), SECONDS_TO_PREPARE
                )
            except (KernelLost, RuntimeError):
                ending = None
            if ending is None or ending.reply is None:
                require_room()
                raise CourseError("the kernel did not start; is --memory too low?")
            yield notebook
            require_room()
