"""The lines, such as `### TASK roll, 2 points`, by which a solution's cells say what they are.

They are read into the tags and metadata of format 1, which is all that the other modules see.
A comment or a heading may look much like one, so a line that is not in capitals counts only where
it can hardly be anything else. A near miss is an error, since it might publish a secret.
"""

import re
from dataclasses import dataclass
from difflib import get_close_matches

from nbformat import NotebookNode, from_dict

from simkit_teacher.errors import CourseError

KINDS = {"CHECK": "check", "HIDDEN CHECK": "hidden-check"}
"""The markers that head a code cell and say no more than its kind, each with its tag."""

SAMPLE_TAG = "sample-answer"

SECRET_TAGS = frozenset({"hidden-check", SAMPLE_TAG})
"""Students get no part of a cell that has one of these."""

TASK_EXAMPLE = "`### TASK roll, 2 points`"
SAMPLE_EXAMPLE = "`### WRONG ANSWER roll: forgets the last face`"

# Loose on purpose: a marker that went unrecognised would publish the answer.
SOLUTION_MARKER = re.compile(
    r"(?P<indent>\s*)#+\s*(?P<end>BEGIN|END)[ _]+SOLUTION\s*", re.IGNORECASE
)

_PLAIN = KINDS | {"FOLDED": "hide-input"}
_ROLES = {"answer", "set-up", SAMPLE_TAG, *KINDS.values()}
_HASHED = re.compile(r"[\s\ufeff\u200b]*(#[#\s]*)(.*)")
_TASK = re.compile(
    r"task[\s:]+`?(?P<name>[^\W\d]\w*)`?(?:\s*[,;:]\s*|\s+)"
    r"(?P<points>\d{1,6}(?:\.\d+|,\d\d?)?|\.\d+)\s*(?:points?|pts?|marks?)\.?",
    re.IGNORECASE,
)
_SAMPLE = re.compile(
    r"(?P<kind>right|wrong)[\s_-]*answer[\s:]+`?(?P<name>[^\W\d]\w*)`?"
    r"(?:\s*[,;:–—-]\s*(?P<about>.*))?",
    re.IGNORECASE,
)
_SAMPLE_KINDS = ("RIGHT", "WRONG", "CORRECT", "INCORRECT", "SAMPLE")
_DATA = re.compile(r"data(?:\s+file)?[\s:]+[`\"']?(?P<name>.+?)[`\"']?", re.IGNORECASE)
_EXTENSION = re.compile(r"\.[a-z]\w{0,8}$", re.IGNORECASE)
_CHECK = re.compile(r"^[ \t]*@(?:\w+\.)*check\s*\(", re.MULTILINE)


@dataclass(frozen=True)
class Declared:
    """What the markers say of the whole lab. `data` gives the number of each file's cell."""

    has_tasks: bool
    data: dict[str, int]


@dataclass(frozen=True)
class _Line:
    """A line that begins with `#`, and so is a marker, a comment or a heading."""

    hashes: int
    text: str

    @classmethod
    def of(cls, line: str) -> "_Line | None":
        found = _HASHED.fullmatch(line)
        if found is None or SOLUTION_MARKER.fullmatch(line):
            return None
        return cls(found[1].count("#"), found[2].rstrip("#").strip())

    @property
    def words(self) -> list[str]:
        return re.findall(r"[^\W_]+", self.text.upper())

    @property
    def is_loud(self) -> bool:
        return self.hashes >= 3 and self.text[:4].isupper()

    @property
    def task(self) -> re.Match[str] | None:
        return _TASK.fullmatch(self.text) if self.hashes >= 2 else None

    @property
    def sample(self) -> re.Match[str] | None:
        return _SAMPLE.fullmatch(self.text) if self.hashes >= 2 else None

    def resembles(self, *markers: str) -> bool:
        starts = ("".join(self.words[:count]) for count in (1, 2, 3))
        known = [marker.replace(" ", "") for marker in markers]
        return any(get_close_matches(start, known, cutoff=0.75) for start in starts)


