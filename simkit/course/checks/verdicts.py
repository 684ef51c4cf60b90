"""One case of a check, and its verdict on what the probe reported."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from simkit.course.checks.crashes import is_at_an_edge
from simkit.course.checks.feedback import (
    CheckFailed,
    Mismatch,
    crash_failure,
    failure,
    stop_failure,
)
from simkit.course.checks.likeness import Likeness
from simkit.course.checks.pasting import paste
from simkit.course.checks.probes import Probe, Report

USE_RNG = (
    "Take every random number from the `rng` that is passed in. Do not make or seed a "
    "generator inside the function, or call the `np.random` or `random` modules."
)
_PRINTED = "The function prints, but printing is not returning. Hand the result back with `return`."
_NO_RETURN = (
    "For this call the function reached no `return`, or returned a variable that is None: one "
    "that was never updated, or the result of `x.sort()` or `x.append(y)`."
)


@dataclass(frozen=True)
class Case:
    """A probe of the function `name`, and the rule by which its values are judged.

    `weakness` names, for the author, a gross error that the rule would let through.
    `likeness` is set if the rule needs the model solution's results.
    """

    name: str
    probe: Probe
    rule: Callable[[list[Any]], None]
    hint: str
    is_random: bool
    weakness: Callable[[], str] = str
    likeness: Likeness | None = None

    def judge(self, report: Report, has_run_before: bool = False) -> None:
        """Raise `CheckFailed`, with feedback, unless the report is that of a right answer."""
        name, probe, values = self.name, self.probe, report["values"]
        if report.get("undefined"):
            raise CheckFailed(
                f"{name} is not answered yet: there is no function of that name.\n"
                "  Run the cell that defines it, and mend any error that the cell shows."
            )
        if "stop" in report:
            called = paste(
                name, probe, None if report["stop"]["cause"] == "all calls" else len(values)
            )
            raise stop_failure(name, called, report["stop"], len(values), probe.size)
        if "crash" in report:
            is_special = self._is_an_edge(has_run_before) and is_at_an_edge(report["crash"])
            hint = self.hint if is_special else ""
            raise crash_failure(name, paste(name, probe, len(values)), report["crash"], hint)
        try:
            if "shortcut" in report:
                raise Mismatch(
                    f"a call to `{report['shortcut']}`", "your own code", fault="shortcut"
                )
            if report.get("changed_arguments"):
                expected = "them to be left as they were"
                raise Mismatch("a change to its arguments", expected, fault="arguments")
            if len(values) != probe.size:
                raise Mismatch(f"{len(values)} results", "one for each call", fault="kind")
            self.rule(values)
        except Mismatch as mismatch:
            mismatch.hint = self._hint(mismatch, report, has_run_before)
            raise failure(name, paste(name, probe, mismatch.call), mismatch) from None

    def _hint(self, mismatch: Mismatch, report: Report, has_run_before: bool) -> str:
        """A slip of programming comes first, since it can look like any mathematical mistake."""
        values = report["values"]
        if self.probe.is_about_conduct:
            return self.hint
        if None in values and (mismatch.call is None or values[mismatch.call] is None):
            mismatch.got, mismatch.call, mismatch.fault = "None", values.index(None), "nothing"
            if report.get("printed"):
                return _PRINTED
            return (
                f"{self.hint} {_NO_RETURN}".strip()
                if self._is_an_edge(has_run_before)
                else _NO_RETURN
            )
        if report.get("other_randomness"):
            return USE_RNG
        return mismatch.hint if mismatch.diagnosed else f"{mismatch.hint} {self.hint}".strip()

    def _is_an_edge(self, has_run_before: bool) -> bool:
        """The hint is about wrong values, but in a later, exact case it says what is special."""
        return has_run_before and not (self.is_random or self.probe.is_about_conduct)
