"""A hint names the cause, and not the mathematics that the case was written to test."""

import pytest

from simkit.course.checks import attempts
from tests.simkit.course.checking import feedback, raw_feedback

BLANK = "def match_probability():\n    raise NotImplementedError\n"
SENTINEL = """
def f(x):
    x, i = x + [np.inf], 0
    while not 0 <= i < len(x) or x[i] < np.inf or i == 0:
        i += 1
    return i
"""


def of_named(answer, history=None):
    """The feedback of a check on match_probability, which comes before that on f."""
    check = "@check('match_probability')\ndef first(call): call().equals(1)"
    return feedback(f"{answer}\n{check}", "call().equals(1)", In=history)


@pytest.mark.parametrize("name", ["match_probabilty", "Match_Probability", "matchProbability"])
@pytest.mark.parametrize("earlier", ["", BLANK, "def match_probability(): return 2\n"])
def test_a_name_that_nearly_matches_is_pointed_out(earlier, name):
    said = of_named(f"{earlier}def {name}(): return 1")
    assert f"a function called `{name}`" in said
    assert "NotImplementedError" not in said


def test_a_misspelling_that_was_since_corrected_is_not_blamed():
    cells = ["def match_probabilty(): return 1", "def match_probability(): return 2"]
    assert "probabilty" not in of_named("\n".join(cells), cells)


def test_a_helper_with_a_like_name_is_not_blamed():
    answer = "def no_match_probability(): return 2\n"
    answer += "def match_probability(): return no_match_probability()"
    assert "function called" not in of_named(answer)


def test_an_answer_whose_cell_did_not_compile_is_said_never_to_have_been_defined():
    cells = [BLANK, "def match_probability():\n    if True\n        return 1"]
    assert "a syntax error in line 2" in of_named(BLANK, cells)


def test_a_variable_that_took_the_functions_name_is_pointed_out():
    assert "no longer a function" in of_named("match_probability = 0.5")


def test_a_placeholder_left_below_the_answer_is_to_be_deleted():
    said = feedback("def f():\n    x = 1\n    raise NotImplementedError", "call().equals(1)")
    assert "Delete the line" in said


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("return rng.randint(6)", "rng.integers(low, high)"),
        ("return rng.rand()", "rng.random(size)"),
        ("rng.seed(1)", "seeded already"),
        ("return rng.expovariate(1)", "dir(rng)"),
        ("return 1.1^n", "`**`"),
        ("return [1, 2][n / 6]", "must be an integer"),
        ("return np.arange(9)[np.zeros(2)]", "must be an integer"),
        ("return 2(n)", "Is a `*` missing"),
        ("return [1].sort()[0]", "Something is None"),
        ("return math.exp(1)", "Import it"),
        ("np.zeros(2).append(1)", "belongs to lists"),
        ("return [1, 2] / n", "`np.asarray(x)`"),
        ("return max(np.ones(2), 0)", "whole array"),
        ("return len(map(abs, [n]))", "`list(x)` collects"),
        ("return rng.geometric(n)", "outside its range"),
        ("return np.min(np.ones(2), np.ones(2))", "use `np.minimum`"),
        ("return rng.random(0, n)", "`rng.uniform(low, high, size)`"),
        ("return np.ones(2)[0, 1]", "fewer dimensions"),
        ("return ~np.ones(2)", "`dtype=bool`"),
        ("x = [1]; x[:] = x.reverse()", "Something is None"),
        ("return 2 ** range(n)", "`np.arange`"),
        ("return np.math.factorial(n)", "`import math`"),
        ("return sum(n)", "range(n)"),
        ("print(rng.integers(n))", "printing is not returning"),
        ("rng.integers(n)", "reached no `return`"),
        ("np.random.seed(1); return np.random.randint(n)", "from the `rng` that is passed in"),
        ("return np.random.default_rng(1).integers(n)", "from the `rng` that is passed in"),
        ("return random.randint(1, n)", "from the `rng` that is passed in"),
        ("return rng.integers(n, size=1)", "Take the number out with `[0]`"),
        ("return f'{rng.integers(n)}'", "That is text"),
        ("return rng.random", "round brackets"),
    ],
)
@pytest.mark.filterwarnings("ignore::SyntaxWarning")
def test_a_slip_of_programming_is_explained_as_one(body, words):
    law = "dict.fromkeys(range(6), 1), mistakes={'MATHS': {5: 1}}, hint='MATHS'"
    said = feedback(f"def f(n, rng):\n    {body}", f"call(6, RNG).times(600).is_draw({law})")
    assert words in said
    assert "MATHS" not in said


def test_a_crash_at_an_edge_gets_the_hint_about_that_edge():
    case = "call([2]).equals(2); call([]).equals(0, hint='There may be none.')"
    assert "There may be none." in feedback("f = lambda x: max(x)", case)


@pytest.mark.parametrize("result", ["None", "3", "'text'"])
def test_a_result_that_the_authors_objection_cannot_read_is_the_answers_failure(result):
    case = "call().satisfies('a pair', lambda results: results[0][0] + results[0][1] != 1)"
    assert "f is not right yet" in feedback(f"f = lambda: {result}", case)


