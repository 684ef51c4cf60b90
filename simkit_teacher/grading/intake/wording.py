"""Knowing a lab's cell by its words, in today's lab or in one that was handed out earlier."""

import hashlib

from nbformat import NotebookNode

from simkit_teacher.chapter_links import without_numbers
from simkit_teacher.data_cell import without_files
from simkit_teacher.models.embedding import without_summaries
from simkit_teacher.set_up_cell import without_address


def squeezed(source: str) -> str:
    """Without what editors and code pages change: spacing, and characters beyond ASCII."""
    text = without_numbers(without_address(without_files(without_summaries(source))))
    text = text.encode("ascii", "ignore").decode()
    return "".join(text.replace("?", "").split()) or source


def has_foreign_letters(source: str) -> bool:
    return any(character.isalpha() for character in source if character > "~")


def text_mark(source: str) -> str:
    return _hashed(squeezed(source) + "+" * has_foreign_letters(source))


def heading_mark(source: str) -> str:
    return _hashed(squeezed(source.strip().partition("\n")[0]))


def earlier_wordings(solution: NotebookNode) -> list[tuple[str, str, str]]:
    """For each remembered cell, its id and the marks of its text and of its first line."""
    entries = (entry.rsplit(" ", 2) for entry in solution.metadata.simkit.get("earlier", []))
    return [(cell_id, text, heading) for cell_id, text, heading in entries]


def remember(lab: NotebookNode, solution: NotebookNode) -> None:
    """Note the blank lab's wording in its solution, so that it is never taken for a student's."""
    entries = {f"{c.id} {text_mark(c.source)} {heading_mark(c.source)}" for c in lab.cells}
    about = solution.metadata.setdefault("simkit", NotebookNode())
    about["earlier"] = sorted({*about.get("earlier", []), *entries})


def _hashed(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:12]
