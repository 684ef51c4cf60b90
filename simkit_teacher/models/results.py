"""Running the model solution for the cases that compare a student's results with its own."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from nbformat import NotebookNode

from simkit.course.checks.cases import with_summary
from simkit.course.checks.feedback import CheckFailed
from simkit.course.checks.probes import Report
from simkit.course.checks.verdicts import Case
from simkit_teacher.errors import CourseError
from simkit_teacher.grading.execution.isolation import Isolation
from simkit_teacher.grading.execution.limits import Limits
from simkit_teacher.grading.execution.nbval_cells import in_nbval_session
from simkit_teacher.markers import SAMPLE_TAG
from simkit_teacher.models.summaries import RUNS, are_independent, summarise
from simkit_teacher.solution_kernel import Kernel, Stopped, Workshop

# Ample, and the same for every command. It is the rehearsal that holds the model to the class's.
_LIMITS = Limits(5 * Limits.seconds, 4 * Limits.megabytes)


def with_model_results(
    checks: Mapping[int, Sequence[Case]],
    notebook: NotebookNode,
    data: Mapping[str, bytes],
    private: list[Path],
) -> dict[int, Sequence[Case]]:
    """The same cases, with a summary in each that needs one."""
    isolation = Isolation(private)
    return in_nbval_session(
        lambda session: _summarised(
            checks, Workshop(notebook.cells, data, isolation, _LIMITS, session)
        )
    )


def _summarised(
    checks: Mapping[int, Sequence[Case]], workshop: Workshop
) -> dict[int, Sequence[Case]]:
    names = sorted({case.name for cases in checks.values() for case in cases if case.likeness})
    done = dict(checks)
    # The second kernel shows whether another day would give the same results.
    with (
        workshop.kernel(names, [SAMPLE_TAG]) as kernel,
        workshop.kernel(names, [SAMPLE_TAG]) as twin,
    ):
        for number, cases in sorted(checks.items()):
            if any(case.likeness for case in cases):
                kernel.run_through(number)
                twin.run_through(number)
                try:
                    done[number] = [_summary(c, kernel, twin) if c.likeness else c for c in cases]
                except CourseError as error:
                    raise CourseError(f"is_like_model in cell {number}: {error}") from None
    return done


def _summary(case: Case, kernel: Kernel, twin: Kernel) -> Case:
    assert case.likeness
    likeness, called = case.likeness, case.probe.calls[0].written(case.name)
    first = _run(case, 0, kernel)
    if first.get("other_randomness") or first["values"] != _run(case, 0, twin)["values"]:
        raise CourseError(
            f"{called} gives other results each time that the notebook is run, or ignores its "
            "generator. Take every random number from the `rng` that is passed in, and seed "
            "whatever the cells above draw for it"
        )
    are_sequences = likeness.size is None and isinstance(first["values"][0], list)
    runs = [likeness.rows(first["values"])]
    for run in range(1, RUNS):
        values = _run(case, run, kernel)["values"]
        if isinstance(values[0], list) != isinstance(first["values"][0], list):
            raise CourseError(f"{called} returns now a number and now a sequence")
        runs.append(likeness.rows(values))
    if not are_sequences and not are_independent(runs, likeness):
        advice = (
            "Leave out `size` and add `.times(1000)`, so that each whole result is one draw"
            if likeness.size
            else "Does one call leave something behind for the next?"
        )
        raise CourseError(f"the numbers from {called} are not independent and alike. {advice}")
    return with_summary(case, summarise(runs, likeness, are_sequences))


def _run(case: Case, run: int, kernel: Kernel) -> Report:
    # Far from the seeds that students get, since the two samples must be independent.
    probe = replace(case.probe, seeds=(case.probe.seeds[0] + ((run + 1) << 64),))
    try:
        report = kernel.observe(case.name, probe)
        if report.get("undefined"):
            raise CourseError(f"no cell above it defines {case.name}")
        replace(case, probe=probe, hint="").judge(report)  # as yet, only the form of the results
    except Stopped as stop:
        raise CourseError(f"{case.name} {stop}; ask for fewer draws") from None
    except CheckFailed as failure:
        raise CourseError(
            f"the model must always return finite numbers, or flat sequences of them. {failure}"
        ) from None
    return report
