"""How often steady_state covers. Run as ``python benchmarks/interval_coverage.py``.

Every run counts, warned or not. The ideal width is 2 z sigma / sqrt(n), with the exact
variance constant sigma^2. The seed below played no part in choosing the method.
"""

import argparse
import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import signal, stats

import simkit as sk
from simkit._arguments import FloatArray
from simkit.output._series import Series

SEED = 220_001
LEAST_COVERAGE, MOST_WIDTH = 0.93, 1.4


@dataclass(frozen=True)
class Case:
    """`constant` is sigma^2; if it is None, the spread of the runs' means stands in."""

    name: str
    length: int
    draw: Callable[[np.random.Generator], Series]
    mean: float
    constant: float | None


def waits(load: float, n: int, servers: int = 1, initial: int = 0) -> Case:
    laws = stats.expon(scale=1 / (load * servers)), stats.expon()
    name = f"M/M/{servers} waits, load {load}" + (f", {initial} at start" if initial else "")

    def draw(rng: np.random.Generator) -> Series:
        return sk.simulate_queue(*laws, servers=servers, customers=n, initial=initial, rng=rng).wait

    if load >= 1:
        return Case(name, n, draw, math.nan, None)
    daley = load * (2 + 5 * load - 4 * load**2 + load**3) / (1 - load) ** 4
    mean = sk.mmc_queue(load * servers, 1, servers).wait
    return Case(name, n, draw, mean, daley if servers == 1 else None)


def number_in_system(time: int) -> Case:
    laws = stats.expon(), stats.expon(scale=1 / 1.5)

    def draw(rng: np.random.Generator) -> Series:
        return sk.simulate_queue(*laws, until=time, rng=rng).in_system

    return Case("M/M/1 number in system, load 2/3, a path", time, draw, 2, 120)


def blocking(load: float, room: int, n: int) -> Case:
    # Between two arrivals a geometric number leave, or all who are there.
    found = np.arange(room + 1)
    leaving = np.minimum(found + 1, room)[:, None] - found
    transitions = stats.geom.pmf(leaving + 1, load / (1 + load))
    transitions[:, 0] = 1 - transitions[:, 1:].sum(axis=1)
    chain, laws = sk.MarkovChain(transitions), (stats.expon(scale=1 / load), stats.expon())

    def draw(rng: np.random.Generator) -> Series:
        return sk.simulate_queue(*laws, capacity=room, customers=n, rng=rng).blocked

    constant = chain.variance_constant(found == room)
    return Case(f"M/M/1/{room} blocked, load {load}", n, draw, chain.stationary()[room], constant)


def autoregression(phi: float, n: int, start: float = 0, skewed: bool = False) -> Case:
    def draw(rng: np.random.Generator) -> Series:
        shocks = rng.exponential(size=n) - 1 if skewed else rng.normal(size=n)
        shocks[0] = start / math.sqrt(1 - phi**2)
        return np.asarray(signal.lfilter([1], [1, -phi], shocks))

    name = f"AR(1) at {phi}, " + ("exponential shocks" if skewed else f"{start} sd away")
    return Case(name, n, draw, 0, 1 / (1 - phi) ** 2)


def disturbed(name: str, transient: Callable[[FloatArray], FloatArray], n: int) -> Case:
    """AR(1) at 0.8, on top of a start that does not approach the mean from one side."""
    noise, start = autoregression(0.8, n), transient(np.arange(float(n)))

    def draw(rng: np.random.Generator) -> Series:
        return np.asarray(start + np.asarray(noise.draw(rng)))

    return Case(f"AR(1) at 0.8, {name}", n, draw, 0, noise.constant)


def two_states(switch: float, n: int) -> Case:
    def draw(rng: np.random.Generator) -> Series:
        return np.cumsum(rng.random(n) < switch) % 2

    return Case(f"two states, switching at {switch}", n, draw, 0.5, (1 - switch) / (4 * switch))


def measure(case: Case, runs: int, rng: np.random.Generator) -> tuple[float, ...]:
    """The coverage of batch_means and of steady_state, median width over ideal, share warned."""

    def one_run(rng: np.random.Generator) -> list[float]:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            series = case.draw(rng)
            plain = sk.batch_means(series)
            caught.clear()
            result = sk.steady_state(series)
        covers = [each.low <= case.mean <= each.high for each in (plain, result)]
        return [*covers, result.high - result.low, bool(caught), plain.value]

    plain, covers, widths, warned, means = sk.replicate(one_run, runs, rng=rng).T
    error = means.std(ddof=1) if case.constant is None else math.sqrt(case.constant / case.length)
    width = np.median(widths) / (2 * stats.norm.ppf(0.975) * error)
    return plain.mean(), covers.mean(), width, warned.mean()


def adequate_cases() -> list[Case]:
    n, e = 10_000, math.e
    return [
        waits(0.9, 100_000),
        waits(0.9, 100_000, initial=100),
        waits(0.9, 100_000, initial=500),
        waits(0.8, 50_000),
        waits(0.5, n),
        waits(0.9, 100_000, servers=4),
        number_in_system(n),
        blocking(0.9, 20, 50_000),
        autoregression(0.9, n, start=10),
        autoregression(0.99, 50_000, start=50),
        autoregression(-0.9, n, start=10),
        autoregression(0.9, n, skewed=True),
        disturbed("overshooting", lambda k: 20 * np.exp(-k / 400) - 30 * np.exp(-k / 120), n),
        disturbed("oscillating", lambda k: 20 * np.exp(-k / 500) * np.cos(k / 100), n),
        disturbed("a first outlier", lambda k: 20 * np.exp(-k / 400) - 5000 * (k == 0), n),
        two_states(0.01, 20_000),
        Case("independent normal", 1000, lambda rng: rng.normal(size=1000), 0, 1),
        Case("independent lognormal", 1000, lambda rng: rng.lognormal(size=1000), e**0.5, e**2 - e),
    ]


def inadequate_cases() -> list[Case]:
    ramp = np.linspace(0, 2, 1000)
    return [
        waits(0.9, 10_000),
        waits(0.9, 2000),
        waits(0.99, 10_000),
        autoregression(0.99, 1000, start=10),
        waits(1.05, 10_000),
        Case("normal, mean rising by 2 sd", 1000, lambda rng: rng.normal(ramp), math.nan, None),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=SEED)
    options = parser.parse_args()
    rng = np.random.default_rng(options.seed)
    print(f"95% intervals, {options.runs:,} runs a row; queues start empty unless stated")
    print(f"{'':43}{'length':>8}{'batch_means':>13}{'steady_state':>14}{'width':>7}{'warned':>8}")
    target = f"Target: coverage at least {LEAST_COVERAGE:.0%}, width at most {MOST_WIDTH} of ideal"
    for title, cases in (target, adequate_cases()), ("Too short, or unstable", inadequate_cases()):
        print(title)
        for case in cases:
            plain, covers, width, warned = measure(case, options.runs, rng)
            scores = f"{plain:13.1%}{covers:14.1%}{width:7.2f}"
            if math.isnan(case.mean):
                scores = f"{'no steady state':>34}"
            missed = title == target and (covers < LEAST_COVERAGE or width > MOST_WIDTH)
            verdict = "  MISSED" if missed else ""
            print(f"  {case.name:41}{case.length:8,}{scores}{warned:8.1%}{verdict}")


if __name__ == "__main__":
    main()
