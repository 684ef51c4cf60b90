"""Independent replications of a model, on one core, on several or on a cluster."""

import dataclasses
import itertools
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from simkit._arguments import Seed, as_whole_number, refuse_masked, require_function
from simkit._progress import progress_bar
from simkit.generators.seeding import streams

Model = Callable[[np.random.Generator], object]

# Sending a task costs far more than a cheap model does, so replications travel in groups:
# enough of them to move the progress bar, and to keep all workers busy to the end.
_LEAST_TASKS = 100
_TASKS_A_WORKER = 8


def replicate(
    model: Model,
    replications: int,
    *,
    n_jobs: int | None = None,
    progress: bool | None = None,
    rng: Seed = None,
) -> NDArray[Any]:
    """The results of ``model(rng)`` on independent streams, with a row a replication.

    Results that are not numbers, or arrays of one shape, come in an array of objects.
    Stream i is spawned from the seed and i alone. So the results are the same for any number
    of workers, a longer experiment begins with the shorter one, neighbouring seeds share no
    stream, and two models given one integer seed run on common random numbers. The model
    must draw from the generator that it is given, and keep nothing from call to call.

    `n_jobs` counts worker processes; -1 is one a core. None means one, except inside
    ``joblib.parallel_config``: with a Dask client open, the same call under
    ``with joblib.parallel_config(backend="dask"):`` runs on its cluster. An error in the
    model is raised here, with the number of its replication, but a worker's warnings go to
    its own stderr: try a new model on one core first. `progress` is as in `run_until`.

    >>> rolls = replicate(lambda rng: rng.integers(1, 7, size=3), 100, rng=1)
    >>> rolls.shape
    (100, 3)
    """
    import joblib

    require_function("model", model)
    total = as_whole_number("replications", replications, least=1)
    if n_jobs is not None and as_whole_number("n_jobs", n_jobs, least=-1) == 0:
        raise ValueError("n_jobs must be positive, or -1 for one worker a core, got 0")
    # Under a name of their own, the streams differ from any that the user takes from this seed.
    root = streams("simkit.replicate", rng=rng)[0].bit_generator.seed_seq
    tasks = min(total, max(_LEAST_TASKS, _TASKS_A_WORKER * joblib.effective_n_jobs(n_jobs)))
    edges = [total * task // tasks for task in range(tasks + 1)]
    calls = (joblib.delayed(_run)(model, root, *ends) for ends in itertools.pairwise(edges))
    # The multiprocessing backend can only hand back everything at once.
    gradual = joblib.parallel.get_active_backend()[0].supports_return_generator
    results: list[object] = []
    with progress_bar(progress) as show:
        show(0, total)
        for group in joblib.Parallel(n_jobs, return_as="generator" if gradual else "list")(calls):
            results += group
            show(len(results), total)
    return _as_array(results)


def _run(model: Model, root: np.random.SeedSequence, start: int, stop: int) -> list[object]:
    results = []
    for index in range(start, stop):
        # The child that root.spawn would make in this place, without making those before it.
        seed = np.random.SeedSequence(root.entropy, spawn_key=(*root.spawn_key, index))
        try:
            result = model(np.random.default_rng(seed))
        except Exception as error:
            error.add_note(f"raised by model(rng) in replication {index}, counting from 0")
            raise
        for part in result if isinstance(result, tuple) else [result]:
            refuse_masked(f"model(rng), in replication {index},", part)
        # The model may fill the same array again, or return a small view of a large one.
        results.append(result.copy() if isinstance(result, np.ndarray) else result)
    return results


def _as_array(results: list[object]) -> NDArray[Any]:
    try:
        table = np.array(results)
        # An AcceptedSample is more than its values, though NumPy would take it for them.
        if table.dtype.kind in "biufc" and not dataclasses.is_dataclass(results[0]):
            return table
    except ValueError:
        pass  # the shapes differ
    return np.fromiter(results, dtype=object, count=len(results))
