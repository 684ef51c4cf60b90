"""Whose notebook is which, in folders and in downloads. No kernel is started."""

import io
import unicodedata
import zipfile

import nbformat
import pytest
from nbformat import v4

from simkit_teacher.errors import CourseError
from simkit_teacher.grading.intake import entries
from simkit_teacher.grading.intake.code import defined_names
from simkit_teacher.grading.intake.hand_ins import choose_hand_in
from simkit_teacher.grading.intake.students import submissions
from simkit_teacher.grading.intake.work import Template
from tests.course_files import RECORDED_LABS, blank_lab, finished_lab, solution
from tests.simkit_teacher.grading.classes import RIGHT_FILE as DONE
from tests.simkit_teacher.grading.classes import arrivals, written, zipped
from tests.simkit_teacher.tiny_lab import SQUARE, hand_in

BEGUN = hand_in(SQUARE)
BLANK = hand_in("def square(x):\n    raise NotImplementedError")
CANVAS = {"ada_101_9001_tiny.ipynb": DONE, "ben_102_9002_tiny.ipynb": DONE}
MOODLE = {f"{who}_assignsubmission_file/tiny.ipynb": DONE for who in ("ada_101", "ben_102")}
LITTER = dict.fromkeys([".DS_Store", "Thumbs.db", "__MACOSX/._a.ipynb"], "x")


@pytest.fixture(params=["folder", "zip", "zipped folder"])
def found(request, tmp_path, tiny_template):
    def find(files):
        if request.param == "folder":
            source = written(tmp_path / "class", files)
        else:
            top = "week 3/" if request.param == "zipped folder" else ""
            source = tmp_path / "class.zip"
            source.write_bytes(zipped({top + name: data for name, data in files.items()}))
        with entries.entries_of(source, source / "marks") as listed:
            return {
                s.student.label + " late" * s.late: choose_hand_in(s, tiny_template)
                for s in submissions(listed)
            }

    return find


def files_of(hand_ins):
    return {label: taken.problem or taken.file for label, taken in hand_ins.items()}


def test_a_student_is_a_file_or_a_subfolder(found):
    files = {"ada.ipynb": DONE, "ada.pdf": "x", "ben/work/x.IPYNB": DONE, "cy/notes.txt": "x"}
    files |= {"di.ipynb.txt": DONE, "ed/download": DONE, ".ipynb_checkpoints/ada.ipynb": DONE}
    assert files_of(found(files | LITTER)) == {
        "ada": "ada.ipynb",
        "ben": "work/x.IPYNB",
        "cy": "notes.txt is not a Jupyter notebook",
        "di": "di.ipynb.txt",
        "ed": "download",
    }


def test_a_canvas_download(found):
    hand_ins = found(
        {
            "leesam_101_9001_tiny.ipynb": DONE,
            "leesam_102_9002_my_lab_2.ipynb": DONE,
            "李明_LATE_103_9010_tiny-1.ipynb": DONE,
            "李明_LATE_103_9003_tiny.ipynb": DONE,
            "okoro_104_9004_work.zip": zipped({"work/tiny.ipynb": DONE, **LITTER}),
            "novak_105_text.html": "<p>sorry</p>",
            "LATE_anon_x7Kq2_9005_tiny.ipynb": DONE,
            **LITTER,
        }
    )
    assert files_of(hand_ins) == {
        "leesam (101)": "tiny.ipynb",
        "leesam (102)": "my_lab_2.ipynb",
        "李明 (103) late": "tiny-1.ipynb",
        "okoro (104)": "work.zip/work/tiny.ipynb",
        "novak (105)": "novak_105_text.html is not a Jupyter notebook",
        "anonymous (x7Kq2) late": "tiny.ipynb",
    }
    assert hand_ins["李明 (103) late"].choice == "took tiny-1.ipynb, not tiny.ipynb"


def test_a_moodle_download_in_each_of_its_layouts(found):
    decomposed = unicodedata.normalize("NFD", "Zoë Ñu")
    files = {
        "Sam Lee_11_assignsubmission_file_/tiny.ipynb": DONE,
        "Sam Lee_12_assignsubmission_file/tiny.ipynb": DONE,
        "Sam Lee_12_assignsubmission_onlinetext_/onlinetext.html": "x",
        f"{decomposed}_13_assignsubmission_file_my_lab.ipynb": DONE,
    }
    assert files_of(found(files)) == {
        "Sam Lee (11)": "tiny.ipynb",
        "Sam Lee (12)": "tiny.ipynb",
        "Zoë Ñu (13)": "my_lab.ipynb",
    }


