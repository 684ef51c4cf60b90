"""The outcomes kept in DIR/.simkit/, so that a second run grades only what has changed."""

import hashlib
import json
from collections.abc import Set
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

from simkit_teacher.errors import CourseError
from simkit_teacher.files import PACKAGES, write_whole
from simkit_teacher.grading.execution.limits import Limits
from simkit_teacher.grading.outcomes import Outcome
from simkit_teacher.solutions import Solution

FOLDER_FORMAT = 1
"""The version of a folder of marks. Only marking.csv cannot be made again."""


class Store:
    def __init__(self, out: Path, solution: Solution, limits: Limits) -> None:
        self._folder, self._limits, self._lab = out.absolute() / ".simkit", limits, solution.lab
        cells = [
            (cell.source, cell.get("metadata", {}).get("tags")) for cell in solution.notebook.cells
        ]
        data = {name: _digest(content) for name, content in solution.data.items()}
        self._setting = _digest(ascii((cells, data, _library_digest())).encode())
        match _read(self._folder / "about.json"):
            # Whatever else it holds is damage. Each outcome says for itself what it was run on.
            case {"format": int(found)} if found > FOLDER_FORMAT:
                raise CourseError(f"{out}: these marks were made by a newer simkit")
            case {"lab": str(lab)} if lab != solution.lab:
                raise CourseError(f"{out}: it holds the marks of {lab}; choose another folder")

    def create(self) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        about = {"format": FOLDER_FORMAT, "lab": self._lab}
        write_whole(self._folder / "about.json", json.dumps(about).encode())

    def has(self, key: str, hand_in: str) -> bool:
        """Whether grading that hand-in again would give the outcome that is stored."""
        match _read(self._path(key)):
            case {
                "limits": {"seconds": int(seconds) | float(seconds), "megabytes": int(megabytes)},
                "outcome": {"met_a_limit": bool(met_a_limit)} as outcome,
            } as stored if (
                stored.get("hand_in") == hand_in
                and stored.get("setting") == self._setting
                and stored.get("checksum") == _checksum(outcome)
            ):
                limits = self._limits
                no_lower = limits.seconds >= seconds and limits.megabytes >= megabytes
                return limits == Limits(seconds, megabytes) or (no_lower and not met_a_limit)
        return False

    def save(self, key: str, hand_in: str, outcome: Outcome) -> None:
        plain = asdict(outcome)
        stored = {
            "hand_in": hand_in,
            "setting": self._setting,
            "limits": asdict(self._limits),
            "outcome": plain,
            "checksum": _checksum(plain),
        }
        write_whole(self._path(key), json.dumps(stored).encode())

    def load(self, key: str) -> Outcome:
        try:
            return Outcome.from_dict(_read(self._path(key))["outcome"])
        except (AttributeError, KeyError, TypeError, ValueError):
            raise CourseError(f"{self._path(key)}: it is missing or damaged; run again") from None

    def forget(self, keys: Set[str]) -> None:
        for key in self.keys() & keys:
            self._path(key).unlink()

    def keys(self) -> set[str]:
        return {path.stem for path in self._folder.glob("s*.json")}

    def _path(self, key: str) -> Path:
        return self._folder / f"{key}.json"


def _read(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes())
    except (OSError, ValueError, RecursionError):
        return None


def _checksum(outcome: object) -> str:
    """Damage that still reads as JSON would otherwise change a mark, or break a page."""
    return _digest(json.dumps(outcome).encode())


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@cache
def _library_digest() -> str:
    sources = [path for package in PACKAGES for path in sorted(package.rglob("*.py"))]
    return _digest(b"".join(path.read_bytes() for path in sources))
