import math
import warnings

import numpy as np
import pytest
from scipy import signal, stats

import simkit as sk
from tests.intervals import assert_refused, no_stray_warnings
from tests.laws import close_to

pytestmark = no_stray_warnings


def autoregression(rng, phi, n, start=0):
    """Has mean 0 and variance constant 1 / (1 - phi)^2; `start` is in standard deviations."""
    shocks = rng.normal(size=n)
    shocks[0] = start / math.sqrt(1 - phi**2)
    return signal.lfilter([1], [1, -phi], shocks)


def waits(rng, load, n, first=0.0):
    """Lindley's recursion for M/M/1 with mean service 1, from a first wait."""
    steps = rng.exponential(size=n - 1) - rng.exponential(1 / load, n - 1)
    walk = np.append(0, np.cumsum(steps))
    return walk - np.minimum(np.minimum.accumulate(walk), -first)


def assert_honest(draw, exact, error, caught):
    """Over 1,000 runs: covers 93%, is at most 1.4 times the ideal width, and seldom warns."""
    rng = np.random.default_rng(1)
    results = [sk.steady_state(draw(rng)) for _ in range(1000)]
    assert np.mean([result.low <= exact <= result.high for result in results]) >= 0.93
    assert np.median([result.high - result.low for result in results]) <= 1.4 * 2 * 1.96 * error
    assert len(caught) <= 10
    # MSER alone would put this a fifth of the error too low; the allowance is 4 standard errors.
    assert abs(np.mean([result.value for result in results]) - exact) <= 4 * error / 1000**0.5


@pytest.fixture
def caught():
    with warnings.catch_warnings(record=True) as record:
        warnings.simplefilter("always")
        yield record


@pytest.mark.parametrize("first", [0, 200])
@pytest.mark.slow
def test_the_interval_covers_the_wait_at_load_nine_tenths_from_any_start(first, caught):
    # Daley's variance constant: rho (2 + 5 rho - 4 rho^2 + rho^3) / (1 - rho)^4 = 35,901.
    assert_honest(lambda rng: waits(rng, 0.9, 100_000, first), 9, math.sqrt(0.35901), caught)


@pytest.mark.parametrize(("phi", "start"), [(0.9, -100), (-0.9, 10)])
@pytest.mark.slow
def test_the_interval_covers_an_autoregression_started_far_away(phi, start, caught):
    error = 1 / (1 - phi) / math.sqrt(5000)
    assert_honest(lambda rng: autoregression(rng, phi, 5000, start), 0, error, caught)


@pytest.mark.parametrize(("scale", "shift"), [(-1, 0), (3, 1e6), (1e300, 0), (-1e-300, 1e-299)])
def test_the_answer_follows_a_change_of_unit_origin_or_sign(scale, shift):
    series = waits(np.random.default_rng(1), 0.8, 20_003, first=150)
    plain, moved = sk.steady_state(series), sk.steady_state(scale * series + shift)
    back = [(x - shift) / scale for x in (moved.low, moved.value, moved.high)]
    assert sorted(back) == close_to([plain.low, plain.value, plain.high], rel=1e-7)
    assert (moved.warm_up, moved.batches) == (plain.warm_up, plain.batches)


def test_the_numbers_are_those_of_the_method_as_stated():
    series = waits(np.random.default_rng(1), 0.8, 20_000, first=150)
    result = sk.steady_state(series, level=0.9)
    kept = series[result.warm_up :]
    sizes = len(kept) // 5, len(kept) // 20
    long, short = (np.convolve(kept - kept.mean(), np.ones(m) / m, "valid") for m in sizes)
    stderr, t = math.sqrt(np.mean(long**2) / 4), stats.t(6).ppf(0.95)
    skewness = np.mean(short**3) / np.mean(short**2) ** 1.5 / math.sqrt(20)
    assert (result.batches, result.n, result.level) == (5, 5, 0.9)
    assert (result.value, result.stderr) == close_to((kept.mean(), stderr))
    assert result.low == close_to(kept.mean() - t * stderr)
    assert result.high == close_to(kept.mean() + (t + skewness * (2 * t**2 + 1) / 6) * stderr)


