"""What the rest of the notebook can add to a check's verdict."""

from collections.abc import Iterator
from types import CodeType
from typing import Any
from weakref import WeakKeyDictionary

from simkit.course.checks.answers import (
    as_own_function,
    loop_cut_short,
    own_code,
    why_not_the_latest,
)
from simkit.course.checks.attempts import Attempt
from simkit.course.checks.feedback import row

# The answers that have passed, and in which form.
_passed: WeakKeyDictionary[CodeType, str] = WeakKeyDictionary()


def on_passing(name: str, namespace: dict[str, Any], passed: Attempt) -> str:
    """What could go wrong when a later task uses this right answer."""
    if answer := as_own_function(namespace[name], namespace):
        _passed[answer.__code__] = passed.form
    remarks = ""
    if passed.form != "given":
        convert = "list" if passed.form == "lists" else "np.asarray"
        remarks += (
            f"\n  It needs {passed.form}, which later cells may not give it. To be safe, begin it "
            f"with\n  `x = {convert}(x)` for each sequence `x` that it is given."
        )
    if passed.report.get("gave_an_iterator"):
        remarks += "\n  It returns an iterator, which cannot be indexed. Return `list(...)` of it."
    return remarks


def on_failing(name: str, namespace: dict[str, Any], best: Attempt, others: list[Attempt]) -> str:
    """The case's feedback, with whatever else bears on it."""
    text, answer = str(best.failure), namespace.get(name)
    if doubt := why_not_the_latest(name, namespace):
        if text.startswith(f"{name} is not answered yet"):
            return f"{name} is not answered yet.\n{row('Hint', doubt)}"
        heading, _, rest = text.partition("\n")
        return "\n".join(filter(None, [heading, row("First", doubt), rest]))
    if "crash" not in best.report and (slip := loop_cut_short(answer, namespace)):
        return "\n".join([text.partition("\n  Hint:")[0], row("Hint", slip)])
    notes = [*_on_earlier_answers(name, namespace, best), *_on_other_forms(best, others)]
    return "\n".join([text, *(row("Note", note) for note in notes)])


def _on_earlier_answers(name: str, namespace: dict[str, Any], best: Attempt) -> Iterator[str]:
    place = best.report.get("crash") or best.report.get("stop")
    for code in own_code(namespace.get(name), namespace):
        form, other = _passed.get(code), code.co_name
        if other == name or not form:
            continue
        if form != "given":
            yield f"Your `{other}` works only with {form}. Does `{name}` give it {form}?"
        elif place and place["function"] == other:
            yield f"Your `{other}` has passed its check, so look first at what `{name}` gives it."


def _on_other_forms(best: Attempt, others: list[Attempt]) -> Iterator[str]:
    """What went wrong in a form that the code is as likely to have been written for."""

    def outcome(attempt: Attempt) -> str:
        crash = attempt.report.get("crash")
        return crash["kind"] if crash else attempt.failure._got if attempt.failure else ""

    for other in others:
        is_as_likely = other.passed == best.passed and not other.is_in_the_wrong_form
        if (
            is_as_likely
            and other.failure
            and not other.cause_of_stop
            and outcome(other) != outcome(best)
        ):
            form = "the arguments as the task gives them" if other.form == "given" else other.form
            yield f"With {form}, the same call gives {other.failure._got}"
