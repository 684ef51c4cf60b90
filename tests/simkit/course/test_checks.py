"""The vocabulary of checks, used as a notebook uses it."""

import numpy as np
import pytest
from scipy import stats

from simkit.course.checks.bounds import worst_misfit
from simkit.course.checks.estimators import judge_estimates
from simkit.course.checks.feedback import Mismatch
from tests.simkit.course.checking import feedback

NO_SHUFFLE = "call(6, RNG).avoids('permutation', 'shuffle', 'shuffled', hint='Do it yourself.')"


def test_feedback_gives_the_call_the_result_the_target_and_the_cause():
    said = feedback("f = lambda x, by: x + by", "call(3, by=2).equals(6, mistakes={'A sum.': 5})")
    assert said == "f is not right yet. Called: f(3, by=2) Got: 5 Expected: 6 Hint: A sum."


@pytest.mark.parametrize("half", ["0.5", "np.float32(0.5)", "np.array(0.5)", "Fraction(1, 2)"])
def test_any_kind_of_number_will_do(half):
    assert feedback(f"f = lambda: {half}", "call().equals(0.5)") is None


@pytest.mark.parametrize("pair", ["[0, 1]", "(0, 1)", "range(2)", "np.arange(2.0)", "iter([0, 1])"])
def test_any_kind_of_sequence_will_do(pair):
    assert feedback(f"f = lambda: {pair}", "call().equals([0, 1])") is None


@pytest.mark.parametrize("body", ["x.index(7)", "x.argmax()", "len(x + [0]) - 2"])
def test_code_for_lists_and_code_for_arrays_both_pass(body):
    assert feedback(f"f = lambda x: {body}", "call(np.array([1, 7])).equals(1)") is None


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ("", "not answered yet"),
        ("def f(): raise NotImplementedError", "f is not answered yet"),
        ("def g(): raise NotImplementedError\ndef f(): g()", "calls g, which is not answered"),
        ("def f(): print(1)", "printing is not returning"),
        ("def f(): return np.nan", "Got: nan"),
        ("def f(): return '1'", "Got: '1' Expected: a single number"),
        ("def f(): return [1]", "Got: [1] Expected: a single number"),
        ("def f(): return 10**5000", "a huge integer"),
        ("def f(): return 1.00001", "is something rounded"),
        ("def f(): return [][0]", "IndexError"),
        ("def f(): raise SystemExit", "SystemExit"),
        ("def f(x): return 1", "Keep the parameters"),
        ("import itertools\ndef f(): return itertools.count()", "more than 200,000 values"),
    ],
)
def test_each_way_of_failing_has_its_own_words(answer, words):
    assert words in feedback(answer, "call().equals(1)")


def test_a_change_to_an_argument_is_noticed():
    case = "call(np.array([2, 1]), RNG).keeps_arguments()"
    assert "Work on a copy" in feedback("f = lambda x, rng: x.sort()", case)
    assert feedback("f = lambda x, rng: sorted(x)", case) is None


