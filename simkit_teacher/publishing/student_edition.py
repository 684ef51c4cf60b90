"""Write the students' copy of the course: labs, chapter notebooks and simkit, and no answers."""

import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path
from typing import Any

import tomli_w
from packaging.requirements import InvalidRequirement, Requirement

import simkit
from simkit_teacher.errors import CourseError
from simkit_teacher.publishing.addresses import DOWNLOADS
from simkit_teacher.publishing.build import build
from simkit_teacher.publishing.contents import ROOT, SITE, settings, title

WHEEL = f"stochastic_simulation_course-{simkit.__version__}-py3-none-any.whl"
NOTEBOOKS = "notebooks"
"""The site's folder of notebooks, laid out as the edition is."""

_FOLDERS = ("chapters", "labs", "simkit")
_FOR_THE_GRADER = {
    *("chardet", "filelock", "ipykernel", "jinja2", "latex2mathml", "markdown-it-py"),
    *("nbformat", "nbval", "nh3", "pygments", "pytest"),
}
# simkit imports none of these, but the book tells students to run their labs with them.
_TOOLS = ["jupyterlab>=4,<5", "nbval>=0.11", "pytest>=8"]
_FOR_THE_CHAPTERS = ["scipy>=1.15"]


def write_edition(folder: Path, site: Path = SITE) -> None:
    """Only what is named here goes in. Anything else in `folder`, such as .git, is left alone."""
    if not (site / NOTEBOOKS).is_dir():
        raise CourseError("the notebooks are made with the site: run `make book` first")
    project, optional = _student_project()
    added = [*optional, *_TOOLS, *_FOR_THE_CHAPTERS, *_teachers_packages()]
    wanted = sorted([*project["project"]["dependencies"], *added])
    files = {
        "README.md": _text("simkit_teacher/publishing/student-readme.md").replace(
            "{title}", title()
        ),
        "LICENSE": _text("LICENSE"),
        "pyproject.toml": tomli_w.dumps(project),
        # Ranges, since no one version has wheels for every machine, or suits Binder's image.
        "requirements.txt": "\n".join(["--only-binary=:all:", *wanted, ""]),
        "runtime.txt": "python-3.11\n",
        ".gitignore": ".venv/\nbuild/\n*.egg-info/\n__pycache__/\n.ipynb_checkpoints/\n",
    }
    for name in _FOLDERS:
        shutil.rmtree(folder / name, ignore_errors=True)
    shutil.copytree(site / NOTEBOOKS, folder, dirs_exist_ok=True)
    litter = shutil.ignore_patterns("__pycache__", ".*")
    shutil.copytree(ROOT / "simkit", folder / "simkit", ignore=litter)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    _write_wheel(folder)


def _student_project() -> tuple[dict[str, Any], list[str]]:
    """Our pyproject.toml less what only the teacher needs, and the lines that ask for Numba.

    simkit runs without Numba, for whose sake pip might replace the NumPy of a running kernel.
    """
    whole = tomllib.loads(_text("pyproject.toml"))
    project, setuptools = whole["project"], whole["tool"]["setuptools"]
    names = {line: Requirement(line).name for line in project["dependencies"]}
    project["description"] = "simkit: the course's library and lab checks"
    project["dependencies"] = [n for n in names if names[n] not in {"numba", *_FOR_THE_GRADER}]
    del project["scripts"], setuptools["package-data"]["simkit_teacher"]
    return whole | {"tool": {"setuptools": setuptools}}, [n for n in names if names[n] == "numba"]


def _teachers_packages() -> list[str]:
    given = settings()["sphinx"]["config"].get("student_packages") or []
    try:
        return [
            str(Requirement(str(line))) for line in ([given] if isinstance(given, str) else given)
        ]
    except (InvalidRequirement, TypeError):
        raise CourseError(f"student_packages must be a list, such as [pandas]: {given}") from None


def _write_wheel(folder: Path) -> None:
    for old in folder.glob(f"{WHEEL.partition('-')[0]}-*.whl"):
        old.unlink()
    # In a copy, since building leaves files behind; with a fixed date, so that git sees no change.
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(folder / "simkit", Path(scratch, "simkit"))
        for name in ("pyproject.toml", "README.md", "LICENSE"):
            shutil.copy(folder / name, scratch)
        script = "import setuptools.build_meta as backend; backend.build_wheel('dist')"
        variables = os.environ | {"SOURCE_DATE_EPOCH": "1767225600"}
        run = subprocess.run(
            [sys.executable, "-c", script],
            cwd=scratch,
            env=variables,
            capture_output=True,
            text=True,
        )
        if run.returncode:
            raise CourseError(f"simkit's wheel could not be built:\n{run.stderr}")
        shutil.copy(Path(scratch, "dist", WHEEL), folder)


def _text(name: str) -> str:
    return (ROOT / name).read_text(encoding="utf-8")


def _site_is_current() -> bool:
    built = SITE / DOWNLOADS / "index.html"
    changed = max((ROOT / name).stat().st_mtime for name in ("_toc.yml", "_config.yml"))
    return built.exists() and built.stat().st_mtime >= changed


if __name__ == "__main__":
    try:
        if not _site_is_current() and (status := build("html")):
            sys.exit(status)
        write_edition(ROOT / "_build" / "student")
    except CourseError as error:
        sys.exit(str(error))
    print("Wrote _build/student/. docs/publishing.md says how to hand it out.")
