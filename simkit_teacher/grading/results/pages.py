"""The feedback page of each student, and the teacher's page of the whole class."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup, escape

from simkit_teacher.grading.execution.showing import shown_model
from simkit_teacher.grading.intake.submission import Student
from simkit_teacher.grading.rendering.allowance import note
from simkit_teacher.grading.results.folder import MarksFolder
from simkit_teacher.grading.results.grades import Grade
from simkit_teacher.grading.results.marking_view import is_in_words, marking_view
from simkit_teacher.grading.results.store import Store
from simkit_teacher.grading.shown import Shown
from simkit_teacher.phrases import counted
from simkit_teacher.solutions import Solution, tags

_PICTURE = re.compile(r'<img data-picture="(\d+)"((?: \w+="[^"]*")*)>')
_RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)
_MOST_BARS = 21


def page_addresses(students: Sequence[Student]) -> dict[str, str]:
    """By key, a file name that is safe on any system, and differs by more than its case."""
    slugs = {s.key: re.sub(r"\W+", "-", s.label)[:50].strip("-") for s in students}
    counts = Counter(slug.casefold() for slug in slugs.values())
    for key, slug in slugs.items():
        if not slug or counts[slug.casefold()] > 1 or _RESERVED_ON_WINDOWS.fullmatch(slug):
            slugs[key] = f"{slug}-{key}".lstrip("-")
    return {key: f"feedback/{slug}.html" for key, slug in slugs.items()}


def write_pages(
    grades: Sequence[Grade],
    solution: Solution,
    store: Store,
    addresses: Mapping[str, str],
    notes: Sequence[str],
    folder: MarksFolder,
) -> None:
    def cells_of(grade: Grade) -> list[Shown]:
        """Read when a page reaches them, so that a large class takes no more memory."""
        return store.load(grade.student.key).cells if grade.receipt.was_run else []

    templates = _templates()
    shared = {"solution": solution, "cells_of": cells_of}
    for grade in grades:
        page = templates.get_template("feedback.html").generate(grade=grade, **shared)
        folder.write(addresses[grade.student.key], _encoded(page))
    page = templates.get_template("class.html").generate(
        grades=grades,
        addresses=addresses,
        notes=notes,
        spread=_spread(grades, solution),
        failures=_failures(grades, solution),
        models=_model_answers(solution),
        view_of=lambda grade: marking_view(grade, cells_of(grade), len(grades)),
        **shared,
    )
    folder.write("class.html", _encoded(page))


def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters.update(
        pictured=_pictured,
        g="{:g}".format,
        points=partial(counted, noun="point"),
        with_code=_with_code,
    )
    templates.tests.update(in_words=is_in_words)
    return templates


def _encoded(page: Iterator[str]) -> Iterator[bytes]:
    return (piece.encode(errors="replace") for piece in page)


def _with_code(text: str) -> Markup:
    # As plain text, since pieces of Markup would escape the tags that are joined to them.
    return Markup(re.sub("`([^`]+)`", r"<code>\1</code>", str(escape(text))))


def _pictured(html: str, cell: Shown) -> Markup:
    """One of the cell's texts, which was made safe before it was stored, with its pictures."""

    def placed(place: re.Match[str]) -> str:
        picture = cell.pictures[int(place[1])]
        if not (picture.full or picture.small):
            return note("A picture is left out here for room. It is on the student's page.")
        image = f'<img src="{picture.full or picture.small}"{place[2]} loading="lazy">'
        return image + ("" if picture.full else note("It is larger on the student's page."))

    return Markup(_PICTURE.sub(placed, html))


def _spread(grades: Sequence[Grade], solution: Solution) -> list[tuple[int, int]]:
    """The least score of each bar, and the number of students in it."""
    width = int(solution.max_score // _MOST_BARS) + 1
    counts = Counter(int(grade.score // width) * width for grade in grades)
    return [(score, counts[score]) for score in range(0, int(solution.max_score) + 1, width)]


def _failures(grades: Sequence[Grade], solution: Solution) -> list[dict[str, Any]]:
    rows: list[dict[str, Any]] = []
    for task in solution.checked_tasks:
        marks = [grade.marks[task.name] for grade in grades if grade.marks]
        lost = [mark for mark in marks if mark.verdict != "right"]
        hints = Counter(" ".join(mark.reason.partition("Hint:")[2].split()) for mark in lost)
        del hints[""]
        verdicts = Counter(mark.verdict for mark in lost)
        row = {"task": task, "lost": len(lost), "of": len(marks), "verdicts": verdicts}
        rows.append(row | {"hints": hints.most_common(2)})
    return sorted(rows, key=lambda row: -row["lost"])


def _model_answers(solution: Solution) -> dict[str, Shown]:
    answers = [cell for cell in solution.notebook.cells if "answer" in tags(cell)]
    return {
        task.name: shown_model(cell)
        for task, cell in zip(solution.tasks, answers, strict=True)
        if not task.cases
    }
