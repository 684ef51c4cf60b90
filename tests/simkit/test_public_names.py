"""Every public name is in the reference, with an example that a reader can run."""

import dataclasses
import doctest
import inspect
import re

import pytest

import simkit
import simkit.course
from tests.course_files import ROOT

PUBLIC = {
    f"{package.__name__}.{name}": getattr(package, name)
    for package in (simkit, simkit.course)
    for name in package.__all__
}
REFERENCE = (ROOT / "book" / "simkit.md").read_text(encoding="utf-8")


def is_result(thing):
    return dataclasses.is_dataclass(thing) and "def __init__" not in inspect.getsource(thing)


def test_the_reference_lists_every_public_name_once():
    listed = " ".join(re.findall(r"```\{simkit\}([^`]*)```", REFERENCE)).split()
    assert sorted(f"simkit.{name}" for name in listed) == sorted(PUBLIC)


@pytest.mark.parametrize(
    "name", [name for name, thing in PUBLIC.items() if callable(thing) and not is_result(thing)]
)
def test_a_name_has_an_example_that_needs_only_the_imports_of_the_reference(name):
    namespace = {}
    exec(re.search(r"```python\n([^`]*)```", REFERENCE)[1], namespace)
    docstring = inspect.getdoc(PUBLIC[name])
    example = doctest.DocTestParser().get_doctest(docstring, namespace, name, None, None)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted > 0
    assert failed == 0
