"""Tests of whether data follow a law that was fitted to them."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from simkit._arguments import (
    Distribution,
    Seed,
    as_finite_vector,
    as_generator,
    as_whole_number,
)
from simkit._distributions import as_distribution
from simkit._warnings import distrust
from simkit.generators.empirical_tests import LEAST_EXPECTED, HypothesisTest, chi_square
from simkit.inputs._frequency_tables import as_frequency_table, class_probabilities
from simkit.inputs.fitting import family_parameters


def grouped_test(
    distribution: Distribution, edges: ArrayLike, counts: ArrayLike, *, fitted: int = 0
) -> HypothesisTest:
    """Chi-square test of a law, of which `fitted` parameters were fitted to these counts.

    The classes must hold all the law's probability. Each includes its upper edge, which
    matters only for a discrete law. Warns if a class expects fewer than five values.

    >>> grouped_test(stats.uniform(0, 3), [0, 1, 2, 3], [14, 10, 6])
    chi-square test: statistic = 3.2, df = 2, p = 0.202
    """
    distribution = as_distribution("distribution", distribution, or_with=("cdf", "sf"))
    cuts, seen = as_frequency_table(edges, counts)
    fitted = as_whole_number("fitted", fitted, 0, len(seen) - 2)
    p = class_probabilities(distribution, cuts)
    if not (p > 0).all():
        j = np.argmin(p > 0)
        raise ValueError(
            f"distribution must give each class some probability, got {p[j]} "
            f"from {cuts[j]} to {cuts[j + 1]}"
        )
    if p.sum() < 1 - 1e-6:
        raise ValueError(
            f"edges must enclose the whole law, got {1 - p.sum():.3g} of it outside {cuts[0]} to "
            f"{cuts[-1]}; the end edges may be -np.inf and np.inf"
        )
    expected = seen.sum() * p
    if round(expected.min(), 6) < LEAST_EXPECTED:
        distrust(
            f"a class expects only {expected.min():.3g} values, so the p-value is rough; "
            f"merge classes until each expects {LEAST_EXPECTED}"
        )
    return chi_square("chi-square", seen, expected, fitted)


def fitted_ks_test(
    family: Distribution,
    values: ArrayLike,
    *,
    fixed: Mapping[str, float] | None = None,
    resamples: int = 999,
    rng: Seed = None,
) -> HypothesisTest:
    """Kolmogorov-Smirnov test that the values come from some law of a continuous family.

    A law is closer to the data that it was fitted to than the usual table allows for. So
    D is compared with that of `resamples` samples from the fitted law, each fitted afresh.
    The p-value is never below 1 / (resamples + 1).

    >>> fitted_ks_test(stats.expon, np.arange(10, 30), fixed={"loc": 0}, rng=1)
    fitted Kolmogorov-Smirnov test: statistic = 0.4012, p = 0.00100
    """
    names, known = family_parameters(family, fixed)
    sample = as_finite_vector("values", values, least_size=max(len(names) - len(known) + 1, 2))
    if sample.min() == sample.max():
        raise ValueError(f"values must not all be equal, got {len(sample)} times {sample[0]}")
    result = stats.goodness_of_fit(
        family,
        sample,
        known_params=known,
        statistic="ks",
        n_mc_samples=as_whole_number("resamples", resamples, least=1),
        random_state=as_generator(rng),  # SciPy 1.13 knows no `rng`
    )
    if np.isnan(result.statistic) or np.isnan(result.null_distribution).any():
        raise ValueError(f"family {family.name} with fixed={known} gave no law to fit the data")
    return HypothesisTest(
        "fitted Kolmogorov-Smirnov", float(result.statistic), float(result.pvalue)
    )
