"""`simkit grade`, from the download to the gradebook."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path

from simkit_teacher.data_files import among
from simkit_teacher.errors import CourseError
from simkit_teacher.grading.batch import run_class
from simkit_teacher.grading.execution.isolation import Isolation
from simkit_teacher.grading.execution.limits import Limits
from simkit_teacher.grading.execution.nbval_cells import in_nbval_session
from simkit_teacher.grading.execution.running import Bench
from simkit_teacher.grading.intake.entries import entries_of
from simkit_teacher.grading.intake.layouts.reading import Folder, Setting
from simkit_teacher.grading.intake.names import words
from simkit_teacher.grading.intake.submission import Submission
from simkit_teacher.grading.intake.who_is_who import who_is_who
from simkit_teacher.grading.intake.work import Template
from simkit_teacher.grading.outcomes import Outcome
from simkit_teacher.grading.results.folder import GRADEBOOK, SHEETS, MarksFolder
from simkit_teacher.grading.results.gradebook import Gradebook
from simkit_teacher.grading.results.grades import Grade, Receipt
from simkit_teacher.grading.results.pages import page_addresses, write_pages
from simkit_teacher.grading.results.sheets import write_sheets
from simkit_teacher.grading.results.store import Store
from simkit_teacher.grading.results.summary import marking_notes, summary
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
    layout: str | None = None
    groups: Path | None = None
    count: str | None = None


def grade_class(request: Request, say: Callable[[str], None]) -> list[Grade]:
    solution, out = load_solution(request.solution), request.out
    template, folder = Template(solution), MarksFolder(out)
    own_files = [path for path in (request.gradebook, request.groups) if path]
    with entries_of(request.source, out, own_files) as entries:
        # Whatever can be refused is refused before the long part, and before anything is written.
        gradebook = _gradebook(request, solution, [entry.name for entry in entries])
        source = Folder(request.source.resolve().name, entries)
        arrivals = who_is_who(
            source, template, _setting(request, solution, gradebook), request.groups
        )
        found = arrivals.submissions
        store = Store(out, solution, request.limits)
        TeacherSheet(out / "marking.csv", solution, found)
        addresses = page_addresses([submission.student for submission in found])
        targets = [*SHEETS, "class.html", *addresses.values(), *([GRADEBOOK] if gradebook else [])]
        folder.refuse_to_overwrite(targets)
        with folder.locked():
            say(arrivals.reading)
            store.create()
            receipts, started = _run(found, request, solution, template, store, say)
            # Look again, since the teacher may have been marking meanwhile.
            folder.refuse_to_overwrite(targets)
            grades, notes = _with_teachers_marks(receipts, found, solution, store, out)
            notes += arrivals.notes
            was_filled = folder.withdraw_gradebook()
            write_sheets(grades, solution, addresses, folder)
            if gradebook:
                content, about_gradebook = gradebook.filled(grades)
                folder.write(GRADEBOOK, content)
                notes += about_gradebook
            elif was_filled:
                notes.append(
                    f"{GRADEBOOK} is removed, as it may be stale; --gradebook makes it anew."
                )
            elif (out / GRADEBOOK).exists():
                notes.append(f"{GRADEBOOK} is not from this run, and may lack these marks.")
            folder.set_aside_pages(addresses.values())
            write_pages(grades, solution, store, addresses, notes, folder)
    for line in summary(grades, started, notes + folder.notes, out, bool(gradebook)):
        say(line)
    return grades


def _gradebook(request: Request, solution: Solution, files: Sequence[str]) -> Gradebook | None:
    if request.gradebook is None:
        return None
    for name in (*SHEETS, GRADEBOOK):
        if request.gradebook.resolve() == (request.out / name).resolve():
            raise CourseError(
                f"{request.gradebook}: the grader writes its own {name} there; move yours"
            )
    return Gradebook(request.gradebook, request.column, solution, files, request.count)


def _setting(request: Request, solution: Solution, gradebook: Gradebook | None) -> Setting:
    labs = [solution.lab, *(path.stem for path in request.solution.parent.glob("*.ipynb"))]
    # A folder called solutions holds the course's labs; any other may hold students' files.
    known = labs if request.solution.resolve().parent.name == "solutions" else labs[:1]
    course_words = {word for name in [*known, solution.title] for word in words(name)}
    class_list = gradebook.class_list if gradebook else None
    return Setting(solution.lab, course_words, class_list, request.layout or "")


def _run(
    found: Sequence[Submission],
    request: Request,
    solution: Solution,
    template: Template,
    store: Store,
    say: Callable[[str], None],
) -> tuple[list[Receipt], int]:
    isolation = Isolation([*private_paths(request.solution), request.source, request.out])
    if isolation.shortfall:
        say(
            f"Not isolated: {isolation.shortfall}, so students' code can use the network and "
            "read or change your files, the solutions among them."
        )
    # A check's own rule, which runs in this process, may read the lab's data as it judges.
    with among(solution.data) if solution.data else nullcontext():
        return in_nbval_session(
            lambda session: run_class(
                found,
                Bench(solution, template, request.limits, isolation, session),
                store,
                request.jobs,
            )
        )


def _with_teachers_marks(
    receipts: Sequence[Receipt],
    found: Sequence[Submission],
    solution: Solution,
    store: Store,
    out: Path,
) -> tuple[list[Grade], list[str]]:
    versions = {receipt.student.key: receipt.version for receipt in receipts}
    sheet = TeacherSheet(out / "marking.csv", solution, found, versions)
    grades = []
    for receipt in receipts:
        outcome = store.load(receipt.student.key) if receipt.was_run else Outcome()
        by_teacher = sheet.by_teacher.get(receipt.student.key, TeacherMarks())
        grades.append(Grade(receipt, solution, outcome.marks, outcome.remarks, by_teacher))
    sheet.update(versions)
    store.forget(sheet.unmasked_keys)
    here = {student.key for s in found for student in (s.student, *s.aliases)}
    return grades, marking_notes(sheet, gone=len(store.keys() - here))
