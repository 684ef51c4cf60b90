"""`simkit grade`, from the download to the gradebook."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from simkit_teacher.errors import CourseError
from simkit_teacher.grading.batch import run_class
from simkit_teacher.grading.execution.isolation import Isolation
from simkit_teacher.grading.execution.limits import Limits
from simkit_teacher.grading.execution.nbval_cells import in_nbval_session
from simkit_teacher.grading.execution.running import Bench
from simkit_teacher.grading.intake.entries import entries_of
from simkit_teacher.grading.intake.students import strays_among, submissions
from simkit_teacher.grading.intake.work import Template
from simkit_teacher.grading.outcomes import Outcome
from simkit_teacher.grading.results.gradebook import Gradebook
from simkit_teacher.grading.results.grades import Grade, Receipt
from simkit_teacher.grading.results.pages import page_addresses, write_pages
from simkit_teacher.grading.results.sheets import write_sheets
from simkit_teacher.grading.results.store import Store
from simkit_teacher.grading.results.teacher_sheet import TeacherMarks, TeacherSheet
from simkit_teacher.solutions import Solution, load_solution, private_paths


@dataclass(frozen=True)
class Request:
    solution: Path
    source: Path
    out: Path
    limits: Limits
    jobs: int | None
    gradebook: Path | None
    column: str | None


def grade_class(request: Request, say: Callable[[str], None]) -> list[Grade]:
    solution, source, out = load_solution(request.solution), request.source, request.out
    template = Template(solution)
    with entries_of(source, out) as entries:
        found = submissions(entries, zipped=source.is_file() and source.suffix.lower() == ".zip")
        strays = strays_among(found)
        found = [submission for submission in found if submission not in strays]
        if not found:
            raise CourseError(f"{source}: it holds no hand-ins")
        students = [submission.student for submission in found]
        # Whatever can be refused is refused before the long part, and before anything is written.
        store = Store(out, solution, request.limits)
        TeacherSheet(out / "marking.csv", solution, students)
        gradebook = None
        if request.gradebook:
            if request.gradebook.resolve() == (out / "gradebook.csv").resolve():
                raise CourseError(f"{request.gradebook}: the filled copy goes there; move yours")
            gradebook = Gradebook(request.gradebook, request.column, solution, students)
        store.create()
        isolation = Isolation([*private_paths(request.solution), source, out])
        if isolation.shortfall:
            say(
                f"Not isolated: {isolation.shortfall}, so students' code can use the network and "
                "read or change your files, the solutions among them."
            )
        receipts, started = in_nbval_session(
            lambda session: run_class(
                found,
                Bench(solution, template, request.limits, isolation, session),
                store,
                request.jobs,
            )
        )
    # Read again, since the teacher may have been marking meanwhile.
    sheet = TeacherSheet(out / "marking.csv", solution, students)
    grades = [_grade(receipt, solution, store, sheet) for receipt in receipts]
    sheet.update({receipt.student.key: receipt.version for receipt in receipts})
    addresses = page_addresses(students)
    write_sheets(grades, solution, addresses, out)
    notes = _notes(sheet, gone=len(store.keys() - set(addresses)))
    if strays:
        names = "; ".join(upload.entry.name for stray in strays for upload in stray.uploads)
        notes.append(f"Not part of the download, and so passed over: {names}.")
    if gradebook:
        notes += gradebook.write(grades, out / "gradebook.csv")
    write_pages(grades, solution, store, addresses, notes, out)
    for line in _summary(grades, started, notes, request):
        say(line)
    return grades


def _grade(receipt: Receipt, solution: Solution, store: Store, sheet: TeacherSheet) -> Grade:
    outcome = store.load(receipt.student.key) if receipt.was_run else Outcome()
    by_teacher = sheet.by_teacher.get(receipt.student.key, TeacherMarks())
    return Grade(receipt, solution, outcome.marks, outcome.remarks, by_teacher)


def _notes(sheet: TeacherSheet, gone: int) -> list[str]:
    notes = []
    if gone:
        notes.append(f"Graded here before, but not in these hand-ins, and so left out: {gone}.")
    if sheet.strangers:
        notes.append(f"Rows of marking.csv that match no hand-in: {'; '.join(sheet.strangers)}.")
    if sheet.code_page:
        notes.append(
            f"marking.csv was not Unicode, and was read as {sheet.code_page}. "
            "If your comments look wrong on the pages, save it as CSV UTF-8."
        )
    if sheet.unknown_columns:
        notes.append(
            f"Columns of marking.csv that are no task: {', '.join(sheet.unknown_columns)}."
        )
    return notes


def _summary(
    grades: Sequence[Grade], started: int, notes: Sequence[str], request: Request
) -> list[str]:
    out, most = request.out, grades[0].solution.max_score
    mean = sum(grade.score for grade in grades) / len(grades)
    unchanged = sum(not grade.receipt.problem for grade in grades) - started
    lines = [
        f"Hand-ins: {len(grades)} ({started} run, {unchanged} unchanged). "
        f"Mean automatic score: {mean:.1f} of {most:g}."
    ]
    lines += [
        f"  {grade.student.label}: {grade.score:g}/{most:g} ({grade.status})"
        for grade in grades
        if grade.concerns
    ]
    if any(mark.verdict == "slow" for grade in grades for mark in grade.marks.values()):
        lines.append("To allow more time, run again with a larger --timeout.")
    lines += [*notes, f"Open {out / 'class.html'}. The marks are in {out / 'grades.csv'}."]
    if any(grade.pending for grade in grades):
        lines.append(f"Put your points for written work in {out / 'marking.csv'}, and run again.")
    if request.gradebook:
        lines.append(f"The gradebook to upload is {out / 'gradebook.csv'}.")
    return lines
