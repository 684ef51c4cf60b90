import json

import pytest

from simkit_teacher.errors import CourseError
from simkit_teacher.files import LARGEST_MEGABYTES, read_notebook

SOURCE = "# café\nx = 1"
TEXT = json.dumps(
    {"cells": [{"cell_type": "code", "source": SOURCE.splitlines(keepends=True)}]},
    ensure_ascii=False,
    indent=1,
)
FORMAT_3 = {
    "nbformat": 3,
    "nbformat_minor": 0,
    "metadata": {"name": ""},
    "worksheets": [
        {
            "metadata": {},
            "cells": [{"cell_type": "code", "input": SOURCE, "language": "python", "outputs": []}],
        }
    ],
}


@pytest.mark.parametrize(
    "content",
    [
        *(TEXT.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        TEXT.replace("\n", "\r\n").replace("\\n", "\\r\\n").encode(),
        json.dumps(FORMAT_3).encode(),
    ],
)
def test_a_notebook_reads_the_same_however_it_was_saved(content, tmp_path):
    (tmp_path / "lab.ipynb").write_bytes(content)
    assert [cell.source for cell in read_notebook(tmp_path / "lab.ipynb").cells] == [SOURCE]


def test_a_second_byte_like_a_backslash_does_not_break_a_japanese_file(tmp_path):
    (tmp_path / "lab.ipynb").write_bytes(TEXT.replace("café", "表示").encode("cp932"))
    assert read_notebook(tmp_path / "lab.ipynb").cells[0].source == "# 表示\nx = 1"


def test_a_file_past_the_limit_is_refused(tmp_path):
    with (tmp_path / "lab.ipynb").open("wb") as huge:
        huge.truncate(LARGEST_MEGABYTES * 10**6 + 1)
    with pytest.raises(CourseError, match="larger than 50 MB"):
        read_notebook(tmp_path / "lab.ipynb")
