"""Trying an answer with arrays and with lists, since code for either is right.

The notebook and the grader both decide here. They differ only in how a probe is run.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from simkit.course.checks.crashes import blames_the_container
from simkit.course.checks.feedback import CheckFailed
from simkit.course.checks.probes import Probe, Report
from simkit.course.checks.verdicts import Case

Form = Literal["given", "lists", "arrays"]
Observe = Callable[[Probe, float], Report]
"""Runs a probe, and gives up on any one call that takes longer than the patience in seconds."""

# Code for lists may never end on an array, so no form gets all the time until each has had this.
GLANCE = 2.0


@dataclass
class Attempt:
    """How far the answer got through the cases, with all its sequences in one form."""

    form: Form
    passed: int = 0
    failure: CheckFailed | None = None
    report: Report = field(default_factory=lambda: Report(values=[]))
    is_in_the_wrong_form: bool = False

    @property
    def cause_of_stop(self) -> str:
        return self.report["stop"]["cause"] if self.failure and "stop" in self.report else ""

    @property
    def is_final(self) -> bool:
        return not self.failure or self.cause_of_stop == "interrupt"


def try_forms(cases: Sequence[Case], observe: Observe, seconds: float) -> list[Attempt]:
    """The attempts, best first. The answer is right if one form passes every case.

    `seconds` is the time that `observe` allows in all.
    """
    glance = min(GLANCE, seconds / 4)
    attempts = [Attempt(form) for form in _forms(cases)]
    passed_as_given: set[int] = set()

    def advance(attempt: Attempt, patience: float) -> None:
        attempt.failure = None
        for number, case in list(enumerate(cases))[attempt.passed :]:
            probe = _in_form(case.probe, attempt.form)
            if probe is not case.probe or number not in passed_as_given:
                report = observe(probe, patience)
                if probe.guards_arguments and probe is not case.probe:
                    # x[:] copies a list but not an array, and the task passes what it says.
                    as_given = observe(case.probe, glance)
                    if as_given.get("changed_arguments"):
                        probe, report = case.probe, as_given
                attempt.report = report
                try:
                    replace(case, probe=probe).judge(report, has_run_before=number > 0)
                except CheckFailed as failure:
                    attempt.failure = failure
                    attempt.is_in_the_wrong_form = "crash" in report and blames_the_container(
                        report["crash"], _holds(probe, _is_vector), _holds(probe, _is_flat_list)
                    )
                    return
                passed_as_given.update([number] if probe is case.probe else [])
            attempt.passed += 1

    for attempt in attempts:
        advance(attempt, glance if len(attempts) > 1 else math.inf)
        if attempt.is_final:
            return [attempt]
    stuck = [attempt for attempt in attempts if attempt.cause_of_stop == "one call"]
    for attempt in sorted(stuck, key=lambda each: -each.passed) if len(attempts) > 1 else ():
        advance(attempt, math.inf)
        if attempt.is_final:
            return [attempt]
        if attempt.cause_of_stop in {"one call", "all calls"}:
            break
    return sorted(attempts, key=_distance_from_the_slip)


def _distance_from_the_slip(attempt: Attempt) -> tuple[int, ...]:
    """A failure in the form that the code was not written for is on an innocent line."""
    is_stopped, crashed = "stop" in attempt.report, "crash" in attempt.report
    return attempt.is_in_the_wrong_form, -attempt.passed, is_stopped, crashed


def _forms(cases: Sequence[Case]) -> list[Form]:
    forms: list[Form] = ["given"]
    if any(_holds(case.probe, _is_vector) for case in cases):
        forms.append("lists")
    if any(_holds(case.probe, _is_flat_list) for case in cases):
        forms.append("arrays")
    return forms


def _in_form(probe: Probe, form: Form) -> Probe:
    """The very same probe, if the form changes nothing."""
    applies = _is_vector if form == "lists" else _is_flat_list
    if form == "given" or not _holds(probe, applies):
        return probe

    def converted(value: Any) -> Any:
        if not applies(value):
            return value
        return value.tolist() if form == "lists" else np.array(value)

    calls = [call.mapped(converted) for call in probe.calls]
    return replace(probe, calls=tuple(calls))


def _holds(probe: Probe, is_of_kind: Callable[[Any], bool]) -> bool:
    return any(is_of_kind(value) for call in probe.calls for value in call.values)


def _is_vector(value: object) -> bool:
    return isinstance(value, np.ndarray) and value.ndim == 1


def _is_flat_list(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, int | float) for item in value)
