"""Credit for an answer that fails only because it calls an earlier one that is at fault."""

from collections.abc import Mapping, Sequence

from simkit_teacher.grading.execution.judging import try_version
from simkit_teacher.grading.execution.limits import Limits
from simkit_teacher.grading.execution.nbval_cells import Notebook
from simkit_teacher.grading.intake.code import names_reached, runnable
from simkit_teacher.grading.intake.work import Cell
from simkit_teacher.grading.kernel.session import calling
from simkit_teacher.grading.outcomes import Mark
from simkit_teacher.markers import SECRET_TAGS
from simkit_teacher.solutions import Solution, Task, tags


def faults_called(task: str, marks: Mapping[str, Mark], cells: Sequence[Cell]) -> list[str]:
    """The earlier tasks that lost their points, and that a failed answer to `task` relies on.

    `marks` are in the lab's order. Were later tasks to count, two answers that merely called each
    other would both pass.
    """
    earlier = list(marks)[: list(marks).index(task)]
    failed = [name for name in earlier if marks[name].verdict != "right"]
    if marks[task].verdict == "right" or not failed:
        return []
    reached = names_reached(task, (cell.code for cell in cells))
    return [name for name in failed if name in reached]


def mark_with_models(
    task: Task, faults: Sequence[str], solution: Solution, notebook: Notebook, limits: Limits
) -> Mark:
    """Try the answer with the model's functions in place of `faults`.

    The kernel then holds part of the solution, so none of its words may reach the student.
    """
    notebook.run(calling("stand_in", faults, _models_above(task, solution)), limits.seconds)
    notebook.run(calling("versions", task.name), limits.seconds)
    verdict = try_version(task, 0, notebook, limits, {}).verdict
    if verdict != "right":
        return Mark(verdict)
    remark = f"{task.name} passes with a right {' and '.join(faults)}, and so has its points"
    return Mark(verdict, remark, remark=remark)


def _models_above(task: Task, solution: Solution) -> list[str]:
    checked = {checked.name for checked in solution.checked_tasks}
    codes = []
    for cell in solution.notebook.cells:
        name = cell.metadata.simkit.task if "answer" in tags(cell) else ""
        if name == task.name:
            break
        is_given = {"answer", "check", *SECRET_TAGS}.isdisjoint(tags(cell))
        if cell.cell_type == "code" and (is_given or name in checked):
            codes.append(runnable(cell.source))
    return codes
