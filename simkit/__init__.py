"""The methods of the course Stochastic Simulation, in the order of the book.

The names listed in __init__.pyi are the public interface; the modules behind them may move.
Randomness enters through the keyword ``rng``, a seed or a ``numpy.random.Generator``.
"""

import importlib
import sys

import lazy_loader

from simkit._moved import MOVED, OldPaths

__version__ = "0.2.0"

sys.meta_path.insert(0, OldPaths())

# A name's module is loaded when it is first used, since scipy.stats alone takes a second.
_public, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


def __getattr__(name: str) -> object:
    path = f"{__name__}.{name}"
    return importlib.import_module(path) if path in MOVED else _public(name)
