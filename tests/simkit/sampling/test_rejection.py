from math import e, exp, gamma, pi, sqrt

import numpy as np
import pytest
from scipy import stats

import simkit as sk
from tests.laws import FALSE_ALARM, assert_acceptance, assert_counts, assert_law

pytestmark = pytest.mark.filterwarnings("error")

N = 200_000
UNIT = stats.uniform()
CUBIC = stats.powerlaw(3, scale=2)  # the density 3 x^2 / 8 on [0, 2]
NORMAL_BOX = {"u_max": 1, "v_min": -sqrt(2 / e), "v_max": sqrt(2 / e)}


def bell(x):
    return np.exp(-(x**2) / 2)


@pytest.mark.parametrize(
    ("law", "proposal", "bound", "rate"),
    [
        (CUBIC, stats.uniform(0, 2), 3, 1 / 3),
        (CUBIC, stats.powerlaw(2, scale=2), 1.5, 2 / 3),
        (stats.halfnorm(), stats.expon(), sqrt(2 * e / pi), 0.7602),
        (stats.norm(), stats.cauchy(), sqrt(2 * pi / e), 1 / 1.5203),
        (stats.gamma(5), stats.expon(scale=5), 5**5 * exp(-4) / gamma(5), 1 / 2.3848),
        (stats.beta(2, 4), UNIT, 135 / 64, 64 / 135),
        (stats.expon(), stats.expon(), 1, 1),
    ],
)
def test_rejection_gives_the_target_once_in_bound_trials(law, proposal, bound, rate):
    sample = sk.rejection_sample(law, proposal, bound, N, rng=1)
    assert_law(sample.values, law)
    assert_acceptance(sample, rate)
    assert (len(sample.values), sample.evaluations) == (N, sample.trials)


def test_an_unnormalised_target_gives_the_normal_tail_beyond_three():
    rate = (3 + sqrt(13)) / 2
    bound = exp(rate**2 / 2 - 3 * rate) / rate
    sample = sk.rejection_sample(bell, stats.expon(3, 1 / rate), bound, N, rng=1)
    assert_law(sample.values, stats.truncnorm(3, np.inf))
    assert_acceptance(sample, 0.9609)


def test_a_mass_function_may_index_an_array():
    p = np.array([0.25, 0.40, 0.35])
    sample = sk.rejection_sample(lambda k: p[k], stats.randint(0, 3), 1.2, N, rng=1)
    assert_counts(np.bincount(sample.values), p)
    assert_acceptance(sample, 1 / 1.2)
    assert sk.rejection_sample(lambda k: p[k], stats.randint(0, 3), 1.2, 0).values.dtype.kind == "i"


def test_a_heavy_tailed_discrete_law_comes_from_a_heavier_one():
    # Yule and Simon's law with parameter 1 is 1 / (k (k + 1)).
    sample = sk.rejection_sample(stats.zipf(2), stats.yulesimon(1), 12 / pi**2, N, rng=1)
    ends = [1, 2, 3, 10, 100, 1000, 10_000]
    cdf = np.cumsum(6 / (pi * np.arange(1, 10_001)) ** 2)[np.subtract(ends, 1)]
    assert_counts(np.bincount(np.searchsorted(ends, sample.values)), np.diff([0, *cdf, 1]))
    assert_acceptance(sample, 0.8225)


def test_a_squeeze_spares_evaluations_and_changes_nothing_else():
    seen = []

    def target(x):
        seen.append(len(x))
        return bell(x)

    arguments = stats.uniform(-2, 4), 4, N
    plain = sk.rejection_sample(bell, *arguments, rng=1)
    fast = sk.rejection_sample(target, *arguments, squeeze=lambda x: 1 - x**2 / 2, rng=1)
    assert np.array_equal(fast.values, plain.values)
    assert fast.trials == plain.trials
    spared = sqrt(2) / 3  # the area under the parabola, over that of the box
    assert_counts([fast.trials - fast.evaluations, fast.evaluations], [spared, 1 - spared])
    assert fast.evaluations <= sum(seen) < 1.03 * fast.evaluations


def test_a_target_that_works_in_place_does_not_change_the_sample():
    in_place = sk.rejection_sample(lambda x: np.square(x, out=x), UNIT, 1, 50, rng=1)
    assert np.array_equal(
        in_place.values, sk.rejection_sample(np.square, UNIT, 1, 50, rng=1).values
    )


