"""The ``simkit`` command."""

import argparse
import io
import math
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from simkit_teacher.errors import CourseError
from simkit_teacher.files import read_notebook, write_whole
from simkit_teacher.generation import lab_text
from simkit_teacher.grading.command import Request, grade_class
from simkit_teacher.grading.execution.limits import Limits
from simkit_teacher.grading.intake.layouts import LAYOUTS
from simkit_teacher.grading.rehearsal import rehearse
from simkit_teacher.grading.results.gradebook import COUNTS
from simkit_teacher.lab_imports import missing_packages
from simkit_teacher.proof import prove
from simkit_teacher.solutions import find_solution, load_solution
from simkit_teacher.starter import write_starter

_LAB_HELP = "a lab's name, such as birthday, or the path of its solution"


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    options = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a name that the terminal lacks must not stop us
    try:
        if options.command == "new":
            for line in write_starter(options.name):
                _say(line)
            return 0
        limits = Limits(options.timeout, options.memory)
        with _terminating_gently():
            if options.command == "grade":
                return _grade(options, limits)
            _generate(options.labs, options.out, limits)
    except (CourseError, OSError) as error:
        print(f"simkit: {_printable(str(error))}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("simkit: interrupted; the same command will carry on from here", file=sys.stderr)
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="simkit", description="Write, generate and grade labs.")
    commands = parser.add_subparsers(dest="command", required=True)

    new = commands.add_parser("new", help="write a small solution to start a lab from")
    new.add_argument("name", metavar="NAME", help="such as dice, or a path that ends in .ipynb")

    grade = commands.add_parser("grade", help="mark students' notebooks", allow_abbrev=False)
    grade.add_argument("lab", metavar="LAB", help=_LAB_HELP)
    grade.add_argument("source", metavar="SOURCE", type=Path, help="a notebook, folder or zip")
    grade.add_argument("--out", metavar="DIR", type=Path, required=True, help="where the marks go")
    grade.add_argument(
        "--gradebook",
        metavar="FILE",
        type=Path,
        help="the platform's sheet: it is the class list, and is filled in as DIR/gradebook.csv",
    )
    grade.add_argument("--column", metavar="NAME", help="the gradebook's column for this lab")
    grade.add_argument(
        "--count",
        choices=COUNTS,
        help="what the gradebook gets (default: automatic if the assignment is out of the checked "
        "tasks' points, and otherwise total)",
    )
    grade.add_argument(
        "--layout",
        metavar="NAME",
        type=str.lower,
        choices=LAYOUTS,
        help=f"how SOURCE is laid out, if that is in doubt: {', '.join(LAYOUTS)}",
    )
    grade.add_argument(
        "--groups", metavar="FILE", type=Path, help="who works together: a line of names a group"
    )
    grade.add_argument(
        "--jobs", metavar="N", type=_positive(int), help="hand-ins at once (default: one a core)"
    )

    generate = commands.add_parser("generate", help="make labs from solutions", allow_abbrev=False)
    generate.add_argument("labs", metavar="LAB", nargs="+", help=_LAB_HELP)
    generate.add_argument("--out", metavar="DIR", type=Path, required=True, help="where labs go")

    for command in (grade, generate):
        command.add_argument(
            "--timeout",
            metavar="SECONDS",
            type=_positive(float),
            default=Limits.seconds,
            help="the time allowed to each cell, and to each task's checks, less any wait for a "
            "core (default: %(default)s)",
        )
        command.add_argument(
            "--memory",
            metavar="MB",
            type=_positive(int),
            default=Limits.megabytes,
            help="the memory allowed to each notebook (default: %(default)s)",
        )
    return parser


def _positive(kind: Callable[[str], float]) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            if 0 < kind(text) < math.inf:
                return kind(text)
        except ValueError:
            pass
        number = "whole number" if kind is int else "number"
        raise argparse.ArgumentTypeError(f"must be a positive {number}, got {text!r}")

    return parse


@contextmanager
def _terminating_gently() -> Iterator[None]:
    """Treat `kill` as Ctrl+C, so that the kernels are ended and their folders removed."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    earlier = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, earlier)


def _say(line: str) -> None:
    print(_printable(line.replace("\n", " ")), flush=True)


def _printable(text: str) -> str:
    """Students' names and words must not steer the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else "?" for c in text)


def _grade(options: argparse.Namespace, limits: Limits) -> int:
    for flag in ("column", "count"):
        if getattr(options, flag) and not options.gradebook:
            raise CourseError(f"--{flag} is about the gradebook, so it needs --gradebook")
    request = Request(
        *(find_solution(options.lab), options.source, options.out, limits, options.jobs),
        *(options.gradebook, options.column, options.layout, options.groups, options.count),
    )
    return int(any(grade.receipt.failure for grade in grade_class(request, _say)))


def _generate(labs: Sequence[str], out: Path, limits: Limits) -> None:
    texts = {}
    for path in map(find_solution, labs):
        if path.resolve().parent == out.resolve():
            raise CourseError(f"{out}: the lab would overwrite its solution; choose another folder")
        if _has_been_run(out / path.name):
            raise CourseError(f"{out / path.name}: someone has worked in it; move it away first")
        with warnings.catch_warnings(record=True, action="always") as advice:
            solution = load_solution(path)
        for warning in advice:
            print(f"simkit: {path}: {warning.message}", file=sys.stderr)
        if missing := " ".join(missing_packages(solution)):
            print(
                f"simkit: {path}: students may lack {missing}. Begin the lab's code with the line "
                f"`%pip install -q {missing}`",
                file=sys.stderr,
            )
        texts[out / path.name] = lab_text(solution)
        rehearse(solution, path, limits)
        prove(solution, path, limits, _say)
    out.mkdir(parents=True, exist_ok=True)
    for target, text in texts.items():
        write_whole(target, text.encode())
        print(f"Wrote {target}")


def _has_been_run(lab: Path) -> bool:
    try:
        return any(cell.get("execution_count") for cell in read_notebook(lab).cells)
    except CourseError:  # missing or damaged, and so nothing to lose
        return False
