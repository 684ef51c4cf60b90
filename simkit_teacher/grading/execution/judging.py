"""Judging one task: the kernel reports what the answer returned, and this process judges it."""

import time
from dataclasses import replace
from typing import Any

import scipy.stats  # noqa: F401  # now, or two judging threads could race to load it

from simkit.course.checks.cases import Case
from simkit.course.checks.feedback import CheckFailed
from simkit_teacher.grading.execution.limits import Limits, out_of_memory
from simkit_teacher.grading.execution.nbval_cells import Notebook
from simkit_teacher.grading.kernel.session import calling
from simkit_teacher.grading.outcomes import Mark
from simkit_teacher.solutions import Task

MOST_VERSIONS = 3


def mark_task(task: Task, notebook: Notebook, limits: Limits, tried: list[Mark]) -> Mark | None:
    """Try the answer's next version, adding to `tried`. None means that there is another."""
    match notebook.run(calling("versions", task.name), limits.seconds).reply:
        case {"cells": list(found)} if all(isinstance(cell, int) for cell in found):
            cells = found[:MOST_VERSIONS]
        case _:
            return _stopped(task, "could not be called")
    if len(tried) < max(1, len(cells)):
        tried.append(try_version(task, len(tried), notebook, limits))
    if tried[-1].verdict != "right":
        return None if len(tried) < len(cells) else tried[0]
    passing = cells[len(tried) - 1] if cells else 0
    if not cells or passing == cells[0]:
        return tried[-1]
    remark = f"{task.name} passes as in cell {passing}, but not as in cell {cells[0]}"
    return replace(tried[-1], remark=remark)


def try_version(task: Task, version: int, notebook: Notebook, limits: Limits) -> Mark:
    """All the points or none. Half would reward a copy of the visible cases."""
    seconds = limits.seconds
    for passed, case in enumerate(task.cases):
        start = time.monotonic()
        ending = notebook.run(calling("probe", task.name, version, case.probe), seconds)
        seconds -= time.monotonic() - start
        if ending.timed_out:
            so_far = (
                f"was right in {passed} of {len(task.cases)} cases" if passed else "never answered"
            )
            remark = f"{task.name} ran out of time ({limits.seconds:g} s) and {so_far}"
            return Mark("slow", remark, remark=remark)
        if ending.lost or not isinstance(ending.reply, dict):
            return _stopped(task, ending.lost or "could not be called")
        if failure := _failure(case, ending.reply):
            kind = _crash_kind(ending.reply)
            if kind.endswith("MemoryError"):
                return _stopped(task, out_of_memory(limits))
            is_blank = not passed and (kind == "NotImplementedError" or "undefined" in ending.reply)
            return Mark("blank" if is_blank else "wrong", failure, passed >= len(task.visible))
    return Mark("right")


def _failure(case: Case, report: Any) -> str:
    try:
        case.judge(report)
    except CheckFailed as failure:
        return str(failure)[:2000]
    except Exception as error:  # the report is the student's data, and may be of any shape
        return f"What {case.name} returned could not be judged: {error!r:.200}"
    return ""


def _crash_kind(report: Any) -> str:
    match report:
        case {"crash": {"kind": str(kind)}}:
            return kind
    return ""


def _stopped(task: Task, what: str) -> Mark:
    return Mark("stopped", f"{task.name} {what}", remark=f"{task.name} {what}")
