"""The three sheets that every run writes afresh."""

from collections.abc import Mapping, Sequence

from simkit_teacher.grading.results.folder import SHEETS, MarksFolder
from simkit_teacher.grading.results.grades import Grade
from simkit_teacher.grading.results.tables import sheet_of
from simkit_teacher.solutions import FIXED_COLUMNS, Solution


def write_sheets(
    grades: Sequence[Grade], solution: Solution, pages: Mapping[str, str], folder: MarksFolder
) -> None:
    """`pages` has the address of each student's feedback, by key. A group has a row a member."""
    rows: list[list[float | str]] = [[*FIXED_COLUMNS, *(task.name for task in solution.tasks)]]
    totals: list[list[float | str]] = [
        ["student", "total", "max_total", "pending", "late", "file", "feedback"]
    ]
    reasons: list[list[float | str]] = [["student", "task", "reason"]]
    owned = [(label, g) for g in grades for label in g.receipt.members or [g.student.label]]
    for label, grade in sorted(owned, key=lambda pair: (pair[0].casefold(), pair[0])):
        receipt = grade.receipt
        points = ["pending" if given is None else given for given in grade.points.values()]
        # With no check there is no automatic score, and 0 of 0 would read as a mark.
        score = (grade.score, solution.max_score) if solution.checked_tasks else ("", "")
        rows.append([label, *score, grade.status, *points])
        about = [" ".join(grade.pending), "late" if receipt.late else "", receipt.file]
        totals.append([label, grade.total, solution.max_total, *about, pages[grade.student.key]])
        reasons += [
            [label, task, ("hidden check: " if mark.hidden else "") + " ".join(mark.reason.split())]
            for task, mark in grade.marks.items()
            if mark.reason
        ]
    for name, sheet in zip(SHEETS, (rows, totals, reasons), strict=True):
        folder.write(name, sheet_of(sheet).content())
