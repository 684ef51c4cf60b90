"""Fitting a law to counts in classes, by maximum likelihood."""

import reprlib
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, stats

from simkit._arguments import (
    Distribution,
    FloatArray,
    as_real_number,
)
from simkit._warnings import distrust
from simkit.inputs._frequency_tables import as_frequency_table, class_probabilities, stand_in_sample


def fit_grouped(
    family: Distribution,
    edges: ArrayLike,
    counts: ArrayLike,
    *,
    fixed: Mapping[str, float] | None = None,
) -> Distribution:
    """The law of a continuous family that maximises the sum of count * log(probability).

    `counts[j]` values fell between `edges[j]` and `edges[j + 1]`; the end edges may be
    infinite. As in SciPy, `loc` is fitted too unless `fixed`. The parameters are in `.kwds`.
    The search is local, from a few starts: judge its result by `grouped_test`.

    >>> law = fit_grouped(stats.expon, [0, 1, 2, np.inf], [40, 20, 20], fixed={"loc": 0})
    >>> print(law.sf(1).round(4), round(law.kwds["scale"], 4))
    0.5 1.4427
    """
    names, known = family_parameters(family, fixed)
    cuts, seen = as_frequency_table(edges, counts)
    free, occupied = [name for name in names if name not in known], seen > 0
    if occupied.sum() <= len(free):
        raise ValueError(
            f"counts must occupy at least {len(free) + 1} classes to fit {free}, "
            f"got {occupied.sum()}; parameters can be held by fixed"
        )
    guess = _first_guess(family, names, known, cuts, seen)
    # Each parameter is searched in a unit of its own size, whatever the unit of the data.
    units = {name: max(abs(value), 1.0) for name, value in guess.items()}
    units["loc"] = units["scale"] = guess["scale"]

    def parameters(steps: FloatArray) -> dict[str, float]:
        moved = zip(free, steps.tolist(), strict=True)
        return guess | {name: guess[name] + step * units[name] for name, step in moved}

    def loss(steps: FloatArray) -> float:
        with np.errstate(all="ignore"):
            p = class_probabilities(family, cuts, **parameters(steps))[occupied]
        return -float(seen[occupied] @ np.log(p) / seen.sum()) if (p > 0).all() else np.inf

    origin = np.zeros(len(free))
    if loss(origin) == np.inf:
        raise ValueError(
            f"family {family.name} with fixed={known} gave no law that allows every occupied class"
        )
    if not free:
        return family(**guess)

    def search(first: FloatArray) -> FloatArray:
        simplex = first + 0.1 * np.eye(len(free) + 1, len(free), k=-1)
        options = {"initial_simplex": simplex, "xatol": 1e-8, "fatol": 1e-13}
        return np.asarray(optimize.minimize(loss, first, method="Nelder-Mead", options=options).x)

    # The likelihood can have several peaks, as the triangular law's does, so also set out
    # from either side of the guess. Then search on, as a simplex can collapse short of the top.
    firsts = [origin, *(0.3 * np.eye(len(free))), *(-0.3 * np.eye(len(free)))]
    best = min((search(first) for first in firsts if loss(first) < np.inf), key=loss)
    for _ in range(3):
        best, before = search(best), best
        if np.allclose(best, before, rtol=1e-5, atol=1e-5):
            break
    else:
        distrust(
            f"the fit did not settle, at {parameters(best)}: the counts do not determine "
            "these parameters; hold one by fixed, or try another family"
        )
    return family(**parameters(best))


def family_parameters(
    family: Distribution, fixed: Mapping[str, float] | None
) -> tuple[list[str], dict[str, float]]:
    """The names of the family's parameters, and the values of those that are fixed."""
    if not isinstance(family, stats.rv_continuous):
        raise TypeError(
            f"family must be continuous and not frozen, such as stats.gamma, got {family!r}"
        )
    names = [*(family.shapes or "").replace(",", " ").split(), "loc", "scale"]
    fixed = {} if fixed is None else fixed
    if not isinstance(fixed, Mapping):
        raise TypeError(f"fixed must be a dict such as {{'loc': 0}}, got {reprlib.repr(fixed)}")
    if not fixed.keys() <= set(names):
        raise ValueError(f"fixed must name parameters among {names}, got {list(fixed)}")
    known = {name: as_real_number(f"fixed[{name!r}]", value) for name, value in fixed.items()}
    if known.get("scale", 1) <= 0:
        raise ValueError(f"fixed['scale'] must be positive, got {known['scale']}")
    if family.name == "erlang" and "a" not in known:
        raise ValueError("family erlang needs its whole number a in fixed; or fit stats.gamma")
    return names, known


def _first_guess(
    family: Distribution,
    names: list[str],
    known: dict[str, float],
    cuts: FloatArray,
    seen: FloatArray,
) -> dict[str, float]:
    """SciPy's fit to values that are spread over the classes."""
    if len(known) == len(names):
        return {name: known[name] for name in names}
    held = {f"f{name}": value for name, value in known.items()}
    # The ends of the support where `known` settles them, and otherwise NaN.
    loc, scale = known.get("loc", np.nan), known.get("scale", np.nan)
    # An end at 0 does not move with the scale, and so is known even if that is not.
    low, high = (loc if end == 0 else loc + end * scale for end in (family.a, family.b))
    if (seen[(cuts[1:] <= low) | (cuts[:-1] >= high)] > 0).any():
        raise ValueError(f"counts must be 0 outside the law's range with fixed={known}, got {seen}")
    with np.errstate(all="ignore"):
        values = family.fit(stand_in_sample(np.fmin(np.fmax(cuts, low), high), seen), **held)
    return dict(zip(names, map(float, values), strict=True))
