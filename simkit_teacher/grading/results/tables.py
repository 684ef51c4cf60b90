"""CSV files as spreadsheets save them, and as they open them safely."""

import codecs
import contextlib
import csv
import io
import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from simkit_teacher.errors import CourseError
from simkit_teacher.files import code_pages, write_whole

LARGEST_SHEET_MEGABYTES = 20

_BYTE_ORDER_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)")


@dataclass
class Table:
    """Rows of text, all of one width. `code_page` is set if one had to be assumed."""

    rows: list[list[str]]
    delimiter: str = ","
    has_mark: bool = False
    code_page: str = ""

    def write(self, path: Path) -> None:
        sheet = io.StringIO()
        csv.writer(sheet, delimiter=self.delimiter).writerows(self.rows)
        encoding = "utf-8-sig" if self.has_mark else "utf-8"
        # An error that a student's code raised may hold half a character.
        write_whole(path, sheet.getvalue().encode(encoding, errors="replace"))


def read_table(path: Path, names: Sequence[str] = ()) -> Table:
    """`names` that the file probably holds help to tell one legacy code page from another."""
    if not path.is_file():
        raise CourseError(f"{path}: there is no such file")
    if path.stat().st_size > LARGEST_SHEET_MEGABYTES * 10**6:
        raise CourseError(f"{path}: the file is larger than {LARGEST_SHEET_MEGABYTES} MB")
    raw = path.read_bytes()
    if raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise CourseError(f"{path}: this is a workbook; save it as CSV")
    text, code_page = _decoded(raw, names)
    text = re.sub(r"\Asep=.\s*?[\r\n]+", "", text)
    try:
        readings = {d: list(csv.reader(io.StringIO(text, newline=""), delimiter=d)) for d in ",;\t"}
    except csv.Error as error:
        raise CourseError(f"{path}: the file is not CSV ({error})") from None
    # The true delimiter splits even the shortest of the first full rows.
    delimiter = max(readings, key=lambda d: _typical_width(readings[d]))
    _refuse_open_quotes(path, text, delimiter)
    rows = [row for row in readings[delimiter] if any(map(str.strip, row))]
    if not rows:
        raise CourseError(f"{path}: the file is empty")
    width = max(map(len, rows))
    rows = [row + [""] * (width - len(row)) for row in rows]
    return Table(rows, delimiter, raw.startswith(_BYTE_ORDER_MARKS), code_page)


def write_sheet(path: Path, rows: Iterable[Sequence[float | str]], delimiter: str = ",") -> None:
    """Write a sheet of our own."""
    fields = [[_field(value) for value in row] for row in rows]
    # Excel needs a byte-order mark to read accents, and some scripts trip on one.
    has_mark = not all(field.isascii() for row in fields for field in row)
    Table(fields, delimiter, has_mark).write(path)


def number_in(text: str) -> float | None:
    """The number that a cell holds, with a decimal point or a decimal comma."""
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text.strip()) else None


def as_typed(field: str) -> str:
    """A field of one of our sheets, less the apostrophes that keep it from being a formula."""
    return re.sub(r"(^|[;\t])'(?=\s*[-=+@])", r"\1", field)


def _refuse_open_quotes(path: Path, text: str, delimiter: str) -> None:
    """A quotation mark that is never closed would swallow the rows below it."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True)
    line = 1
    try:
        for _ in reader:
            line = reader.line_num + 1
    except csv.Error:
        raise CourseError(f"{path}: line {line} has a quotation mark out of place") from None


def _field(value: float | str) -> str:
    if not isinstance(value, str):
        return f"{value:g}"
    # A spreadsheet would run text that begins like a formula, and where its delimiter is not
    # ours, a field may begin after any semicolon or tab.
    return re.sub(r"(^|[;\t])(?=\s*[-=+@])", r"\1'", value)


def _typical_width(rows: Sequence[Sequence[str]]) -> tuple[int, int]:
    widths = sorted(len(row) for row in rows if any(map(str.strip, row))) or [0]
    usual = max(set(widths), key=lambda width: (widths.count(width), width))
    return (widths.count(usual) if usual > 2 else 0), usual


def _decoded(raw: bytes, names: Sequence[str]) -> tuple[str, str]:
    with contextlib.suppress(UnicodeDecodeError):
        return raw.decode(json.detect_encoding(raw)), ""
    readings = {}
    for page in code_pages():
        with contextlib.suppress(UnicodeDecodeError):
            readings[page] = raw.decode(page)
    letters = {letter for name in names for letter in name.casefold() if not letter.isascii()}

    def likeness(page: str) -> tuple[int, int]:
        words = set(re.findall(r"\w+", readings[page].casefold()))
        foreign = [word for word in words if not word.isascii()]
        known = sum(any(word in name.casefold() for name in names) for word in foreign)
        return known, len(letters & set(readings[page].casefold()))

    page = max(readings, key=likeness)
    return readings[page], page
