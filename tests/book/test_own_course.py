"""A course of a teacher's own pages, which leaves out every chapter that came with it."""

import base64
import io
import re

import nbformat
import pytest
from bs4 import BeautifulSoup
from PIL import Image

from simkit_teacher.starter import write_starter
from tests.course_copies import CourseCopy

pytestmark = pytest.mark.slow

CONTENTS = """\
format: jb-book
root: book/welcome
parts:
  - caption: First
    chapters:
      - file: book/own/syllabus.md
  - caption: Emptied
    numbered: 2
    chapters:
  - caption: Mine
    numbered: 2
    chapters:
      - file: book/own/ferries
      - file: book/own/my-queues
  - caption: The rest
    chapters:
      - file: book/labs
      - file: labs/queue
      - file: labs/birthday
      - file: labs/dice
      - file: book/simkit
      - file: book/references
      - file: book/subject-index
"""
SYLLABUS = r"""
(syllabus)=
# Syllabus

It costs \$5 or \$10, and a <b_c.[^fee] Read {numref}`ch-ferries` and {numref}`tab-dates`.

[^fee]: Paid once, ≈ £4.

% MY COMMENT

```{tip}
:class: dropdown
Sit in front.
```

:::{note}
Bring a *laptop*, if $a<b$.
:::

```{list-table} Dates
:header-rows: 1
:name: tab-dates

* - What
  - When
* - Exam
  - June
```

![a teal box](<my picture.gif>)

```{dropdown} Hint
Look again.
```
"""
FERRIES = """\
---
jupytext: {text_representation: {extension: .md, format_name: myst}}
kernelspec: {name: python3, display_name: Python 3}
---

(ch-ferries)=
# Ferries

```{code-cell}
:tags: [remove-cell]
import numpy as np
```

```{code-cell}
trips = np.loadtxt("trips.csv")
```

```{code-cell}
:tags: [remove-cell]
assert trips.sum() == 3
```

```{prf:theorem} Late boats
:label: thm-late

$$
p = 1
$$ (eq-late)
```

We prove {prf:ref}`thm-late` and {eq}`eq-late`, after {cite:t}`asmussen2007` and {numref}`syllabus`.
{numref}`ch-bootstrap` is gone, with {ref}`ex-bootstrap-bca-by-hand`, {numref}`fig-darts-for-pi`,
{prf:ref}`thm-inverse-transform`, [shuffling](../random-numbers/events-permutations-samples.md) and
{doc}`/labs/tsp`. {numref}`ch-queues` is my own.
"""


def own_course(folder):
    course = CourseCopy(folder)
    course.write("_toc.yml", CONTENTS)
    course.replace("_config.yml", "^title: .*", 'title: "R&D: 100% Łódź"')
    course.replace("_config.yml", "^author: .*", "author: Ann & Bob")
    course.replace("_config.yml", "student_packages: .*", "student_packages: [pandas>=2]")
    course.write("book/own/syllabus.md", SYLLABUS)
    course.write("book/own/ferries.md", FERRIES)
    course.write("book/own/my-queues.md", "(ch-queues)=\n# My queues\n")
    course.write("book/own/trips.csv", "1\n2\n")
    Image.new("RGB", (8, 8), "teal").save(folder / "book/own/my picture.gif")
    add_lab(folder)
    return course


def add_lab(folder):
    """The starter, with a data file and a pasted picture."""
    path = folder / "solutions/dice.ipynb"
    path.unlink(missing_ok=True)
    write_starter(str(path))
    (folder / "solutions/rolls.csv").write_text("1\n6\n")
    picture = io.BytesIO()
    Image.new("RGB", (8, 8), "red").save(picture, "png")
    attachments = {"image.png": {"image/png": base64.b64encode(picture.getvalue()).decode()}}
    text = "### DATA rolls.csv\n#### Rolls\n![a red die](attachment:image.png)"
    solution = nbformat.read(path, as_version=4)
    solution.cells.insert(1, nbformat.v4.new_markdown_cell(text, attachments=attachments))
    nbformat.write(solution, path)
    nbformat.write(nbformat.v4.new_notebook(), folder / "labs/dice.ipynb")


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    course = own_course(tmp_path_factory.mktemp("own"))
    # What the teacher has tried out in labs/ must not be published.
    course.replace("labs/birthday.ipynb", "YOUR CODE HERE", "MY ATTEMPT")
    course.build = course.run("student_edition")  # which first builds the site
    assert course.build.returncode == 0, course.build.stderr
    return course


def article(course, page):
    return BeautifulSoup((course.site / f"{page}.html").read_bytes(), "html.parser").article


def cells(course, path, kind):
    notebook = nbformat.read(course.site / "notebooks" / f"{path}.ipynb", as_version=4)
    return [cell.source for cell in notebook.cells if cell.cell_type == kind]


def test_a_reference_shows_the_true_number_or_names_what_is_left_out(course):
    text = " ".join(article(course, "book/own/ferries").get_text().split())
    assert "We prove Theorem 1.1 and (1.1)" in text
    assert "and the chapter “Syllabus”. The omitted chapter The bootstrap is gone" in text
    assert re.search("with the exercise “.*” of the omitted chapter The bootstrap, a figure", text)
    assert re.search("the theorem “.*” of the omitted chapter .*, shuffling [(]omitted[)]", text)
    assert re.search(r"and the unpublished lab .*\. Chapter 2 is my own", text)


