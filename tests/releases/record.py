"""Record a release, for the tests that hold later versions to it.

Run ``python tests/releases/record.py FOLDER`` in a checkout of that release, with its Python.
"""

import csv
import dataclasses
import importlib
import inspect
import json
import pickle
import pkgutil
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import nbformat
from scipy import stats

import simkit as sk
import simkit.course
from simkit.course.checks.cases import Call, Caller


def parameters(function):
    return [
        f"{p.kind.name} {p.name}" + ("" if p.default is p.empty else f" = {p.default!r}")
        for p in inspect.signature(function).parameters.values()
    ]


def is_ours(thing):
    return getattr(thing, "__module__", "").startswith("simkit")


def members(cls):
    names = {name for base in filter(is_ours, cls.__mro__) for name in vars(base)}
    if dataclasses.is_dataclass(cls):
        names |= {field.name for field in dataclasses.fields(cls)}
    return sorted(name for name in names if not name.startswith("_"))


def public_interface():
    """The parameters of each public name and member; None for what is not called."""
    things = {f"{p.__name__}:{n}": getattr(p, n) for p in (sk, simkit.course) for n in p.__all__}
    things |= {f"{cls.__module__}:{cls.__name__}": cls for cls in (Call, Caller)}
    for path, cls in list(things.items()):
        if inspect.isclass(cls):
            things |= {f"{path}.{name}": getattr(cls, name, None) for name in members(cls)}
    return {
        path: parameters(thing) if callable(thing) and not path.endswith("CheckFailed") else None
        for path, thing in things.items()
    }


def modules():
    """The functions and classes that each module defines, unless they or it are private."""
    found = {}
    for _, path, _ in pkgutil.walk_packages(sk.__path__, "simkit."):
        if "._" not in path:
            names = vars(importlib.import_module(path)).items()
            own = [name for name, thing in names if getattr(thing, "__module__", None) == path]
            found[path] = sorted(name for name in own if not name.startswith("_"))
    return found


def objects():
    chain = sk.ContinuousMarkovChain.birth_and_death([1, 1], [2, 2])
    chain.stationary()
    moments = sk.RunningMoments()
    moments.add([4, 7, 13, 16])
    return {
        "estimate": sk.estimate([4, 7, 13, 16]),
        "lcg": sk.LCG(a=5, c=3, m=16, seed=7),
        "test": sk.ks_test([0.1, 0.2, 0.3, 0.4]),
        "alias": sk.AliasTable([0.25, 0.40, 0.35]),
        "moments": moments,
        "truncated": sk.truncated(stats.expon(), low=2),
        "truncated discrete": sk.truncated(stats.randint(1, 7), low=2),
        "mixture": sk.mixture([stats.expon(), stats.expon(scale=10)], [0.9, 0.1]),
        "makeham": sk.makeham(0.0007, 0.00005, 10**0.04, age=40),
        "steps": sk.MarkovChain([[0.9, 0.1], [0.4, 0.6]]),
        "chain": chain,
        "path": sk.SamplePath([0, 1, 3, 4, 6], [0, 1, 2, 0, 1], end=10),
        "run": sk.simulate_queue([1, 1, 2, 1, 8], [5, 3, 1, 2, 2], until=14),
        "comparison": sk.compare_systems({"a": [11, 52, 33], "b": [10, 50, 30]}, paired=True),
    }


def hand_in(keep=(), **changed):
    """The lab with the solution's answers to `keep`, and other code for the `changed` tasks."""
    notebook, solution = (nbformat.read(f"{f}/birthday.ipynb", 4) for f in ("labs", "solutions"))
    right = {cell.id: cell.source for cell in solution.cells}
    for cell in notebook.cells:
        task = cell.metadata.get("simkit", {}).get("task")
        cell.source = changed.get(task, right[cell.id] if task in keep else cell.source)
    return nbformat.writes(notebook)


def mark_a_class(folder):
    tasks = ["match_probability", "smallest_group", "estimate_match", "waiting_times"]
    wrong = "def match_probability(people, days=365):\n    return people / days"
    with zipfile.ZipFile(folder / "submissions.zip", "w", zipfile.ZIP_DEFLATED) as download:
        download.writestr("ada_1001_501_birthday.ipynb", hand_in(tasks))
        download.writestr(
            "zoë_LATE_1002_502_lab.ipynb", hand_in(tasks[:2], match_probability=wrong)
        )
        download.writestr("cy_1003_503_birthday.ipynb", "not a notebook")
    program = Path(sys.executable).with_name("simkit")
    command = [program, "grade", "solution.ipynb", "submissions.zip", "--out", "marks"]
    subprocess.run(command, cwd=folder, check=True)
    with (folder / "marks/marking.csv").open(encoding="utf-8-sig", newline="") as sheet:
        header, ada, cy, zoe = csv.reader(sheet)
    ada[1], ada[header.index("your comment")] = "1.5", "Clear, and très bien."
    zoe[header.index("match_probability")] = "0.5"
    with (folder / "marks/marking.csv").open("w", encoding="utf-8-sig", newline="") as sheet:
        csv.writer(sheet).writerows([header, ada, cy, zoe])
    subprocess.run(command, cwd=folder, check=True)


if __name__ == "__main__":
    folder = Path(sys.argv[1]).resolve()
    folder.mkdir(exist_ok=True)
    for name, record in (("interface", public_interface()), ("modules", modules())):
        lines = (f" {json.dumps(key)}: {json.dumps(record[key])}" for key in sorted(record))
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
    (folder / "objects.pickle").write_bytes(pickle.dumps(objects()))
    shutil.copy("labs/birthday.ipynb", folder / "lab.ipynb")
    shutil.copy("solutions/birthday.ipynb", folder / "solution.ipynb")
    mark_a_class(folder)
