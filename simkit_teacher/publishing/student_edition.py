"""Write the students' copy of the course: labs, chapter notebooks and simkit, and no answers."""

import shutil
import tomllib
from pathlib import Path
from typing import Any

import tomli_w
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from simkit_teacher.generation import lab_text
from simkit_teacher.publishing.chapter_notebooks import notebook_text
from simkit_teacher.publishing.contents import ROOT, chapters
from simkit_teacher.solutions import load_solution

_FOLDERS = ("chapters", "labs", "simkit")
_FOR_THE_GRADER = {"jinja2", "nbformat", "nbval", "psutil", "pygments", "pytest"}
# simkit imports none of these, but the book tells students to run their labs with them.
_TOOLS = ["jupyterlab", "nbval", "pytest"]


def write_edition(folder: Path) -> None:
    """Only what is named here goes in. Anything else in `folder`, such as .git, is left alone."""
    project = _student_project()
    files = {
        "README.md": _text("simkit_teacher/publishing/student-readme.md"),
        "LICENSE": _text("LICENSE"),
        "pyproject.toml": tomli_w.dumps(project),
        "requirements.txt": _pinned([*project["project"]["dependencies"], *_TOOLS]),
        "runtime.txt": "python-3.11\n",
        ".gitignore": ".venv/\nbuild/\n*.egg-info/\n__pycache__/\n.ipynb_checkpoints/\n",
    }
    files |= {f"chapters/{chapter.notebook}": notebook_text(chapter) for chapter in chapters()}
    # From the solutions, since the teacher may have tried out the answers in labs/.
    for path in ROOT.glob("solutions/*.ipynb"):
        if (ROOT / "labs" / path.name).exists():
            files[f"labs/{path.name}"] = lab_text(load_solution(path))
    for name in _FOLDERS:
        shutil.rmtree(folder / name, ignore_errors=True)
    litter = shutil.ignore_patterns("__pycache__", ".*")
    shutil.copytree(ROOT / "simkit", folder / "simkit", ignore=litter)
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def _student_project() -> dict[str, Any]:
    """Our pyproject.toml, less the teacher's package, its command and what only it needs."""
    whole = tomllib.loads(_text("pyproject.toml"))
    project, setuptools = whole["project"], whole["tool"]["setuptools"]
    project["description"] = "simkit: the course's library and lab checks"
    project["dependencies"] = [
        line for line in project["dependencies"] if _name(line) not in _FOR_THE_GRADER
    ]
    del project["scripts"], setuptools["package-data"]["simkit_teacher"]
    return whole | {"tool": {"setuptools": setuptools}}


def _pinned(wanted: list[str]) -> str:
    """The lines of requirements.txt for these packages; one that it lacks stays as it is."""
    lines = [line.partition("#")[0].strip() for line in _text("requirements.txt").splitlines()]
    pins = {_name(line): line for line in lines if line and not line.startswith("-")}
    return "".join(sorted(f"{pins.get(_name(line), line)}\n" for line in wanted))


def _name(requirement: str) -> str:
    return canonicalize_name(Requirement(requirement).name)


def _text(name: str) -> str:
    return (ROOT / name).read_text(encoding="utf-8")


if __name__ == "__main__":
    write_edition(ROOT / "_build" / "student")
    print("Wrote _build/student/. docs/publishing.md says how to hand it out.")
