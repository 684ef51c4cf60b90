"""Independent streams of random numbers from one seed."""

import numpy as np

from simkit._arguments import Seed, as_generator


def streams(*names: str, rng: Seed = None) -> tuple[np.random.Generator, ...]:
    """One independent generator for each name, in the order of the names.

    A stream depends on the seed and its own name alone. So a model can gain a new source
    of randomness and still meet the same customers, which ``Generator.spawn`` guarantees
    only if the new stream comes last.

    >>> arrivals, services = streams("arrivals", "services", rng=1)
    >>> breakdowns, same_arrivals = streams("breakdowns", "arrivals", rng=1)
    >>> arrivals.random() == same_arrivals.random()
    True
    """
    if not names or not all(isinstance(name, str) for name in names):
        raise TypeError(
            f'names must be strings, as in streams("arrivals", "services"), got {names}'
        )
    if len(set(names)) < len(names):
        raise ValueError(f"names must differ, or the streams would be equal, got {names}")
    entropy = as_generator(rng).integers(2**32, size=4).tolist()
    return tuple(
        np.random.default_rng(np.random.SeedSequence(entropy, spawn_key=tuple(name.encode())))
        for name in names
    )
