"""From the built site to a mark, in a kernel as bare as Colab's. It needs the package index."""

import json
import shutil
import sys
import zipfile

import nbformat
import pytest
from nbclient import NotebookClient

from simkit_teacher.generation import lab_text
from simkit_teacher.publishing.addresses import Addresses
from simkit_teacher.publishing.student_edition import WHEEL
from tests.course_files import finished_lab, grade, solution
from tests.environments import Environment
from tests.site.pages import EDITION, NOTEBOOKS, SITE, notebook_of

# Colab's kernel, and the oldest libraries that simkit takes.
BARE = [
    "numpy==2.0.2",
    "scipy==1.13.1",
    "matplotlib==3.8.4",
    "ipykernel==6.17.1",
    "ipython==7.34.0",
]
if sys.version_info >= (3, 12):  # for which not all of those versions were made
    BARE = [requirement.partition("==")[0] for requirement in BARE]
DONE = "simkit is missing. Installing it... done.\n"
OURS = "stochastic-simulation-course"


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    environment = Environment(tmp_path_factory.mktemp("bare"))
    environment.run("pip", "install", "--only-binary=:all:", *BARE)
    spec = environment.folder / "kernels/bare/kernel.json"
    spec.parent.mkdir(parents=True)
    argv = [str(environment.bin / "python"), "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    spec.write_text(json.dumps({"argv": argv, "display_name": "Bare", "language": "python"}))
    return environment


@pytest.fixture
def bare(installed, monkeypatch):
    installed.run("pip", "uninstall", "--yes", OURS)
    monkeypatch.setenv("JUPYTER_PATH", str(installed.folder))
    monkeypatch.setenv("PIP_COMPILE", "0")
    monkeypatch.delenv("PYTHONPATH", raising=False)
    return installed


def published(lab, site=""):
    return nbformat.reads(lab_text(solution(lab), Addresses(site).of_wheel(WHEEL)), as_version=4)


def printed(notebook, folder):
    """What each code cell prints, in one kernel."""
    resources = {"metadata": {"path": folder}}
    NotebookClient(
        notebook, kernel_name="bare", resources=resources, coalesce_streams=True
    ).execute()
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    return ["".join(output.get("text", "") for output in cell.outputs) for cell in code]


def first_cells(notebook, count):
    notebook.cells = [cell for cell in notebook.cells if cell.cell_type == "code"][:count]
    return notebook


def test_a_lab_installs_from_the_site_runs_to_its_last_check_and_is_graded(bare, address, tmp_path):
    before = set(bare.run("pip", "freeze").split())
    lab = published("birthday", address)
    for cell, finished in zip(lab.cells, finished_lab("birthday").cells, strict=True):
        if "answer" in cell.metadata.get("tags", []):
            cell.source = finished.source
    texts = printed(lab, tmp_path)
    assert texts[0] == DONE
    assert sum("passes its check" in text for text in texts) == 4
    assert before < set(bare.run("pip", "freeze").split())
    assert printed(first_cells(published("birthday", address), 1), tmp_path) == [""]

    nbformat.write(lab, tmp_path / "ada.ipynb")
    row = grade("birthday", tmp_path / "ada.ipynb", tmp_path / "marks")["ada"]
    assert row["score"] == row["max_score"]
    assert "_set_up" not in (tmp_path / "marks/feedback/ada.html").read_text(encoding="utf-8")


def test_a_chapter_installs_from_a_wheel_beside_it_and_runs_queues_without_numba(bare, tmp_path):
    shutil.copy(SITE / "downloads" / WHEEL, tmp_path)
    chapter = first_cells(
        nbformat.read(NOTEBOOKS / notebook_of("book/discrete-events/queues"), 4), 2
    )
    for servers in (1, 2):
        run = f"sk.simulate_queue([1.0, 1.0, 1.0], [3.0, 1.0, 1.0], servers={servers})"
        chapter.cells.append(nbformat.v4.new_code_cell(f"print({run}.wait)"))
    _, _, one_server, two_servers = printed(chapter, tmp_path)
    assert "queues run as plain Python" in one_server
    assert "[0. 2. 2.]" in one_server
    assert two_servers == "[0. 0. 0.]\n"


def test_a_notebook_in_the_unpacked_zip_finds_the_editions_wheel(bare, tmp_path):
    zipfile.ZipFile(EDITION).extractall(tmp_path)
    path = max(
        tmp_path.glob(f"{EDITION.stem}/*/*.ipynb"), key=lambda path: b"_set_up" in path.read_bytes()
    )
    assert printed(first_cells(nbformat.read(path, as_version=4), 2), path.parent)[0] == DONE


@pytest.mark.parametrize("has_address", [False, True])
def test_with_no_wheel_to_be_had_it_says_in_two_lines_what_to_download(
    bare, address, has_address, tmp_path
):
    lab = published("tsp", f"{address}/moved" if has_address else "")
    (text,) = printed(first_cells(lab, 1), tmp_path)
    missing, advice = text.splitlines()
    assert missing.startswith("simkit is missing. Installing it... failed.")
    assert ".whl, from the site's Get started page" in advice


def test_the_unrelated_simkit_is_noticed_and_never_imported(bare, address, tmp_path):
    (tmp_path / "simkit").mkdir()
    (tmp_path / "simkit/__init__.py").write_text("raise SystemError")
    (text,) = printed(first_cells(published("tsp", address), 1), tmp_path)
    assert "an unrelated one" in text
    assert "%pip uninstall" in text
