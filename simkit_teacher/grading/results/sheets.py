"""The three sheets that every run writes afresh."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from simkit_teacher.grading.results.grades import Grade
from simkit_teacher.grading.results.tables import write_sheet
from simkit_teacher.solutions import FIXED_COLUMNS, Solution


def write_sheets(
    grades: Sequence[Grade], solution: Solution, pages: Mapping[str, str], out: Path
) -> None:
    """`pages` has the address of each student's feedback, by key."""
    rows: list[list[float | str]] = [[*FIXED_COLUMNS, *(task.name for task in solution.tasks)]]
    totals: list[list[float | str]] = [
        ["student", "total", "max_total", "pending", "late", "file", "feedback"]
    ]
    reasons: list[list[float | str]] = [["student", "task", "reason"]]
    for grade in grades:
        label, receipt = grade.student.label, grade.receipt
        points = ["pending" if given is None else given for given in grade.points.values()]
        rows.append([label, grade.score, solution.max_score, grade.status, *points])
        about = [" ".join(grade.pending), "late" if receipt.late else "", receipt.file]
        totals.append([label, grade.total, solution.max_total, *about, pages[grade.student.key]])
        reasons += [
            [label, task, ("hidden check: " if mark.hidden else "") + " ".join(mark.reason.split())]
            for task, mark in grade.marks.items()
            if mark.reason
        ]
    write_sheet(out / "grades.csv", rows)
    write_sheet(out / "totals.csv", totals)
    write_sheet(out / "reasons.csv", reasons)
