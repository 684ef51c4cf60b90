"""Whose file is whose, from the names that Canvas, Moodle or the teacher gave them."""

import hashlib
import os
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from simkit_teacher.grading.intake.entries import CHECKPOINTS, Entry, members_of

_CANVAS = re.compile(
    r"(?:(?:(?P<late_anon>LATE)_)?anon_(?P<anon>[A-Za-z0-9]{5})"
    r"|(?P<name>[^.]*?)_(?:(?P<late>LATE|late)_)?(?P<id>\d+))"
    r"_(?:(?P<attachment>\d+)_(?P<file>.+)|(?:text|link)\.html)"
)
_MOODLE = re.compile(r"(?P<name>.+?)_(?P<id>\d+)_assignsubmission_[a-z]+(?:_(?P<file>.*))?")
_PAPERWORK = {".csv", ".tsv", ".xls", ".xlsx", ".ods", ".txt", ".md", ".html", ".pdf", ".docx"}
_HOLDS_WORK = re.compile(r"(.*?)(?:-\d+)?\.(?:ipynb|zip)", re.IGNORECASE)


@dataclass(frozen=True)
class Student:
    """`label` is what the sheets show. `number` is the student's id on the `platform`."""

    name: str
    platform: str = ""
    number: str = ""

    @property
    def label(self) -> str:
        return f"{self.name} ({self.number})" if self.number else self.name

    @property
    def key(self) -> str:
        """Plain letters and digits, which survive a spreadsheet and a change of name."""
        identity = f"{self.platform}/{self.number or self.name}"
        return "s" + hashlib.sha256(identity.encode()).hexdigest()[:10]


@dataclass(frozen=True)
class Upload:
    """A file under the name that the student gave it. Canvas numbers them as they arrive."""

    entry: Entry
    serial: int = 0


@dataclass
class Submission:
    student: Student
    late: bool = False
    uploads: list[Upload] = field(default_factory=list)


def submissions(entries: Sequence[Entry], zipped: bool) -> list[Submission]:
    """The entries grouped by student, in order of name."""
    entries = _with_downloads_opened(_without_wrapper(entries, zipped))
    canvas = _is_canvas({entry.parts[0] for entry in entries}, zipped)
    found: dict[str, Submission] = {}
    for entry in entries:
        if entry.parts[0] == CHECKPOINTS:
            continue
        student, late, upload = _owner(entry, canvas)
        submission = found.setdefault(student.key, Submission(student))
        submission.late |= late
        if entry.opener:
            submission.uploads.append(upload)
    return sorted(found.values(), key=lambda s: (s.student.label.casefold(), s.student.label))


def strays_among(found: Sequence[Submission]) -> list[Submission]:
    """The loose files beside a download, such as its gradebook, that can be nobody's notebook."""
    if not any(submission.student.platform for submission in found):
        return []  # in a plain folder, ada.pdf is all that Ada handed in
    return [
        submission
        for submission in found
        if not submission.student.platform
        and submission.uploads
        and all(
            upload.entry.suffix in _PAPERWORK and ".ipynb" not in upload.entry.name.lower()
            for upload in submission.uploads
        )
    ]


def _owner(entry: Entry, canvas: bool) -> tuple[Student, bool, Upload]:
    top, *rest = entry.parts

    def renamed(name: str | None) -> Entry:
        return replace(entry, parts=(*([name] if name else []), *rest) or entry.parts)

    if match := _MOODLE.fullmatch(top):
        return Student(match["name"], "Moodle", match["id"]), False, Upload(renamed(match["file"]))
    if canvas and (match := _CANVAS.fullmatch(top)):
        student = Student(match["name"] or "anonymous", "Canvas", match["id"] or match["anon"])
        upload = Upload(renamed(match["file"]), int(match["attachment"] or 0))
        return student, bool(match["late"] or match["late_anon"]), upload
    if rest or not entry.opener:
        return Student(top), False, Upload(renamed(None))
    return Student(os.path.splitext(top)[0].removesuffix(".ipynb")), False, Upload(entry)


