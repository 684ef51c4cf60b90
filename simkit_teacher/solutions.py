"""A solution notebook, read as what it defines: a lab's tasks, points and checks."""

import warnings
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from pathlib import Path

from nbformat import NotebookNode

from simkit.course.checks.bounds import MOST_RANDOM_CASES
from simkit.course.checks.decorator import collecting
from simkit.course.checks.likeness import Summary
from simkit.course.checks.verdicts import Case
from simkit_teacher.cell_ids import supply_ids
from simkit_teacher.data_files import among, read_data, with_advice
from simkit_teacher.errors import CourseError
from simkit_teacher.files import read_notebook
from simkit_teacher.headings import broken_promises, lab_title, task_titles
from simkit_teacher.markers import TASK_EXAMPLE, read_markers

FORMAT = 1
"""The version of the conventions in docs/writing-a-lab.md; every lab records the one it follows."""

FIXED_COLUMNS = ("student", "score", "max_score", "status")

Checks = Mapping[int, Sequence[Case]]
"""The cases of each check cell, by the cell's number."""

_NO_TASKS = (
    f"no cell has a line such as {TASK_EXAMPLE}, so it is no solution. "
    "If it is the students' copy, give the solution"
)


@dataclass(frozen=True)
class Task:
    """One answer cell. A task without cases, such as a plot, is marked by the teacher."""

    name: str
    points: float
    visible: tuple[Case, ...]
    hidden: tuple[Case, ...]
    number: str = ""
    title: str = ""

    @property
    def heading(self) -> str:
        """What the lab calls it, such as "Task 1: the exact chance"."""
        title = self.title or self.name
        return f"Task {self.number}: {title}" if self.number else title

    @property
    def cases(self) -> tuple[Case, ...]:
        return self.visible + self.hidden


@dataclass(frozen=True)
class Solution:
    """Its `notebook` has tags in place of markers. `data` has each file by its path in the lab."""

    lab: str
    tasks: tuple[Task, ...]
    notebook: NotebookNode
    data: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    uses_markers: bool = False
    summaries: Mapping[str, Sequence[Summary]] = field(default_factory=dict, repr=False)
    """The model's results that each check cell needs, by the cell's id."""

    @property
    def title(self) -> str:
        return lab_title(self.notebook) or self.lab

    @property
    def checked_tasks(self) -> tuple[Task, ...]:
        return tuple(task for task in self.tasks if task.cases)

    @property
    def max_score(self) -> float:
        return sum(task.points for task in self.checked_tasks)

    @property
    def max_total(self) -> float:
        return sum(task.points for task in self.tasks)


def tags(cell: NotebookNode) -> list[str]:
    return list(cell.get("metadata", {}).get("tags", []))


def find_solution(lab: str) -> Path:
    """The file that `lab` names, either as a path or as a notebook in a course's solutions/."""
    if Path(lab).is_file() or lab.endswith(".ipynb"):
        return Path(lab)
    # The course that we stand in comes before the one that simkit was installed from.
    roots = [Path.cwd(), *Path.cwd().parents, Path(__file__).resolve().parents[1]]
    known = {path.stem: path for root in roots[::-1] for path in root.glob("solutions/*.ipynb")}
    if lab not in known:
        names = (
            f"the labs here are {', '.join(sorted(known))}" if known else "no solutions/ is here"
        )
        raise CourseError(f"there is no lab called {lab!r}: {names}; a solution's path will do too")
    return known[lab]


def private_paths(solution: Path) -> list[Path]:
    """What a student must not see: the solution, its neighbours, and the course round them."""
    folder = solution.resolve().parent
    return [solution, folder, *([folder.parent] if folder.name == "solutions" else [])]


def load_solution(path: Path) -> Solution:
    """Read a solution. It must be a file that you trust.

    This runs its check cells, and the cells above any that uses `is_like_model`.
    """
    try:
        notebook = read_notebook(path)
        about = _about(notebook)
        declared = read_markers(notebook)
        if not (declared.has_tasks or "lab" in about):
            raise CourseError(_NO_TASKS)
        supply_ids(notebook)
        data = read_data(declared.data, path.parent)
        # A check finds the files that a student has. One written with tags may count on others.
        with among(data) if data or declared.has_tasks else nullcontext():
            checks = _checks(notebook)
        tasks = _tasks(notebook, checks)
        if any(case.likeness for cases in checks.values() for case in cases):
            checks = _with_model_results(checks, notebook, data, path)
            tasks = _tasks(notebook, checks)
    except CourseError as error:
        raise CourseError(f"{path}: {error}") from None
    for promise in broken_promises(notebook):
        warnings.warn(promise, stacklevel=2)
    summaries = {
        notebook.cells[number - 1].id: [
            case.likeness.summary for case in cases if case.likeness and case.likeness.summary
        ]
        for number, cases in checks.items()
    }
    lab = about.get("lab", path.stem)
    return Solution(lab, tasks, notebook, data, declared.has_tasks, summaries)


