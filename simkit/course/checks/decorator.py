"""The `check` decorator: runs its cases at once in a notebook, or hands them to the grader."""

import sys
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from simkit._arguments import as_positive_number
from simkit._progress import notebook_shell
from simkit.course.checks.attempts import try_forms
from simkit.course.checks.cases import Caller, with_summary
from simkit.course.checks.feedback import CheckFailed, interruption
from simkit.course.checks.likeness import SUMMARIES, Summary
from simkit.course.checks.notes import on_failing, on_passing
from simkit.course.checks.probes import Probe, Report, run_probe
from simkit.course.checks.supervision import Supervisor
from simkit.course.checks.verdicts import Case

_collectors: list[list[Case]] = []
_limits = {"seconds": 25.0, "megabytes": 1000.0}

_ITS_OWN_MODEL = (
    "\n  It is its own model here, so `is_like_model` saw only the form of its results."
    "\n  `simkit generate` records their distribution, and tries the sample answers against it."
)


def check(name: str) -> Callable[[Callable[[Caller], None]], None]:
    """Check the notebook's function `name` on the cases that the decorated function lists.

    It says so if all of them pass, and raises `CheckFailed` at the first that does not.

    >>> def double(x):
    ...     return 2 * x
    >>> @check("double")
    ... def check_double(call):
    ...     call(3).equals(6, mistakes={"That is the square.": 9})
    double passes its check.
    """

    def run(list_cases: Callable[[Caller], None]) -> None:
        if _collectors:
            _collectors[-1].extend(_cases(name, list_cases))
            return
        try:
            with _running(name) as show_progress:
                cases = _with_summaries(_cases(name, list_cases), list_cases.__globals__)
                remark = run_cases(cases, list_cases.__globals__, show_progress)
        except KeyboardInterrupt:
            raise interruption(name) from None
        if any(case.likeness and not case.likeness.summary for case in cases):
            remark += _ITS_OWN_MODEL
        print(f"{name} passes its check.{remark}")

    return run


def set_limits(*, seconds: float | None = None, megabytes: float | None = None) -> None:
    """Set how long a check may run, and how much memory it may add, until the kernel restarts.

    They begin at 25 seconds and 1,000 megabytes. The grader has limits of its own, which are 60
    seconds a task and 2,000 megabytes unless your teacher changes them.

    >>> set_limits(seconds=25, megabytes=1000)
    """
    given = {"seconds": seconds, "megabytes": megabytes}
    _limits.update({k: as_positive_number(k, v) for k, v in given.items() if v is not None})


@contextmanager
def collecting() -> Iterator[list[Case]]:
    """Within this block checks call nothing, and put their cases in the list."""
    _collectors.append([])
    try:
        yield _collectors[-1]
    finally:
        _collectors.pop()


def run_cases(
    cases: Sequence[Case], namespace: dict[str, Any], on_look: Callable[[], None] = lambda: None
) -> str:
    """Raise `CheckFailed` unless the answer is right. Return any remark on a right one."""
    name, deadline = cases[0].name, time.monotonic() + _limits["seconds"]

    def observe(probe: Probe, patience: float) -> Report:
        seconds = deadline - time.monotonic()
        supervisor = Supervisor(seconds, patience, _limits["megabytes"], on_look)
        return run_probe(probe, name, namespace, supervisor)

    best, *others = try_forms(cases, observe, _limits["seconds"])
    if not best.failure:
        return on_passing(name, namespace, best)
    namespace.update(best.failure._variables)
    raise CheckFailed(on_failing(name, namespace, best, others)) from None


def _cases(name: str, list_cases: Callable[[Caller], None]) -> list[Case]:
    call = Caller(name)
    list_cases(call)
    if not call.cases:
        raise ValueError(f"the check of {name} expects nothing, so it could not fail")
    # These are for the author, and a student could do nothing about them.
    if not notebook_shell():
        for weakness in call.weaknesses():
            warnings.warn(f"weak check: {weakness}", stacklevel=3)
    return call.cases


def _with_summaries(cases: list[Case], namespace: dict[str, Any]) -> list[Case]:
    """A lab's check cell begins by listing them, and each case takes the next."""
    if SUMMARIES not in namespace:
        return cases
    waiting = namespace[SUMMARIES]
    if sum(case.likeness is not None for case in cases) > len(waiting):
        raise ValueError("this check lacks the model's results: run its cell as the lab has it")
    return [with_summary(c, Summary.from_data(waiting.pop(0))) if c.likeness else c for c in cases]


@contextmanager
def _running(name: str) -> Iterator[Callable[[], None]]:
    """A line that says so, since a folded cell shows no [*]. It is written over at the end."""
    if not notebook_shell():
        yield lambda: None
        return
    stream, start, line = sys.stdout, time.monotonic(), ""

    def show() -> None:
        nonlocal line
        now = f"Checking {name}: {time.monotonic() - start:.0f} s of at most {_limits['seconds']:g}"
        if now != line:
            line = now
            print(f"\r{line}", end="", file=stream, flush=True)

    show()
    try:
        yield show
    finally:
        print(f"\r{' ' * len(line)}\r", end="", file=stream)
