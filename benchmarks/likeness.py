"""How often `is_like_model` catches a mistake, beside `is_draw`, and how often it cries wolf."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from simkit.course.checks.bounds import FALSE_ALARM
from simkit.course.checks.feedback import Mismatch
from simkit.course.checks.laws import judge_draws
from simkit.course.checks.likeness import Likeness, widest_gap
from simkit.course.checks.traits import Rows
from simkit_teacher.models.summaries import RUNS, summarise

DRAWS, MODELS, ANSWERS = 5000, 20, 10
RIGHT_ANSWERS, LEVELS = 250, (1e-1, 1e-2)

Sampler = Callable[[np.random.Generator], Any]


def drawing(law: Any) -> Sampler:
    return lambda rng: law.rvs(DRAWS, random_state=rng)


def waits(idle: float) -> Sampler:
    return lambda rng: np.where(rng.random(DRAWS) < idle, 0, rng.exponential(size=DRAWS))


def resamples(replace: bool) -> Sampler:
    return lambda rng: np.ravel([rng.choice(200, 20, replace=replace) for _ in range(DRAWS // 20)])


def pairs(correlation: float) -> Sampler:
    return drawing(stats.multivariate_normal(cov=[[1, correlation], [correlation, 1]]))


NORMAL, POISSON, ONE_OF_200 = stats.norm(), stats.poisson(3), stats.randint(0, 200)
MISTAKES: dict[str, tuple[Any, Sampler]] = {
    "normal, shifted by 0.1": (NORMAL, drawing(stats.norm(0.1))),
    "normal, shifted by 0.15": (NORMAL, drawing(stats.norm(0.15))),
    "normal, 10% too wide": (NORMAL, drawing(stats.norm(0, 1.1))),
    "normal, cut off at 2.5": (NORMAL, drawing(stats.truncnorm(-2.5, 2.5))),
    "Poisson, mean 3.25 for 3": (POISSON, drawing(stats.poisson(3.25))),
    "Poisson, capped at 7": (POISSON, lambda rng: drawing(POISSON)(rng).clip(0, 7)),
    "20 of 200, without replacement": (ONE_OF_200, resamples(False)),
    "no wait in 36% for 30%": (waits(0.3), waits(0.36)),
    "correlation 0.25 for 0.5": (pairs(0.5), pairs(0.25)),
}


def rows(sample: Any) -> Rows:
    return Rows(np.ravel(sample).astype(float), np.full(DRAWS, np.size(sample) // DRAWS))


def likeness_to(model: Sampler, rng: np.random.Generator) -> Likeness:
    likeness, samples = Likeness(None, 1e-9), [model(rng) for _ in range(RUNS)]
    summary = summarise([rows(sample) for sample in samples], likeness, np.ndim(samples[0]) > 1)
    return replace(likeness, summary=summary)


def objects(judge: Callable[[], None]) -> bool:
    try:
        judge()
    except Mismatch:
        return True
    return False


def power(right: Any, wrong: Sampler, rng: np.random.Generator) -> str:
    has_law = hasattr(right, "rvs")
    by_model, by_law = [], []
    for _ in range(MODELS):
        likeness = likeness_to(drawing(right) if has_law else right, rng)
        for sample in (wrong(rng) for _ in range(ANSWERS)):
            by_model.append(objects(partial(likeness.judge_rows, rows(sample))))
            by_law.append(has_law and objects(partial(judge_draws, sample.tolist(), right, {})))
    return f"{np.mean(by_model):8.0%}" + (f"{np.mean(by_law):10.0%}" if has_law else "")


def pvalue(likeness: Likeness, sample: Rows) -> float:
    """The least bound on false alarms at which the sample would be rejected."""
    assert likeness.summary
    found = []
    for tally in likeness.summary.tallies:
        values = tally.trait.measured(sample, likeness.tolerance)
        gap = widest_gap(tally, tally.binned(values, likeness.tolerance), len(values))
        found.append(gap.pvalue / likeness.summary.risk(tally) * FALSE_ALARM)
    return min(found)


def size(model: Sampler, rng: np.random.Generator) -> str:
    """No simulation can see 1e-8, so the same test is tried at bounds that one can."""
    likenesses = [likeness_to(model, rng) for _ in range(MODELS)]
    found = np.array(
        [[pvalue(each, rows(model(rng))) for _ in range(RIGHT_ANSWERS)] for each in likenesses]
    )
    rates = [(found < level).mean(axis=1) for level in LEVELS]
    return "".join(f"{rate.mean():10.4f} ({rate.max():.3f})" for rate in rates)


def main() -> None:
    rng = np.random.default_rng(1)
    print(f"Caught, of {MODELS * ANSWERS} answers of {DRAWS:,} draws: is_like_model, is_draw")
    for name, (right, wrong) in MISTAKES.items():
        print(f"{name:32}{power(right, wrong, rng)}", flush=True)
    print(f"Right answers rejected at bounds of {LEVELS} (by the worst of {MODELS} summaries)")
    models = {"normal": drawing(NORMAL), "Poisson": drawing(POISSON), "waits": waits(0.3)}
    for name, model in {**models, "pairs": pairs(0.5)}.items():
        print(f"{name:32}{size(model, rng)}", flush=True)


if __name__ == "__main__":
    main()