def _is_canvas(names: set[str], zipped: bool) -> bool:
    """Names such as lab_1_2_ada look like Canvas's, and must not be merged into one student."""
    matches = [match for name in names if (match := _CANVAS.fullmatch(name))]
    files, owners = defaultdict(set), defaultdict(set)
    for match in matches:
        owners[match["id"] or match["anon"]].add(match["name"])
        if match["attachment"]:
            files[match["attachment"]].add(match["file"])
    consistent = all(len(group) == 1 for group in [*files.values(), *owners.values()])
    # Paperwork has no vote, or a gradebook and a note would outvote a class of one.
    others = [name for name in names if _HOLDS_WORK.fullmatch(name) and not _CANVAS.fullmatch(name)]
    return len(matches) >= max(1, len(others)) and consistent and _is_plausible(matches, zipped)


def _is_plausible(matches: Sequence[re.Match[str]], zipped: bool) -> bool:
    if len({match["name"] for match in matches}) > 1:
        return True
    # Under one name, only ids too long to be the number of a lab or a group are believed.
    ids = {match["id"] or match["anon"] for match in matches}
    if len(ids) > 1 or len(min(ids)) <= 2:
        return all(len(number) > 2 for number in ids)
    # One student's attempts share a file name; stat_101_5001_ada and stat_101_5002_ben do not.
    titles = {work[1] for m in matches if (work := _HOLDS_WORK.fullmatch(m["file"] or ""))}
    is_dated = any(len(match["attachment"] or "none") <= 2 for match in matches)
    return len(titles) <= 3 if zipped else len(titles) <= 1 and not is_dated


def _with_downloads_opened(entries: Sequence[Entry]) -> list[Entry]:
    """A download that lies among other files, zipped or not, is a class and not one student."""
    by_top = defaultdict(list)
    for entry in entries:
        by_top[entry.parts[0]].append(entry)
    opened: dict[tuple[object, ...], Entry] = {}
    for top, group in by_top.items():
        inside = [replace(entry, parts=entry.parts[1:]) for entry in group if entry.parts[1:]]
        is_students = _MOODLE.fullmatch(top) or _CANVAS.fullmatch(top)
        if not is_students and group[0].opener and top.lower().endswith(".zip") and not inside:
            inside = list(_without_wrapper(members_of(group[0]), zipped=False))
        elif not is_students and len(by_top) == 1:
            inside = _with_downloads_opened(inside)
        names = {entry.parts[0] for entry in inside}
        owners = {match["name"] for name in names if (match := _CANVAS.fullmatch(name))}
        is_class = any(map(_MOODLE.fullmatch, names)) or (
            (len(owners) > 1 or len(by_top) == 1) and _is_canvas(names, zipped=False)
        )
        for entry in inside if is_class and not is_students else group:
            # The zip may lie beside its own unpacked copy.
            opened.setdefault((entry.parts, entry.size), entry)
    return list(opened.values())


def _without_wrapper(entries: Sequence[Entry], zipped: bool) -> Sequence[Entry]:
    """Zipping a folder, or unpacking a download, puts one more folder round the whole class."""
    tops = {entry.parts[0] for entry in entries}
    inside = [replace(entry, parts=entry.parts[1:]) for entry in entries if entry.parts[1:]]
    if len(tops) != 1 or not inside or _MOODLE.fullmatch(min(tops)):
        return entries
    names = {entry.parts[0] for entry in inside}
    holders = {
        entry.parts[0]
        for entry in inside
        if entry.suffix in {".ipynb", ".zip"} and entry.parts[0] != CHECKPOINTS
    }
    downloaded = any(map(_MOODLE.fullmatch, names)) or _is_canvas(names, zipped=False)
    if downloaded or (zipped and len(holders) > 1):
        return inside
    deeper = _without_wrapper(inside, zipped)
    return entries if deeper is inside else deeper
