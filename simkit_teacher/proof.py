"""Proving a lab's checks on its sample answers: the right ones pass, and the wrong are caught."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Literal

import pytest

from simkit.course.checks.attempts import try_forms
from simkit.course.checks.verdicts import Case
from simkit_teacher.data_files import among
from simkit_teacher.errors import CourseError
from simkit_teacher.grading.execution.isolation import Isolation
from simkit_teacher.grading.execution.limits import Limits
from simkit_teacher.grading.execution.nbval_cells import in_nbval_session
from simkit_teacher.samples import Sample, samples_of
from simkit_teacher.solution_kernel import Kernel, Stopped, Workshop
from simkit_teacher.solutions import Solution, private_paths

SETS_OF_SEEDS = 3
"""The class's own and two more, since students with the same idea draw their numbers otherwise."""

_GETS_THROUGH = (
    "Choose arguments at which the mistake makes a large difference, or ask for more calls or a "
    "larger sample, or add a case on which it shows."
)
_REJECTED = "If the sample is right, the check asks for more than the task does."
_MEND = "Mend the sample, so that it runs and has no mistake but the one it is meant to have."
_TOO_HEAVY = "Look for a loop that never ends. If a student might write this, ask for fewer draws."


@dataclass(frozen=True)
class _Trial:
    """How a sample fared on one set of seeds. `found` is what the check objected to."""

    outcome: Literal["passed", "caught", "caught by the hidden check", "broken", "stopped"]
    found: str = ""
    feedback: str = ""


def prove(solution: Solution, path: Path, limits: Limits, say: Callable[[str], None]) -> None:
    """Say how each sample fares, and raise `CourseError` unless all do as they should."""

    def try_all(session: pytest.Session) -> list[str]:
        workshop = Workshop(solution.notebook.cells, solution.data, isolation, limits, session)
        complaints = []
        for sample in samples:
            line, advice = _verdict(sample, _trials(sample, workshop))
            say(f"{sample}: {line}")
            complaints += [f"{sample}: {line}\n  {advice}"] if advice else []
        return complaints

    try:
        if not (samples := samples_of(solution)):
            return
        isolation = Isolation(private_paths(path))
        with among(solution.data):  # a check may read them as it judges
            complaints = in_nbval_session(try_all)
    except CourseError as error:
        raise CourseError(f"{path}: {error}") from None
    if complaints:
        heading = f"{path}: the sample answers do not prove the checks, so nothing is written."
        raise CourseError("\n".join([heading, *complaints]))


def _trials(sample: Sample, workshop: Workshop) -> list[_Trial]:
    # A kernel each, since a wrong answer may spoil the lab's data for the next.
    with workshop.kernel([sample.function]) as kernel:
        kernel.run_through(sample.cell)
        trials: list[_Trial] = []
        for shift in range(SETS_OF_SEEDS):
            cases = [_reseeded(case, shift) for case in sample.task.cases]
            trials.append(_trial(sample, cases, kernel, workshop.limits))
            if trials[-1].outcome in {"broken", "stopped"}:
                break
        return trials


def _reseeded(case: Case, shift: int) -> Case:
    seeds = tuple(seed + (shift << 40) for seed in case.probe.seeds)
    return replace(case, probe=replace(case.probe, seeds=seeds))


def _trial(sample: Sample, cases: Sequence[Case], kernel: Kernel, limits: Limits) -> _Trial:
    deadline = kernel.seconds_used + limits.seconds
    try:
        attempts = try_forms(cases, partial(kernel.observe, sample.function), limits.seconds)
        if kernel.seconds_used > deadline:
            raise Stopped(f"ran out of time ({limits.seconds:g} s)")
    except Stopped as stop:
        return _Trial("stopped", f"it {stop}")
    # If the visible cases pass in any form, a student would see the check pass.
    beyond = [attempt for attempt in attempts if attempt.passed >= len(sample.task.visible)]
    best = (beyond or attempts)[0]
    if not best.failure:
        return _Trial("passed")
    found = f"got {best.failure._got}" if best.failure._got else "it is not written yet"
    crash, mismatch = best.report.get("crash"), best.failure._mismatch
    # To crash on an edge, after the ordinary cases, is a mistake that a check may be meant to find.
    never_worked = not best.passed and (crash or not mismatch or mismatch.fault == "nothing")
    if never_worked or best.cause_of_stop or (crash and crash["kind"] == "NameError"):
        return _Trial("broken", found)
    return _Trial("caught by the hidden check" if beyond else "caught", found, str(best.failure))


def _verdict(sample: Sample, trials: Sequence[_Trial]) -> tuple[str, str]:
    """What happened, and advice if that will not do."""
    if trials[-1].outcome == "stopped":
        return f"PROVES NOTHING, since {trials[-1].found}.", _TOO_HEAVY
    if trials[-1].outcome == "broken":
        return f"PROVES NOTHING, since it does not work: {trials[-1].found}.", _MEND
    failed = [trial for trial in trials if trial.outcome != "passed"]
    hidden = [trial for trial in failed if trial.outcome == "caught by the hidden check"]
    seeds = f"of {len(trials)} sets of seeds"
    if sample.is_right and failed:
        check = "hidden check" if failed[0] in hidden else "check"
        feedback = failed[0].feedback.partition("\n")[2]
        return f"REJECTED by the {check} on {len(failed)} {seeds}.", f"{_REJECTED}\n{feedback}"
    if sample.is_right:
        return f"passes on {len(trials)} sets of seeds.", ""
    if len(failed) < len(trials):
        return f"GETS THROUGH on {len(trials) - len(failed)} {seeds}.", _GETS_THROUGH
    if not hidden:
        return f"caught; {failed[0].found}.", ""
    often = "" if len(hidden) == len(trials) else f" on {len(hidden)} {seeds}"
    return f"caught only by the hidden check{often}; {hidden[0].found}.", ""
