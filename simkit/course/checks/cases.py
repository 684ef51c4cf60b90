"""The vocabulary in which a check is written: a call, then what is expected of it."""

import math
import re
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from simkit._arguments import as_whole_number
from simkit.course.checks import weakness
from simkit.course.checks.estimators import judge_estimates
from simkit.course.checks.feedback import Mismatch, shown
from simkit.course.checks.laws import Law, judge_draws, judge_shares
from simkit.course.checks.likeness import Likeness, Summary
from simkit.course.checks.probes import RNG, Arguments, Probe
from simkit.course.checks.values import for_each, judge_value, require_numbers
from simkit.course.checks.verdicts import USE_RNG, Case

# Fewer could all lie beyond the model's, and that would still not be surprising enough.
_FEWEST_DRAWS = 10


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
        repeats = as_whole_number("repeats", repeats, least=1)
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
        if not 0 <= tolerance < math.inf or np.isinf(np.asarray(expected, dtype=float)).any():
            raise ValueError(
                f"expected and tolerance must be finite, got {expected} and {tolerance}"
            )

        def rule(values: list[Any]) -> None:
            for_each(values, lambda v: judge_value(v, expected, tolerance, mistakes or {}))

        self._add(rule, hint, weak=partial(weakness.of_value, expected, tolerance))

    def is_draw(
        self, law: Law, *, mistakes: Mapping[str, Law] | None = None, hint: str = ""
    ) -> None:
        """Each call returns one independent draw from `law`."""
        weak = partial(weakness.of_draws, self._probe.size, law)
        self._add(lambda v: judge_draws(v, law, mistakes or {}), hint, is_random=True, weak=weak)

    def is_sample(
        self, size: int, law: Law, *, mistakes: Mapping[str, Law] | None = None, hint: str = ""
    ) -> None:
        """Each call returns a sequence of `size` independent numbers from `law`."""
        count = self._probe.size * as_whole_number("size", size, least=1)

        def rule(values: list[Any]) -> None:
            judge_draws(_pooled(values, size), law, mistakes or {})

        self._add(rule, hint, is_random=True, weak=partial(weakness.of_draws, count, law))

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
        count = self._probe.size * (1 if size is None else as_whole_number("size", size, least=1))
        if not -math.inf < between[0] <= mean <= between[1] < math.inf:
            raise ValueError(
                f"between must be two finite bounds round the mean, got {between}: with an "
                "infinite one, no sample could show a bias"
            )
        if not 0 <= variance[0] <= variance[1] < math.inf:
            raise ValueError(f"variance must be a finite range (least, most), got {variance}")

        def rule(values: list[Any]) -> None:
            judge_estimates(_pooled(values, size), mean, variance, between, mistakes or {})

        weak = partial(weakness.of_estimates, count, mean, variance, between)
        self._add(rule, hint, is_random=True, weak=weak)

    def is_share(
        self, trials: int, p: float, *, mistakes: Mapping[str, float] | None = None, hint: str = ""
    ) -> None:
        """Each call returns the share of successes in `trials` trials of probability `p`."""
        count = self._probe.size * as_whole_number("trials", trials, least=1)
        weak = partial(weakness.of_share, count, p)
        self._add(lambda v: judge_shares(v, p, trials, mistakes or {}), hint, True, weak)

    def is_like_model(
        self, *, size: int | None = None, tolerance: float = 1e-9, hint: str = ""
    ) -> None:
        """Its results have the same distribution as those of the model solution.

        Each call gives one draw: a number, or a sequence whose items may depend on each other.
        With `size`, each call returns that many independent numbers. Numbers that are within
        tolerance * max(1, |number|) of each other count as the same.
        """
        count = self._probe.size * (1 if size is None else as_whole_number("size", size, least=1))
        if len(self._probe.calls) > 1 or not self._passes(lambda value: value is RNG):
            raise ValueError("is_like_model needs a single call, with RNG among its arguments")
        if count < _FEWEST_DRAWS:
            raise ValueError(
                f"is_like_model needs many draws, got {count}: repeat the call with `.times`, or "
                "give `size` if one call returns that many independent numbers"
            )
        if not 0 < tolerance < 1:
            raise ValueError(f"tolerance must be above 0 and below 1, got {tolerance}")
        likeness = Likeness(size, tolerance)
        self._cases.append(
            Case(self._name, self._probe, likeness.judge, hint, is_random=True, likeness=likeness)
        )

    def satisfies(
        self, expected: str, objection: Callable[[list[Any]], str | None], *, hint: str = ""
    ) -> None:
        """`objection`, given the list of all results, returns None, or else what it found."""

        def rule(values: list[Any]) -> None:
            try:
                found = objection(values)
            except Exception as error:  # an answer can return anything
                advice = f"The check cannot read that ({error!r:.80}). See what the task returns."
                raise Mismatch(shown(values[0]), expected, advice, True, fault="kind") from None
            if found:
                got = found if isinstance(found, str) else shown(values[0])
                raise Mismatch(got, expected, fault="property")

        self._add(rule, hint, weak=partial(weakness.of_objection, objection, self._probe.size))

    def uses_rng(self) -> None:
        """Its results repeat under the same seed, and change under another.

        Ask for enough randomness that two seeds agree by chance less than once in 10**8.
        """
        if not self._passes(lambda value: value is RNG):
            raise ValueError("uses_rng needs a call with RNG among its arguments")

        def rule(values: list[Any]) -> None:
            third = len(values) // 3
            first, again, other = (repr(values[i * third : (i + 1) * third]) for i in range(3))
            if first != again:
                got = "different results from the same seed"
                raise Mismatch(got, "the same results", fault="seed")
            if first == other:
                got = f"{shown(values[0])}, whatever the seed"
                raise Mismatch(got, "results that change with the seed", fault="seed")

        (seed,) = self._probe.seeds
        thrice = replace(self, _probe=replace(self._probe, seeds=(seed, seed, seed + 1)))
        thrice._add(rule, USE_RNG, is_random=True)

    def avoids(self, *names: str, hint: str) -> None:
        """It uses no library function, class or method that has one of these names.

        A name such as "rng.gamma" forbids the generator's method alone, and not `math.gamma`.
        """
        if not names or not all(str(name).removeprefix("rng.").isidentifier() for name in names):
            raise ValueError(f"avoids takes bare names, such as 'sin' for np.sin, got {names}")
        replace(self, _probe=replace(self._probe, shortcuts=names))._add(lambda _: None, hint)

    def keeps_arguments(self) -> None:
        """It leaves the lists and arrays that it is given as they were."""
        if not self._passes(
            lambda value: isinstance(value, Iterable) and not isinstance(value, str)
        ):
            raise ValueError("keeps_arguments needs a call that passes a list or an array")
        guarded = replace(self, _probe=replace(self._probe, guards_arguments=True))
        hint = (
            "The caller still needs them. Work on a copy, such as `list(x)` or `np.array(x)`. "
            "Of an array, `x[:]` and `np.asarray(x)` are not copies."
        )
        guarded._add(lambda _: None, hint)

    def _passes(self, is_of_kind: Callable[[Any], bool]) -> bool:
        return any(is_of_kind(value) for call in self._probe.calls for value in call.values)

    def _add(
        self,
        rule: Callable[[list[Any]], None],
        hint: str,
        is_random: bool = False,
        weak: Callable[[], str] = str,
    ) -> None:
        self._cases.append(Case(self._name, self._probe, rule, hint, is_random, weak))


