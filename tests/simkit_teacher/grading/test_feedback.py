"""A lost task says why: the slip that kept an answer undefined, or the kind of hidden case."""

import re

import numpy as np
import pytest
from nbformat import v4

from simkit.course.checks.probes import Arguments
from simkit_teacher.grading.execution.contrasts import contrast, parameters_of
from simkit_teacher.grading.results.pages import _templates
from simkit_teacher.solutions import load_solution
from tests.course_files import RECORDED_LABS, solution
from tests.simkit_teacher.grading.kernels import outcome_of
from tests.simkit_teacher.tiny_lab import answer, checking, marked, saved

BLANK = "def TASK(x, days=365):\n    raise NotImplementedError"
# The cells of a hand-in that holds the lab's blank too, and what the reason then says.
SLIPS = {
    "colon": (
        ["%%time\n\ndef TASK(x)\n    return 9"],
        "Line 3 of cell .*`def colon.x.`.*expected ':'",
    ),
    "ragged": (["def TASK(x):\n    y = 9\n      return y"], "`return y`, gives IndentationError"),
    "keyword": (["TASK(x):\n    return 9"], "SyntaxError"),
    "probability": (["def probabilty(x): return 9"], "you defined probabilty"),
    "default": (["def TASK(x, y=1 / 0): return 9"], "never defined.*ZeroDivisionError"),
    "decorated": (
        ["from absent import fast", "@fast\ndef TASK(x): return 9"],
        "NameError.*`fast` is missing.*No module named 'absent'",
    ),
    "imported": (["from elsewhere import TASK"], "No module named 'elsewhere'"),
    "helped": (
        ["def aid(:\n    pass", "def TASK(x): return aid()"],
        "`aid` is missing.*SyntaxError",
    ),
    "leftover": (["def TASK(x):\n    y = 9\n    raise NotImplementedError"], "still reaches"),
    "leaning": (["def TASK(x): return untouched(x)"], "calls untouched, which is not answered"),
}
UNTOUCHED = {"untouched": [], "scribbled": ["print(scribbled(3)"]}
HIDDEN_CASE = "call(0, days=687).equals(4321, hint='It is 4321.')"
# What an answer does on the hidden case, the case, and what the student is told.
HIDDEN = {
    "crashes": (
        "return {}[days]",
        HIDDEN_CASE,
        r"crashed at your line `return \{\}\[days\]`, with KeyError: \.\.\.",
    ),
    "errs": ("return 1", HIDDEN_CASE, "a wrong value.*`x` is zero.*`days` is not its default"),
    "forgets": ("pass", HIDDEN_CASE, "returned None"),
    "skews": (
        "return int(days.random() < 0.7)",
        "call(687, RNG).times(1000).is_draw({0: 1, 1: 1})",
        "wrong distribution.*`x` is larger",
    ),
    "narrows": (
        "return 0.5",
        "call(687, RNG).times(200).is_share(10, 0.5)",
        "right mean, but the wrong spread",
    ),
    "spoils": ("x.clear()", "call([687]).keeps_arguments()", "changed a list"),
    "borrows": (
        "return __import__('math').sin(x)",
        "call(687).avoids('sin', hint='No.')",
        "rules out, `sin`",
    ),
    "garbles": ("return garbled()", HIDDEN_CASE, "cannot read"),
    "loops": ("while True: pass", HIDDEN_CASE, r"ran out of time \(2 s\).*`x` is zero"),
}
# It makes the kernel's next report one of no known shape.
GARBLED = """
def garbled():
    frame = __import__("sys")._getframe()
    while "report" not in frame.f_locals: frame = frame.f_back
    frame.f_locals["report"]["stop"] = None
"""


