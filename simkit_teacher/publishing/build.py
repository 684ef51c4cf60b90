"""Build the site, or with the argument `latex` the PDF's source, from the cached results."""

import difflib
import shutil
import subprocess
import sys
from collections import Counter

import yaml
from sphinx_external_toc.parsing import MalformedError, parse_toc_data

from simkit_teacher.errors import CourseError
from simkit_teacher.publishing import contents
from simkit_teacher.publishing.contents import ROOT, SUFFIXES

_BUILD = ROOT / "_build"
_NEEDED = {
    "book/references": "the chapters' citations lead there",
    "book/simkit": "the chapters' links to simkit lead there",
}


def build(builder: str) -> int:
    """Jupyter Book's exit status."""
    if builder not in {"html", "latex"}:  # its folder is about to be deleted
        raise CourseError(f"give no argument for the site, or latex for the PDF, and not {builder}")
    _require_sound_contents()
    # Every page is written afresh, so that no dropped page or forgotten warning survives.
    for folder in (builder, ".doctrees", "jupyter_execute"):
        shutil.rmtree(_BUILD / folder, ignore_errors=True)
    _BUILD.mkdir(exist_ok=True)
    toc = _BUILD / "toc.yml"
    toc.write_text(yaml.safe_dump(contents.table_of_contents()), encoding="utf-8")
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
    command += ["--quiet", "--warningiserror", "--keep-going", "--builder", builder]
    return subprocess.run([*command, "--toc", toc, ROOT], cwd=ROOT, check=False).returncode


def _require_sound_contents() -> None:
    """Sphinx would find most of these too, but only after running the chapters."""
    if not contents.title():
        raise CourseError("_config.yml gives the course no title")
    pages = Counter(contents.listed_pages())
    for page, count in pages.items():
        if count > 1:
            raise CourseError(f"_toc.yml lists {page} twice")
        if page.startswith("solutions/"):
            raise CourseError(f"_toc.yml lists {page}, which holds answers: list it under labs/")
        if not any((ROOT / f"{page}{suffix}").is_file() for suffix in SUFFIXES):
            raise CourseError(f"_toc.yml lists {page}, but there is no such page{_advice(page)}")
    for page, reason in _NEEDED.items():
        if page not in pages:
            raise CourseError(f"_toc.yml must keep {page}: {reason}")
    try:
        parse_toc_data(contents.table_of_contents())
    except MalformedError as error:
        raise CourseError(f"_toc.yml: {error}") from None


def _advice(page: str) -> str:
    lab = page.removeprefix("labs/")
    if (ROOT / "solutions" / f"{lab}.ipynb").is_file():
        return f"; `simkit generate {lab} --out labs` writes labs/{lab} from its solution"
    files = [*ROOT.glob("book/**/*.md"), *ROOT.glob("labs/*.ipynb")]
    known = [path.relative_to(ROOT).with_suffix("").as_posix() for path in files]
    return "".join(f"; is it {near}?" for near in difflib.get_close_matches(page, known, 1, 0.8))


if __name__ == "__main__":
    try:
        sys.exit(build(sys.argv[1] if sys.argv[1:] else "html"))
    except CourseError as error:
        sys.exit(str(error))
