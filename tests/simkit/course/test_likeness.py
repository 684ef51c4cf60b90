"""`is_like_model`: its test is exact, it catches subtle mistakes, and it explains them."""

import itertools
import json
from dataclasses import replace

import numpy as np
import pytest
from scipy import signal, stats

from simkit.course import RNG
from simkit.course.checks.cases import Caller, with_summary
from simkit.course.checks.feedback import Mismatch
from simkit.course.checks.likeness import Likeness, Tally, widest_gap
from simkit.course.checks.traits import Rows, Trait
from simkit_teacher.models.summaries import RUNS, are_independent, summarise
from tests.simkit.course.checking import feedback

N = 5000
DATA = np.random.default_rng(0).gamma(2, 3, 200).round(2)


def runs_of(model, likeness):
    rng = np.random.default_rng(1)
    return [likeness.rows(listed(model(rng))) for _ in range(RUNS)]


def listed(results):
    return [np.asarray(result).tolist() for result in results]


def likeness_of(model, size=None, tolerance=1e-9):
    """`model(rng)` gives all the results of one case."""
    likeness = Likeness(size, tolerance)
    are_sequences = size is None and np.ndim(model(np.random.default_rng(0))[0]) > 0
    return replace(likeness, summary=summarise(runs_of(model, likeness), likeness, are_sequences))


def objection(likeness, answer):
    try:
        likeness.judge(listed(answer(np.random.default_rng(2))))
    except Mismatch as mismatch:
        return f"{mismatch.got}; {mismatch.expected}; {mismatch.hint}"
    return None


def tally(counts):
    return Tally(Trait("value"), 0, list(range(len(counts) - 1)), list(counts), sum(counts))


@pytest.mark.parametrize(("seen", "of_model"), [(30, 100), (0, 400), (9, 0), (100, 1500)])
def test_with_two_bins_it_is_fishers_test_times_the_number_of_tails(seen, of_model):
    table = [[seen, 100 - seen], [of_model, 1600 - of_model]]
    tail = min(stats.fisher_exact(table, side).pvalue for side in ("less", "greater"))
    gap = widest_gap(tally(table[1]), np.array(table[0]), 100)
    assert gap.pvalue == pytest.approx(6 * tail, rel=1e-6)


def test_over_every_way_to_split_a_pooled_sample_the_p_value_is_valid():
    pooled, draws = np.array([9, 14, 3, 22]), 12
    splits = [c for c in itertools.product(*map(range, pooled + 1)) if sum(c) == draws]
    chances = stats.multivariate_hypergeom.pmf(splits, pooled, draws)
    pvalues = np.array([widest_gap(tally(pooled - c), np.array(c), draws).pvalue for c in splits])
    assert chances.sum() == pytest.approx(1)
    for level in (0.5, 0.05, 1e-3, 1e-6):
        assert level / 1000 < chances[pvalues <= level].sum() <= level


def test_the_counts_are_the_only_part_of_a_summary_that_depends_on_the_counted_runs():
    likeness = Likeness(None, 1e-9)
    runs = runs_of(lambda rng: rng.exponential(size=(50, 3)), likeness)
    other = runs[:4] + [replace(run, values=run.values * 1e6) for run in runs[4:]]
    first, second = (summarise(each, likeness, True).tallies for each in (runs, other))
    assert [t._replace(counts=[]) for t in first] == [t._replace(counts=[]) for t in second]
    assert sum(first[1].counts) == 50 * (RUNS - 4)


