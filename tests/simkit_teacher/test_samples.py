"""Sample answers stay secret, disturb nothing, and prove the checks."""

import pytest

from simkit_teacher.errors import CourseError
from simkit_teacher.generation import lab_text
from simkit_teacher.samples import samples_of
from simkit_teacher.solutions import load_solution
from tests.simkit_teacher.marked_lab import HIDDEN, SQUARE, VISIBLE, Text, generate, typed

GIVEN = "import numpy as np\nfrom math import pow as power\nscale = [1]"
RIGHT = "### RIGHT ANSWER square\nimport numpy as np\ndef mine(x):\n    return x**2 * scale[0]"


def wrong(body, about="a slip"):
    return f"### WRONG ANSWER square: {about}\ndef mine(x):\n    {body}"


def lab(folder, *samples):
    return typed(folder / "lab.ipynb", GIVEN, SQUARE, VISIBLE, HIDDEN, *samples)


@pytest.mark.parametrize(
    "marker",
    [
        "### WRONG ANSWER square: a secret",
        "## wrong answer `square` - a secret",
        "###WRONG_ANSWER square",
    ],
)
def test_a_sample_is_left_out_of_the_lab(marker, tmp_path):
    solution = load_solution(lab(tmp_path, f"{marker}\ndef helper(): ...\ndef secret(x): ..."))
    assert "secret" not in lab_text(solution)
    assert [(s.function, s.is_right, s.cell) for s in samples_of(solution)] == [
        ("secret", False, 5)
    ]


@pytest.mark.parametrize(
    "line",
    [
        "### WRONG ANSWER",
        "# WRONG ANSWER square",
        "### WRONG ANSWR square",
        "### WRONG square: a slip",
        "### Wrong answer for square",
        "### CORRECT ANSWER square",
        "### RIGHT SOLUTION square",
    ],
)
def test_a_near_miss_is_refused_since_it_would_publish_the_sample(line, tmp_path):
    with pytest.raises(CourseError, match="looks like a marker"):
        load_solution(lab(tmp_path, f"{line}\ndef mine(x): ..."))


@pytest.mark.parametrize(
    "cell", ["# Wrong answers are common\n1", "### RIGHT TAIL\n1", Text("## Wrong answer rates")]
)
def test_a_comment_or_heading_is_no_sample(cell, tmp_path):
    assert cell.partition("\n")[0] in lab_text(load_solution(lab(tmp_path, cell)))


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        (RIGHT.replace("mine", "square"), "would replace `square`.*`right_square`"),
        (f"{RIGHT}\nscale = [2]", "would replace `scale`"),
        (f"{RIGHT}\nscale[0] = 2", "would replace `scale`"),
        (f"{RIGHT}\nfrom numpy import power", "would replace `power`"),
        (RIGHT.replace("mine", "abs"), "would replace `abs`"),
        (
            RIGHT.replace("square", "sqare"),
            "sqare, which is no task with a check; those are square",
        ),
        (RIGHT.replace("):", ")"), "syntax error"),
        ("### RIGHT ANSWER square\nx = 1", "defines no function"),
        (f"{RIGHT}\n{wrong('return 0')}", "two sample answers"),
        (f"x = 1\n{RIGHT}", "below some code"),
        (Text(RIGHT), "must be a code cell"),
    ],
)
def test_a_sample_that_is_unclear_or_would_disturb_other_cells_is_refused(cell, words, tmp_path):
    with pytest.raises(CourseError, match=words):
        samples_of(load_solution(lab(tmp_path, cell)))


@pytest.mark.slow
def test_generate_says_how_each_sample_fares(tmp_path, capsys):
    samples = [
        wrong("scale[0] = 2; return square(x) + 1"),
        RIGHT,
        wrong("return x * abs(x)", "has a sign"),
        wrong("return [9][max(0, -x)]", "has no negatives"),
    ]
    assert generate(lab(tmp_path, *samples), tmp_path / "out") == 0
    assert capsys.readouterr().out.splitlines()[:3] == [
        "square, wrong answer in cell 5 (a slip): caught; got 10.",
        "square, right answer in cell 6 (mine): passes on 3 sets of seeds.",
        "square, wrong answer in cell 7 (has a sign): caught only by the hidden check; got -144.",
    ]


@pytest.mark.slow
def test_no_lab_is_written_unless_every_sample_does_as_it_should(tmp_path, capsys):
    fates = {
        wrong("return min(x * x, 200)"): "GETS THROUGH on 3 of 3",
        RIGHT.replace("x**2", "3 * x"): "REJECTED by the hidden check",
        wrong("return 9 if x > 0 else sqare(x)"): "PROVES NOTHING",
        wrong("return x / 0"): "PROVES NOTHING",
        wrong("x * x"): "PROVES NOTHING",
    }
    assert generate(lab(tmp_path, *fates), tmp_path / "out") == 2
    said = capsys.readouterr()
    for line, fate in zip(said.out.splitlines(), fates.values(), strict=True):
        assert fate in line
    assert "makes a large difference" in said.err
    assert "Expected: 144" in said.err
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_a_wrong_answer_that_only_the_classs_seeds_catch_gets_through(tmp_path, capsys):
    check = VISIBLE.replace("import check", "import RNG, check").replace("(3)", "(3, RNG)")
    body = "return 9 * (rng.bit_generator.seed_seq.entropy >= 2**32)"
    cells = [cell.replace("(x)", "(x, rng)") for cell in (SQUARE, check, wrong(body))]
    assert generate(typed(tmp_path / "lab.ipynb", *cells), tmp_path / "out") == 2
    assert "GETS THROUGH on 2 of 3" in capsys.readouterr().out