def read_markers(notebook: NotebookNode) -> Declared:
    """Take the marker lines out of the cells, and put what they say into the cells' metadata."""
    lines = [line for cell in notebook.cells for line in cell.source.split("\n")]
    has_tasks = any(line and line.task for line in map(_Line.of, lines))
    # In a solution that was written with tags, `### TASK 1` or `## check` is only a comment.
    is_tagged = any("answer" in _tags(cell) for cell in notebook.cells)
    expected = has_tasks or (not is_tagged and any(map(SOLUTION_MARKER.fullmatch, lines)))
    data: dict[str, int] = {}
    for number, cell in enumerate(notebook.cells, 1):
        try:
            for name in _read_cell(cell, expected):
                data.setdefault(name, number)
        except CourseError as error:
            raise CourseError(f"cell {number} {error}") from None
    return Declared(has_tasks, data)


def _read_cell(cell: NotebookNode, expected: bool) -> list[str]:
    """Returns the names of its data files. Markers are `expected` unless tags do their job."""
    is_code, in_solution = cell.cell_type == "code", False
    kept: list[str] = []
    files = []
    for text in cell.source.split("\n"):
        if solution := SOLUTION_MARKER.fullmatch(text):
            in_solution = solution["end"].upper() == "BEGIN"
        line = _Line.of(text)
        if line is None:
            kept.append(text)
        elif task := line.task:
            _declare_task(cell, task)
        elif tag := _plain_tag(line, is_code, expected):
            if not is_code:
                raise CourseError(f"has `{text.strip()}`, so it must be a code cell")
            _add_tag(cell, tag)
            if sample := line.sample:
                _declare_sample(cell, sample)
            if any(above.strip() and not above.lstrip().startswith(("#", "%%")) for above in kept):
                raise CourseError(
                    f"has `{text.strip()}` below some code. A marker speaks for its whole cell, "
                    "so move it to the top, or split the cell there"
                )
        elif name := _data_file(line, is_code, expected):
            if in_solution:
                raise CourseError(f"names {name} in its solution, but students get every data file")
            files.append(name)
        else:
            kept.append(text)
    if (source := "\n".join(kept)) != cell.source:
        cell.source = source.strip("\n")
    if SECRET_TAGS.isdisjoint(_tags(cell)):
        _refuse_near_misses(cell, expected)
    elif files:
        raise CourseError(f"is secret, but students get every data file; name {files[0]} elsewhere")
    return files


def _plain_tag(line: _Line, is_code: bool, expected: bool) -> str:
    if line.sample:
        return SAMPLE_TAG if line.is_loud or (is_code and expected) else ""
    tag = {marker.replace(" ", ""): tag for marker, tag in _PLAIN.items()}.get("".join(line.words))
    if tag is None or line.hashes < 2:
        return ""
    if is_code:
        return tag if line.is_loud or expected or tag in SECRET_TAGS else ""
    return tag if line.is_loud and expected else ""


def _data_file(line: _Line, is_code: bool, expected: bool) -> str:
    found = _DATA.fullmatch(line.text)
    if found is None or line.hashes < 2:
        return ""
    name = found["name"]
    if _EXTENSION.search(name):
        return name if line.is_loud or " " not in name or (is_code and expected) else ""
    return name if line.is_loud and expected else ""


def _declare_task(cell: NotebookNode, marker: re.Match[str]) -> None:
    points = float(marker["points"].replace(",", "."))
    task = {"task": marker["name"], "points": int(points) if points.is_integer() else points}
    _add_tag(cell, "answer")
    if (other := cell.metadata.setdefault("simkit", from_dict(task))) != task:
        raise CourseError(
            f"has `### {marker[0]}`, but another marker or its metadata says {other}; keep one"
        )


def _declare_sample(cell: NotebookNode, marker: re.Match[str]) -> None:
    if "sample" in cell.metadata.get("simkit", {}):
        raise CourseError("marks two sample answers; give each a cell of its own")
    is_right, about = marker["kind"].upper() == "RIGHT", marker["about"] or ""
    cell.metadata.simkit = from_dict({"sample": marker["name"], "right": is_right, "about": about})


