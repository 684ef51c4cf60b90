"""Recognising a Canvas export or a Moodle worksheet: its students, and the column to fill."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from simkit_teacher.errors import CourseError
from simkit_teacher.grading.results.tables import Table, number_in

_CANVAS_ASSIGNMENT = re.compile(r"(.*) \(\d+\)")
# "Participant 123", in the site's language.
_MOODLE_IDENTIFIER = re.compile(r"\D+(\d+)")


@dataclass(frozen=True)
class Enrolled:
    """A student's row. `aliases` are the spellings by which a file might be named for them."""

    row: list[str]
    name: str
    number: str
    aliases: frozenset[str]


@dataclass(frozen=True)
class Roster:
    """`maximum` is the text of the cell that says what the assignment is out of."""

    platform: str
    column: int
    title: str
    maximum: str
    students: list[Enrolled]


def roster_of(table: Table, lab: str, column: str | None) -> Roster:
    for start, row in enumerate(table.rows[:5]):  # someone may have put a title above the header
        header, below = [name.strip() for name in row], table.rows[start + 1 :]
        plain = [name.casefold() for name in header]
        if "id" in plain and {"student", "lastname"} & set(plain):
            return _canvas(header, below, lab, column)
        if all(header[:2]) and below and _MOODLE_IDENTIFIER.fullmatch(below[0][0].strip()):
            return _moodle(header, below, column)
    raise CourseError(
        "it is neither a Canvas export, with the columns Student and ID, nor a Moodle grading "
        "worksheet, whose rows begin like `Participant 123`"
    )


def spelling(name: str) -> str:
    """A name's words in order of the alphabet, without case, accents or punctuation."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    words = re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    return " ".join(sorted(words))


def _canvas(header: list[str], rows: list[list[str]], lab: str, column: str | None) -> Roster:
    def cells(row: list[str], *names: str) -> list[str]:
        return [row[i].strip() for i, name in enumerate(header) if name.casefold() in names]

    titles = {i: m[1] for i, name in enumerate(header) if (m := _CANVAS_ASSIGNMENT.fullmatch(name))}
    words = set(spelling(lab).split())
    named = [i for i, title in titles.items() if words <= set(spelling(title).split())]
    if column is not None:
        index = _column_called(column, header)
    elif len(named or titles) == 1:
        (index,) = named or titles
    else:
        choices = ", ".join(repr(header[i]) for i in named or titles) or "it has no assignments"
        raise CourseError(f"say with --column which column is for {lab}: {choices}")
    maximum = ""
    students: list[Enrolled] = []
    for row in rows:
        name = ", ".join(filter(None, cells(row, "student", "lastname", "firstname")))
        number = re.sub(r"[.,]0{1,2}$", "", cells(row, "id")[0])  # re-saved as a decimal
        # The row of points is known by its lack of an id, whatever it is called.
        is_first = not (students or number) and number_in(row[index]) is not None
        if is_first or "points possible" in name.casefold():
            maximum = row[index]
        elif name:
            logins = cells(row, "id", "sis user id", "sis login id")
            students.append(Enrolled(row, name, number, _aliases([name, *logins])))
    return Roster("Canvas", index, header[index], maximum, students)


def _moodle(header: list[str], rows: list[list[str]], column: str | None) -> Roster:
    numbered = [(row, m[1]) for row in rows if (m := _MOODLE_IDENTIFIER.fullmatch(row[0].strip()))]

    def is_maximum(i: int) -> bool:
        values = {number_in(row[i]) for row, _ in numbered} if i < len(header) else {None}
        return len(values) == 1 and bool(values.pop())

    def is_grade(i: int) -> bool:
        return all(not row[i].strip() or number_in(row[i]) is not None for row, _ in numbered)

    # The headers are in the site's language, but the grade always stands before its maximum.
    plain = [name.casefold() for name in header]
    before = [i for i in range(1, len(header)) if is_grade(i) and is_maximum(i + 1)]
    before = [i for i in before if i + 1 not in before]
    if column is not None:
        index = _column_called(column, header)
    elif "grade" in plain:
        index = plain.index("grade")
    elif len(before) == 1:
        (index,) = before
    else:
        raise CourseError(f"say with --column which column is the grade: {', '.join(header)}")
    students = [
        Enrolled(row, row[1], number, _aliases([row[1], *(cell for cell in row if "@" in cell)]))
        for row, number in numbered
    ]
    maximum = numbered[0][0][index + 1] if is_maximum(index + 1) else ""
    return Roster("Moodle", index, header[index], maximum, students)


def _column_called(column: str, header: list[str]) -> int:
    wanted = column.strip().casefold()
    plain = [name.casefold() for name in header]
    found = [i for i, name in enumerate(plain) if name == wanted] or [
        i for i, name in enumerate(plain) if name.rpartition(" (")[0] == wanted
    ]
    if len(found) != 1:
        raise CourseError(
            f"it has no single column {column!r}; its columns are {', '.join(header)}"
        )
    return found[0]


def _aliases(names: Sequence[str]) -> frozenset[str]:
    spellings = {spelling(name.partition("@")[0]) for name in names} | set(map(spelling, names))
    return frozenset(spellings - {""})