@pytest.mark.parametrize(
    "names",
    [
        ["lab_1_2_ada", "lab_1_2_ben"],
        ["hw_1_1001_ada", "hw_1_1002_ben"],
        ["lab_1_1001_ada", "lab_1_1002_ben", "lab_2_1003_cy"],
        [f"stat_101_500{n}_{name}" for n, name in enumerate(["ada", "ben", "cy", "di"])],
    ],
)
def test_names_that_only_resemble_canvas_stay_apart(found, names):
    assert list(found({f"{name}.ipynb": DONE for name in names})) == names


@pytest.mark.parametrize("download", [CANVAS, MOODLE], ids=["Canvas", "Moodle"])
@pytest.mark.parametrize("layout", ["zipped", "unpacked", "both"])
def test_a_download_among_other_files_is_a_class_and_not_a_student(found, download, layout):
    files = {"cy.ipynb": DONE}
    if layout != "unpacked":
        files["submissions.zip"] = zipped(download)
    if layout != "zipped":
        files |= {f"submissions/{name}": content for name, content in download.items()}
    hand_ins = found(files)
    assert list(hand_ins) == ["ada (101)", "ben (102)", "cy"]
    assert not any(taken.choice or taken.problem for taken in hand_ins.values())


def test_a_folder_that_holds_only_the_download(found):
    assert list(found({"submissions.zip": zipped(CANVAS)})) == ["ada (101)", "ben (102)"]


def test_a_canvas_download_of_one_student_with_two_attempts(found):
    files = {"ada_101_9001_tiny.ipynb": DONE, "ada_101_9003_tiny-1.ipynb": DONE}
    files |= {"ada_101_9004_mine-1.py": "new", "ada_101_9002_mine.py": "old"}
    hand_ins = found(files)
    assert files_of(hand_ins) == {"ada (101)": "tiny-1.ipynb"}
    assert hand_ins["ada (101)"].modules == {"mine.py": b"new"}


def test_neither_a_dot_for_a_name_nor_a_folder_of_litter_loses_a_student(found):
    files = {". Sukarno_11_assignsubmission_file/tiny.ipynb": DONE}
    files |= {"Al_12_assignsubmission_file/._tiny.ipynb": "x"}
    assert files_of(found(files)) == {
        ". Sukarno (11)": "tiny.ipynb",
        "Al (12)": "the folder holds no files",
    }


def test_a_folder_that_cannot_be_entered_still_has_a_row(tmp_path):
    written(tmp_path, {"class/ada.ipynb": DONE, "elsewhere/tiny.ipynb": DONE})
    (tmp_path / "class" / "ben").symlink_to(tmp_path / "elsewhere")
    with entries.entries_of(tmp_path / "class", tmp_path / "marks") as listed:
        assert [s.student.label for s in submissions(listed)] == ["ada", "ben"]


def test_another_lab_is_not_mistaken_for_a_word_in_its_text(found):
    other = hand_in(v4.new_markdown_cell("Toss a coin."), "def chi_square(x): return x")
    assert "another lab?" in found({"ada.ipynb": other, "ben.ipynb": DONE})["ada"].problem


def test_an_answer_in_another_script_beside_the_placeholder_is_the_students(tiny_template):
    cell = v4.new_markdown_cell(
        "*Double-click here, and write your answer in place of this line.*\n\n因为样本很小。",
        id="why-answer",
    )
    (read,) = tiny_template.read(v4.new_notebook(cells=[cell]))
    assert (read.task, read.own) == ("why", True)


def test_an_answer_under_a_main_guard_counts_as_answered():
    assert defined_names("if __name__ == '__main__':\n    def square(x): return x") == {"square"}


@pytest.mark.parametrize(
    ("taken", "other", "content"),
    [
        ("Untitled.ipynb", "tiny.ipynb", BLANK),
        ("a.ipynb", "z.ipynb", BEGUN),
        ("a.ipynb", "tiny.ipynb", "{"),
        ("tiny (10).ipynb", "tiny (9).ipynb", DONE),
        ("attempt 2/tiny.ipynb", "attempt 1/tiny.ipynb", DONE),
        ("tiny.ipynb", "tiny_old.ipynb", DONE),
        ("tiny final.ipynb", "tiny v2.ipynb", DONE),
    ],
)
def test_the_fullest_and_then_the_latest_is_taken_and_said(found, taken, other, content):
    files = {f"ada/{taken}": DONE, f"ada/{other}": content, "ben.ipynb": DONE}
    assert found(files)["ada"].choice == f"took {taken}, not {other}"