def _with_model_results(
    checks: Checks, notebook: NotebookNode, data: Mapping[str, bytes], path: Path
) -> Checks:
    # Not at the top, since it loads pytest and a kernel's client, which other labs can do without.
    from simkit_teacher.models.results import with_model_results

    checks = with_model_results(checks, notebook, data, private_paths(path))
    for case in (case for cases in checks.values() for case in cases if case.likeness):
        if found := case.weakness():
            called = case.probe.calls[0].written(case.name)
            warnings.warn(f"weak check: {called}: {found}", stacklevel=3)
    return checks


def _about(notebook: NotebookNode) -> NotebookNode:
    """The notebook's own "simkit" metadata, which a solution with markers need not have."""
    metadata = notebook.setdefault("metadata", NotebookNode())
    about: NotebookNode = metadata.setdefault("simkit", NotebookNode())
    if not isinstance(about, dict) or not isinstance(about.get("lab", ""), str):
        raise CourseError(
            f'its metadata needs "simkit": {{"lab": "NAME", "format": {FORMAT}}}, or no "simkit"'
        )
    if about.get("format", FORMAT) != FORMAT:
        raise CourseError(f"it has lab format {about.format}; this simkit reads {FORMAT}")
    if about.get("generated"):
        raise CourseError("this is the students' copy, without hidden checks; give the solution")
    return about


def _tasks(notebook: NotebookNode, checks: Checks) -> tuple[Task, ...]:
    answers = [
        _answer(n, cell) for n, cell in enumerate(notebook.cells, 1) if "answer" in tags(cell)
    ]
    if not answers:
        raise CourseError(_NO_TASKS)
    names = [name for name, _ in answers]
    for name, count in Counter([*names, *FIXED_COLUMNS]).items():
        if count > 1:
            raise CourseError(f"the task name {name!r} is used twice, or is a column of grades.csv")
    visible, hidden = (
        [
            case
            for n, cases in checks.items()
            if tag in tags(notebook.cells[n - 1])
            for case in cases
        ]
        for tag in ("check", "hidden-check")
    )
    for number, cases in checks.items():
        if strays := [case.name for case in cases if case.name not in names]:
            raise CourseError(
                f"there is a check of {strays[0]!r}, but no such task. It is in cell {number}, "
                f"and the tasks are {', '.join(names)}"
            )
    for name, count in Counter(case.name for case in visible + hidden if case.is_random).items():
        if count > MOST_RANDOM_CASES:
            raise CourseError(f"{name} has {count} random cases; the limit is {MOST_RANDOM_CASES}")
    return tuple(
        Task(
            name,
            points,
            visible=tuple(case for case in visible if case.name == name),
            hidden=tuple(case for case in hidden if case.name == name),
            number=number,
            title=title,
        )
        for (name, points), (number, title) in zip(
            answers, task_titles(notebook, names), strict=True
        )
    )


def _answer(number: int, cell: NotebookNode) -> tuple[str, float]:
    match cell.metadata.get("simkit"):
        case {"task": str(name), "points": int(points) | float(points)} if (
            name.isidentifier() and points >= 0
        ):
            return name, points
    raise CourseError(
        f"cell {number} is an answer without a line such as {TASK_EXAMPLE}, so its metadata needs "
        '"simkit": {"task": "a_python_name", "points": 2}'
    )


def _checks(notebook: NotebookNode) -> Checks:
    checks: dict[int, list[Case]] = {}
    for number, cell in enumerate(notebook.cells, 1):
        if {"check", "hidden-check"}.isdisjoint(tags(cell)):
            continue
        with collecting() as checks[number]:
            try:
                # An empty namespace: a check may lean on no answer, and on no other cell.
                exec(compile(cell.source, f"<cell {number}>", "exec"), {})
            except Exception as error:
                raise CourseError(
                    f"the check in cell {number} does not run on its own: "
                    + with_advice(f"{type(error).__name__}: {error}")
                ) from error
    return checks