def test_the_traits_of_a_summary_share_no_more_than_the_promised_risk():
    summary = likeness_of(lambda rng: rng.random((20, 30))).summary
    assert sum(map(summary.risk, summary.tallies)) == pytest.approx(1e-8, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("trait", "expected"),
    [
        (Trait("length"), [3, 0, 1, 2]),
        (Trait("item", 0, 1), [1, np.nan, np.nan, 7]),
        (Trait("item", 0, -1), [3, np.nan, 3, 7]),
        (Trait("difference", 0, 0, 1), [-2, np.nan, np.nan, 2]),
        (Trait("beside", 0, 0, 1, 3), [1, np.nan, np.nan, np.nan]),
        (Trait("total"), [7, 0, 3, 12]),
        (Trait("largest"), [3, np.nan, 3, 7]),
        (Trait("smallest"), [1, np.nan, 3, 5]),
        (Trait("different"), [2, 0, 1, 2]),
        (Trait("steps"), [4, 0, 0, 2]),
        (Trait("total", 4), [10]),
    ],
)
def test_each_trait_measures_what_it_names(trait, expected):
    rows = Rows.of([[3 + 1e-13, 1, 3], [], [3], [5, 7]])
    np.testing.assert_allclose(trait.measured(rows, 1e-9), expected)


def normal(rng):
    return rng.normal(size=N)


def poisson(rng):
    return rng.poisson(3, N)


def waits(rng, idle=0.3):
    return np.where(rng.random(N) < idle, 0, rng.exponential(size=N))


def tenths(rng):
    return rng.integers(0, 9, N) / 10


def pairs(rng, correlation=0.5):
    return rng.multivariate_normal([0, 0], [[1, correlation], [correlation, 1]], N) * [1000, 1]


def paths(rng):
    return rng.normal(size=(500, 30)).cumsum(axis=1)


def arrivals(rng, rate=4):
    return [np.sort(rng.random(count)) for count in rng.poisson(rate, 1000)]


def autoregression(rng, memory=0.4):
    return signal.lfilter([np.sqrt(1 - memory**2)], [1, -memory], normal(rng))


def resamples(rng, replace=True):
    return [rng.choice(DATA, 20, replace=replace) for _ in range(200)]


@pytest.mark.parametrize(
    ("model", "answer"),
    [
        (normal, lambda rng: stats.norm.ppf(rng.random(N))),
        (poisson, lambda rng: (rng.exponential(size=(N, 40)).cumsum(axis=1) < 3).sum(axis=1)),
        (waits, lambda rng: waits(rng) + 0.1 + (clock := 1e4 * rng.random(N)) - clock - 0.1),
        (tenths, lambda rng: 1 - 0.1 * (10 - rng.integers(0, 9, N))),
        (pairs, lambda rng: rng.normal(size=(N, 2)) @ [[1000, 0.5], [0, 0.75**0.5]]),
        (paths, lambda rng: -paths(rng)),
        (arrivals, lambda rng: [t[t < 1] for t in rng.exponential(1 / 4, (1000, 40)).cumsum(1)]),
    ],
)
def test_another_right_program_passes_though_its_rounding_errors_differ(model, answer):
    assert objection(likeness_of(model), answer) is None


