"""The `check` decorator: runs its cases at once in a notebook, or hands them to the grader."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from simkit.course.checks.cases import Caller, Case

_collectors: list[list[Case]] = []


def check(name: str) -> Callable[[Callable[[Caller], None]], None]:
    """Check the notebook's function `name` on the cases that the decorated function lists.

    It prints one line if all of them pass, and raises `CheckFailed` at the first that does not.

    >>> def double(x):
    ...     return 2 * x
    >>> @check("double")
    ... def check_double(call):
    ...     call(3).equals(6, mistakes={"That is the square.": 9})
    double passes its check.
    """

    def run(list_cases: Callable[[Caller], None]) -> None:
        call = Caller(name)
        list_cases(call)
        if not call.cases:
            raise ValueError(f"the check of {name} expects nothing, so it could not fail")
        if _collectors:
            _collectors[-1].extend(call.cases)
            return
        for case in call.cases:
            case.run(list_cases.__globals__)
        print(f"{name} passes its check.")

    return run


@contextmanager
def collecting() -> Iterator[list[Case]]:
    """Within this block checks call nothing, and put their cases in the list."""
    _collectors.append([])
    try:
        yield _collectors[-1]
    finally:
        _collectors.pop()
