"""The files in a folder or a zip. A zip is read in place, so its names are never used as paths."""

import contextlib
import io
import os
import shutil
import tempfile
import unicodedata
import weakref
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import takewhile
from pathlib import Path
from typing import IO

from simkit_teacher.errors import CourseError

MOST_FILES = 50_000
MOST_GIGABYTES = 5
LARGEST_INNER_MEGABYTES = 200
DEEPEST_ZIP = 3

_LITTER = {"__macosx", "__pycache__", "thumbs.db", "desktop.ini", "site-packages"}
CHECKPOINTS = ".ipynb_checkpoints"
_UTF8_FLAG, _PASSWORD_FLAG = 0x800, 0x1
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError)


@dataclass(frozen=True)
class Entry:
    """A file, or an empty folder. `parts` is its path, and `modified` serves only to compare."""

    parts: tuple[str, ...]
    size: int = 0
    modified: tuple[float, ...] = ()
    opener: Callable[[], IO[bytes]] | None = None

    @property
    def name(self) -> str:
        return "/".join(self.parts)

    @property
    def suffix(self) -> str:
        return os.path.splitext(self.parts[-1])[1].lower()

    @property
    def is_checkpoint(self) -> bool:
        return CHECKPOINTS in self.parts

    def read(self, most_megabytes: float) -> bytes:
        if self.size > most_megabytes * 10**6:
            raise CourseError(f"the file is larger than {most_megabytes:g} MB")
        return self.head(self.size + 1)

    def head(self, size: int) -> bytes:
        assert self.opener is not None
        try:
            with self.opener() as file:
                return file.read(size)
        except OSError as error:
            raise CourseError(f"the file cannot be opened ({error.strerror or error})") from None
        except _DAMAGE:
            raise CourseError("the file is damaged inside its zip") from None


@contextlib.contextmanager
def entries_of(source: Path, out: Path, own_files: Sequence[Path] = ()) -> Iterator[list[Entry]]:
    """What `source` holds, less litter, `out` and the teacher's own; readable within the block."""
    if source.is_dir():
        if source.resolve() == out.resolve():
            raise CourseError(f"{out}: the marks need a folder other than that of the hand-ins")
        yield _folder_entries(source, out.resolve(), {path.resolve() for path in own_files})
    elif not source.is_file():
        raise CourseError(f"{source}: there is no such file or folder")
    elif source.suffix.lower() == ".zip":
        try:
            entries = _zip_entries(source.open("rb"))
        except CourseError as error:
            raise CourseError(f"{source}: {error}") from None
        yield entries
    else:
        yield [_file_entry(source, (source.name,))]


def unpacked(entry: Entry, depth: int = 1) -> Iterator[Entry]:
    """The files in a student's own zip, and in the zips inside that."""
    if depth > DEEPEST_ZIP:
        raise CourseError(f"zips are nested more than {DEEPEST_ZIP} deep")
    content = io.BytesIO(entry.read(LARGEST_INNER_MEGABYTES))
    inside = _zip_entries(content, entry.parts)
    # Each level gets a tenth of the last one's allowance, so that nesting cannot multiply it.
    zips = [inner for inner in inside if inner.suffix == ".zip" and inner.opener]
    if len(zips) > 10 or sum(inner.size for inner in inside) > MOST_GIGABYTES * 10 ** (9 - depth):
        raise CourseError("the zip unpacks to too much")
    for inner in inside:
        yield from unpacked(inner, depth + 1) if inner in zips else [inner]


def members_of(entry: Entry) -> list[Entry]:
    """The files in a zip, under their own names, or none if it cannot be read.

    It may be a whole class's download, so it is never held in memory.
    """
    assert entry.opener is not None
    try:
        file = entry.opener()
        if isinstance(file, zipfile.ZipExtFile):  # in which each seek would start from the top
            with file as packed:
                file = tempfile.TemporaryFile()  # noqa: SIM115
                shutil.copyfileobj(packed, file)
        return _zip_entries(file)
    except (CourseError, PermissionError, *_DAMAGE):
        return []


