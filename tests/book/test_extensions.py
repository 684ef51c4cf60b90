"""The extensions behind the reference and the index, on a book of three pages."""

import re
import subprocess
import sys

import pytest

from tests.course_files import ROOT

pytestmark = pytest.mark.slow

FILES = {
    "conf.py": f"""
import sys
sys.path.append({str(ROOT / "book" / "_ext")!r})
extensions = ["myst_parser", "sphinx_exercise", "simkit_links", "simkit_reference", "subject_index"]
project, numfig = "tiny", True
""",
    "index.md": "# Tiny\n```{toctree}\nbook/dice\nback\n```",
    "back.md": "# Back\n```{simkit}\nstreams\n```\n```{subject-index} terms.toml\n```",
    "book/dice.md": "# Dice\n## Loaded dice\nCall `sk.streams`.\n"
    "```{exercise} Six\n:label: ex-six\nRoll.\n```",
    "terms.toml": '[dice]\n"Loaded dice" = ["die: loaded"]\nSix = ["die"]\n[see]\ncube = ["die"]',
}


def build(folder, builder, changes):
    (folder / "book").mkdir()
    for name, text in (FILES | changes).items():
        (folder / name).write_text(text)
    command = [sys.executable, "-m", "sphinx", "-qW", "--keep-going", "-b", builder, ".", "out"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def test_in_print_a_term_has_the_page_of_its_section_and_every_link_a_label(tmp_path):
    assert build(tmp_path, "latex", {}).stderr == ""
    tex = (tmp_path / "out" / "tiny.tex").read_text()
    assert r"\pageref{\detokenize{book/dice:loaded-dice}}" in tex
    assert r"\pageref{\detokenize{exercise:ex-six}}" in tex
    assert r"\label{exercise:ex-six}" in tex
    links = set(re.findall(r"\\hyperref\[\\detokenize\{(.*?)\}", tex))
    assert {"back:simkit.streams", "back:term-die"} <= links
    assert links <= set(re.findall(r"\\label\{\\detokenize\{(.*?)\}", tex))


def test_each_dead_end_fails_the_build_and_is_named(tmp_path):
    changes = {
        "book/dice.md": "# Dice\n## Fair dice\nCall `sk.streems(rng=1)`.",
        "terms.toml": '[dice]\n"Loaded dice" = ["die"]\n[coins]\nToss = ["coin"]\n'
        '[see]\ncube = ["dye"]',
    }
    result = build(tmp_path, "html", changes)
    assert result.returncode != 0
    for culprit in ("simkit.streems", "'Loaded dice'", "book/coins", "see dye"):
        assert culprit in result.stderr