@pytest.fixture(scope="module")
def marks(tmp_path_factory):
    lab, cells = [], [GARBLED, "def unreadable(x): return garbled()"]
    for task in [*UNTOUCHED, *SLIPS, "unreadable", *HIDDEN]:
        lab += [answer(task, 1, marked(f"def {task}(x, days=365):\n    return 9"))]
        lab += [checking(task, "call(3).equals(9)")]
        lab += [checking(task, HIDDEN.get(task, (0, HIDDEN_CASE))[1], "hidden-check")]
    for task, sources in (UNTOUCHED | {task: slip[0] for task, slip in SLIPS.items()}).items():
        cells += [source.replace("TASK", task) for source in [BLANK, *sources]]
    for task, (line, _, _) in HIDDEN.items():
        cells += [f"def {task}(x, days=365):\n    if x == 3: return 9\n    {line}"]
    notebook = v4.new_notebook(cells=lab, metadata={"simkit": {"lab": "tiny", "format": 1}})
    path = saved(notebook, tmp_path_factory.mktemp("lab"))
    return outcome_of(load_solution(path), cells, seconds=2).marks


@pytest.mark.slow
@pytest.mark.parametrize("task", SLIPS)
def test_an_answer_that_was_written_is_wrong_and_the_reason_names_the_slip(marks, task):
    assert (marks[task].verdict, marks[task].hidden) == ("wrong", False)
    assert re.search(SLIPS[task][1], marks[task].reason, re.DOTALL)


@pytest.mark.slow
@pytest.mark.parametrize("task", UNTOUCHED)
def test_a_blank_is_still_a_blank(marks, task):
    assert marks[task].verdict == "blank"


@pytest.mark.slow
@pytest.mark.parametrize("task", HIDDEN)
def test_a_hidden_failure_is_described_without_its_values(marks, task):
    assert marks[task].hidden
    assert re.search(HIDDEN[task][2], marks[task].told, re.DOTALL)
    assert not re.search("687|4321", marks[task].told)


@pytest.mark.slow
def test_a_report_that_cannot_be_judged_on_a_visible_case_is_not_hidden(marks):
    assert "could not be judged" in marks["unreadable"].reason
    assert not marks["unreadable"].hidden


@pytest.mark.parametrize(
    ("hidden", "phrase"),
    [
        (([], 2, 5), "`x` is empty"),
        (([1, 1], 2, 5), "`x` holds a value twice"),
        ((np.array([-1, 2]), 2, 5), "`x` holds a negative number"),
        (([1, 2, 3, 4], 2, 5), "`x` is longer than in any visible case"),
        (([1, 2], 2.5, 5), "`n` is not a whole number"),
        (([1, 2], 1, 5), "`n` is smaller than in any visible case"),
        (([1, 2], 5, 5), "`n` equals `m`"),
        (([1, 2], 3, 7), "the arguments are new but within the range of the visible ones"),
    ],
)
def test_the_contrast_names_what_is_new_and_nothing_else(hidden, phrase):
    visible = [Arguments(([1, 2], 2, 5), {}), Arguments(([1, 2, 3], 6, 9), {})]
    found = contrast([Arguments(hidden, {})], visible, dict.fromkeys("xnm", ...))
    assert found == f"In that case {phrase}."


@pytest.mark.slow
@pytest.mark.parametrize("lab", RECORDED_LABS)
def test_every_hidden_case_of_the_course_is_described_by_names_alone(lab):
    for task in solution(lab).checked_tasks:
        visible = [call for case in task.visible for call in case.probe.calls]
        parameters = parameters_of(task.name, solution(lab))
        for case in task.hidden:
            sentence = contrast(case.probe.calls, visible, parameters)
            assert not re.search(r"\d", re.sub(r"`\w+`", "", sentence))


def test_code_in_a_hint_is_set_as_code_and_the_rest_stays_text():
    hint = _templates().from_string("{{ hint | with_code }}").render(hint="Is `a<b` <b>so</b>?")
    assert hint == "Is <code>a&lt;b</code> &lt;b&gt;so&lt;/b&gt;?"
