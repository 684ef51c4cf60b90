"""The limits on a student's code, and the watch that holds its processes to them."""

import contextlib
import os
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import psutil

from simkit.course.checks.stopwatch import Stopwatch
from simkit_teacher.grading.execution.temporary import require_room

MOST_PROCESSES = 32
MOST_DISK_MEGABYTES = 500
MOST_DISK_FILES = 10_000
SECONDS_TO_PREPARE = 120

_SECONDS_BETWEEN_LOOKS = 0.2
# psutil passes on errors that are not its own, such as a SystemError on macOS.
_PSUTIL_ERRORS = contextlib.suppress(Exception)


@dataclass(frozen=True)
class Limits:
    """The `seconds` for each cell and for each task's checks, and the memory of the whole.

    Seconds are a `Stopwatch`'s, so a busy machine takes longer but gives the same marks.
    """

    seconds: float = 60
    megabytes: int = 2000


class Watch:
    """Follows the process `pid` and all that it starts."""

    def __init__(self, pid: int, scratch: Path, limits: Limits) -> None:
        self._root = psutil.Process(pid)
        self._known = {self._root}
        self._scratch, self._limits = scratch, limits
        self._next_look = 0.0

    def stopwatch(self) -> Stopwatch:
        return Stopwatch(lambda: self._known)

    def breach(self) -> str:
        """Which limit has been passed, if any. Raises `CourseError` if the disk itself is full."""
        if time.monotonic() < self._next_look:
            return ""
        self._next_look = time.monotonic() + _SECONDS_BETWEEN_LOOKS
        if len(self._family()) > MOST_PROCESSES:
            return f"started more than {MOST_PROCESSES} processes"
        if self.megabytes() > self._limits.megabytes:
            return out_of_memory(self._limits)
        if self._wrote_too_much():
            return "wrote too much to disk"
        require_room()
        return ""

    def megabytes(self, reserved: bool = False) -> float:
        """The memory in use; or with `reserved`, where the system says, all that was asked for."""
        total = 0
        for process in self._known:
            with _PSUTIL_ERRORS:
                memory = process.memory_info()
                total += getattr(memory, "data", memory.rss) if reserved else memory.rss
        return total / 10**6

    def end_all(self) -> None:
        """Kill them all, and any that has left the family but still has its home."""
        for _ in range(100):  # one may start another before it is killed
            living = [process for process in self._family() | self._strays() if _is_alive(process)]
            if not living:
                return
            for process in living:
                with _PSUTIL_ERRORS:
                    process.kill()
            time.sleep(0.01)

    def _family(self) -> set[psutil.Process]:
        with _PSUTIL_ERRORS:
            self._known.update(self._root.children(recursive=True))
        self._known = set(filter(_is_alive, self._known))
        return self._known

    def _strays(self) -> set[psutil.Process]:
        strays = set()
        with _PSUTIL_ERRORS:
            for pid in psutil.pids():
                with _PSUTIL_ERRORS:
                    process = psutil.Process(pid)
                    if process.environ().get("HOME") == str(self._scratch / "home"):
                        strays.add(process)
        return strays

    def _wrote_too_much(self) -> bool:
        size = count = 0
        for folder, subfolders, files in os.walk(self._scratch):
            count += len(subfolders) + len(files)
            for name in files[:MOST_DISK_FILES]:
                with contextlib.suppress(OSError):
                    size += os.lstat(os.path.join(folder, name)).st_size
            if count > MOST_DISK_FILES or size > MOST_DISK_MEGABYTES * 10**6:
                return True
        return False


def out_of_memory(limits: Limits) -> str:
    return f"needed more than {limits.megabytes} MB of memory"


@cache
def thread_allowance() -> int:
    """A backstop that acts faster than the watch. The system counts all of a user's threads."""
    with _PSUTIL_ERRORS:
        threads = (process.info["num_threads"] for process in psutil.process_iter(["num_threads"]))
        return sum(count or 0 for count in threads) + 2000
    return 100_000


def _is_alive(process: psutil.Process) -> bool:
    try:
        return bool(process.is_running() and process.status() != psutil.STATUS_ZOMBIE)
    except psutil.Error:
        return False
    except Exception:  # in doubt, it is still watched and killed
        return True