def _folder_entries(source: Path, out: Path, own_files: set[Path]) -> list[Entry]:
    entries = []
    for folder, subfolders, files in os.walk(source):
        here = Path(folder)
        parts = here.relative_to(source).parts
        # An earlier folder of marks is known by its store, and is no student.
        subfolders[:] = [
            name
            for name in subfolders
            if not _is_litter(name)
            and (here / name).resolve() != out
            and not (here / name / ".simkit").is_dir()
        ]
        # Listed from outside, or a folder that is locked or a link would vanish with its student.
        entries += [
            Entry(tuple(map(_readable, (*parts, name))))
            for name in subfolders
            if not out.is_relative_to((here / name).resolve())
        ]
        own_names = {path.name for path in own_files if path.parent == here.resolve()}
        for name in sorted(set(files) - own_names):
            # A link that a student made could point at a solution.
            if not _is_litter(name) and not (parts and (here / name).is_symlink()):
                entries.append(_file_entry(here / name, (*parts, name)))
        if len(entries) > MOST_FILES:
            raise CourseError(f"{source}: the folder holds more than {MOST_FILES:,} files")
    return entries


def _file_entry(path: Path, parts: tuple[str, ...]) -> Entry:
    names = tuple(map(_readable, parts))
    if not path.is_file():  # a dead link, or a pipe that would never end
        return Entry(names, opener=io.BytesIO)
    status, path = path.stat(), path.absolute()  # it may be opened from another folder
    return Entry(names, status.st_size, (status.st_mtime,), lambda: path.open("rb"))


def _zip_entries(file: IO[bytes], prefix: tuple[str, ...] = ()) -> list[Entry]:
    """`file` is closed when the last of the entries is gone."""
    try:
        archive = zipfile.ZipFile(file)
    except (*_DAMAGE, OSError):
        file.close()
        raise CourseError("the zip is damaged or cut short") from None
    weakref.finalize(archive, file.close)
    members = archive.infolist()
    if len(members) > MOST_FILES:
        raise CourseError(f"the zip holds more than {MOST_FILES:,} files")
    if sum(member.file_size for member in members) > MOST_GIGABYTES * 10**9:
        raise CourseError(f"the zip unpacks to more than {MOST_GIGABYTES} GB")
    entries = []
    for member in members:
        name = _member_name(member).replace("\\", "/")
        parts = tuple(_readable(part) for part in name.split("/") if part not in {"", ".", ".."})
        clean = tuple(takewhile(lambda part: not _is_litter(part), parts))
        if clean and clean != parts:  # a student who handed in only litter is still a student
            entries.append(Entry(prefix + clean))
        elif clean:
            opener = None if name.endswith("/") else partial(_open_member, archive, member)
            entries.append(Entry(prefix + parts, member.file_size, member.date_time, opener))
    return entries


def _open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.flag_bits & _PASSWORD_FLAG:
        raise CourseError("the zip needs a password")
    # Python cannot bound the memory that the rarer methods take.
    if member.compress_type not in {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise CourseError("the zip uses an unusual compression; unpack it by hand")
    return archive.open(member)


def _member_name(member: zipfile.ZipInfo) -> str:
    if not member.flag_bits & _UTF8_FLAG:
        with contextlib.suppress(UnicodeError):  # macOS and Canvas write UTF-8 without saying so
            return member.filename.encode("cp437").decode()
    return member.filename


def _readable(name: str) -> str:
    """Composed as Windows and Linux write it, so that a name from macOS is the same student."""
    composed = unicodedata.normalize("NFC", name)
    return "".join(
        f"%{ord(c):02X}" if unicodedata.category(c) in {"Cc", "Cs"} else c for c in composed
    )


def _is_litter(name: str) -> bool:
    # Moodle insists on two names, so a student who has one is often called ". Sukarno".
    if "_assignsubmission_" in name and not name.startswith("._"):
        return False
    return name != CHECKPOINTS and (name.startswith((".", "~$")) or name.lower() in _LITTER)
