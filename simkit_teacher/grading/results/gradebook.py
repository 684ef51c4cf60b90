"""Filling in a copy of the teacher's own gradebook. A cell gets the right number, or none."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from simkit_teacher.errors import CourseError
from simkit_teacher.grading.intake.names import is_same_name
from simkit_teacher.grading.results.grades import Grade
from simkit_teacher.grading.results.rosters import roster_of
from simkit_teacher.grading.results.rosters.sheet import Line
from simkit_teacher.grading.results.tables import number_in, read_table
from simkit_teacher.solutions import Solution

COUNTS = ("total", "automatic")
"""What `--count` takes."""

_NOT_YET = "Do not upload yet:"
_UNOWNED = f"{_NOT_YET} give their owners' names to, or take out, the files that"


class Gradebook:
    """Read before any grading, so that a mistake in it costs no time."""

    def __init__(
        self,
        path: Path,
        column: str | None,
        solution: Solution,
        names: Sequence[str] = (),
        count: str | None = None,
    ) -> None:
        self._solution, self._was_told = solution, count is not None
        self._table = read_table(path, names)
        try:
            self._roster = roster_of(self._table, solution.lab, column, solution.title)
            self.class_list = self._roster.class_list()
        except CourseError as error:
            raise CourseError(f"{path}: {error}") from None
        if count == "automatic" and not solution.checked_tasks:
            raise CourseError(f"{solution.lab} has no checks, so --count automatic gives only 0")
        # Settled by the maximum alone, so that marking one student changes no other's grade.
        fits_score = self._roster.maximum == solution.max_score != solution.max_total
        fits_score &= bool(solution.checked_tasks)
        self._is_automatic = count == "automatic" if count else fits_score
        self._out_of = solution.max_score if self._is_automatic else solution.max_total

    def filled(self, grades: Sequence[Grade]) -> tuple[bytes, list[str]]:
        """The copy to upload, and what the teacher should know first."""
        roster, comma = self._roster, self._has_decimal_commas()
        factor = roster.maximum / self._out_of if roster.maximum and self._out_of else 1
        grade_of = {one: grade for grade in grades for one in grade.receipt.enrolled}
        lists: dict[str, list[str]] = defaultdict(list)
        filled = []
        for line in roster.lines:
            name, grade = line.student.name, grade_of.get(line.student)
            if why_not := _why_not(line, grade):
                lists[why_not].append(name)
                continue
            assert grade is not None
            points = round((grade.score if self._is_automatic else grade.total) * factor, 2)
            if (earlier := line.cells[roster.column].strip()) and number_in(earlier) != points:
                lists["Earlier grades replaced"].append(f"{name} (was {earlier})")
            if grade.receipt.problem and not grade.by_teacher.points:
                lists["Given 0 for a hand-in that cannot be read"].append(name)
            if _bears_a_groups_name(grade):
                lists[
                    "Under another name, as a group's hand-in is; --groups names the members"
                ].append(f"{grade.student.name} for {name}")
            line.cells[roster.column] = f"{points:.10g}".replace(".", "," if comma else ".")
            filled.append(grade)
        for student in (grade.student for grade in grades if not grade.receipt.enrolled):
            # A download may hold those who have left the course, but a loose file was put there.
            heading = "Hand-ins that" if student.platform else _UNOWNED
            lists[f"{heading} match no single student"].append(student.label)
        delimiter = self._delimiter(comma)
        has_mark = self._table.has_mark or roster.quote_all
        table = replace(self._table, delimiter=delimiter, has_mark=has_mark, code_page="")
        notes = [
            f"Filled in {len(filled)} of {len(roster.lines)} students for {roster.platform}, "
            f"in the column {roster.title!r}.",
            *self._about_the_points(filled),
            *roster.notes,
            *(f"{heading}: {'; '.join(names)}." for heading, names in lists.items() if names),
        ]
        if page := self._table.code_page:
            notes.append(
                f"The gradebook was not Unicode. It was read as {page}, and written as UTF-8."
            )
        if delimiter == ";" and roster.platform == "Moodle":
            notes.append(
                "The copy keeps your semicolons, so choose that separator when you upload."
            )
        return table.content(roster.quote_all), notes

    def _about_the_points(self, filled: Sequence[Grade]) -> list[str]:
        maximum, solution, notes = self._roster.maximum, self._solution, []
        kind = "automatic scores" if self._is_automatic else "totals"
        if not maximum:
            notes.append(f"The sheet gives no maximum, so {kind} are out of {self._out_of:g}.")
        elif maximum != self._out_of:
            notes.append(
                f"{kind.capitalize()} out of {self._out_of:g} were scaled to the assignment's "
                f"{maximum:g}."
            )
        by_hand = {task.name for task in solution.tasks if not task.cases}
        if self._is_automatic and not self._was_told:
            notes.append(f"The assignment is out of {maximum:g}, so the automatic score was used.")
            if any(by_hand & grade.by_teacher.points.keys() for grade in filled):
                notes.append(
                    f"{_NOT_YET} your points for written work are not in it. Pass --count total to "
                    f"scale totals out of {solution.max_total:g} to {maximum:g}, or --count "
                    "automatic to leave them out."
                )
        if not self._is_automatic and (pending := sum(bool(grade.pending) for grade in filled)):
            notes.append(f"{_NOT_YET} {pending} of the totals lack points that are pending.")
        return notes

    def _has_decimal_commas(self) -> bool:
        cells = (cell.strip() for row in self._table.rows for cell in row)
        marks = (match[1] for cell in cells if (match := re.fullmatch(r"\d+([.,])\d{1,2}", cell)))
        return self._roster.decimal_mark == "as found" and next(marks, ".") == ","

    def _delimiter(self, comma: bool) -> str:
        """No platform expects tabs in a .csv, and only two take semicolons."""
        if self._roster.platform not in {"Canvas", "Moodle"}:
            return ","
        return (";" if comma else ",") if self._table.delimiter == "\t" else self._table.delimiter


def _why_not(line: Line, grade: Grade | None) -> str:
    """The heading under which a student is listed whose cell is left as it was."""
    if grade is None:
        return "No hand-in, so left as they were"
    if line.closed:
        return f"{line.closed}, so left as they were"
    if grade.receipt.failure:
        return f"{_NOT_YET} these could not be graded, and are left as they were"
    if grade.is_outdated:
        return (
            f"{_NOT_YET} these hand-ins have changed since you marked them. Check your points, and "
            "empty their `hand-in version` in marking.csv. Left as they were"
        )
    if line.student.draft and not grade.by_teacher.points:
        return "Drafts, left as they were until you give them some points in marking.csv"
    return ""


def _bears_a_groups_name(grade: Grade) -> bool:
    student, (first, *others) = grade.student, grade.receipt.enrolled
    is_own = is_same_name(student.name, first.name) or "?" in first.name
    return student.platform == "Canvas" and not (others or is_own)
