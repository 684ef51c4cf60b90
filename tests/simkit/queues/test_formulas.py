import dataclasses
import math
from fractions import Fraction

import numpy as np
import pytest
from scipy import special, stats
from scipy.special import zeta

from simkit import erlang_b, erlang_c, mg1_queue, mg_infinity_queue, mmc_queue
from tests.intervals import assert_refused, no_stray_warnings
from tests.laws import close_to

pytestmark = no_stray_warnings


def weights(load, servers, capacity):
    """Whole numbers in proportion to the chances of 0 to `capacity` present, at a whole load."""
    result = [math.prod(min(k, servers) for k in range(1, capacity + 1))]
    for k in range(1, capacity + 1):
        result.append(result[-1] * load // min(k, servers))
    return result


def test_erlang_b_has_its_published_values():
    assert [erlang_b(c, 2) for c in range(4)] == close_to([1, 2 / 3, 2 / 5, 4 / 19])
    assert erlang_b(18, 10) < 0.01 < erlang_b(17, 10)
    assert erlang_b(3, 0) == erlang_c(3, 0) == 0


@pytest.mark.parametrize(("servers", "load"), [(1, 1), (400, 380), (5000, 3500), (5000, 10**6)])
def test_erlang_b_keeps_its_digits_at_thousands_of_servers(servers, load):
    w = weights(load, servers, servers)
    assert erlang_b(servers, load) == close_to(w[-1] / sum(w), rel=1e-12)


@pytest.mark.parametrize(("servers", "load"), [(2, 1), (400, 380), (5000, 3500), (5000, 4999)])
def test_erlang_c_and_the_wait_keep_their_digits_too(servers, load):
    *free, full = weights(load, servers, servers)
    tail = Fraction(full * servers, servers - load)
    delay = tail / (sum(free) + tail)
    assert erlang_c(servers, load) == close_to(float(delay), rel=1e-12)
    assert mmc_queue(2 * load, 2, servers).wait == close_to(float(delay / (2 * (servers - load))))


@pytest.mark.parametrize(
    ("load", "servers", "capacity"),
    [(1, 1, 4), (2, 3, 3), (2900, 3000, 3500), (6000, 3000, 5000), (10**12, 2, 3), (3, 200, 210)],
)
def test_finite_room_agrees_with_exact_arithmetic(load, servers, capacity):
    w = weights(load, servers, capacity)
    total, admitted = sum(w), sum(w[:-1])
    present = sum(k * x for k, x in enumerate(w))
    waiting = sum(k * x for k, x in enumerate(w[servers:]))
    assert dataclasses.asdict(mmc_queue(2 * load, 2, servers, capacity)) == close_to(
        {
            "in_system": present / total,
            "in_queue": waiting / total,
            "wait": waiting / (2 * load * admitted),
            "sojourn": present / (2 * load * admitted),
            "utilisation": (present - waiting) / (servers * total),
            "delay_probability": sum(w[servers:-1]) / admitted,
            "blocking_probability": w[-1] / total,
        }
    )


def test_one_exponential_server_by_either_formula():
    for means in mmc_queue(1, 1.5), mg1_queue(1, stats.expon(scale=2 / 3)):
        assert dataclasses.astuple(means) == close_to((2, 4 / 3, 4 / 3, 2, 2 / 3, 2 / 3, 0))
    small = mmc_queue(1, 1.5, capacity=3)
    assert (small.blocking_probability, small.in_system) == close_to((8 / 65, 66 / 65))


def test_nobody_waits_for_infinitely_many_servers():
    assert dataclasses.astuple(mmc_queue(6, 2, math.inf)) == (3, 0, 0, 0.5, 0, 0, 0)
    assert mmc_queue(2, 1, math.inf, capacity=3).blocking_probability == close_to(4 / 19)


@pytest.mark.parametrize(
    ("services", "wait"),
    [
        (2 / 3, 2 / 3),
        (stats.uniform(0, 4 / 3), 8 / 9),
        (stats.gamma(2, scale=1 / 3), 1),
        (stats.lomax(1.5, scale=0.1), math.inf),
        (stats.fisk(1.5, scale=0.1), math.inf),
        (stats.invweibull(1.5, scale=0.1), math.inf),
    ],
)
def test_pollaczek_khinchine(services, wait):
    assert mg1_queue(1, services).wait == close_to(wait)


@pytest.mark.parametrize("time", [0, 1e-9, 0.3, 1, 2.5, 100, 1e12])
@pytest.mark.parametrize(
    ("services", "area"),
    [
        (2, lambda t: min(t, 2)),
        (stats.expon(), lambda t: -math.expm1(-t)),
        (stats.expon(scale=1e-7), lambda t: -1e-7 * math.expm1(-t / 1e-7)),
        (stats.lomax(1.2, scale=0.2), lambda t: -special.powm1(1 + 5 * t, -0.2) if t > 1e-8 else t),
        (stats.lomax(1), math.log1p),
        (stats.uniform(2, 1), lambda t: min(t, 3) - np.clip(t - 2, 0, 1) ** 2 / 2),
        (stats.geom(0.5), lambda t: 2 - (2 - t % 1) * 0.5 ** (t // 1) if t >= 1 else t),
        (
            stats.rv_discrete(values=([0.5, 4], [0.75, 0.25])),
            lambda t: 0.75 * min(t, 0.5) + 0.25 * min(t, 4),
        ),
    ],
)
def test_infinite_servers_fill_by_the_area_under_the_tail(services, area, time):
    assert mg_infinity_queue(5, services, time).mean() == close_to(5 * area(time), rel=1e-8)


def test_infinite_servers_settle_to_a_poisson_law_of_the_load():
    assert mg_infinity_queue(5, stats.lomax(1.2, scale=0.2)).pmf(0) == close_to(math.exp(-5))


@pytest.mark.parametrize(
    ("name", "function", "arguments"),
    [
        *[("servers", erlang_b, {"servers": x, "load": 1}) for x in (-1, 1.5, 10**12)],
        *[("load", erlang_b, {"servers": 2, "load": x}) for x in (-1, math.nan, math.inf)],
        ("servers", erlang_c, {"servers": 0, "load": 0}),
        ("load", erlang_c, {"servers": 2, "load": 2}),
        *[("arrival_rate", mmc_queue, {"arrival_rate": x, "service_rate": 1}) for x in (0, 1)],
        ("service_rate", mmc_queue, {"arrival_rate": 1, "service_rate": 0}),
        ("capacity", mmc_queue, {"arrival_rate": 1, "service_rate": 1, "capacity": 10**12}),
        ("arrival_rate", mg1_queue, {"arrival_rate": 1, "services": 1}),
        *[("services", mg1_queue, {"arrival_rate": 1, "services": x}) for x in (-1, [0.5])],
        ("services", mg_infinity_queue, {"arrival_rate": 1, "services": stats.lomax(1)}),
        ("time", mg_infinity_queue, {"arrival_rate": 1, "services": 1, "time": -1}),
    ],
)
def test_a_bad_argument_is_refused_by_name(name, function, arguments):
    assert_refused(name, function, arguments)


@pytest.mark.parametrize(
    "call",
    [lambda: mmc_queue(0.3, 0.1, 3), lambda: mg1_queue(49, 1 / 49), lambda: erlang_c(3, 0.3 / 0.1)],
)
def test_a_load_that_only_rounding_keeps_below_the_servers_is_unstable(call):
    with pytest.raises(ValueError, match="unstable"):
        call()


@pytest.mark.parametrize(
    ("services", "time", "area"),
    [
        (stats.geom(1e-7), 1e9, 1e7),
        (stats.geom(0.5, loc=0.25), 2.75, 1.25 + 0.5 + 0.5 * 0.25),
        (
            stats.zipf(2.5),
            1e5,
            (zeta(1.5) - zeta(1.5, 1e5 + 1) + 1e5 * zeta(2.5, 1e5 + 1)) / zeta(2.5),
        ),
    ],
)
def test_infinite_servers_take_an_integer_law_of_any_width(services, time, area):
    assert mg_infinity_queue(1, services, time).mean() == close_to(area)