def test_a_call_cannot_spoil_the_arguments_of_the_next():
    assert feedback("f = lambda x: x.pop()", "call([1, 2]).times(2).equals(2)") is None


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("rng.integers(1, 7)", None),
        ("rng.integers(6)", "1 too small"),
        ("rng.integers(1, 6)", "6 in 0 of 3,000"),
        ("round(1 + 5 * rng.random())", "that in about"),
        ("4", "Every result is the same"),
    ],
)
def test_draws_are_held_against_the_whole_law(body, words):
    case = "call(RNG).times(3000).is_draw(dict.fromkeys(range(1, 7), 1))"
    said = feedback(f"f = lambda rng: {body}", case)
    assert words in said if words else said is None


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("rng.exponential(2, n)", None),
        ("rng.exponential(0.5, n)", "A rate."),
        ("rng.uniform(0, 4, n)", "a value of at most"),
        ("np.floor(rng.exponential(2, n))", "Do not round"),
        ("rng.normal(2, 2, n)", "a value below 0"),
        ("rng.exponential(2, n - 1)", "length 2,999"),
        ("np.sort(rng.exponential(2, n))", "not independent"),
    ],
)
def test_a_sample_is_held_against_a_continuous_law(body, words):
    law, wrong = "stats.expon(scale=2)", "stats.expon(scale=0.5)"
    case = f"call(3000, RNG).is_sample(3000, {law}, mistakes={{'A rate.': {wrong}}})"
    said = feedback(f"f = lambda n, rng: {body}", case)
    assert words in said if words else said is None


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("np.mean(rng.random(n) < 0.3)", None),
        ("np.mean(rng.random(n) < 0.4)", "Expected: 0.300"),
        ("0.3", "Every result is the same"),
        ("np.mean(rng.random(n // 2) < 0.3)", "exactly 10 independent trials"),
        ("0.3 + rng.normal(0, 0.01)", "Make exactly 10 tries"),
        ("3", "Divide"),
    ],
)
def test_a_share_must_have_the_right_mean_and_the_right_spread(body, words):
    said = feedback(f"f = lambda n, rng: {body}", "call(10, RNG).times(2000).is_share(10, 0.3)")
    assert words in said if words else said is None


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("(u**2 + (1 - u) ** 2) / 2", None),
        ("u**2", "a variance of at most 0.00556"),
        ("(u**2 + 1 - u**2) / 2", "Mirror u."),
        ("(u**2 + (1 - u) ** 2) / 2.1", "biased"),
        ("0 * u + 1 / 3", "vary too little"),
        ("3 * u", "values from 0 to 1"),
    ],
)
def test_a_variance_reduction_must_be_unbiased_and_real(body, words):
    answer = f"def f(n, rng):\n    u = rng.random(n)\n    return {body}"
    case = (
        "call(9000, RNG).is_unbiased(1 / 3, size=9000, variance=(1 / 180, 1 / 180), "
        "between=(0, 1), mistakes={'Mirror u.': 0.5})"
    )
    said = feedback(answer, case)
    assert words in said if words else said is None


@pytest.mark.parametrize("p", [0.01, 0.3])
def test_an_unbiased_coin_is_rejected_no_more_often_than_the_bound_says(p):
    def rejected(heads):
        try:
            judge_estimates([1] * heads + [0] * (500 - heads), p, (p - p * p,) * 2, (0, 1), {})
        except Mismatch:
            return True
        return False

    assert 0 < stats.binom.pmf([k for k in range(501) if rejected(k)], 500, p).sum() <= 1e-8


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("rng.random()", None),
        ("random.Random(int(rng.integers(2**60))).random()", None),
        ("np.random.default_rng(1).random()", "whatever the seed"),
        ("random.random()", "different results from the same seed"),
    ],
)
def test_randomness_must_come_from_rng(body, words):
    said = feedback(f"f = lambda rng: {body}", "call(RNG).uses_rng()")
    assert words in said if words else said is None


@pytest.mark.parametrize(
    "body",
    [
        "rng.permutation(n)",
        "getattr(rng, 'perm' + 'utation')(n)",
        "rng.choice(n, n, replace=False)",
        "np.random.default_rng(rng.integers(9)).permutation(n)",
        "random.shuffle(list(range(n)))",
        "sk.shuffled(range(n), rng=rng)",
    ],
)
def test_a_forbidden_library_call_is_noticed(body):
    assert "Do it yourself." in feedback(f"f = lambda n, rng: {body}", NO_SHUFFLE)


@pytest.mark.parametrize(
    "answer",
    [
        "def f(n, rng):\n    permutation = np.argsort(rng.random(n))  # no rng.shuffle here",
        "def shuffle(n, rng): return rng.choice(n)\ndef f(n, rng): return shuffle(n, rng)",
        "class Deck:\n    def shuffle(self): ...\ndef f(n, rng): Deck().shuffle()",
        "def f(n, rng): return rng.choice(n, size=2, replace=False)",
    ],
)
def test_the_students_own_code_may_use_any_name(answer):
    assert feedback(answer, NO_SHUFFLE) is None


@pytest.mark.parametrize("level", [0.05, 1e-4, 1e-8])
def test_false_alarms_are_no_likelier_than_the_bound_says(level):
    """Exactly, by summing over every outcome of 40 draws among three cells."""
    law = [0.05, 0.25, 0.7]
    outcomes = np.array([(i, j, 40 - i - j) for i in range(41) for j in range(41 - i)])
    alarms = [worst_misfit(counts, 40, law).pvalue < level for counts in outcomes]
    assert 0 < stats.multinomial.pmf(outcomes[alarms], 40, law).sum() <= level
