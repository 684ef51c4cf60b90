"""What the loops over customers share: their compiler, and their notion of a tie."""

import functools
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

from simkit._warnings import distrust

# Two times tie if they differ by at most this share of the clock, 16 to 32 of its last
# binary digit. Otherwise a service of 0.2 from 0.1 would outlast an arrival at 0.3.
# Compiled loops keep their own copy: after a change, delete __pycache__.
TIE = 2.0**-48

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def compiled(loop: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """`loop` as machine code, made by Numba at the first call and kept on disk.

    Without Numba, it is `loop` itself.
    """

    @functools.cache
    def machine_code() -> Any:
        if (numba := _numba()) is None:
            return loop
        try:
            return numba.njit(loop, cache=True)
        except RuntimeError:  # no folder can be written, so each process compiles anew
            return numba.njit(loop)

    @functools.wraps(loop)
    def call(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        result: Result = machine_code()(*arguments, **keywords)
        return result

    return call


@functools.cache
def _numba() -> Any:
    try:
        import numba
    except (ImportError, OSError) as error:  # missing, or made for another NumPy or system
        distrust(
            f"Numba is not available ({error}), so queues run as plain Python: "
            "the results are the same, but long runs are much slower"
        )
        return None
    return numba
