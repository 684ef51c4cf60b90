"""Choosing, among a student's files, the notebook to grade."""

import hashlib
import posixpath
import re
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import astuple, dataclass, field, replace

from nbformat import NotebookNode

from simkit_teacher.errors import CourseError
from simkit_teacher.files import LARGEST_MEGABYTES, parse_notebook
from simkit_teacher.grading.intake.belongings import Beside
from simkit_teacher.grading.intake.entries import Entry, unpacked
from simkit_teacher.grading.intake.submission import Submission, Upload
from simkit_teacher.grading.intake.work import Cell, Template
from simkit_teacher.phrases import listed

MOST_NOTEBOOKS = 50
MOST_CELLS = 2000
MOST_MODULES = 20

_RENAMED = {"", ".json", ".txt"}
_PASSED = re.compile(r"\b(\w{1,100}) passes its check")
_SET_ASIDE = re.compile(r"(?<![a-z])(old|draft|backup|copy|untitled|checkpoint)", re.IGNORECASE)


@dataclass(frozen=True)
class HandIn:
    """The file that was taken, and its cells; or the `problem` that leaves nothing to grade.

    `modules` are the student's own Python files beside it, and `choice` tells of other notebooks.
    `seen_passing` has the tasks whose checks pass in its saved outputs.
    """

    file: str = ""
    cells: Sequence[Cell] = ()
    modules: Mapping[str, bytes] = field(default_factory=dict)
    problem: str = ""
    choice: str = ""
    seen_passing: Set[str] = frozenset()

    @property
    def version(self) -> str:
        """What marking.csv calls this state of the work. Teachers have it stored, so it stays."""
        # The letter keeps a spreadsheet from reading a number.
        return f"v{self._hashed(self.cells)[:6]}"

    @property
    def digest(self) -> str:
        """Changes with anything that a run or a page could show."""
        return self._hashed([astuple(cell) for cell in self.cells])

    def _hashed(self, cells: object) -> str:
        content = (cells, sorted(self.modules.items()), self.problem)
        return hashlib.sha256(ascii(content).encode()).hexdigest()


class _AnotherLab(CourseError):
    pass


def is_of_lab(entry: Entry, template: Template) -> bool:
    try:
        return bool(_read(entry, template))
    except CourseError:
        return False


def choose_hand_in(submission: Submission, template: Template) -> HandIn:
    """The notebook with the most tasks answered, and of those the latest."""
    problems: list[HandIn] = []
    uploads = list(_opened(submission.uploads, problems))
    candidates = [upload for upload in uploads if _may_be_notebook(upload.entry)]
    candidates.sort(key=lambda upload: _recency(upload, template.lab), reverse=True)
    if len(candidates) > MOST_NOTEBOOKS:  # a repository may hold the whole course
        candidates.sort(key=lambda upload: template.lab.lower() not in upload.entry.name.lower())
    is_repository = submission.layout == "github"  # whose other notebooks are no choice to tell of
    if is_repository:
        del candidates[MOST_NOTEBOOKS:]
    best: tuple[tuple[bool, bool, int], Entry, HandIn] | None = None
    for upload in candidates[:MOST_NOTEBOOKS]:
        try:
            hand_in = _read(upload.entry, template, _beside(upload.entry, uploads))
        except CourseError as error:
            problems.append(HandIn(upload.entry.name, problem=str(error)))
            if isinstance(error, _AnotherLab) and is_repository:
                candidates.remove(upload)
            continue
        answered = template.answered(list(hand_in.cells))
        # A checkpoint is an older copy, and counts only where nothing else has any work in it.
        rank = (answered > 0, not upload.entry.is_checkpoint, answered)
        if best is None or rank > best[0]:
            best = rank, upload.entry, hand_in
    if best is None:
        return problems[0] if problems else _no_notebook(uploads)
    _, taken, hand_in = best
    others = [u.entry.name for u in candidates if u.entry != taken and not u.entry.is_checkpoint]
    others += [problem.file for problem in problems if problem.file.lower().endswith(".zip")]
    choice = f"took {taken.name}, not {listed(others)}" if others else ""
    if taken.is_checkpoint and not others:
        choice = f"took {taken.name}, the only notebook"
    return replace(hand_in, modules=_modules(taken, uploads), choice=choice)


def _opened(uploads: Sequence[Upload], problems: list[HandIn]) -> Iterator[Upload]:
    for upload in uploads:
        try:
            entries = unpacked(upload.entry) if upload.entry.suffix == ".zip" else [upload.entry]
            yield from (Upload(entry, upload.serial) for entry in entries if entry.opener)
        except CourseError as error:
            problems.append(HandIn(upload.entry.name, problem=str(error)))


