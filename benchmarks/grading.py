"""`simkit grade` beside nbgrader on the same notebooks, and on a class ten times as large."""

import argparse
import contextlib
import copy
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import nbformat
import psutil

from simkit_teacher.solutions import load_solution

SOLUTION = Path(__file__).resolve().parents[1] / "solutions" / "birthday.ipynb"
BIN = Path(sys.executable).parent


def for_nbgrader() -> nbformat.NotebookNode:
    """The birthday solution, with its answers and checks marked as nbgrader wants them."""
    notebook = load_solution(SOLUTION).notebook
    for cell in notebook.cells:
        tags = cell.metadata.get("tags", [])
        is_check = bool({"check", "hidden-check"} & set(tags))
        if is_check or "answer" in tags:
            has_points = is_check or cell.cell_type == "markdown"
            cell.metadata.nbgrader = {
                **{"schema_version": 3, "grade_id": cell.id, "task": False},
                **{"grade": has_points, "locked": is_check, "solution": not is_check},
                **({"points": 1} if has_points else {}),
            }
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    return notebook


def write_class(folder: Path, size: int, inner: str = "") -> None:
    """Finished notebooks, a folder a student, no two of them the same."""
    finished = for_nbgrader()
    for number in range(size):
        notebook = copy.deepcopy(finished)
        notebook.cells.append(nbformat.v4.new_code_cell(f"student = {number}"))
        (folder / f"s{number}" / inner).mkdir(parents=True)
        nbformat.write(notebook, folder / f"s{number}" / inner / "birthday.ipynb")


def measured(commands: Sequence[Sequence[str]], folder: Path) -> tuple[float, float]:
    """The seconds that the commands take side by side, and the peak megabytes of all they start."""
    # nbgrader starts whichever `python` is first on the path.
    variables = os.environ | {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
    start, peak = time.perf_counter(), 0
    with (folder / "log.txt").open("w") as log:
        running = [
            subprocess.Popen(command, cwd=folder, env=variables, stdout=log, stderr=log)
            for command in commands
        ]
        while any(process.poll() is None for process in running):
            with contextlib.suppress(psutil.Error):
                family = psutil.Process().children(recursive=True)
                peak = max(peak, sum(process.memory_info().rss for process in family))
            time.sleep(0.2)
    if any(process.returncode for process in running):
        sys.exit((folder / "log.txt").read_text())
    return time.perf_counter() - start, peak / 10**6


def simkit(size: int, folder: Path) -> tuple[float, float]:
    write_class(folder / "class", size)
    command = [str(BIN / "simkit"), "grade", str(SOLUTION), "class", "--out", "marks"]
    result = measured([[*command, "--jobs", "2"]], folder)
    if (folder / "marks" / "grades.csv").read_text().count(",10,10,graded,") != size:
        sys.exit("simkit did not give every finished notebook full marks")
    return result


def nbgrader(size: int, folder: Path, processes: int) -> float:
    """It has no parallel mode, so for two processes the class is split into two courses."""
    commands = []
    for course in (folder / f"course{number}" for number in range(processes)):
        (course / "source" / "lab").mkdir(parents=True)
        nbformat.write(for_nbgrader(), course / "source" / "lab" / "birthday.ipynb")
        write_class(course / "submitted", size // processes, "lab")
        root = f"--CourseDirectory.root={course}"
        measured([[str(BIN / "nbgrader"), "generate_assignment", "lab", root]], folder)
        commands.append([str(BIN / "nbgrader"), "autograde", "lab", root])
    seconds, _ = measured(commands, folder)
    graded = [path.read_text() for path in folder.glob("course*/autograded/*/lab/birthday.ipynb")]
    if sum('"output_type": "error"' not in text for text in graded) != size:
        sys.exit("nbgrader did not run every finished notebook without an error")
    return seconds


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=20, help="the smaller class; an even number")
    size = parser.parse_args().size
    with tempfile.TemporaryDirectory() as name:
        small, small_memory = simkit(size, Path(name, "small"))
        peer = nbgrader(size, Path(name, "one"), processes=1)
        split = nbgrader(size, Path(name, "two"), processes=2)
        large, large_memory = simkit(10 * size, Path(name, "large"))
    print(f"The birthday lab, by the clock, with {os.cpu_count()} cores")
    for label, seconds in {
        f"simkit grade, {size} notebooks": small,
        f"nbgrader autograde, {size} notebooks": peer,
        "nbgrader, split by hand between two processes": split,
        f"simkit grade, {10 * size} notebooks": large,
    }.items():
        print(f"  {label:<52}{seconds:9.1f} s")
    verdict = "met" if peer / small >= 2 else "MISSED"
    print(f"  {'nbgrader / simkit':<52}{peer / small:9.2f}  target at least 2: {verdict}")
    print(f"  {'nbgrader split / simkit':<52}{split / small:9.2f}")
    print(f"  {'ten times the class: time':<52}{large / small:9.2f}")
    memory = f"({small_memory:.0f} and {large_memory:.0f} MB)"
    print(f"  {'ten times the class: peak memory':<52}{large_memory / small_memory:9.2f}  {memory}")
