"""Every function that takes a distribution takes each of SciPy's kinds, to the same effect."""

import numpy as np
import pytest
from scipy import stats

import simkit as sk
from simkit.course import RNG, CheckFailed
from simkit.course.checks.cases import Caller
from simkit.course.checks.decorator import run_cases
from tests.intervals import no_stray_warnings
from tests.laws import assert_follows, assert_frequencies, close_to

pytestmark = no_stray_warnings


class Flat(stats.rv_continuous):
    """It cannot be frozen, as its constructor is not SciPy's."""

    def __init__(self, start, width):
        super().__init__(a=start, b=start + width)
        self.width = width

    def _pdf(self, x):
        return 1 / self.width + 0 * x

    def _ppf(self, u):
        return self.a + self.width * u


# All of these are uniform on [1, 3].
CONTINUOUS = {
    "frozen": stats.uniform(1, 2),
    "new-style": stats.Uniform(a=1, b=3),
    "transformed": 2 * stats.Uniform(a=0, b=1) + 1,
    "histogram": stats.rv_histogram(([1, 3], [1, 1.5, 3]), density=False),
    "own class": Flat(1, 2),
}
# And these count the heads of two coins.
HEADS = {0: 0.25, 1: 0.5, 2: 0.25}
DISCRETE = {
    "frozen": stats.binom(2, 0.5),
    "table": stats.rv_discrete(values=(list(HEADS), list(HEADS.values()))),
}
if hasattr(stats, "Binomial"):  # from SciPy 1.16; before that, a Mixture's icdf fails too
    CONTINUOUS["mixed"] = stats.Mixture([stats.Uniform(a=1, b=2), stats.Uniform(a=2, b=3)])
    DISCRETE["new-style"] = stats.Binomial(n=2, p=0.5)
    DISCRETE["made"] = stats.make_distribution(stats.binom)(n=2, p=0.5)

each_continuous = pytest.mark.parametrize("law", CONTINUOUS.values(), ids=CONTINUOUS)
each_discrete = pytest.mark.parametrize("law", DISCRETE.values(), ids=DISCRETE)
UNIFORM = CONTINUOUS["frozen"]


def check_sampler(law, sampler):
    call = Caller("draw")
    call(RNG).is_sample(2000, law)
    run_cases(call.cases, {"draw": sampler})


@each_continuous
def test_the_samplers_take_a_continuous_one(law):
    box = {"u_max": 0.75, "v_min": 0, "v_max": 2.2}
    for sample in (
        sk.inverse_transform(law, 1000, rng=1),
        sk.rejection_sample(law, stats.uniform(0, 4), 2, 1000, rng=1),
        sk.rejection_sample(UNIFORM, law, 1.1, 1000, rng=1),
        sk.ratio_of_uniforms(law, 1000, **box, rng=1),
        sk.alternating_series_sample(lambda n, x: 0 * x, law, 1000, rng=1),
        sk.convergent_series_sample(
            lambda n, x: 0 * x + (n == 1) / 4, lambda n, x: 0 * x, law, 1, 1000, rng=1
        ),
        sk.mixture([law, UNIFORM], [1, 1]).rvs(1000, random_state=1),
    ):
        assert_follows(np.asarray(sample), UNIFORM.cdf)


@each_continuous
def test_derived_laws_queues_and_tests_take_a_continuous_one(law):
    upper_half = sk.truncated(law, 2)
    assert (*upper_half.stats(), upper_half.ppf(0.25)) == close_to((2.5, 1 / 12, 2.25), rel=1e-7)
    assert sk.mixture([law, stats.uniform(3, 2)], [1, 1]).var() == close_to(16 / 12, rel=1e-7)
    assert sk.mg1_queue(0.25, law).wait == close_to(13 / 12, rel=1e-7)
    assert sk.mg_infinity_queue(1, law, time=2).mean() == close_to(1.75, rel=1e-7)
    run = sk.simulate_queue(law, law, servers=2, customers=1000, rng=1)
    assert_follows(run.service, UNIFORM.cdf)
    assert sk.grouped_test(law, [1, 2, 3], [14, 6]).statistic == close_to(3.2, rel=1e-7)


