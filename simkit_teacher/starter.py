"""`simkit new`: a small working solution to start from. Its cells are in starter.txt."""

import re
import shlex
from pathlib import Path

import nbformat
from nbformat import NotebookNode, v4

from simkit_teacher.errors import CourseError
from simkit_teacher.generation import KERNEL

_NAME = re.compile(r"(?!(?i:con|prn|aux|nul|com\d|lpt\d)$)[^\W_][\w-]{0,49}")
_CELL = re.compile(r"^%% (markdown|code)\n", re.MULTILINE)


def write_starter(name: str) -> list[str]:
    """Write the solution, and return the lines that say what to do next."""
    course = None if name.endswith(".ipynb") else _course()
    path = _path(name, course)
    text = nbformat.writes(_starter(path.stem)) + "\n"
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with path.open("xb") as file:
            file.write(text.encode())
    except FileExistsError:
        raise CourseError(f"{path} is there already; choose another name") from None
    lab = name if course else shlex.quote(f"./{path}" if str(path).startswith("-") else str(path))
    out = course / "labs" if course else path.parent / "handout"
    return [
        f"Wrote {path}. Open it in JupyterLab, and make it your own. Then:",
        f"  simkit generate {lab} --out {shlex.quote(str(out))}",
        f"  simkit grade {lab} submissions.zip --out {shlex.quote(f'marks/{path.stem}')}",
        *([f"To put it on the site, add `- file: labs/{name}` to _toc.yml."] if course else []),
    ]


def _course() -> Path | None:
    """The way from here up to the course that we stand in."""
    ways = (Path(*[".."] * steps) for steps in range(len(Path.cwd().parts)))
    courses = (way for way in ways if (way / "_toc.yml").is_file() and (way / "solutions").is_dir())
    return next(courses, None)


def _path(name: str, course: Path | None) -> Path:
    if Path(name).suffix == ".ipynb" and name.isprintable():
        return Path(name)
    if not _NAME.fullmatch(name):
        raise CourseError(
            f"{name!r} will not do as a lab's name. Use up to 50 letters, digits, - and _, as in "
            "call-centre, and no word that Windows reserves; or give a path that ends in .ipynb"
        )
    return (course / "solutions" if course else Path()) / f"{name}.ipynb"


def _starter(name: str) -> NotebookNode:
    title = " ".join(re.findall(r"[^\W_]+", name))
    text = Path(__file__).with_suffix(".txt").read_text(encoding="utf-8")
    _, *parts = _CELL.split(text.replace("{title}", title[:1].upper() + title[1:]))
    new_cell = {"code": v4.new_code_cell, "markdown": v4.new_markdown_cell}
    cells = [new_cell[kind](s.strip()) for kind, s in zip(parts[::2], parts[1::2], strict=True)]
    notebook: NotebookNode = v4.new_notebook(cells=cells, metadata={"kernelspec": KERNEL})
    return notebook
