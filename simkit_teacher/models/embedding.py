"""The line by which a lab's check cell carries the summaries of the model's results."""

import ast
import json
import re
from collections.abc import Sequence

from simkit.course.checks.likeness import SUMMARIES, Summary

# Data alone, so that no code on the same line could pass for part of the lab.
_LINE = re.compile(rf'^{SUMMARIES} = \[[\w\[\]",.+-]*+ *(#.*)?$', re.MULTILINE)


def with_summaries(source: str, summaries: Sequence[Summary]) -> str:
    """The line goes below the imports, since a folded cell shows its first line."""
    if not summaries:
        return source
    first = next(
        n for n in ast.parse(source).body if not isinstance(n, ast.Import | ast.ImportFrom)
    )
    start = min(node.lineno for node in [first, *getattr(first, "decorator_list", [])]) - 1
    # Numbers, names and lists, which Python reads as JSON writes them.
    data = json.dumps(
        [each.as_data() for each in summaries], separators=(",", ":"), allow_nan=False
    )
    lines = source.split("\n")
    line = f"{SUMMARIES} = {data}  # noqa: E501  # fmt: skip"
    above = "\n".join(lines[:start]).rstrip()
    return "\n".join([above, "", line, "", "", *lines[start:]]).lstrip("\n")


def without_summaries(source: str) -> str:
    """A check cell is the same cell whichever results of the model it was handed out with."""
    return _LINE.sub("", source)
