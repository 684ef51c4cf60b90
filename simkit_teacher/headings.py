"""What a lab calls itself and its tasks, read from its headings."""

import math
import re
from collections import Counter
from collections.abc import Iterator

from nbformat import NotebookNode

from simkit_teacher.markers import SECRET_TAGS
from simkit_teacher.phrases import counted

_FENCED = re.compile(r"^ {0,3}(```|~~~).*?^ {0,3}\1", re.MULTILINE | re.DOTALL)
_HEADING = re.compile(r"^ {0,3}(#{1,6})[ \t]+(.*?)[ \t#]*$", re.MULTILINE)
_NUMBERED = re.compile(
    r"(?:(?:task|exercise|question|problem|part|step) +|(?=[\d.]+[a-z]?[.:)]))"
    r"(\d+(?:\.\d+)*[a-z]?)\b[ .:)–—-]*(.*)",
    re.IGNORECASE,
)
_POINTS = re.compile(r" *[(\[][\d.,]+ *(?:points?|pts?|marks?)\.?[)\]]$", re.IGNORECASE)
_PROMISE = re.compile(
    r"(?:[(\[]|[,:–—-] )(\d+(?:[.,]\d+)?) *(?:points?|pts?|marks?)\.?[)\]]?$", re.IGNORECASE
)


def lab_title(notebook: NotebookNode) -> str:
    """The first heading, unless that is already a task's."""
    first = next((text for cell in notebook.cells for _, text in _headings(cell)), "")
    return "" if _NUMBERED.fullmatch(first) else first


def task_titles(notebook: NotebookNode, names: list[str]) -> list[tuple[str, str]]:
    """The number and title of each answer cell. No two are the same."""
    found = list(_headings_of_answers(notebook))
    if not any(number for number, _ in found):
        found = [(str(place), title) for place, (_, title) in enumerate(found, 1)]
    counts = Counter(found)
    return [
        (number, f"{title} ({name})" if title and counts[number, title] > 1 else title or name)
        for name, (number, title) in zip(names, found, strict=True)
    ]


def broken_promises(notebook: NotebookNode) -> Iterator[str]:
    """A complaint for each heading that names other points than the tasks under it have."""
    for number, cell in enumerate(notebook.cells, 1):
        headings = _whole_headings(cell)
        for place, (level, text) in enumerate(headings):
            is_open = all(later > level for later, _ in headings[place + 1 :])
            if not (is_open and (promise := _PROMISE.search(text))):
                continue
            given = list(_points_under(level, notebook.cells[number:]))
            if given and not math.isclose(sum(given), float(promise[1].replace(",", "."))):
                yield (
                    f"the heading {text!r} in cell {number} does not match the "
                    f"{counted(sum(given), 'point')} that can be earned under it"
                )


def _points_under(level: int, cells: list[NotebookNode]) -> Iterator[float]:
    for cell in cells:
        if any(later <= level for later, _ in _whole_headings(cell)):
            return
        if "answer" in cell.metadata.get("tags", []):
            yield cell.metadata.simkit.points


def _headings_of_answers(notebook: NotebookNode) -> Iterator[tuple[str, str]]:
    number, title, depth, of_lab = "", "", 0, lab_title(notebook)
    for cell in notebook.cells:
        if "answer" in cell.get("metadata", {}).get("tags", []):
            yield number, title
        for level, text in _headings(cell):
            if numbered := _NUMBERED.fullmatch(text):
                number, title, depth = numbered[1], numbered[2], level
            # "### Hints" under "## Task 1" is still task 1.
            elif text != of_lab and not (number and level > depth):
                number, title = "", text


def _headings(cell: NotebookNode) -> list[tuple[int, str]]:
    return [(level, _POINTS.sub("", text)) for level, text in _whole_headings(cell)]


def _whole_headings(cell: NotebookNode) -> list[tuple[int, str]]:
    # Titles go on students' pages, so none may come from a cell that the lab leaves out.
    is_secret = {"answer", *SECRET_TAGS} & set(cell.get("metadata", {}).get("tags", []))
    if cell.cell_type != "markdown" or is_secret:
        return []
    return [
        (len(hashes), re.sub(r"`|\*\*", "", text))
        for hashes, text in _HEADING.findall(_FENCED.sub("", cell.source))
    ]
