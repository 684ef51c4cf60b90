"""What the command says when it has graded."""

from collections.abc import Sequence
from pathlib import Path

from simkit_teacher.grading.results.grades import Grade
from simkit_teacher.grading.results.teacher_sheet import TeacherSheet


def marking_notes(sheet: TeacherSheet, gone: int) -> list[str]:
    notes = []
    if named := len(sheet.unmasked_keys):
        notes.append(f"Anonymous rows of marking.csv that now have their names: {named}.")
    if gone:
        notes.append(f"Graded here before, but not in these hand-ins, and so left out: {gone}.")
    if sheet.strangers:
        notes.append(f"Rows of marking.csv that match no hand-in: {'; '.join(sheet.strangers)}.")
    if sheet.code_page:
        comments = (marks.comment for marks in sheet.by_teacher.values())
        sample = next((f", as in {text[:40]!r}" for text in comments if not text.isascii()), "")
        notes.append(
            f"marking.csv is not Unicode, and was read as {sheet.code_page}{sample}. "
            "If that is wrong, save it as CSV UTF-8 and run again."
        )
    if sheet.unknown_columns:
        notes.append(
            f"Columns of marking.csv that are no task: {', '.join(sheet.unknown_columns)}."
        )
    return notes


def summary(
    grades: Sequence[Grade], started: int, notes: Sequence[str], out: Path, has_gradebook: bool
) -> list[str]:
    solution = grades[0].solution
    most = solution.max_score
    mean = sum(grade.score for grade in grades) / len(grades)
    unchanged = sum(not grade.receipt.problem for grade in grades) - started
    scores = f"Mean automatic score: {mean:.1f} of {most:g}."
    if not solution.checked_tasks:
        scores = "No task has a check, so all the points are yours to give."
    lines = [f"Hand-ins: {len(grades)} ({started} run, {unchanged} unchanged). {scores}"]
    if looks := [(grade, grade.looks) for grade in grades if grade.looks]:
        lines.append("Who needs a look:")
        for grade, why in looks:
            score = f", {grade.score:g} of {most:g}" if solution.checked_tasks else ""
            lines.append(f"  {grade.student.label}{score}: {'; '.join(why)}")
    if any(mark.verdict == "slow" for grade in grades for mark in grade.marks.values()):
        lines.append("To allow more time, run again with a larger --timeout.")
    sheet = out / ("grades.csv" if solution.checked_tasks else "totals.csv")
    lines += [*notes, f"Open {out / 'class.html'}. The marks are in {sheet}."]
    if any(grade.pending for grade in grades):
        lines.append(f"Put your points for written work in {out / 'marking.csv'}, and run again.")
    if has_gradebook:
        lines.append(f"The filled gradebook is {out / 'gradebook.csv'}.")
    return lines