def test_the_build_says_what_is_leant_on(course):
    assert re.search(
        r"\(book/further-methods/bootstrap\), for\n +Chapter 1, Ferries: the exercise",
        course.build.stdout,
    )
    assert re.search(r"event-list\), for\n.* \(labs/queue\)\n", course.build.stdout)
    assert "left out: labs/tsp." in course.build.stdout


def test_the_labs_and_their_table_follow_the_contents(course):
    rows = [row.select("td") for row in article(course, "book/labs").select("tbody tr")]
    listed = [row[0].a["href"] for row in rows]
    assert listed == [f"../labs/{lab}.html" for lab in ("queue", "birthday", "dice")]
    assert rows[0][2].get_text() == "Chapter 2"
    assert rows[1][2].get_text().startswith("The omitted chapter")
    opening = cells(course, "labs/queue", "markdown")[0]
    assert "[Chapter 2, *Queues*](../chapters/02-my-queues.ipynb#ch-queues)" in opening
    assert "the omitted chapter *The event list*" in opening


def test_neither_a_comment_nor_an_attempt_at_a_lab_is_published(course):
    files = [path for path in course.site.rglob("*") if path.is_file()]
    assert not [path for path in files if re.search(b"MY ATTEMPT|MY COMMENT", path.read_bytes())]


def test_a_new_lab_shows_its_picture_and_carries_its_data_in_the_download_alone(course):
    page = article(course, "labs/dice")
    assert page.find("img", alt="a red die")["src"].startswith("data:image/png")
    assert "_write_data" not in page.get_text()
    assert '"rolls.csv"' in "".join(cells(course, "labs/dice", "code"))


def test_students_are_asked_to_install_the_teachers_packages(course):
    assert "pandas>=2" in (course.root / "_build/student/requirements.txt").read_text().split()


def test_the_index_keeps_no_term_of_a_page_that_is_left_out(course):
    assert article(course, "book/subject-index").select(".subject-index .line") == []


def test_ordinary_markup_reaches_the_notebook(course):
    text = "\n\n".join(cells(course, "chapters/own-syllabus", "markdown"))
    for expected in [
        r"It costs <span>\$</span>5 or <span>\$</span>10, and a &lt;b\_c.",
        "Read [Chapter 1](01-ferries.ipynb) and Table 1.",
        "**Note**\n\nBring a *laptop*, if $a<b$.",
        "| What | When |\n| --- | --- |\n| Exam | June |",
        '<img alt="a teal box" src="data:image/gif;base64,R0lGOD',
        "<summary>Hint</summary>\n\nLook again.",
        "[1] Paid once",
        "<summary>Tip</summary>\n\nSit in front.",
    ]:
        assert expected in text


def test_a_notebook_has_the_code_and_data_that_it_needs_and_no_more(course):
    code = cells(course, "chapters/01-ferries", "code")
    assert code[1:] == ["import numpy as np", 'trips = np.loadtxt("trips.csv")']
    assert (course.site / "notebooks/chapters/trips.csv").read_text() == "1\n2\n"
    text = "\n\n".join(cells(course, "chapters/01-ferries", "markdown"))
    assert "**Theorem 1.1 (Late boats)**\n\n$$\np = 1\n\\tag{1.1}\n$$" in text
    assert re.search("## References\n\n.*Asmussen", text)


def test_it_all_reaches_latex(tmp_path):
    course = own_course(tmp_path)
    assert course.run("build", "latex").returncode == 0
    tex = (tmp_path / "_build/latex/course.tex").read_text(encoding="utf-8")
    for expected in [r"\title{R\&D: 100\% Łódź}", "Bring a", "June", "Look again", "omitted chap"]:
        assert expected in tex
    assert re.search(r"Chapter \\ref\{\\detokenize\{book/own/my-queues:ch-queues\}", tex)
    assert r"Paid once, \textsymbol{8776}" in " ".join(tex.split())
    assert r"\author{Ann \& Bob}" in tex
    assert list(tmp_path.glob("_build/latex/my*picture*.png"))


def test_a_mistyped_label_of_any_kind_fails_the_build(tmp_path):
    course = own_course(tmp_path)
    typos = "{numref}`ch-bootstrp` {ref}`ex-nil` {prf:ref}`thm-nil` {eq}`eq-nil` {doc}`/labs/nil`"
    course.write("book/own/my-queues.md", f"(ch-queues)=\n# My queues\n{typos} [a](#sec-nil)")
    course.replace("solutions/birthday.ipynb", "#ch-three-experiments", "#ch-tree")
    run = course.run("build")
    assert run.returncode != 0
    for name in ("ch-bootstrp", "ex-nil", "thm-nil", "eq-nil", "labs/nil", "sec-nil", "ch-tree"):
        assert name in run.stderr


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("labs/queue", "labs/queu", "there is no such page; is it labs/queue?"),
        ("labs/queue", "labs/birthday", "lists labs/birthday twice"),
        ("labs/queue", "solutions/queue", "which holds answers"),
        (".*book/references\n", "", "must keep book/references"),
        (" +- file: book/labs", "\t- file: book/labs", "_toc.yml, line 17"),
    ],
)
def test_a_slip_in_the_contents_is_named_before_anything_is_built(tmp_path, old, new, message):
    course = own_course(tmp_path)
    course.replace("_toc.yml", old, new)
    assert message in course.run("build").stderr
    assert not course.site.exists()


def test_a_folder_given_in_place_of_a_builder_is_refused_and_kept(tmp_path):
    course = own_course(tmp_path)
    assert course.run("build", str(tmp_path / "book")).returncode != 0
    assert (tmp_path / "book/welcome.md").exists()
