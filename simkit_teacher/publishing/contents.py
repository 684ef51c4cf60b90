"""What the course holds and is called, as _toc.yml and _config.yml say."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from simkit_teacher.errors import CourseError

ROOT = Path(__file__).resolve().parents[2]
SITE = ROOT / "_build" / "html"
SUFFIXES = (".md", ".ipynb", ".rst")


def settings() -> dict[str, Any]:
    return _read(ROOT / "_config.yml")


def title() -> str:
    return str(settings().get("title") or "").strip()


def short_name() -> str:
    """The title as the name of a file."""
    return "-".join(re.findall(r"\w+", title().lower()))[:60] or "course"


def table_of_contents(root: Path = ROOT) -> dict[str, Any]:
    """_toc.yml, less any part that has lost all its pages, which Jupyter Book would refuse."""
    contents = _read(root / "_toc.yml")
    if isinstance(contents.get("parts"), list):
        contents["parts"] = [part for part in contents["parts"] if not _is_empty(part)]
    return contents


def listed_pages(root: Path = ROOT) -> list[str]:
    """The pages that _toc.yml names, in its order and without their suffixes."""
    return [without_suffix(name) for name in _files(table_of_contents(root))]


def without_suffix(name: str) -> str:
    return next((name.removesuffix(suffix) for suffix in SUFFIXES if name.endswith(suffix)), name)


def _is_empty(part: object) -> bool:
    return isinstance(part, dict) and "file" not in part and not part.get("chapters")


def _files(entry: object) -> Iterator[str]:
    if isinstance(entry, dict):
        yield from (str(entry[key]) for key in ("root", "file") if key in entry)
        entry = list(entry.values())
    if isinstance(entry, list):
        for inner in entry:
            yield from _files(inner)


def _read(path: Path) -> dict[str, Any]:
    try:
        # As bytes, so that PyYAML reads the byte order mark that Notepad may have left.
        content = yaml.safe_load(path.read_bytes())
    except yaml.reader.ReaderError:
        raise CourseError(f"{path.name} is not in UTF-8: save it again in that encoding") from None
    except yaml.MarkedYAMLError as error:
        raise CourseError(
            f"{path.name}, line {error.problem_mark.line + 1}: {error.problem}. Indent with spaces "
            "as the lines around it do, and put quotes round a text that holds a colon"
        ) from None
    if not isinstance(content, dict):
        raise CourseError(f"{path.name} holds no settings")
    return content
