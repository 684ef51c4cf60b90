"""Grading a solution as if a student had handed it in, to find a lab's mistakes before they do."""

from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

from simkit_teacher.data_files import among, with_advice
from simkit_teacher.errors import CourseError
from simkit_teacher.grading.execution.isolation import Isolation
from simkit_teacher.grading.execution.limits import Limits
from simkit_teacher.grading.execution.nbval_cells import in_nbval_session
from simkit_teacher.grading.execution.running import Bench, run_hand_in
from simkit_teacher.grading.intake.hand_ins import HandIn
from simkit_teacher.grading.intake.work import Template
from simkit_teacher.markers import SECRET_TAGS
from simkit_teacher.solutions import Solution, private_paths, tags


def rehearse(solution: Solution, path: Path, limits: Limits) -> None:
    """Raise `CourseError` unless every cell runs and every task earns its points."""
    template, isolation = Template(solution), Isolation(private_paths(path))
    cells = [
        replace(cell, own=True)
        for cell in template.read(solution.notebook)
        if SECRET_TAGS.isdisjoint(tags(solution.notebook.cells[cell.number - 1]))
    ]
    with among(solution.data) if solution.data or solution.uses_markers else nullcontext():
        outcome = in_nbval_session(
            lambda session: run_hand_in(
                HandIn(path.name, cells), Bench(solution, template, limits, isolation, session)
            )
        )
    for cell in outcome.cells:
        if cell.errors:
            raise CourseError(f"{path}: cell {cell.number} fails: {with_advice(cell.errors[0])}")
    for mark in outcome.marks.values():
        if mark.verdict != "right":
            kind = "hidden check" if mark.hidden else "check"
            reason = with_advice(mark.reason)
            raise CourseError(f"{path}: the solution fails its own {kind}: {reason}")
