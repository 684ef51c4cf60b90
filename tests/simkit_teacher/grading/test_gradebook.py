"""Filling in Canvas's and Moodle's sheets, as downloaded and as spreadsheets save them again."""

import csv
import io
import re

import pytest

from simkit_teacher.cli import main
from tests.simkit_teacher.grading.classes import HALF_FILE, RIGHT_FILE, graded

pytestmark = pytest.mark.slow

CANVAS = [
    ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Quiz (7)", "Lab 2: Tiny (8)"],
    ["", "", "", "", "", "Manual Posting", ""],
    ["    Points Possible", "", "", "", "", "5.00", "13.00"],
    ["Lee, Sam", "101", "0042", "slee", "A", "4.50", ""],
    ["Lee, Sam", "102", "0043", "slee2", "A", "=2+2", "1.00"],
    ["Müller, Zoë", "103", "0044", "zm", "B; late", "3.00", "EX"],
    ["Absent, Al", "104", "0045", "al", "B", "", ""],
]
CANVAS_CLASS = {
    "leesam_101_1_tiny.ipynb": RIGHT_FILE,
    "leesam_102_2_tiny.ipynb": HALF_FILE,
    "müllerzoë_103_3_tiny.ipynb": "",
    "gone_999_4_tiny.ipynb": "",
}
MOODLE = [
    ["Идентификатор", "Полное имя", "Статус", "Оценка", "Максимальная оценка", "Изменено"],
    ["Участник 11", "Анна Иванова", "Ответ", "", "6.50", "-"],
    ["Участник 12", "Пётр Орлов", "Нет ответа", "", "6.50", "-"],
]
SAVED_AS = [("utf-8", ","), ("utf-8-sig", ";"), ("utf-16", "\t"), ("legacy", ";")]


@pytest.fixture(scope="module")
def canvas(tmp_path_factory):
    root = tmp_path_factory.mktemp("canvas")
    graded(root, CANVAS_CLASS)
    return root


@pytest.fixture(scope="module")
def moodle(tmp_path_factory):
    root = tmp_path_factory.mktemp("moodle")
    graded(root, {"Анна Иванова_11_assignsubmission_file_/tiny.ipynb": RIGHT_FILE})
    return root


def with_commas(rows):
    return [[re.sub(r"^(\d+)\.(\d+)$", r"\1,\2", cell) for cell in row] for row in rows]


def saved_sheet(root, rows, encoding="utf-8", delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    (root / "export.csv").write_bytes(text.getvalue().encode(encoding))
    return str(root / "export.csv")


def filled(root, rows, encoding="utf-8", delimiter=",", *options):
    graded(root, {}, "--gradebook", saved_sheet(root, rows, encoding, delimiter), *options)
    text = (root / "marks" / "gradebook.csv").read_text(encoding="utf-8-sig")
    return list(csv.reader(io.StringIO(text), delimiter="," if delimiter == "\t" else delimiter))


def changed(rows, column, values):
    rows = [list(row) for row in rows]
    for row, value in values.items():
        rows[row][column] = value
    return rows


@pytest.mark.parametrize(("encoding", "delimiter"), SAVED_AS)
def test_canvas_gets_scaled_totals_in_the_labs_column_alone(canvas, encoding, delimiter, capsys):
    local = with_commas if delimiter == ";" else list
    result = filled(canvas, local(CANVAS), encoding.replace("legacy", "cp1252"), delimiter)
    assert result == local(changed(CANVAS, 6, {3: "7", 4: "3"}))
    said = capsys.readouterr().out
    assert "in the column 'Lab 2: Tiny (8)'" in said
    assert "out of 6.5 were scaled to the assignment's 13" in said
    assert "2 of the totals lack points that are pending" in said
    assert "No hand-in, so left as they were: Absent, Al." in said
    assert "match no single student: gone (999)." in said
    assert "replaced: Lee, Sam (was 1" in said


@pytest.mark.parametrize(("encoding", "delimiter"), SAVED_AS)
def test_moodle_is_filled_in_whatever_its_language(moodle, encoding, delimiter):
    local = with_commas if delimiter == ";" else list
    result = filled(moodle, local(MOODLE), encoding.replace("legacy", "cp1251"), delimiter)
    assert result == local(changed(MOODLE, 3, {1: "3.5"}))


def test_a_worksheet_in_which_all_have_one_grade_is_still_understood(moodle):
    before = changed(MOODLE, 3, {1: "1.00", 2: "1.00"})
    assert filled(moodle, before) == changed(before, 3, {1: "3.5"})


def test_an_assignment_out_of_the_automatic_score_gets_that_score(canvas):
    before = changed(CANVAS, 5, {2: "3.50"})
    result = filled(canvas, before, "utf-8", ",", "--column", "quiz")
    assert result == changed(before, 5, {3: "3.5", 4: "1.5", 5: "0"})


def test_ids_saved_as_decimals_and_another_name_for_the_row_of_points(canvas):
    before = changed(changed(CANVAS, 1, {3: "101.0", 4: "102.00"}), 0, {2: "Mögliche Punkte"})
    assert filled(canvas, before) == changed(before, 6, {3: "7", 4: "3"})


def test_the_teacher_is_told_when_there_is_no_maximum_to_scale_to(canvas, capsys):
    assert filled(canvas, [CANVAS[0], CANVAS[3]])[1][6] == "3.5"
    assert "gives no maximum, so totals are out of 6.5" in capsys.readouterr().out


def test_plain_files_are_matched_by_name_or_login_but_never_by_guess(tmp_path, capsys):
    graded(tmp_path, {"al.ipynb": "", "Sam Lee.ipynb": "", "zoe_muller.ipynb": ""})
    before = changed(CANVAS, 6, {5: ""})
    assert filled(tmp_path, before) == changed(before, 6, {5: "0", 6: "0"})
    assert "match no single student: Sam Lee." in capsys.readouterr().out


@pytest.mark.parametrize(
    ("rows", "complaint"),
    [
        (changed(CANVAS, 6, {0: "Lab 2 (8)"}), "say with --column .* 'Quiz .7.', 'Lab 2 .8.'"),
        ([["name", "mark", "note"], ["Ada", "", ""]], "neither a Canvas export"),
        ([], "the file is empty"),
    ],
)
def test_a_gradebook_that_cannot_be_filled_is_refused_at_once(canvas, rows, complaint, capsys):
    lab, source, out = (str(canvas / name) for name in ("solutions/tiny.ipynb", "hand-ins", "new"))
    assert main(["grade", lab, source, "--out", out, "--gradebook", saved_sheet(canvas, rows)]) == 2
    assert re.search(complaint, capsys.readouterr().err)
    assert not (canvas / "new").exists()
