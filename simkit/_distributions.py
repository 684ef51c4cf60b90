"""What "a distribution" means, wherever simkit takes one.

It is any one distribution of SciPy's: frozen, as ``stats.norm(0, 2)`` is; new-style, as
``stats.Normal()`` is; or with no parameters to freeze, as an ``rv_histogram`` or an
``rv_discrete(values=...)`` is. `as_distribution` gives each the methods of a frozen one.
"""

import reprlib
from typing import Any

import numpy as np
from scipy import stats

from simkit._arguments import Distribution, FloatArray, Seed, as_generator


def is_distribution(given: object) -> bool:
    """Whether `given` is meant for a distribution, and not for a number, an array or a function."""
    return hasattr(given, "rvs") or hasattr(given, "icdf")


def as_distribution(name: str, given: Any, or_with: tuple[str, ...] = ()) -> Distribution:
    """`given` as one distribution with valid parameters. Pass its methods `size` by name.

    An object that is not SciPy's is taken as it is, if it has all the methods `or_with`.
    """
    law = _with_frozen_methods(given)
    if law is None:
        is_foreign = not (is_family(given) or isinstance(given, type))
        if is_foreign and or_with and all(hasattr(given, method) for method in or_with):
            return given
        shown = f"the family {given.name}" if is_family(given) else reprlib.repr(given)
        raise TypeError(
            f"{name} must be a distribution with its parameters given, such as the frozen "
            f"stats.expon(scale=2) or stats.Normal(), got {shown}"
        )
    first, _ = law.support()
    parameters = (
        [*law.args, *law.kwds.values()] if is_discrete(law) and hasattr(law, "dist") else []
    )
    # SciPy lets a Poisson mean be infinite, and then fails in ways that vary with its version.
    if np.ndim(first) or np.isnan(first) or any(np.isinf(each).any() for each in parameters):
        raise ValueError(
            f"{name} must have one valid value for each parameter, got {described(law)}"
        )
    return law


def as_integer_or_continuous(name: str, given: Any) -> Distribution:
    """Like `as_distribution`, for the methods that need a discrete one to take whole values."""
    law = as_distribution(name, given)
    if is_discrete(law):
        first, table = law.support()[0], listed_values(law)
        values = table[0] if table else first if np.isfinite(first) else law.median()
        if np.any(values % 1):
            raise ValueError(
                f"{name}, being discrete, must take whole values only, got {described(law)}"
            )
    return law


def is_family(given: object) -> bool:
    """Whether `given` is what SciPy makes frozen distributions from, such as ``stats.gamma``."""
    return isinstance(given, stats.rv_continuous | stats.rv_discrete)


def lacks_brackets(given: Any) -> bool:
    """Whether `given` is like ``stats.expon``, whose scale may well have been forgotten too."""
    return is_family(given) and not given.numargs and getattr(stats, given.name, None) is given


def is_discrete(law: Distribution) -> bool:
    return hasattr(law, "pmf")


def family_of(law: Distribution) -> Any:
    """What `law` was frozen from; itself if it had nothing to freeze; None if it is new-style."""
    return law if is_family(law) else getattr(law, "dist", None)


def has_formula(law: Distribution, hook: str) -> bool:
    """Whether the family fills in this hook, such as "_cdf", or leaves it to SciPy's numerics."""
    default = getattr(stats.rv_discrete if is_discrete(law) else stats.rv_continuous, hook)
    return getattr(type(family_of(law)), hook, default) is not default


def listed_values(law: Distribution) -> tuple[FloatArray, FloatArray] | None:
    """The values, in order, and the probabilities of an ``rv_discrete(values=...)``."""
    family = family_of(law)
    if not hasattr(family, "xk"):
        return None
    shift = law.support()[0] - family.xk[0]
    return np.asarray(family.xk + shift, dtype=float), np.asarray(family.pk, dtype=float)


def described(law: Distribution) -> str:
    if hasattr(law, "dist"):
        return f"{law.dist.name} with {law.args} and {law.kwds}"
    return str(law.name if is_family(law) else law)


def _with_frozen_methods(given: Any) -> Distribution | None:
    if is_family(given):
        # It is used as it is, since freezing would lose what a user's own class has stored.
        return None if given.numargs or lacks_brackets(given) else given
    if is_family(family_of(given)) or isinstance(given, _NewStyle):
        return given
    if type(given) is getattr(stats, "Binomial", None):  # from SciPy 1.16
        return stats.binom(np.nan_to_num(given.n, nan=-1).astype(int), given.p)
    if hasattr(given, "icdf") and hasattr(given, "iccdf") and not isinstance(given, type):
        return _NewStyle(given)
    return None


class _NewStyle:
    """A new-style distribution under the method names of a frozen one."""

    def __init__(self, variable: Any) -> None:
        self._variable = variable
        self.support, self.median = variable.support, variable.median
        self.mean, self.var = variable.mean, variable.variance
        self.cdf, self.logcdf, self.ppf = variable.cdf, variable.logcdf, variable.icdf
        self.sf, self.logsf, self.isf = variable.ccdf, variable.logccdf, variable.iccdf
        # SciPy has no public class for either kind, and gives both kinds a pmf.
        if any(kind.__name__ == "DiscreteDistribution" for kind in type(variable).__mro__):
            self.pmf, self.logpmf = variable.pmf, variable.logpmf
        else:
            self.pdf, self.logpdf = variable.pdf, variable.logpdf

    def __repr__(self) -> str:
        return str(self._variable)

    def rvs(self, size: int, random_state: Seed | np.random.RandomState = None) -> Any:
        if isinstance(random_state, np.random.RandomState):  # what a mixture makes of a seed
            random_state = np.random.SeedSequence(random_state.randint(2**31, size=4).tolist())
        values = np.asarray(self._variable.sample(size, rng=as_generator(random_state)))
        return values.astype(np.int64) if is_discrete(self) else values