@each_discrete
def test_all_take_a_discrete_one(law):
    for sample in (
        sk.inverse_transform(law, 1000, rng=1),
        sk.rejection_sample(law, stats.randint(0, 3), 1.6, 1000, rng=1),
        sk.rejection_sample(DISCRETE["frozen"], law, 1.1, 1000, rng=1),
        sk.mixture([law, DISCRETE["frozen"]], [1, 1]).rvs(1000, random_state=1),
        sk.simulate_queue(3, law, customers=1000, rng=1).service,
    ):
        assert_frequencies(sample, HEADS)
    assert sk.truncated(law, 0).stats() == close_to((4 / 3, 2 / 9))
    assert sk.mg1_queue(0.5, law).wait == close_to(0.75)
    assert sk.mg_infinity_queue(1, law, time=1.5).mean() == close_to(0.875)
    assert sk.grouped_test(law, [-0.5, 0.5, 2.5], [10, 30]).statistic == pytest.approx(0, abs=1e-9)


@pytest.mark.skipif("new-style" not in DISCRETE, reason="this SciPy has no stats.Binomial")
def test_the_recursion_takes_a_new_style_binomial():
    ours, frozen = (sk.sample_by_recursion(DISCRETE[k], 9, rng=1) for k in ("new-style", "frozen"))
    assert ours.tolist() == frozen.tolist()


@each_continuous
def test_a_labs_check_takes_a_continuous_one(law):
    check_sampler(law, lambda rng: rng.uniform(1, 3, 2000))
    with pytest.raises(CheckFailed):
        check_sampler(law, lambda rng: rng.triangular(1, 2, 3, 2000))


@each_discrete
def test_a_labs_check_takes_a_discrete_one(law):
    check_sampler(law, lambda rng: rng.binomial(2, 0.5, 2000))
    with pytest.raises(CheckFailed, match="1 too large"):
        check_sampler(law, lambda rng: 1 + rng.binomial(2, 0.5, 2000))


def test_a_labs_check_takes_a_law_without_end_but_not_one_too_wide_to_list():
    check_sampler(stats.poisson(3), lambda rng: rng.poisson(3, 2000))
    with pytest.raises(ValueError, match=r"^law must lie within"):
        check_sampler(stats.zipf(2), lambda rng: rng.zipf(2, 2000))


@pytest.mark.parametrize(
    ("given", "error"),
    [
        (stats.Normal, TypeError),
        (stats.gamma, TypeError),
        (stats.multivariate_normal([0, 0]), TypeError),
        (stats.Normal(mu=[0, 1]), ValueError),
        (stats.Normal(sigma=-1), ValueError),
        (stats.poisson(np.inf), ValueError),
    ],
)
@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("distribution", lambda law: sk.truncated(law, 0)),
        ("distribution", lambda law: sk.grouped_test(law, [0, 1, 2], [5, 5])),
        ("distribution", lambda law: sk.sample_by_recursion(law, 1)),
        ("target", lambda law: sk.rejection_sample(law, UNIFORM, 1, 1)),
        ("services", lambda law: sk.simulate_queue(1, law, customers=1)),
    ],
)
def test_what_is_not_one_distribution_is_refused_by_name(name, call, given, error):
    with pytest.raises(error, match=rf"^{name} must"):
        call(given)


def test_what_only_acts_like_one_is_still_taken_where_a_release_took_it():
    class Two:
        def rvs(self, size, random_state):
            return np.full(size, 2.0)

        def support(self):
            return 2, 2

        def mean(self):
            return 2

    assert sk.simulate_queue(3, Two(), customers=2).service.tolist() == [2, 2]
    assert sk.mg1_queue(0.5, stats.expon).wait == 1
    assert sk.inverse_transform(stats.norm, 1, rng=1) == sk.inverse_transform(
        stats.norm(), 1, rng=1
    )
