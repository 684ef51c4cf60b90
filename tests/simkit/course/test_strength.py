"""No check is unable to fail, and a weak one says so."""

import warnings

import pytest

from tests.simkit.course.checking import feedback

WIDE = "call(RNG).is_unbiased(6, variance=(36, 36), between=(0, {}), size=20000)"


@pytest.mark.parametrize(
    "case",
    [
        WIDE.format("np.inf"),
        "call().is_unbiased(6, variance=(0, np.inf), between=(0, 9))",
        "call().times(0).equals(5)",
        "call.each([]).equals(5)",
        "call().equals(5, tolerance=np.inf)",
        "call().equals(np.inf)",
        "call().is_sample(0, stats.norm())",
        "call().is_share(0, 0.5)",
        "call().avoids(hint='')",
        "call().avoids('np.sin', hint='')",
        "call(3).keeps_arguments()",
        "call(3).uses_rng()",
        "call(3)",
    ],
)
def test_an_expectation_that_could_not_tell_right_from_wrong_is_refused(case):
    with pytest.raises(ValueError, match=r"must|needs|takes|could not fail"):
        feedback("f = lambda *_: 0", case)


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (WIDE.format(200), "a constant would pass"),
        ("call(RNG).is_unbiased(0, variance=(0, 1), between=(-9, 9), size=40)", "a bias of one"),
        ("call().equals(1e-12)", "half the right value"),
        ("call().equals([3, 0], tolerance=1)", "half the right value"),
        ("call(RNG).is_draw(stats.norm())", "one side of the median"),
        ("call(RNG).is_sample(300, {0: 999, 1: 1})", "a constant would pass"),
        ("call(RNG).is_share(100, 0.3)", "0.15 would pass for 0.3"),
        ("call().satisfies('anything', lambda results: None)", "objects to nothing"),
        ("call().equals(0); call(3) == 9", r"f\(3\): nothing is expected"),
    ],
)
def test_a_weak_expectation_tells_its_author_what_it_would_miss(case, words):
    with pytest.warns(UserWarning, match=words):
        feedback("f = lambda *_: 0", case)


def test_sound_expectations_draw_no_warning():
    case = (
        "call().equals(0); call().equals(1e-12, tolerance=1e-15); call(RNG).is_sample(9, {1: 1}); "
        "call(RNG).is_sample(500, stats.norm()); call(RNG).is_share(2000, 0.3); " + WIDE.format(150)
    )
    with warnings.catch_warnings(action="error"):
        assert feedback("", case)


@pytest.mark.parametrize(
    ("draw", "words"), [("gamma(1, 6", None), ("gamma(0.5, 12", "a variance of at most 36")]
)
@pytest.mark.filterwarnings("ignore:weak check")
def test_twice_the_variance_is_caught_however_wide_the_bounds(draw, words):
    said = feedback(f"f = lambda rng: rng.{draw}, 20000)", WIDE.format(200))
    assert words in said if words else said is None


@pytest.mark.parametrize(
    "answer",
    [
        "from math import sin\nf = lambda: sin(1)",
        "from numpy import sin as wave\nf = lambda: wave(1)",
        "def f():\n    from numpy import sin as wave\n    return wave(1)",
        "def f(wave=np.sin): return wave(1)",
        "waves = [np.sin]\nf = lambda: waves[0](1)",
        "import math\nwave = np.vectorize(math.sin)\nf = lambda: wave(1)",
        "import math\nf = lambda: getattr(math, 'sin')(1)",
        "import functools\n@functools.cache\ndef g(): return np.sin(1)\ng()\nf = lambda: g()",
        "from simkit import SamplePath\nf = lambda: SamplePath([0], [1], 2)",
        "from scipy.stats import poisson as counts\nf = lambda: counts(3).mean()",
    ],
)
def test_a_shortcut_is_noticed_however_it_was_imported(answer):
    assert "Yourself." in feedback(
        answer, "call().avoids('sin', 'SamplePath', 'poisson', hint='Yourself.')"
    )


@pytest.mark.parametrize(
    "answer",
    [
        "from math import sin, log\nf = lambda: log(2)",
        "sin = 0.5\nf = lambda: sin",
        "class SamplePath:\n    def __init__(self): ...\nf = lambda: SamplePath()",
        "@np.vectorize\ndef sin(x): return x\nf = lambda: sin(1)",
    ],
)
def test_an_unused_import_or_a_namesake_is_no_shortcut(answer):
    assert feedback(answer, "call().avoids('sin', 'SamplePath', hint='')") is None


@pytest.mark.parametrize("source", ["rng", "np.random.default_rng(rng.integers(9))"])
def test_choice_without_replacement_is_a_shuffle_however_large_the_population(source):
    answer = f"f = lambda n, rng: np.argsort({source}.choice(n**3, size=n, replace=False))"
    assert "replace=False" in feedback(answer, "call(9, RNG).avoids('permutation', hint='')")


@pytest.mark.parametrize("body", ["x = x[:]; x[0] = 99", "s = np.asarray(x); s -= 1"])
def test_a_change_to_an_array_is_not_excused_by_the_same_call_with_a_list(body):
    said = feedback(f"def f(x): {body}", "call(np.array([1, 2])).keeps_arguments()")
    assert "a change to its arguments" in said


def test_a_slice_is_a_copy_where_the_task_gives_a_list():
    assert feedback("def f(x): x = x[:]; x[0] = 99", "call([1, 2]).keeps_arguments()") is None


def test_a_generators_method_can_be_forbidden_without_its_namesake():
    case = "call(RNG).avoids('rng.gamma', hint='')"
    assert "a call to `gamma`" in feedback("f = lambda rng: rng.gamma(2)", case)
    assert feedback("import math\nf = lambda rng: math.gamma(2)", case) is None
