"""Filling in a copy of the teacher's own Canvas export or Moodle worksheet."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from simkit_teacher.errors import CourseError
from simkit_teacher.grading.intake.students import Student
from simkit_teacher.grading.results.grades import Grade
from simkit_teacher.grading.results.rosters import Enrolled, roster_of, spelling
from simkit_teacher.grading.results.tables import number_in, read_table
from simkit_teacher.solutions import Solution


class Gradebook:
    """Read before any grading, so that a mistake in it costs no time."""

    def __init__(
        self, path: Path, column: str | None, solution: Solution, students: Sequence[Student]
    ) -> None:
        self._solution = solution
        self._table = read_table(path, [student.name for student in students])
        try:
            self._roster = roster_of(self._table, solution.lab, column)
        except CourseError as error:
            raise CourseError(f"{path}: {error}") from None

    def write(self, grades: Sequence[Grade], path: Path) -> list[str]:
        """Write the filled copy, and return what the teacher should know before uploading it."""
        roster = self._roster
        matches = [(grade, self._row_of(grade.student)) for grade in grades]
        claims = Counter(id(enrolled) for _, enrolled in matches if enrolled)
        factor, scaling = self._scale(grades)
        comma = self._has_decimal_commas()
        strangers, excused, replaced, filled = [], [], [], []
        for grade, enrolled in matches:
            if enrolled is None or claims[id(enrolled)] > 1:
                strangers.append(grade.student.label)
            elif (earlier := enrolled.row[roster.column].strip()).upper() == "EX":
                excused.append(enrolled.name)
            elif not grade.receipt.failure:
                points = round(grade.total * factor, 2)
                if earlier and number_in(earlier) != points:
                    replaced.append(f"{enrolled.name} (was {earlier})")
                enrolled.row[roster.column] = f"{points:g}".replace(".", "," if comma else ".")
                filled.append(grade)
        if self._table.delimiter == "\t":  # neither platform expects tabs
            self._table.delimiter = ";" if comma else ","
        self._table.write(path)
        absent = [enrolled.name for enrolled in roster.students if id(enrolled) not in claims]
        pending = sum(bool(grade.pending) for grade in filled)
        page = self._table.code_page
        notes = [
            f"Filled in {len(filled)} of {len(roster.students)} students for {roster.platform}, "
            f"in the column {roster.title!r}.",
            scaling,
            pending and f"Do not upload yet: {pending} of the totals lack points that are pending.",
            page and f"The gradebook was not Unicode. It was read as {page}, and written as UTF-8.",
            _listing("No hand-in, so left as they were", absent),
            _listing("Hand-ins that match no single student", strangers),
            _listing("Excused, so left as they were", excused),
            _listing("Earlier grades replaced", replaced),
        ]
        return [note for note in notes if note]

    def _row_of(self, student: Student) -> Enrolled | None:
        enrolled = self._roster.students
        if student.platform == self._roster.platform:
            found = [one for one in enrolled if one.number == student.number]
        else:
            found = [one for one in enrolled if spelling(student.name) in one.aliases]
        return found[0] if len(found) == 1 else None

    def _scale(self, grades: Sequence[Grade]) -> tuple[float, str]:
        maximum, solution = number_in(self._roster.maximum), self._solution
        if not maximum:
            return 1, f"The sheet gives no maximum, so totals are out of {solution.max_total:g}."
        if not solution.max_total or maximum == solution.max_total:
            return 1, ""
        if maximum == solution.max_score and all(grade.total == grade.score for grade in grades):
            return 1, f"The assignment is out of {maximum:g}, so the automatic score was used."
        return maximum / solution.max_total, (
            f"Totals out of {solution.max_total:g} were scaled to the assignment's {maximum:g}."
        )

    def _has_decimal_commas(self) -> bool:
        cells = [self._roster.maximum, *(cell for row in self._table.rows for cell in row)]
        marks = (re.fullmatch(r"\d+([.,])\d{1,2}", cell.strip()) for cell in cells)
        first = next((match[1] for match in marks if match), None)
        return first == "," if first else self._table.delimiter == ";"


def _listing(heading: str, names: Sequence[str]) -> str:
    return f"{heading}: {'; '.join(names)}." if names else ""