def test_a_far_start_is_dropped_but_nothing_after_the_run_has_settled():
    noise, place = np.random.default_rng(1).normal(size=10_000), np.arange(10_000)
    far = noise + 50 * (place < 1000) - (place // 100 == 10) / 3
    assert sk.steady_state(far).warm_up == 1000
    # After a swing to each side the run has settled, and a busy spell then belongs to it.
    swings = np.repeat([-1, 1, -1, 1], 100)
    excursion = noise + np.append(swings / 3, np.zeros(9600)) + 50 * (place // 100 == 4)
    assert sk.mser(excursion, batch_length=100) >= 500
    assert sk.steady_state(excursion).warm_up == 100


K = np.arange(10_000)
STARTS = {
    "overshoots": 20 * np.exp(-K / 400) - 30 * np.exp(-K / 120),
    "oscillates": 20 * np.exp(-K / 500) * np.cos(K / 100),
    "begins with an outlier": 20 * np.exp(-K / 400) - 5000 * (K == 0),
}


@pytest.mark.parametrize("start", STARTS)
def test_a_start_that_crosses_the_mean_is_dropped_until_it_has_died_down(start):
    """The transients fall to the noise of a piece, 0.5, between 1,400 and 1,850."""
    rng = np.random.default_rng(1)
    runs = (10 + STARTS[start] + autoregression(rng, 0.8, len(K)) for _ in range(50))
    warm_ups = [sk.steady_state(run).warm_up for run in runs]
    assert min(warm_ups) >= 700
    assert 1200 <= np.median(warm_ups) <= 2000


@pytest.mark.slow
@pytest.mark.parametrize("start", STARTS)
def test_the_interval_covers_after_a_start_that_crosses_the_mean(start, caught):
    rng = np.random.default_rng(1)
    results = [
        sk.steady_state(STARTS[start] + autoregression(rng, 0.8, len(K))) for _ in range(1000)
    ]
    assert np.mean([result.low <= 0 <= result.high for result in results]) >= 0.93
    assert np.median([result.high - result.low for result in results]) <= 1.4 * 2 * 1.96 * 0.05
    assert len(caught) <= 10


def test_a_short_memory_earns_more_batches():
    rng = np.random.default_rng(1)
    assert sk.steady_state(autoregression(rng, -0.9, 4000)).batches == 10
    assert sk.steady_state(autoregression(rng, 0.9, 4000)).batches == 5


def test_a_path_gives_the_answer_of_its_steps_with_the_warm_up_in_time():
    values = autoregression(np.random.default_rng(1), 0.5, 2000, start=1000)
    path = sk.SamplePath(7 + np.arange(2000) / 4, values, end=507)
    by_count, by_time = sk.steady_state(values), sk.steady_state(path)
    assert by_time.warm_up == by_count.warm_up / 4 > 0
    assert (by_time.low, by_time.high) == close_to((by_count.low, by_count.high))
    assert by_time.value == close_to(path.between(7 + by_time.warm_up).mean())


@pytest.mark.parametrize(
    ("draw", "reason"),
    [
        (lambda rng: rng.normal(size=99), "99 values"),
        (lambda rng: autoregression(rng, 0.99, 500), "drifting|under 40"),
        (lambda rng: np.sin(np.arange(1000) / 30), "under 40 independent"),
        (lambda rng: waits(rng, 0.99, 5000), "drifting|under 40"),
        (lambda rng: waits(rng, 1.2, 10_000), "takes half|drifting"),
        (lambda rng: rng.normal(np.linspace(0, 1, 1000)), "drifting"),
        (lambda rng: rng.normal(100.0 * (np.arange(1000) < 520)), "takes half"),
        (lambda rng: rng.random(10_000) < 2e-4, "rare events"),
        (lambda rng: np.full(1234, 0.1), "hardly ever varies"),
        (lambda rng: sk.SamplePath([0], [0.3], end=77.7), "hardly ever varies"),
    ],
)
def test_a_run_that_is_too_short_warns_at_the_callers_line(draw, reason):
    with pytest.warns(RuntimeWarning, match=f"too short.*({reason})") as record:
        sk.steady_state(draw(np.random.default_rng(1)))
    assert [warning.filename for warning in record] == [__file__]


def test_the_result_is_an_estimate_that_prints_its_choices():
    result = sk.SteadyState(9.04, 0.61, 7.5, 11.0, 0.95, 5, 2000, 5)
    assert isinstance(result, sk.Estimate)
    assert repr(result).endswith("standard error 0.61, n = 5 batches, warm-up 2,000)")


@pytest.mark.parametrize(
    "bad",
    [
        {"series": []},
        {"series": [1.0] * 200 + [math.nan]},
        {"series": np.ones((200, 2))},
        {"series": "waits"},
        {"level": 95},
    ],
)
def test_bad_arguments_are_refused_by_name(bad):
    assert_refused(*bad, sk.steady_state, {"series": np.arange(200), **bad})
