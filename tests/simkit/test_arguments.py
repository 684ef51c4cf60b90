"""Every public function refuses bad input in a message that begins with the argument's name."""

import math
import re

import numpy as np
import pytest
from scipy import stats

import simkit as sk

UNIFORMS = np.random.default_rng(1).random(1000)
NORMAL = stats.norm()
SMALL = sk.LCG(a=5, c=3, m=16)

# For each function: arguments that it accepts, then replacements that it must refuse.
CALLS = [
    (
        sk.LCG,
        {"a": 5, "c": 3, "m": 16},
        {
            ValueError: {"a": [0, 16], "c": [-1, 16], "m": [1, 2**128 + 1], "seed": [-1, 16]},
            TypeError: {"a": [5.0, True], "m": ["16"], "seed": [None]},
        },
    ),
    (SMALL.random, {"size": 1}, {ValueError: {"size": [-1]}, TypeError: {"size": [1e6]}}),
    (SMALL.jump, {"steps": 1}, {ValueError: {"steps": [-1]}}),
    (
        sk.spectral_test,
        {"lcg": SMALL},
        {ValueError: {"dimension": [1, 9]}, TypeError: {"lcg": [UNIFORMS]}},
    ),
    (
        sk.frequency_test,
        {"u": UNIFORMS},
        {
            ValueError: {
                "u": [UNIFORMS[:49], 2 * UNIFORMS, -UNIFORMS, UNIFORMS.reshape(2, -1)],
                "cells": [1],
            },
            TypeError: {"u": [SMALL], "cells": [2.5]},
        },
    ),
    (sk.serial_test, {"u": UNIFORMS}, {ValueError: {"u": [UNIFORMS[:999]], "dimension": [0]}}),
    (sk.ks_test, {"u": UNIFORMS}, {ValueError: {"u": [[], [math.nan], 0.5]}}),
    (sk.gap_test, {"u": UNIFORMS}, {ValueError: {"u": [[0.9] * 100], "low": [-0.1, 0.5]}}),
    (sk.runs_test, {"u": UNIFORMS}, {ValueError: {"u": [UNIFORMS[:19]]}}),
    (sk.correlation_test, {"u": UNIFORMS}, {ValueError: {"u": [UNIFORMS[:20]], "lag": [0]}}),
    (
        sk.estimate,
        {"values": [1, 2]},
        {
            ValueError: {
                "values": [
                    [1],
                    [1, math.inf],
                    [1, None],
                    [1, 10**400],
                    np.ma.masked_greater([1, 2, 100], 50),
                ],
                "level": [0, 1, 95, math.nan, 10**400],
            },
            TypeError: {"values": [["1", "2"], [1j, 2], iter([1, 2])], "level": ["95%"]},
        },
    ),
    (
        sk.estimate_proportion,
        {"successes": 1, "trials": 5},
        {ValueError: {"successes": [-1, 6], "trials": [0]}, TypeError: {"successes": [0.2]}},
    ),
    (
        sk.estimate([1, 2]).agrees_with,
        {"exact": 1},
        {ValueError: {"exact": [math.nan], "stderrs": [-1]}},
    ),
    (
        sk.shuffled,
        {"items": "abc"},
        {ValueError: {"rng": [-1]}, TypeError: {"items": [3], "rng": [1.5, "seed", SMALL]}},
    ),
    (sk.ordered_sample, {"items": "abc", "k": 2}, {ValueError: {"k": [-1, 4]}}),
    (sk.subset_by_reservoir, {"items": "abc", "k": 2}, {ValueError: {"k": [-1, 4]}}),
    (sk.subset_by_redrawing, {"n": 3, "k": 2}, {ValueError: {"n": [-1], "k": [4]}}),
    (sk.subset_by_selection, {"n": 3, "k": 2}, {ValueError: {"n": [-1], "k": [4]}}),
    (
        sk.inverse_transform,
        {"quantile": np.sqrt, "size": 3},
        {
            ValueError: {"quantile": [np.sum, stats.norm(scale=-1)], "size": [-1]},
            TypeError: {"quantile": [0.5, lambda u: np.emath.sqrt(-u), lambda u: u.astype(str)]},
        },
    ),
    (
        sk.quantile_function,
        {"cdf": NORMAL.cdf},
        {ValueError: {"low": [math.inf], "high": [math.nan]}, TypeError: {"cdf": [NORMAL]}},
    ),
    (
        sk.quantile_function(NORMAL.cdf),
        {"u": 0.5},
        {ValueError: {"u": [0, 1, [0.5, math.nan]]}, TypeError: {"u": ["half"]}},
    ),
    (
        sk.truncated,
        {"distribution": NORMAL, "high": 1},
        {
            ValueError: {
                "distribution": [stats.norm([0, 1]), stats.norm(0, -1), stats.poisson(2, loc=0.5)],
                "low": [1, math.nan],
            },
            TypeError: {"distribution": [stats.norm, NORMAL.cdf], "low": [None]},
        },
    ),
    (
        sk.mixture,
        {"components": [NORMAL, NORMAL], "weights": [1, 1]},
        {
            ValueError: {
                "components": [[NORMAL, stats.poisson(2)]],
                "weights": [[0, 0], [2, -1], [1, math.nan], [1, 1, 1]],
            },
            TypeError: {"components": [NORMAL, [NORMAL, stats.expon]]},
        },
    ),
    (
        sk.makeham,
        {"A": 0, "B": 0.00005, "c": 1.1},
        {
            ValueError: {"A": [-1], "B": [-1, 1e300], "c": [0.9], "age": [-1, math.inf]},
            TypeError: {"age": [[40, 50]]},
        },
    ),
    (
        sk.slider,
        {"draw": print, "values": [1, 2], "label": "n", "alt": "A line"},
        {
            ValueError: {"values": [[1], range(10**12)], "start": [3], "draw": [lambda n: None]},
            TypeError: {"draw": [None], "values": [5], "label": [1], "alt": [None]},
        },
    ),
]


@pytest.mark.parametrize(
    ("function", "arguments", "name", "error"),
    [
        pytest.param(function, good | {name: value}, name, error, id=f"{function.__name__}-{name}")
        for function, good, refusals in CALLS
        for error, replacements in refusals.items()
        for name, values in replacements.items()
        for value in values
    ],
)
def test_a_refusal_names_the_argument(function, arguments, name, error):
    with pytest.raises(error, match=rf"^{name}\b"):
        function(**arguments)


def test_a_refusal_points_to_the_first_bad_entry():
    with pytest.raises(ValueError, match=re.escape("values[2] = nan")):
        sk.estimate([1, 2, math.nan, math.inf])