def with_summary(case: Case, summary: Summary) -> Case:
    """A case of `is_like_model`, now that the model's results are known."""
    assert case.likeness
    likeness = replace(case.likeness, summary=summary)
    weak = partial(weakness.of_likeness, case.probe.size * (likeness.size or 1), summary)
    return replace(case, rule=likeness.judge, weakness=weak, likeness=likeness)


def _pooled(results: list[Any], size: int | None) -> list[Any]:
    """All the numbers in results that each hold `size` of them, or are one if it is None."""
    for_each(results, lambda result: require_numbers(result, size))
    return results if size is None else [number for result in results for number in result]


class Caller:
    """The `call` that a check receives: it stands in for the student's function."""

    def __init__(self, name: str) -> None:
        self._name = name
        self.cases: list[Case] = []
        self._planned_calls: list[tuple[Arguments, ...]] = []

    def __call__(self, *positional: Any, **named: Any) -> Call:
        return self._planned((Arguments(positional, named),))

    def each(self, rows: Iterable[Iterable[Any]]) -> Call:
        """One call for each row of positional arguments, to be judged together."""
        return self._planned(tuple(Arguments(tuple(row), {}) for row in rows))

    def weaknesses(self) -> Iterator[str]:
        """What the author should know: each gross error that an expectation would let through."""
        judged = {id(case.probe.calls) for case in self.cases}
        for calls in self._planned_calls:
            if id(calls) not in judged:
                yield f"{calls[0].written(self._name)}: nothing is expected of this call"
        for case in self.cases:
            if found := case.weakness():
                yield f"{case.probe.calls[0].written(self._name)}: {found}"

    def _planned(self, calls: tuple[Arguments, ...]) -> Call:
        if not calls:
            raise ValueError("each needs at least one row of arguments")
        self._planned_calls.append(calls)
        # The seed follows from the call, so nobody chooses it and a regrade repeats it.
        # An object's address, as in the repr of a SciPy distribution, changes from run to run.
        seed = zlib.crc32(re.sub(" at 0x[0-9a-fA-F]+", "", calls[0].written(self._name)).encode())
        return Call(self._name, Probe(calls, (seed,)), self.cases)