@pytest.mark.parametrize(
    ("model", "answer", "words"),
    [
        (normal, lambda rng: normal(rng) + 0.2, "as from the model solution"),
        (normal, lambda rng: normal(rng) * 1.15, " or above "),
        (normal, lambda rng: rng.standard_t(5, N) * 0.6**0.5, "a value"),
        (normal, lambda rng: normal(rng).clip(-2.2, 2.2), "in 0 of 5,000"),
        (normal, lambda rng: np.zeros(N), "Every result is the same"),
        (normal, lambda rng: normal(rng).round(), "Do not round"),
        (normal, autoregression, "not independent"),
        (normal, lambda rng: np.sort(normal(rng)), "not independent"),
        (normal, lambda rng: np.repeat(normal(rng)[: N // 2], 2), "recorded twice"),
        (normal, lambda rng: pairs(rng), "a single number"),
        (poisson, lambda rng: poisson(rng) + 1, "1 too large"),
        (poisson, lambda rng: poisson(rng).clip(0, 7), "at least 8 in 0 of"),
        (poisson, lambda rng: np.where(rng.random(N) < 0.005, -1, poisson(rng)), "almost never"),
        (waits, lambda rng: waits(rng, 0.38), "equal to 0"),
        (pairs, lambda rng: pairs(rng, 0.1), "depend on each other"),
        (pairs, lambda rng: pairs(rng)[:, ::-1], "`result[0]`"),
        (pairs, normal, "a tuple, list or array"),
        (paths, lambda rng: rng.normal(size=(500, 30)) * np.arange(1, 31) ** 0.5, "depend on"),
        (arrivals, lambda rng: arrivals(rng, 5), "the number of values"),
        (arrivals, lambda rng: [[]] * 1000, "the number of values"),
    ],
)
def test_a_mistake_is_caught_and_described(model, answer, words):
    assert words in objection(likeness_of(model), answer)


def test_sampling_without_replacement_is_caught_though_each_value_is_right():
    likeness = likeness_of(resamples, size=20)
    assert objection(likeness, resamples) is None
    assert "with replacement" in objection(likeness, lambda rng: resamples(rng, replace=False))


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (normal, True),
        (tenths, True),
        (lambda rng: np.ones(N), True),
        (autoregression, False),
        (lambda rng: normal(rng) + rng.normal(0, 0.05), False),
    ],
)
def test_dependent_values_are_not_taken_for_an_independent_sample(model, expected):
    likeness = Likeness(N, 1e-9)
    assert are_independent(runs_of(lambda rng: [model(rng)], likeness), likeness) is expected


@pytest.mark.parametrize(
    ("model", "tolerance", "words"),
    [
        (normal, 1e-9, ""),
        (lambda rng: normal(rng)[:60], 1e-9, "three draws in four"),
        (lambda rng: rng.random(300) < 0.01, 1e-9, "a constant would pass"),
        (lambda rng: rng.random((300, 2)) < [0.5, 0.01], 1e-9, "would pass for `result[1]`"),
        (lambda rng: normal(rng) * 1e-12, 1e-9, "all the same"),
        (lambda rng: normal(rng) * 1e-12, 1e-20, ""),
    ],
)
def test_the_author_is_told_what_too_few_draws_would_miss(model, tolerance, words):
    call = Caller("f")
    call(RNG).times(len(model(np.random.default_rng(0)))).is_like_model(tolerance=tolerance)
    found = with_summary(call.cases[0], likeness_of(model, tolerance=tolerance).summary).weakness()
    assert words in found if words else not found


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ("call(RNG).is_like_model()", "repeat the call"),
        ("call(3).times(99).is_like_model()", "with RNG"),
        ("call.each([(1, RNG), (2, RNG)]).times(99).is_like_model()", "a single call"),
        ("call(RNG).is_like_model(size=0)", "size"),
        ("call(RNG).is_like_model(size=99, tolerance=np.inf)", "tolerance"),
    ],
)
def test_a_comparison_that_could_not_be_made_is_refused(case, words):
    with pytest.raises(ValueError, match=words):
        feedback("f = lambda *_: 0", case)


CASE = f"call(RNG).times({N}).is_like_model(hint='Use a mean of 3.')"


def test_in_a_lab_the_check_takes_the_summary_from_its_cell():
    data = json.dumps([likeness_of(poisson).summary.as_data()])
    assert feedback("f = lambda rng: rng.poisson(3)", CASE, _model_results=json.loads(data)) is None
    said = feedback("f = lambda rng: rng.poisson(3.4)", CASE, _model_results=json.loads(data))
    assert all(part in said for part in ("Called: f(", "Got: a value", "Expected:", "a mean of 3."))
    with pytest.raises(ValueError, match="lacks the model's results"):
        feedback("f = lambda rng: 0", CASE, _model_results=[])


def test_in_the_solution_the_check_looks_at_the_form_and_says_so(capsys):
    assert feedback("f = lambda rng: rng.poisson(3)", CASE) is None
    assert "its own model" in capsys.readouterr().out
    assert "Got: None" in feedback("f = lambda rng: None", CASE)


def test_a_calls_seed_does_not_depend_on_where_its_arguments_lie_in_memory():
    call, laws = Caller("f"), [stats.expon(), stats.expon()]
    for law in laws:
        call(law, RNG).times(99).is_like_model()
    assert call.cases[0].probe.seeds == call.cases[1].probe.seeds
