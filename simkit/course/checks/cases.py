"""The vocabulary in which a check is written: a call, then what is expected of it."""

import zlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from simkit.course.checks.estimators import judge_estimates
from simkit.course.checks.feedback import CheckFailed, Mismatch, crash_failure, failure, shown
from simkit.course.checks.laws import Law, judge_draws, judge_shares
from simkit.course.checks.probes import Arguments, Probe, Report, run_as_given, run_with_lists
from simkit.course.checks.values import judge_value, require_numbers


@dataclass(frozen=True)
class Case:
    """A probe of the function `name`, and the rule by which its values are judged."""

    name: str
    probe: Probe
    rule: Callable[[list[Any]], None]
    hint: str
    is_random: bool

    def judge(self, report: Report) -> None:
        """Raise `CheckFailed`, with feedback, unless the report is that of a right answer."""
        self._judge_either(report, lambda: report.get("with_lists"))

    def run(self, namespace: Mapping[str, Any]) -> None:
        """Probe and judge in one place, where the calls with lists can wait until needed."""
        call = self.probe, self.name, namespace
        self._judge_either(run_as_given(*call), lambda: run_with_lists(*call))

    def _judge_either(self, report: Report, retry: Callable[[], Report | None]) -> None:
        try:
            self._judge_one(report)
        except CheckFailed:
            # Code written for lists is as right as code written for arrays.
            with_lists = retry()
            if with_lists is None or "crash" in with_lists:
                raise
            self._judge_one(with_lists)

    def _judge_one(self, report: Report) -> None:
        if report.get("undefined"):
            raise CheckFailed(
                f"{self.name} is not answered yet: there is no function of that name.\n"
                "  Run the cell that defines it, and mend any error that the cell shows."
            )
        probe, values = self.probe, report["values"]
        if "crash" in report:
            called = probe.calls[len(values) % len(probe.calls)].written(self.name)
            # The hint of a shortcut case is about shortcuts, and would not explain a crash.
            hint = "" if probe.shortcuts else self.hint
            raise crash_failure(self.name, called, report["crash"], hint)
        try:
            if "shortcut" in report:
                raise Mismatch(f"a call to `{report['shortcut']}`", "your own code")
            if report.get("changed_arguments"):
                raise Mismatch("a change to its arguments", "them to be left as they were")
            if len(values) != len(probe.seeds) * probe.repeats * len(probe.calls):
                raise Mismatch(f"{len(values)} results", "one for each call")
            self.rule(values)
        except Mismatch as mismatch:
            if not mismatch.diagnosed:
                mismatch.hint = f"{mismatch.hint} {self.hint}".strip()
            raise failure(self.name, self._called(mismatch.call), mismatch) from None

    def _called(self, index: int | None) -> str:
        calls = self.probe.calls
        called = calls[index or 0].written(self.name)
        if index is None and len(calls) > 1:
            return f"{called}, ..., {calls[-1].written(self.name)}"
        return called if self.probe.repeats == 1 else f"{called}, {self.probe.repeats:,} times"


