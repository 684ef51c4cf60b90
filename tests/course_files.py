"""Where the course's own files are, and how the tests make hand-ins out of them."""

import csv
import json
from functools import cache
from pathlib import Path

import nbformat

from simkit_teacher.cli import main
from simkit_teacher.solutions import load_solution

ROOT = Path(__file__).resolve().parents[1]
LABS = sorted(path.stem for path in ROOT.glob("solutions/*.ipynb"))
HANDED_OUT = json.loads((ROOT / "tests/labs/handed_out.json").read_text())
RECORDED_LABS = [lab for lab in LABS if lab in HANDED_OUT]
"""The course's house rules bind these, and no lab that a teacher has added."""


@cache
def solution(lab):
    return load_solution(ROOT / "solutions" / f"{lab}.ipynb")


def blank_lab(lab):
    return nbformat.read(ROOT / "labs" / f"{lab}.ipynb", as_version=4)


def finished_lab(lab, **answers):
    """The lab with the solution's answers, except where `answers` gives a task other code."""
    notebook = blank_lab(lab)
    right = {cell.id: cell.source for cell in solution(lab).notebook.cells}
    for cell in notebook.cells:
        if "answer" in cell.metadata.get("tags", []):
            cell.source = answers.get(cell.metadata.simkit.task, right[cell.id])
    return notebook


def read_sheet(path):
    with path.open(encoding="utf-8-sig", newline="") as sheet:
        return list(csv.DictReader(sheet))


def grade(lab, source, out, *options):
    """Run `simkit grade`, and return the rows of grades.csv by student."""
    assert main(["grade", str(lab), str(source), "--out", str(out), *options]) == 0
    return {row["student"]: row for row in read_sheet(out / "grades.csv")}
