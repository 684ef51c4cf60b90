"""The outcomes kept in DIR/.simkit/, so that a second run grades only what has changed."""

import hashlib
import json
from dataclasses import asdict
from functools import cache
from pathlib import Path

from simkit_teacher.errors import CourseError
from simkit_teacher.files import PACKAGES, write_whole
from simkit_teacher.grading.execution.limits import Limits
from simkit_teacher.grading.outcomes import Outcome
from simkit_teacher.solutions import Solution

FOLDER_FORMAT = 1
"""The version of a folder of marks. Only marking.csv cannot be made again."""


class Store:
    def __init__(self, out: Path, solution: Solution, limits: Limits) -> None:
        self._folder, self._limits, self._lab = out / ".simkit", limits, solution.lab
        cells = [
            (cell.source, cell.get("metadata", {}).get("tags")) for cell in solution.notebook.cells
        ]
        self._setting = _digest(ascii((cells, _library_digest())).encode())
        try:
            about = json.loads((self._folder / "about.json").read_bytes())
        except (FileNotFoundError, ValueError):
            return
        if about["format"] > FOLDER_FORMAT:
            raise CourseError(f"{out}: these marks were made by a newer simkit")
        if about["lab"] != solution.lab:
            raise CourseError(f"{out}: it holds the marks of {about['lab']}; choose another folder")

    def create(self) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        about = {"format": FOLDER_FORMAT, "lab": self._lab}
        write_whole(self._folder / "about.json", json.dumps(about).encode())

    def has(self, key: str, hand_in: str) -> bool:
        """Whether grading that hand-in again would give the outcome that is stored."""
        try:
            stored = json.loads(self._path(key).read_bytes())
            earlier, outcome = Limits(**stored["limits"]), Outcome.from_dict(stored["outcome"])
            if (stored["hand_in"], stored["setting"]) != (hand_in, self._setting):
                return False
        except (OSError, ValueError, KeyError, TypeError):
            return False
        limits = self._limits
        no_lower = limits.seconds >= earlier.seconds and limits.megabytes >= earlier.megabytes
        return limits == earlier or (no_lower and not outcome.met_a_limit)

    def save(self, key: str, hand_in: str, outcome: Outcome) -> None:
        stored = {
            "hand_in": hand_in,
            "setting": self._setting,
            "limits": asdict(self._limits),
            "outcome": asdict(outcome),
        }
        write_whole(self._path(key), json.dumps(stored).encode())

    def load(self, key: str) -> Outcome:
        return Outcome.from_dict(json.loads(self._path(key).read_bytes())["outcome"])

    def keys(self) -> set[str]:
        return {path.stem for path in self._folder.glob("s*.json")}

    def _path(self, key: str) -> Path:
        return self._folder / f"{key}.json"


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@cache
def _library_digest() -> str:
    sources = [path for package in PACKAGES for path in sorted(package.rglob("*.py"))]
    return _digest(b"".join(path.read_bytes() for path in sources))