def _add_tag(cell: NotebookNode, tag: str) -> None:
    if tag in _ROLES and (others := _ROLES.intersection(_tags(cell)) - {tag}):
        raise CourseError(
            f"is marked or tagged both as {min(others)} and as {tag}; a cell can be only one"
        )
    if tag not in _tags(cell):
        cell.metadata["tags"] = [*_tags(cell), tag]


def _refuse_near_misses(cell: NotebookNode, expected: bool) -> None:
    holds_check = bool(_CHECK.search(cell.source))
    if not (expected or "check" in _tags(cell)):
        return
    for text in cell.source.split("\n"):
        line = _Line.of(text)
        if line and _is_near_miss(line, cell.cell_type == "code", holds_check, expected):
            markers = ", ".join(f"`### {marker}`" for marker in _PLAIN)
            raise CourseError(
                f"has `{text.strip()}`, which looks like a marker but is none. The markers are "
                f"{TASK_EXAMPLE}, `### BEGIN SOLUTION`, `### END SOLUTION`, {markers}, "
                f"`### RIGHT ANSWER roll`, {SAMPLE_EXAMPLE} and "
                "`### DATA calls.csv`. If it is a comment or a heading, word it otherwise"
            )
    is_quoted = cell.cell_type == "markdown" and "```" in cell.source
    if holds_check and "check" not in _tags(cell) and not is_quoted:
        raise CourseError(
            "holds a check, which needs a code cell of its own that begins with `### CHECK` or "
            "`### HIDDEN CHECK`"
        )


def _is_near_miss(line: _Line, is_code: bool, holds_check: bool, expected: bool) -> bool:
    if is_code and expected and _is_nearly_a_sample(line):
        return True
    if line.hashes == 1:  # an ordinary comment or a title, unless it all but is a marker
        is_hidden = expected and holds_check and line.resembles("HIDDEN CHECK", "HIDDEN TEST")
        is_data = line.text.startswith("DATA ") and bool(_EXTENSION.search(line.text))
        return is_code and (is_hidden or is_data or bool(_TASK.fullmatch(line.text)))
    # Such as nbgrader's `### BEGIN HIDDEN TESTS`.
    if holds_check and any(get_close_matches(w, ["HIDDEN", "SECRET"], 1, 0.8) for w in line.words):
        return True
    if not expected:
        return False
    if line.is_loud:
        is_heading = not is_code and re.match(r"TASK \d", line.text)
        markers = (*_PLAIN, "TASK", "DATA", "BEGIN SOLUTION", "END SOLUTION")
        return not is_heading and line.resembles(*markers)
    if len(line.words) > 1 and line.words[0] in {"BEGIN", "END"}:
        return line.resembles("BEGIN SOLUTION", "END SOLUTION")
    secrets = [marker for marker, tag in KINDS.items() if tag in SECRET_TAGS]
    is_task = line.resembles("TASK") and not {"POINT", "POINTS"}.isdisjoint(line.words)
    return is_code and (is_task or line.resembles(*secrets))


def _is_nearly_a_sample(line: _Line) -> bool:
    """Not a comment such as `# Wrong answers are common here`, nor `### RIGHT TAIL`."""
    first, second = [*line.words, "", ""][:2]
    is_of_a_kind = bool(get_close_matches(first, _SAMPLE_KINDS, cutoff=0.8))
    is_an_answer = bool(get_close_matches(second, ["ANSWER", "SOLUTION", "SAMPLE"], cutoff=0.8))
    if line.hashes == 1:
        return is_of_a_kind and is_an_answer and line.text[:4].isupper()
    # A function's name, in lower case, after a word in capitals.
    is_named = bool(re.match(r"[A-Z]+[\s:]+[a-z_]\w*\s*(:|$)", line.text))
    return is_of_a_kind and (is_an_answer or is_named)


def _tags(cell: NotebookNode) -> list[str]:
    return list(cell.setdefault("metadata", NotebookNode()).get("tags", []))
