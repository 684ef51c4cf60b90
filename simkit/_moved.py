"""Import paths of earlier releases, which programs and pickles still use.

An old path gives the very module that the new one does. A package takes its modules along.
"""

import importlib
import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "simkit.empirical_tests": "simkit.generators.empirical_tests",
    "simkit.lcg": "simkit.generators.lcg",
    "simkit.permutations": "simkit.generators.permutations",
    "simkit.seeding": "simkit.generators.seeding",
    "simkit.spectral": "simkit.generators.spectral",
    "simkit.alias": "simkit.sampling.alias",
    "simkit.composition": "simkit.sampling.composition",
    "simkit.discrete": "simkit.sampling.discrete",
    "simkit.inversion": "simkit.sampling.inversion",
    "simkit.kolmogorov": "simkit.sampling.kolmogorov",
    "simkit.lifetimes": "simkit.sampling.lifetimes",
    "simkit.normals": "simkit.sampling.normals",
    "simkit.rejection": "simkit.sampling.rejection",
    "simkit.series": "simkit.sampling.series",
    "simkit.trials": "simkit.sampling.trials",
    "simkit.truncation": "simkit.sampling.truncation",
    "simkit.vectors": "simkit.sampling.vectors",
    "simkit.delta": "simkit.estimation.delta",
    "simkit.estimates": "simkit.estimation.estimates",
    "simkit.integration": "simkit.estimation.integration",
    "simkit.precision": "simkit.estimation.precision",
    "simkit.running": "simkit.estimation.running",
    "simkit.controls": "simkit.reduction.controls",
    "simkit.importance": "simkit.reduction.importance",
    "simkit.pairs": "simkit.reduction.pairs",
    "simkit.stratification": "simkit.reduction.stratification",
    "simkit.chains": "simkit.processes.chains",
    "simkit.events": "simkit.processes.events",
    "simkit.paths": "simkit.processes.paths",
    "simkit.poisson": "simkit.processes.poisson",
    "simkit.time_weighted": "simkit.processes.time_weighted",
    "simkit.fitting": "simkit.inputs.fitting",
    "simkit.goodness": "simkit.inputs.goodness",
    "simkit.replication": "simkit.output.replication",
    "simkit.course.cli": "simkit_teacher.cli",
    "simkit.course.errors": "simkit_teacher.errors",
    "simkit.course.files": "simkit_teacher.files",
    "simkit.course.generation": "simkit_teacher.generation",
    "simkit.course.grading": "simkit_teacher.grading",
    "simkit.course.solutions": "simkit_teacher.solutions",
    "simkit_teacher.grading.execution.marking": "simkit_teacher.grading.execution.judging",
}

# For a moved module: the old names of things in it, and their new ones.
RENAMED = {
    "simkit.trials": {"ROUNDING": "BOUND_SLACK"},
    "simkit.course.grading.results.teacher_sheet": {"Entries": "TeacherMarks"},
}


class OldPaths(MetaPathFinder, Loader):
    """Goes first in ``sys.meta_path``, or Python would load a moved package's modules twice."""

    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if _new_path(name) else None

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__
        try:
            moved = importlib.import_module(str(_new_path(old)))
        except ModuleNotFoundError as error:
            if error.name == "simkit_teacher":
                error.add_note(
                    f"{old} is now in simkit_teacher, which the student edition leaves out. "
                    "In the teacher's copy of the course, run `python -m pip install -e .`"
                )
            raise
        for old_name, name in RENAMED.get(old, {}).items():
            setattr(moved, old_name, getattr(moved, name))
        sys.modules[old] = moved  # Python hands back what it finds here, and not `module`


def _new_path(name: str) -> str | None:
    for old, new in MOVED.items():
        if name == old or name.startswith(f"{old}."):
            return new + name.removeprefix(old)
    return None