@dataclass(frozen=True)
class Call:
    """Calls that are yet to be made. Each method but `times` adds one case to the check.

    `hint` is shown on any failure that has no better explanation. `mistakes` maps a hint to
    what a known wrong answer would give, in the same form as the right result.
    """

    _name: str
    _probe: Probe
    _cases: list[Case]

    def times(self, repeats: int) -> "Call":
        """Make the call that often, with one generator throughout."""
        return replace(self, _probe=replace(self._probe, repeats=repeats))

    def equals(
        self,
        expected: Any,
        *,
        tolerance: float = 1e-9,
        mistakes: Mapping[str, Any] | None = None,
        hint: str = "",
    ) -> None:
        """It returns this number or sequence, within tolerance * max(1, |expected|)."""
        self._add_for_each(lambda v: judge_value(v, expected, tolerance, mistakes or {}), hint)

    def is_draw(
        self, law: Law, *, mistakes: Mapping[str, Law] | None = None, hint: str = ""
    ) -> None:
        """Each call returns one independent draw from `law`."""
        self._add(lambda values: judge_draws(values, law, mistakes or {}), hint, is_random=True)

    def is_sample(
        self, size: int, law: Law, *, mistakes: Mapping[str, Law] | None = None, hint: str = ""
    ) -> None:
        """Each call returns a sequence of `size` independent numbers from `law`."""
        self._add(
            lambda v: judge_draws(_pooled(v, size), law, mistakes or {}), hint, is_random=True
        )

    def is_unbiased(
        self,
        mean: float,
        *,
        variance: tuple[float, float],
        between: tuple[float, float],
        size: int | None = None,
        mistakes: Mapping[str, float] | None = None,
        hint: str = "",
    ) -> None:
        """Each call returns an estimate of `mean`, or a sequence of `size` independent ones.

        Their variance must lie in the range `variance`, and every one of them `between`.
        """

        def rule(values: list[Any]) -> None:
            judge_estimates(_pooled(values, size), mean, variance, between, mistakes or {})

        self._add(rule, hint, is_random=True)

    def is_share(
        self, trials: int, p: float, *, mistakes: Mapping[str, float] | None = None, hint: str = ""
    ) -> None:
        """Each call returns the share of successes in `trials` trials of probability `p`."""
        self._add(lambda v: judge_shares(v, p, trials, mistakes or {}), hint, is_random=True)

    def satisfies(
        self, expected: str, objection: Callable[[list[Any]], str | None], *, hint: str = ""
    ) -> None:
        """`objection`, given the list of all results, returns None, or else what it found."""

        def rule(values: list[Any]) -> None:
            if found := objection(values):
                raise Mismatch(found, expected)

        self._add(rule, hint)

    def uses_rng(self) -> None:
        """Its results repeat under the same seed, and change under another.

        Ask for enough randomness that two seeds agree by chance less than once in 10**8.
        """

        def rule(values: list[Any]) -> None:
            third = len(values) // 3
            first, again, other = (repr(values[i * third : (i + 1) * third]) for i in range(3))
            if first != again:
                raise Mismatch("different results from the same seed", "the same results")
            if first == other:
                got = f"{shown(values[0])}, whatever the seed"
                raise Mismatch(got, "results that change with the seed")

        (seed,) = self._probe.seeds
        thrice = replace(self, _probe=replace(self._probe, seeds=(seed, seed, seed + 1)))
        hint = (
            "Take every random number from the `rng` that is passed in. Do not make or seed a "
            "generator inside the function, or call the `np.random` or `random` modules."
        )
        thrice._add(rule, hint, is_random=True)

    def avoids(self, *names: str, hint: str) -> None:
        """It calls no library function or method that has one of these names."""
        replace(self, _probe=replace(self._probe, shortcuts=names))._add(lambda _: None, hint)

    def keeps_arguments(self) -> None:
        """It leaves the lists and arrays that it is given as they were."""
        guarded = replace(self, _probe=replace(self._probe, guards_arguments=True))
        guarded._add(lambda _: None, "The caller still needs them. Work on a copy.")

    def _add_for_each(self, rule: Callable[[Any], None], hint: str) -> None:
        def each(values: list[Any]) -> None:
            for index, value in enumerate(values):
                try:
                    rule(value)
                except Mismatch as mismatch:
                    mismatch.call = index % len(self._probe.calls)
                    raise

        self._add(each, hint)

    def _add(self, rule: Callable[[list[Any]], None], hint: str, is_random: bool = False) -> None:
        self._cases.append(Case(self._name, self._probe, rule, hint, is_random))


def _pooled(results: list[Any], size: int | None) -> list[Any]:
    """All the numbers in results that each hold `size` of them, or are one if it is None."""
    for result in results:
        require_numbers(result, size)
    return results if size is None else [number for result in results for number in result]


class Caller:
    """The `call` that a check receives: it stands in for the student's function."""

    def __init__(self, name: str) -> None:
        self._name = name
        self.cases: list[Case] = []

    def __call__(self, *positional: Any, **named: Any) -> Call:
        return self._planned((Arguments(positional, named),))

    def each(self, rows: Iterable[Iterable[Any]]) -> Call:
        """One call for each row of positional arguments, to be judged together."""
        return self._planned(tuple(Arguments(tuple(row), {}) for row in rows))

    def _planned(self, calls: tuple[Arguments, ...]) -> Call:
        # The seed follows from the call, so nobody chooses it and a regrade repeats it.
        seed = zlib.crc32(calls[0].written(self._name).encode())
        return Call(self._name, Probe(calls, (seed,)), self.cases)
