import math
import tracemalloc

import numpy as np
import pytest
from scipy import stats

import simkit as sk
from tests.intervals import (
    assert_covers,
    assert_refused,
    no_stray_warnings,
)

pytestmark = no_stray_warnings


def normal(size, rng):
    return rng.standard_normal(size)


def darts(size, rng):
    return 4 * (rng.random(size) < math.pi / 4)


def test_a_run_planned_from_five_values_reaches_its_half_width_95_times_in_100():
    """Stein's theorem. With z in place of t it would be 88 times."""
    pilots = np.random.default_rng(1).standard_normal((4000, 5))
    sizes = np.array([sk.sample_size(pilot, 0.05) for pilot in pilots])
    assert np.mean(2 * stats.norm.cdf(0.05 * np.sqrt(sizes)) - 1) == pytest.approx(0.95, abs=0.008)


def test_a_large_pilot_plans_what_the_exact_variance_does():
    pilot = math.sqrt(math.pi * (4 - math.pi)) * np.tile([-1, 1], 500_000)
    assert [sk.sample_size(pilot, b) for b in (0.5, 0.05, 100)] == [42, 4144, 2]
    assert sk.sample_size(pilot, 0.05, level=0.99) == 7158


@pytest.mark.parametrize(
    ("simulate", "exact", "half_width", "relative"),
    [
        pytest.param(normal, 0, 0.13, False, id="normal"),
        pytest.param(lambda size, rng: rng.exponential(size=size), 1, 0.3, False, id="skewed"),
        pytest.param(lambda size, rng: rng.random(size) < 0.01, 0.01, 0.02, False, id="rare"),
        pytest.param(
            lambda size, rng: -1 * (rng.random(size) < 0.01), -0.01, 0.3, True, id="share"
        ),
    ],
)
@pytest.mark.slow
def test_stopping_when_narrow_enough_keeps_the_coverage(simulate, exact, half_width, relative):
    def run(rng):
        return sk.run_until(simulate, half_width, relative=relative, rng=rng)

    for result in assert_covers(run, exact):
        assert result.high - result.value <= half_width * (abs(result.value) if relative else 1)


@pytest.mark.parametrize(("level", "needed"), [(0.95, 4144), (0.99, 7158)])
def test_a_run_takes_about_as_many_darts_as_the_exact_variance_asks(level, needed):
    sizes = [sk.run_until(darts, 0.05, level=level, rng=seed).n for seed in range(100)]
    assert np.mean(sizes) == pytest.approx(needed, rel=0.03)


def test_a_long_run_of_zeros_is_not_taken_for_certainty():
    result = sk.run_until(lambda size, rng: rng.random(size) < 1e-5, 0.1, rng=1)
    assert round(result.value * result.n) >= 25
    assert result.agrees_with(1e-5)


@pytest.mark.parametrize(
    ("simulate", "half_width", "reason"),
    [
        (normal, 1e-3, r"would take about [34]\.?\d?e\+06"),
        (normal, 1e-300, "would take about inf"),
        (lambda size, rng: rng.standard_cauchy(size), 1e6, "few extreme values"),
    ],
)
def test_reaching_max_size_warns_at_the_callers_line(simulate, half_width, reason):
    with pytest.warns(RuntimeWarning, match=f"max_size=12345.*{reason}") as caught:
        assert sk.run_until(simulate, half_width, max_size=12345, rng=1).n == 12345
    assert [warning.filename for warning in caught] == [__file__]


def test_a_constant_runs_to_max_size_and_warns():
    with pytest.warns(RuntimeWarning, match="max_size=5000|no width") as caught:
        assert sk.run_until(lambda size, rng: np.full(size, 0.1), 1, max_size=5000).n == 5000
    assert len(caught) == 2


def test_memory_does_not_grow_with_the_run():
    tracemalloc.start()
    try:
        result = sk.run_until(lambda size, rng: rng.random(size), 1.5e-4, rng=1)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert 8 * result.n > 100e6
    assert peak < 4e6


def test_one_seed_gives_one_result_with_or_without_a_bar():
    assert sk.run_until(darts, 0.05, rng=1) == sk.run_until(darts, 0.05, progress=True, rng=1)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("simulate", None),
        ("simulate", lambda size, rng: rng.random()),
        ("simulate", lambda size, rng: rng.random(10)),
        ("simulate", lambda size, rng: np.full(size, math.nan)),
        ("half_width", 0),
        ("half_width", math.inf),
        ("level", 95),
        ("max_size", 1),
        ("progress", "yes"),
    ],
)
def test_run_until_names_a_bad_argument(name, value):
    assert_refused(name, sk.run_until, {"simulate": normal, "half_width": 1, name: value})


@pytest.mark.parametrize(
    ("name", "value"),
    [("pilot", [1]), ("pilot", [0, 0]), ("half_width", -1), ("half_width", 1e-300), ("level", 1)],
)
def test_sample_size_names_a_bad_argument(name, value):
    assert_refused(name, sk.sample_size, {"pilot": [1, 2], "half_width": 1, name: value})