def test_a_checkpoint_counts_only_where_there_is_nothing_else(found):
    checkpoint = ".ipynb_checkpoints/tiny-checkpoint.ipynb"
    files = {"ada/tiny.ipynb": BEGUN, f"ada/{checkpoint}": DONE, f"ben/{checkpoint}": DONE}
    assert files_of(found(files)) == {"ada": "tiny.ipynb", "ben": checkpoint}


def test_a_students_own_zip_past_the_limits_costs_that_student_alone(found):
    nested = zipped({"tiny.ipynb": DONE})
    for _ in range(entries.DEEPEST_ZIP):
        nested = zipped({"inner.zip": nested})
    huge = zipped({"tiny.ipynb": b" " * 51 * 10**6})
    assert files_of(found({"ada.zip": nested, "ben.zip": huge, "cy.ipynb": DONE})) == {
        "ada": "zips are nested more than 3 deep",
        "ben": "the file is larger than 50 MB",
        "cy": "cy.ipynb",
    }


def test_names_in_a_zip_are_never_paths(tmp_path):
    source = tmp_path / "inner" / "class.zip"
    written(tmp_path, {source: zipped({"../ada.ipynb": DONE, f"{tmp_path}/ben.ipynb": DONE})})
    with entries.entries_of(source, tmp_path / "marks") as listed:
        assert [entry.read(1).decode() for entry in listed] == [DONE, DONE]
    assert sorted(tmp_path.rglob("*")) == [source.parent, source]


def test_a_zip_past_the_limits_is_refused_from_its_directory_alone(tmp_path):
    with zipfile.ZipFile(tmp_path / "large.zip", "w") as archive:
        archive.writestr("ada.ipynb", "")
        archive.filelist[0].file_size = entries.MOST_GIGABYTES * 10**9 + 1
    (tmp_path / "many.zip").write_bytes(zipped(dict.fromkeys(map(str, range(50_001)), "")))
    for name, complaint in [("large.zip", "more than 5 GB"), ("many.zip", "50,000 files")]:
        with (
            pytest.raises(CourseError, match=complaint),
            entries.entries_of(tmp_path / name, tmp_path),
        ):
            pass


def test_the_marks_cannot_go_among_the_hand_ins(tmp_path):
    with pytest.raises(CourseError, match="other than"), entries.entries_of(tmp_path, tmp_path):
        pass


@pytest.mark.parametrize("lab", RECORDED_LABS)
def test_each_answer_is_found_without_ids_tags_or_metadata(lab):
    notebook, template = finished_lab(lab), Template(solution(lab))
    bare = [{"cell_type": cell.cell_type, "source": cell.source} for cell in notebook.cells]
    cells = template.read(nbformat.from_dict({"cells": bare}))
    assert [cell.task for cell in cells if cell.own] == [task.name for task in solution(lab).tasks]
    assert not any(cell.own for cell in template.read(blank_lab(lab)))


def test_another_lab_is_named_although_it_shares_a_task():
    content = nbformat.writes(finished_lab("network")).encode()
    entry = entries.Entry(("ada.ipynb",), len(content), opener=lambda: io.BytesIO(content))
    taken = choose_hand_in(*submissions([entry]), Template(solution("error-bars")))
    assert taken.problem == "the notebook is another lab, 'network'"


@pytest.mark.parametrize(
    ("link", "path", "is_found"),
    [
        ("plot.png", "ada/work/plot.png", True),
        ("figures/my%20plot.png", "ada/work/figures/my plot.png", True),
        ("../plot.png", "ada/plot.png", True),
        ("figures/plot.png", "ada/work/plot.png", True),
        ("../../ben/plot.png", "ben/plot.png", False),
    ],
)
def test_a_linked_picture_comes_from_the_students_own_files(
    tmp_path, tiny_template, link, path, is_found
):
    notebook = nbformat.reads(DONE, 4)
    notebook.cells.append(v4.new_markdown_cell(f"![mine]({link})"))
    files = {"ada/work/t.ipynb": nbformat.writes(notebook), "ben/t.ipynb": DONE, path: "dots"}
    ada = arrivals(tmp_path, files, tiny_template).submissions[0]
    assert choose_hand_in(ada, tiny_template).cells[-1].files == ((link, b"dots"),) * is_found
