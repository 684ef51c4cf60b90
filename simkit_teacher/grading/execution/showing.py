"""Putting a student's own cells together with what they gave, for the pages."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import escape
from typing import Any

from nbformat import NotebookNode

from simkit_teacher.grading.execution.unanswered import SYNTAX_ERRORS
from simkit_teacher.grading.intake.belongings import picture_files, saved_outputs
from simkit_teacher.grading.intake.code import defined_names
from simkit_teacher.grading.intake.work import Cell
from simkit_teacher.grading.rendering.allowance import Allowance, note
from simkit_teacher.grading.rendering.code import listing
from simkit_teacher.grading.rendering.outputs import Bundle, is_picture, outputs_html, text_of
from simkit_teacher.grading.rendering.prose import prose
from simkit_teacher.grading.shown import Shown
from simkit_teacher.markers import SOLUTION_MARKER

_MOST_ERRORS, _LONGEST_ERROR = 5, 1000
# Five words in a row, or a run of a script that is written without spaces.
_SENTENCE = re.compile(r"(?<!\w)(?:[^\W\d_]++[,;:]? ){4}[^\W\d_]|[\u0e00-\u0eff\u3040-\u9fff]{6}")
_FENCE = re.compile(r"```|~~~")


def shown_cells(
    cells: Sequence[Cell], replies: Mapping[int, Any], mishaps: Mapping[int, str]
) -> list[Shown]:
    """`replies` are the kernel's and `mishaps` the limits that were met, by cell number."""
    allowance, own = Allowance(), [cell for cell in cells if cell.own]
    # Prose first, so that a loop of figures leaves room for a photographed answer.
    shown = [
        _shown(cell, replies.get(cell.number), mishaps.get(cell.number), allowance)
        for cell in sorted(own, key=lambda cell: cell.kind == "code")
    ]
    return sorted(shown, key=lambda cell: cell.number)


def shown_model(answer: NotebookNode) -> Shown:
    """An answer cell of the solution, with the outputs that were saved in it."""
    lines = [line for line in answer.source.splitlines() if not SOLUTION_MARKER.fullmatch(line)]
    cell = Cell(0, "\n".join(lines), answer.cell_type == "code", "", True, "", ())
    cell = replace(cell, kind=answer.cell_type, files=picture_files(answer, None))
    return _shown(cell, {"outputs": list(map(dict, saved_outputs(answer)))}, None, Allowance())


def _shown(cell: Cell, reply: Any, mishap: str | None, allowance: Allowance) -> Shown:
    outputs = _bundles(_listed(reply, "outputs"))
    errors = [f"This cell {mishap}."] if mishap else _phrases(_listed(reply, "errors"))
    shown = _source(cell, allowance)
    html = outputs_html(outputs, allowance)
    html += "".join(note(f"Left out: {what}.") for what in _phrases(_listed(reply, "left_out")))
    saved, fell_short = _not_reproduced([dict(pairs) for pairs in cell.saved], outputs, errors)
    # Prose that was typed into a code cell is a syntax error, and holds no comment.
    is_prose = not shown.defines_task and any(error.startswith(SYNTAX_ERRORS) for error in errors)
    said = text_of([*outputs, *saved]) + (cell.source if is_prose else "")
    return replace(
        shown,
        outputs=html,
        errors=errors,
        saved=outputs_html(saved, allowance),
        fell_short=fell_short,
        has_sentences=shown.has_sentences or bool(_SENTENCE.search(said)),
        pictures=allowance.take_pictures(),
    )


def _source(cell: Cell, allowance: Allowance) -> Shown:
    # An answer that became Markdown is code still; prose that quotes a function is not.
    if cell.kind == "code" or (cell.code and not _FENCE.search(cell.source) and not cell.files):
        code = listing(cell.source, cell.given_lines, allowance)
        said = f"{code.comments}\n{code.strings}" if cell.code else cell.source
        return Shown(
            cell.number,
            cell.task,
            code=code.html,
            words=escape(code.comments),
            has_sentences=bool(_SENTENCE.search(said)),
            defines_task=cell.task in defined_names(cell.code),
        )
    if cell.kind == "markdown" or cell.files:
        words = prose(cell.source, dict(cell.files), allowance)
    else:
        text, rest = allowance.cut(cell.source)
        words = f'<div class="typed">{escape(text)}</div>{rest}'
    return Shown(cell.number, cell.section or cell.task, words=words, has_sentences=True)


def _not_reproduced(
    saved: list[dict[str, str]], outputs: Sequence[Bundle], errors: Sequence[str]
) -> tuple[Sequence[Bundle], bool]:
    """The saved outputs that are worth showing too, and whether the run fell short of them."""
    then, now = ("".join(text_of(bundles).split()) for bundles in (saved, outputs))
    pictures_then, pictures_now = (sum(map(is_picture, bundles)) for bundles in (saved, outputs))
    if pictures_then > pictures_now or (errors and (pictures_then or then != now)):
        return saved, True
    # The student's prose quotes the numbers that they saw, which a run without a seed changes.
    texts = [bundle for bundle in saved if not is_picture(bundle)]
    return ([], False) if then in now else (texts, not now)


def _listed(reply: Any, key: str) -> list[Any]:
    """The reply is the student's data, and may be of any shape."""
    found = reply.get(key) if isinstance(reply, dict) else None
    return found if isinstance(found, list) else []


def _bundles(outputs: list[Any]) -> list[Bundle]:
    return [
        {str(kind): text if isinstance(text, str) else "" for kind, text in output.items()}
        for output in outputs
        if isinstance(output, dict)
    ]


def _phrases(items: list[Any]) -> list[str]:
    texts = [str(item) for item in items[:_MOST_ERRORS]]
    texts = [text[:_LONGEST_ERROR] + "…" * (len(text) > _LONGEST_ERROR) for text in texts]
    return texts + [f"and {len(items) - len(texts):,} more"] * (len(items) > len(texts))