@pytest.mark.parametrize(
    ("target", "proposal", "bound", "message"),
    [
        (CUBIC, stats.uniform(0, 2), 2.9, r"bound=2\.9 .* needs a bound of 2\.99"),
        (CUBIC.pdf, stats.uniform(0, 2), 2, "bound=2 .* must cover"),
        (stats.t(30), stats.norm(), 10, "must cover"),
        (stats.norm(), stats.expon(), 10, "never reaches"),
        (stats.zipf(2), stats.geom(0.5), 10**6, "must cover"),
        (stats.poisson(2), stats.geom(0.2), 10, "x = 0, which the proposal never reaches"),
        (lambda x: x - 0.5, UNIT, 1, "target must be .* at least 0, got -"),
        (lambda x: x * np.nan, UNIT, 1, "target must be .* got nan"),
        (lambda x: x + np.inf, UNIT, 1, "target must be .* got inf"),
        (lambda x: x[:1], UNIT, 1, "target must take an array"),
        (np.zeros_like, UNIT, 1, "acceptance rate is too low"),
        (stats.poisson(2), UNIT, 1, "target must be continuous"),
        (UNIT, stats.poisson(2), 1, "target must be discrete"),
        (UNIT, UNIT, 0, "bound must be positive"),
        (UNIT, UNIT, np.inf, "bound must be a finite"),
    ],
)
def test_a_broken_envelope_or_target_is_refused_even_for_one_value(
    target, proposal, bound, message
):
    with pytest.raises(ValueError, match=message):
        sk.rejection_sample(target, proposal, bound, 1, rng=1)


@pytest.mark.parametrize("squeeze", [np.ones_like, np.sqrt, lambda x: x + 5, lambda x: x * np.nan])
def test_a_broken_squeeze_is_refused_even_if_it_accepts_everything(squeeze):
    with pytest.raises(ValueError, match="squeeze must"):
        sk.rejection_sample(lambda x: x, UNIT, 1, 1, squeeze=squeeze, rng=1)


@pytest.mark.parametrize(
    ("name", "value"),
    [("target", 3), ("target", stats.norm), ("proposal", bell), ("squeeze", 0), ("size", 1e3)],
)
def test_an_argument_of_the_wrong_kind_is_named(name, value):
    with pytest.raises(TypeError, match=f"{name} must be"):
        sk.rejection_sample(
            **{"target": UNIT, "proposal": UNIT, "bound": 1, "size": 1, name: value}
        )


@pytest.mark.parametrize(
    ("target", "box", "law", "rate"),
    [
        (lambda x: 1 / (1 + x**2), (1, -1, 1, 0), stats.cauchy(), pi / 4),
        (bell, (*NORMAL_BOX.values(), 0), stats.norm(), 0.7306),
        (lambda x: np.exp(-x), (1, 0, 2 / e, 0), stats.expon(), 0.6796),
        (lambda x: x**2 * np.exp(-x), (2 / e, 0, 16 / e**2, 0), stats.gamma(3), 0.6277),
        (lambda x: (1 + x**2 / 3) ** -2, (1, -sqrt(3) / 2, sqrt(3) / 2, 0), stats.t(3), pi / 4),
        (lambda x: bell(x - 10), (*NORMAL_BOX.values(), 10), stats.norm(10), 0.7306),
        (lambda x: bell(x - 1e9), (*NORMAL_BOX.values(), 1e9), stats.norm(1e9), 0.7306),
        (lambda x: bell(x - 10), (1, 0, 10.0996, 0), stats.norm(10), 0.1241),
        (stats.expon(), (1, 0, 2 / e, 0), stats.expon(), 0.6796),
    ],
)
def test_the_ratio_gives_the_target_at_the_regions_share_of_the_box(target, box, law, rate):
    sides = dict(zip(["u_max", "v_min", "v_max", "shift"], box, strict=True))
    sample = sk.ratio_of_uniforms(target, N, **sides, rng=1)
    assert_law(sample.values, law)
    assert_acceptance(sample, rate)


def test_the_ratio_agrees_with_scipys():
    theirs = stats.sampling.RatioUniforms(bell, umax=1, vmin=-0.86, vmax=0.86, random_state=2)
    ours = sk.ratio_of_uniforms(bell, N, **NORMAL_BOX, rng=1)
    assert stats.ks_2samp(ours.values, theirs.rvs(N)).pvalue > FALSE_ALARM


@pytest.mark.parametrize(
    ("target", "change", "message"),
    [
        (bell, {"u_max": 0.99}, r"u_max=0\.99, though the region reaches 0\.99"),
        (bell, {"v_max": 0.85}, r"v_max=0\.85, though the region reaches 0\.85"),
        (bell, {"v_min": -0.85}, r"v_min=-0\.85, though the region reaches -0\.85"),
        (bell, {"shift": 1}, "must hold the region"),
        (stats.norm(), {"v_min": 0}, "v_min=0.0, though"),
        (bell, {"u_max": 0}, "must have u_max > 0"),
        (bell, {"v_min": 0.1}, "got .* v_min=0.1"),
        (bell, {"v_min": 0, "v_max": 0}, "v_min < v_max"),
        (bell, {"shift": np.nan}, "shift must be"),
        (np.negative, {}, "target must be .* at least 0"),
        (np.zeros_like, {}, "acceptance rate is too low"),
        (stats.poisson(2), {}, "target must be continuous"),
    ],
)
def test_a_broken_box_or_target_is_refused(target, change, message):
    with pytest.raises(ValueError, match=message):
        sk.ratio_of_uniforms(target, 1, **NORMAL_BOX | change, rng=1)
