import math

import numpy as np
import pytest
from scipy import stats

import simkit as sk
from tests.intervals import assert_refused, no_stray_warnings
from tests.laws import close_to

pytestmark = no_stray_warnings

EDGES = np.array([0, 20, 40, 60, 80, 100, 120, np.inf])
COUNTS = [21, 35, 42, 35, 19, 10, 10]


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
@pytest.mark.parametrize(
    ("family", "shapes", "scale", "statistic", "df"),
    [
        (stats.expon, [], 60.06, 54.11, 5),
        (stats.weibull_min, [1.77], 65.55, 1.26, 4),
        (stats.gamma, [2.62], 22.50, 3.33, 4),
    ],
)
def test_a_table_of_waits_has_its_known_fits_in_any_unit(
    family, shapes, scale, statistic, df, unit
):
    law = sk.fit_grouped(family, EDGES * unit, COUNTS, fixed={"loc": 0})
    *found, loc, size = law.kwds.values()
    assert np.round([*found, loc, size / unit], 2).tolist() == [*shapes, 0, scale]
    result = sk.grouped_test(law, EDGES * unit, COUNTS, fitted=len(shapes) + 1)
    assert (round(result.statistic, 2), result.df) == (statistic, df)


def test_the_fit_is_scipys_for_values_censored_to_their_classes():
    bounds = np.repeat(np.column_stack([EDGES[:-1], EDGES[1:]]), COUNTS, axis=0)
    expected = stats.lognorm.fit(stats.CensoredData(interval=bounds), 1, scale=50, floc=0)
    law = sk.fit_grouped(stats.lognorm, EDGES, COUNTS, fixed={"loc": 0})
    assert tuple(law.kwds.values()) == close_to(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("family", "truth", "held"),
    [
        (stats.norm, {"loc": 1e6, "scale": 2}, []),
        (stats.gamma, {"a": 0.4, "loc": 0, "scale": 5}, ["loc"]),
        (stats.gamma, {"a": 3, "loc": 10, "scale": 5}, []),
        (stats.erlang, {"a": 3, "loc": 0, "scale": 5}, ["a", "loc"]),
        (stats.beta, {"a": 2, "b": 5, "loc": 2, "scale": 9}, ["loc", "scale"]),
        (stats.triang, {"c": 0.3, "loc": 2, "scale": 9}, []),
        (stats.lomax, {"c": 1.2, "loc": 0, "scale": 0.2}, ["loc"]),
        (stats.expon, {"loc": 0, "scale": 3}, ["loc", "scale"]),
    ],
)
def test_counts_in_exact_proportion_give_back_the_law(family, truth, held):
    edges = [-np.inf, *family(**truth).ppf([0.1, 0.2, 0.5, 0.7, 0.9]), np.inf]
    fixed = {name: truth[name] for name in held}
    law = sk.fit_grouped(family, edges, [10, 10, 30, 20, 20, 10], fixed=fixed)
    assert law.kwds == close_to(truth, rel=1e-5)


def test_an_outlier_beyond_the_reach_of_the_cdf_still_counts():
    # Classes of width 1 make the exponential geometric, whose fit is known.
    counts = [5000, 1000, *[0] * 58, 1]
    law = sk.fit_grouped(stats.expon, range(62), counts, fixed={"loc": 0})
    assert law.sf(1) == close_to(1060 / (1060 + 6001), rel=1e-6)


def test_a_likelihood_with_no_maximum_gives_a_warning():
    with pytest.warns(RuntimeWarning, match="did not settle"):
        sk.fit_grouped(stats.gamma, EDGES, COUNTS[::-1])  # skewed as no gamma law is


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("family", family) for family in (stats.gamma(2), stats.poisson, stats.erlang, "gamma")],
        *[("edges", edges) for edges in ([0, 1, 2], [0, 2, 1, 3], [0, 1, math.nan, 3], "abcd")],
        *[("counts", counts) for counts in ([], [0, 0, 0], [1, -1, 5], [0.2, 0.3, 0.5], [5, 5, 0])],
        *[("fixed", fixed) for fixed in ({"floc": 0}, {"loc": math.nan}, {"scale": 0}, ["loc"])],
    ],
)
def test_a_bad_table_or_family_is_refused(name, value):
    arguments = {"family": stats.gamma, "edges": range(4), "counts": [5, 9, 4], "fixed": {"loc": 0}}
    assert_refused(name, sk.fit_grouped, arguments | {name: value})


def test_counts_where_the_law_cannot_be_are_refused():
    arguments = {"family": stats.expon, "edges": EDGES, "counts": COUNTS, "fixed": {"loc": 20}}
    assert_refused("counts", sk.fit_grouped, arguments)
