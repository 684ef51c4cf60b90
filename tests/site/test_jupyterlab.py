"""A chapter and a lab of the student edition, in a real JupyterLab."""

import json
import os
import re
import shutil
import subprocess
import sys
import time

import pytest
from playwright.sync_api import expect

from simkit_teacher.publishing.student_edition import write_edition
from tests.course_files import ROOT, grade
from tests.site.pages import NUMBERS, notebook_of

PATIENCE = 180_000
CHAPTER = "book/sampling/inverse-transform"
ANSWER = """def match_probability(people, days=365):
    return 1 - np.prod([1 - k / days for k in range(people{})])"""


@pytest.fixture(scope="module")
def edition(tmp_path_factory):
    folder = tmp_path_factory.mktemp("edition")
    write_edition(folder)
    # These are tried even if the course leaves them out.
    (folder / "labs").mkdir(exist_ok=True)
    for lab in ("labs/birthday.ipynb", "labs/secretary.ipynb"):
        if not (folder / lab).exists():
            shutil.copy(ROOT / lab, folder / lab)
    return folder


@pytest.fixture(scope="module")
def server(browser, edition, tmp_path_factory):
    home = tmp_path_factory.mktemp("jupyter")
    # Its own settings and data, so that the user's neither matter nor change.
    folders = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    # Left alone, JupyterLab draws only the cells in sight, and the tests look at all of them.
    settings = home / "lab/user-settings/@jupyterlab/notebook-extension/tracker.jupyterlab-settings"
    settings.parent.mkdir(parents=True)
    settings.write_text(json.dumps({"windowingMode": "none"}))
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"]
    options += ["--LabApp.news_url=", "--LabApp.extension_manager=readonly"]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    with subprocess.Popen(
        [sys.executable, "-m", "jupyterlab", *options],
        cwd=edition,
        env=os.environ | dict.fromkeys(folders, str(home)),
        stderr=subprocess.DEVNULL,
    ) as process:
        try:
            until(lambda: any(path.stat().st_size for path in home.glob("jpserver-*.json")))
            yield json.loads(next(home.glob("jpserver-*.json")).read_text())
        finally:
            process.terminate()


def until(condition):
    deadline = time.monotonic() + PATIENCE / 1000
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.2)


@pytest.fixture
def opened(browser, server):
    page = browser.new_page()
    page.set_default_timeout(PATIENCE)

    def open_notebook(path):
        page.goto(f"{server['url']}lab/tree/{path}?reset&token={server['token']}")
        page.get_by_text("| Idle").wait_for()
        return page

    yield open_notebook
    page.close()


def run_all(page):
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.get_by_text("Run All Cells", exact=True).click()


def test_a_chapter_reads_well_runs_and_has_a_live_slider_when_opened_again(opened, edition):
    page = opened(notebook_of(CHAPTER))
    run_all(page)
    expect(page.locator(".jp-CodeCell .jp-InputPrompt").last).to_have_text(
        re.compile(r"\[\d+\]"), timeout=PATIENCE
    )
    page.keyboard.press("ControlOrMeta+s")
    until(lambda: "simkit-slider" in (edition / notebook_of(CHAPTER)).read_text(encoding="utf-8"))
    page = opened(notebook_of(CHAPTER))
    slider = page.locator(".simkit-slider").first
    before = slider.locator("img:visible").get_attribute("data-value")
    slider.locator("input").press("ArrowRight")
    expect(slider.locator("img:visible")).not_to_have_attribute("data-value", before)
    number = NUMBERS[CHAPTER]
    theorem = page.locator(".jp-RenderedMarkdown > div", has_text=f"Theorem {number}.1").first
    expect(theorem.locator("mjx-container").first).to_be_visible(timeout=PATIENCE)
    expect(page.get_by_role("heading", name=f"Exercise {number}.1")).to_be_visible()
    assert "$" not in "".join(page.locator(".jp-RenderedMarkdown").all_inner_texts())
    assert page.locator("mjx-merror, [data-mime-type$='.stderr']").count() == 0


def test_a_check_fails_then_passes_and_the_saved_file_gets_its_marks(opened, edition, tmp_path):
    page = opened("labs/birthday.ipynb")
    notebook = page.locator(".jp-Notebook:visible")
    run_all(page)
    expect(notebook).to_contain_text("match_probability is not answered yet", timeout=PATIENCE)
    for slip, feedback in [(" - 1", "a factor is missing"), ("", "match_probability passes")]:
        notebook.locator(".cm-content", has_text="def match_probability").click()
        page.keyboard.press("ControlOrMeta+a")
        page.keyboard.insert_text(ANSWER.format(slip))
        page.keyboard.press("Shift+Enter")
        page.keyboard.press("Shift+Enter")
        expect(notebook.locator(".jp-OutputArea-output", has_text=feedback)).to_be_visible(
            timeout=PATIENCE
        )
    page.keyboard.press("ControlOrMeta+s")
    saved = edition / "labs/birthday.ipynb"
    until(lambda: "match_probability passes" in saved.read_text(encoding="utf-8"))
    row = grade("birthday", saved, tmp_path)["birthday"]
    assert (row["match_probability"], row["score"]) == ("2", "2")


def test_an_endless_loop_shows_that_it_runs_and_the_stop_button_gives_advice(opened):
    page = opened("labs/secretary.ipynb")
    notebook = page.locator(".jp-Notebook:visible")
    notebook.locator(".cm-content", has_text="def marry_first").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text("def marry_first(*_, **__):\n    while True:\n        pass")
    page.keyboard.press("Shift+Enter")
    page.keyboard.press("Shift+Enter")
    output = notebook.locator(".jp-OutputArea", has_text="marry_first")
    expect(output).to_contain_text(re.compile(r"Checking marry_first: [1-9]"), timeout=PATIENCE)
    page.locator('[data-command="notebook:interrupt-kernel"]:visible').click()
    expect(output).to_contain_text("marry_first was interrupted", timeout=PATIENCE)
    expect(output).not_to_contain_text(re.compile("Traceback|Checking"))
