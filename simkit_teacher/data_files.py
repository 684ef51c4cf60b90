"""A lab's data files: reading them from beside the solution, and laying out copies."""

import contextlib
import re
import sys
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath

from simkit_teacher.errors import CourseError

MOST_MEGABYTES = 5
"""For all of a lab's files together. They travel inside its notebook, and inside each hand-in."""

_UNPORTABLE = re.compile(r'[<>:"|?*]')


def read_data(declared: Mapping[str, int], folder: Path) -> dict[str, bytes]:
    """The files by their paths from `folder`. `declared` gives the cell that names each."""
    data: dict[str, bytes] = {}
    for written, number in declared.items():
        name = PurePosixPath(written.replace("\\", "/")).as_posix()
        if name in data:
            continue
        try:
            data[name] = _read(name, folder, MOST_MEGABYTES * 10**6 - sum(map(len, data.values())))
        except (CourseError, OSError) as error:
            why = f"it cannot be read ({error.strerror})" if isinstance(error, OSError) else error
            raise CourseError(f"cell {number} names the data file {written}, but {why}") from None
    return data


def _read(name: str, folder: Path, room: int) -> bytes:
    path = folder / name
    if _UNPORTABLE.search(name) or not name.isprintable():
        raise CourseError('its name must do on any system, and so have none of < > : " | ? *')
    is_direct = not name.startswith("/") and ".." not in name.split("/")
    if not (is_direct and path.resolve().is_relative_to(folder.resolve())):
        raise CourseError("it must lie in the solution's folder; give its path from there")
    if ".ipynb" in (path.name + path.resolve().name).lower():
        raise CourseError("a notebook may be a solution, and so is never handed out as data")
    if not path.is_file():
        raise CourseError(
            f"there is no such file in {folder.resolve()}. Each file needs a line of its own"
        )
    if (size := path.stat().st_size) > room:
        raise CourseError(
            f"with its {size / 10**6:.1f} MB the lab's data would pass the limit of "
            f"{MOST_MEGABYTES} MB"
        )
    return path.read_bytes()


def write_data(data: Mapping[str, bytes], folder: Path) -> None:
    """The copies are read-only, so that no code changes what other code will find in them."""
    for name, content in data.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        if sys.platform != "win32":  # where they could then not be cleared away
            path.chmod(0o444)


@contextlib.contextmanager
def among(data: Mapping[str, bytes]) -> Iterator[None]:
    """Work in a folder that holds these files and no others. This moves the whole process."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        write_data(data, Path(folder))
        with contextlib.chdir(folder):
            yield


def with_advice(error: str) -> str:
    """An error that a solution's code met, with the likely cause if a file was missing."""
    if "FileNotFoundError" not in error:
        return error
    return f"{error.rstrip('.')}. A lab has only the files that it names: `### DATA calls.csv`"