def _may_be_notebook(entry: Entry) -> bool:
    if ".ipynb" in entry.parts[-1].lower() and entry.suffix not in {".pdf", ".html", ".py"}:
        return True
    try:
        start = entry.head(200).replace(b"\0", b"") if entry.suffix in _RENAMED else b""
    except CourseError:
        return False
    return re.search(rb'\{\s*"(cells|metadata|nbformat)"', start) is not None


def _recency(upload: Upload, lab: str) -> tuple[object, ...]:
    name = upload.entry.name.lower()
    numbers = [int(digits) for digits in re.findall(r"\d{1,9}", name)]
    marks = (not _SET_ASIDE.search(name), "final" in name, numbers, lab.lower() in name)
    return (upload.serial, *marks, upload.entry.modified, name)


def _read(entry: Entry, template: Template, beside: Beside | None = None) -> HandIn:
    notebook = parse_notebook(entry.read(LARGEST_MEGABYTES))
    if len(notebook.cells) > MOST_CELLS:
        raise CourseError(f"the notebook has more than {MOST_CELLS:,} cells")
    cells = template.read(notebook, beside)
    lab = _lab_named(notebook)
    if template.checked:
        is_much_like = 2 * template.answered(cells) >= len(template.checked)
        has_tasks = bool(template.answered(cells)) or _mentions(template.checked, cells)
    else:  # with no functions to know it by, there are its words
        is_much_like = template.share_of_text(notebook) > 0.5
        has_tasks = lab == template.lab or is_much_like or any(cell.task for cell in cells)
    # Two labs may share a task's name, and a teacher may have renamed this one.
    if lab is not None and lab != template.lab and not is_much_like:
        raise _AnotherLab(f"the notebook is another lab, {lab[:40]!r}")
    if not has_tasks:
        raise _AnotherLab(f"the notebook has none of the tasks of {template.lab}; another lab?")
    return HandIn(entry.name, cells, seen_passing=_seen_passing(notebook, template))


def _lab_named(notebook: NotebookNode) -> str | None:
    match notebook:
        case {"metadata": {"simkit": {"lab": str(lab)}}}:
            return lab
    return None


def _mentions(tasks: Sequence[str], cells: Sequence[Cell]) -> bool:
    # A task's name may be a plain word, such as band, which another lab's text also has.
    names = "|".join(tasks)
    mention = re.compile(rf"""(?:\b(?:def|class|import|as) +|check\(["'])(?:{names})\b""")
    return any(mention.search(cell.source) for cell in cells)


def _beside(notebook: Entry, uploads: Sequence[Upload]) -> Beside:
    """Reads the student's other files, which together may be as large as a notebook."""
    files = {u.entry.name: u.entry for u in sorted(uploads, key=lambda upload: upload.serial)}
    room = LARGEST_MEGABYTES * 10**6

    def read(path: str) -> bytes | None:
        nonlocal room
        # A platform that takes single files puts them side by side, whatever folder they were in.
        places = (posixpath.join(*notebook.parts[:-1], p) for p in (path, posixpath.basename(path)))
        entry = next(filter(None, (files.get(posixpath.normpath(place)) for place in places)), None)
        if entry is None or entry.size > room:
            return None
        room -= entry.size
        try:
            return entry.head(entry.size)
        except CourseError:
            return None

    return read


def _seen_passing(notebook: NotebookNode, template: Template) -> set[str]:
    printed = []
    for outputs in (cell.get("outputs") for cell in notebook.cells):
        for output in outputs if isinstance(outputs, list) else []:
            if isinstance(output, Mapping) and isinstance(text := output.get("text"), str | list):
                printed.append(text if isinstance(text, str) else "".join(map(str, text)))
    return set(_PASSED.findall("\n".join(printed))).intersection(template.checked)


def _no_notebook(uploads: Sequence[Upload]) -> HandIn:
    names = [upload.entry.name for upload in uploads]
    if not names:
        return HandIn(problem="the folder holds no files")
    verb = "is not a Jupyter notebook" if len(names) == 1 else "are not Jupyter notebooks"
    return HandIn(names[0], problem=f"{listed(names)} {verb}")


def _modules(notebook: Entry, uploads: Sequence[Upload]) -> dict[str, bytes]:
    modules = {}
    for entry in (upload.entry for upload in sorted(uploads, key=lambda upload: upload.serial)):
        name = re.sub(r"-\d+\.py$", ".py", entry.parts[-1])  # Canvas renames a second upload
        if entry.parts[:-1] == notebook.parts[:-1] and re.fullmatch(r"\w{1,60}\.py", name):
            try:
                modules[name] = entry.read(1)
            except CourseError:
                continue
            if len(modules) == MOST_MODULES:
                break
    return modules
