"""Checking a function f as a notebook would."""

import linecache

from simkit.course import CheckFailed

PRELUDE = """
import random
from fractions import Fraction
import numpy as np
from scipy import stats
import simkit as sk
from simkit.course import RNG, check
"""


def raw_feedback(answer, case, namespace):
    source = f"{PRELUDE}{answer}\n@check('f')\ndef cases(call):\n    {case}"
    linecache.cache["cell"] = (0, None, source.splitlines(keepends=True), "cell")
    try:
        exec(compile(source, "cell", "exec"), namespace)
    except CheckFailed as failure:
        return str(failure)
    return None


def feedback(answer, case, **names):
    """What the check says of the function f, on one line; None if it passes."""
    said = raw_feedback(answer, case, names)
    return said and " ".join(said.split())