@pytest.mark.parametrize(
    "arguments",
    [
        "RNG, np.inf, [-np.inf, np.nan], by=(np.float64(0.5),)",
        "np.array([1, np.inf]), np.array([]), np.zeros((0, 2), bool), np.exp, {'a': 'b c'}",
        "np.random.default_rng(1).random((20, 20)), list(range(500)), lambda x: x",
    ],
)
def test_the_call_can_be_pasted_and_passes_the_same_arguments(arguments):
    answer = "seen = []\ndef f(*a, **k):\n    seen.append(repr([a, k]).split(' at 0x')[0]); 1 / 0"
    namespace = {}
    said = raw_feedback(answer, f"call({arguments}).equals(1)", namespace)
    with pytest.raises(ZeroDivisionError):
        exec(said.splitlines()[1].removeprefix("  Called:").strip(), namespace)
    first, *_, pasted = (text.replace("np.float64(0.5)", "0.5") for text in namespace["seen"])
    assert pasted == first


def test_a_crash_that_only_some_draws_bring_out_comes_again_when_pasted():
    namespace = {}
    answer = "f = lambda rng: 1 // int(rng.integers(200))"
    said = raw_feedback(answer, "call(RNG).times(5000).is_draw({0: 198, 1: 1})", namespace)
    with pytest.raises(ZeroDivisionError):
        exec(said.splitlines()[1].removeprefix("  Called:").strip(), namespace)


def test_code_for_lists_passes_though_it_never_ends_on_an_array(monkeypatch, capsys):
    monkeypatch.setattr(attempts, "GLANCE", 0.1)
    assert feedback(SENTINEL, "call(np.array([7.0])).equals(1)") is None
    assert "It needs lists" in capsys.readouterr().out


def test_code_for_arrays_passes_where_the_task_gives_a_list():
    assert feedback("f = lambda x: x.argmax()", "call([1, 7]).equals(1)") is None


@pytest.mark.parametrize(
    ("body", "guilty"),
    [("x.pop()\n    return x[1]", "x[1]"), ("y = x - 1\n    return y[2]", "y[2]")],
)
def test_a_slip_is_shown_in_the_form_that_the_code_was_written_for(body, guilty):
    said = feedback(f"def f(x):\n    {body}", "call(np.array([1, 7])).equals(1)")
    assert "IndexError" in said
    assert f"from the line `return {guilty}`" in said
    assert "Note" not in said


def test_if_either_form_may_be_meant_both_results_are_shown():
    said = feedback("f = lambda x: sum(x + [1])", "call(np.array([1, 7])).equals(3)")
    assert "Got: 10 " in said
    assert "With lists, the same call gives 9" in said


def test_one_form_must_serve_for_all_the_cases():
    answer = "f = lambda x: x.argmax() if len(x) == 2 else x.index(7)"
    assert feedback(answer, "call(np.array([1, 7])).equals(1); call(np.array([7])).equals(0)")


def test_an_error_in_an_earlier_answer_names_that_function():
    said = feedback("def g(x): return x.pop()\nf = lambda: g(np.ones(2))", "call().equals(1)")
    assert "in `g`" in said
    assert "`list(x)`" in said


def test_a_later_task_is_reminded_that_an_earlier_answer_needs_lists():
    earlier = "def g(x): return len(x + [0])\n@check('g')\ndef _(call): call(np.ones(1)).equals(2)"
    said = feedback(f"{earlier}\nf = lambda: g(np.ones(1))", "call().equals(2)")
    assert "Your `g` works only with lists" in said


def test_a_known_bias_is_not_named_for_an_answer_that_is_merely_near_it():
    case = "call(RNG).is_unbiased(0.1, variance=(0, 0.09), between=(0, 1), size=2000, "
    case += "mistakes={'KNOWN': 0.02})"
    assert "KNOWN" in feedback("f = lambda rng: 1 * (rng.random(2000) < 0.02)", case)
    assert "KNOWN" not in feedback("f = lambda rng: np.zeros(2000)", case)


def test_an_iterator_passes_with_a_word_on_what_later_tasks_need(capsys):
    assert feedback("f = lambda: map(abs, [1])", "call().equals([1])") is None
    assert "Return `list(...)` of it" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("body", "is_blamed"),
    [
        ("n += k\n        return n", True),
        ("if k > 1: return k\n        else: return n", True),
        ("if k > 1: return k", False),
        ("if k < 1: continue\n        return k", False),
    ],
)
def test_a_return_inside_the_loop_is_named(body, is_blamed):
    said = feedback(
        f"def f(n):\n    for k in range(n):\n        {body}", "call(3).equals(6, hint='SUM')"
    )
    assert ("is inside the loop" in said, "SUM" in said) == (is_blamed, not is_blamed)


def test_an_error_inside_an_answer_that_has_passed_is_traced_to_its_caller():
    earlier = "def g(n): return [7][n]\n@check('g')\ndef _(call): call(0).equals(7)"
    said = feedback(f"{earlier}\nf = lambda: g(1)", "call().equals(7)")
    assert "look first at what `f` gives it" in said
