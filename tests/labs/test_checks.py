"""Every task's checks, tried on the right and wrong answers in answers/<lab>/<task>.py.

Right answers are tried on the checks' own seeds and on others: CHECK_SEEDS in all, by default 3.
"""

import os
import runpy
import warnings
from dataclasses import replace
from functools import cache
from itertools import islice
from pathlib import Path

import pytest

from simkit.course import CheckFailed
from simkit.course.checks import decorator
from simkit_teacher.solutions import load_solution
from tests.course_files import RECORDED_LABS, ROOT, solution

SEEDS = int(os.environ.get("CHECK_SEEDS", "3"))
TASKS = {
    f"{lab}/{task.name}": task for lab in RECORDED_LABS for task in solution(lab).checked_tasks
}


@cache
def answers(path, kind):
    source = Path(__file__).parent / "answers" / f"{path}.py"
    names = runpy.run_path(str(source)) if source.exists() else {}
    return {name: function for name, function in names.items() if name.startswith(f"{kind}_")}


def every(kind):
    return [(path, name) for path in TASKS for name in answers(path, kind)]


def run_cases(cases, function, seed_shift=0):
    def shifted(case):
        seeds = tuple(seed + 1000 * seed_shift for seed in case.probe.seeds)
        return replace(case, probe=replace(case.probe, seeds=seeds))

    if cases:
        function.__globals__[cases[0].name] = function
        decorator.run_cases([shifted(case) for case in cases], function.__globals__)


def is_caught(cases, function):
    try:
        run_cases(cases, function)
    except CheckFailed:
        return True
    return False


@pytest.mark.parametrize("path", TASKS)
def test_each_task_has_both_kinds_of_check_and_answers_to_prove_them(path):
    assert TASKS[path].visible
    assert TASKS[path].hidden
    assert len(answers(path, "right")) >= 2
    assert len(answers(path, "wrong")) >= 3


@pytest.mark.parametrize(("path", "name"), every("right"))
def test_a_right_answer_passes_whatever_the_seed(path, name, monkeypatch):
    monkeypatch.setitem(decorator._limits, "seconds", 600)  # the machine may be busy
    cases, function = TASKS[path].cases, answers(path, "right")[name]
    run_cases(cases, function)
    for shift in range(1, SEEDS):
        run_cases([case for case in cases if case.is_random], function, shift)


@pytest.mark.parametrize(("path", "name"), every("wrong"))
def test_a_wrong_answer_is_told_so_by_the_visible_check(path, name):
    with pytest.raises(CheckFailed, match="is not right yet"):
        run_cases(TASKS[path].visible, answers(path, "wrong")[name])


@pytest.mark.xfail(strict=True, reason="a limit of the checks; see docs/writing-a-lab.md")
@pytest.mark.parametrize(("path", "name"), every("uncaught"))
def test_a_wrong_answer_with_nearly_the_right_law_is_caught(path, name):
    with pytest.raises(CheckFailed):
        run_cases(TASKS[path].cases, answers(path, "uncaught")[name])


@pytest.mark.parametrize("path", TASKS)
def test_the_hidden_check_makes_new_calls_and_catches_half_of_the_wrong_answers(path):
    task = TASKS[path]
    seen = {call.written(task.name) for case in task.visible for call in case.probe.calls}
    unseen = {call.written(task.name) for case in task.hidden for call in case.probe.calls} - seen
    # A strategy has only so many situations, and the visible check must try them all.
    assert unseen or task.name == "bob_accepts"
    # The wrong answers stand for whatever a copy of the visible cases does elsewhere.
    wrong = answers(path, "wrong").values()
    caught = (function for function in wrong if is_caught(task.hidden, function))
    enough = max(3, len(wrong) // 2)
    assert len(list(islice(caught, enough))) == enough


@pytest.mark.parametrize("lab", RECORDED_LABS)
def test_no_expectation_is_too_weak_to_catch_a_gross_error(lab):
    with warnings.catch_warnings(record=True, action="always") as told:
        load_solution(ROOT / "solutions" / f"{lab}.ipynb")
    assert [str(warning.message) for warning in told] == []
