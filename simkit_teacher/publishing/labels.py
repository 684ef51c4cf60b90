"""The labels on a page that the course leaves out, and which Sphinx therefore never reads."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import Any

import yaml
from markdown_it.renderer import RendererHTML
from markdown_it.token import Token
from myst_parser.config.main import MdParserConfig
from myst_parser.parsers.mdit import create_md_parser

from simkit_teacher.files import read_notebook

_KINDS = {"math": "formula", "code-cell": "figure", "list-table": "table", "csv-table": "table"}
_CONFIG = MdParserConfig(enable_extensions={"colon_fence", "dollarmath"})


@dataclass(frozen=True)
class Target:
    """What a label stands for: a "page", a "section", a "theorem" and so on."""

    kind: str
    title: str = ""


def read_labels(path: Path) -> tuple[str, dict[str, Target]]:
    """The page's title, and its labels."""
    if path.suffix == ".ipynb":
        cells = read_notebook(path).cells
        text = "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    else:
        text = path.read_text(encoding="utf-8-sig", errors="replace")
    tokens = _tokens(text)
    headings = (tokens[at + 1] for at, token in enumerate(tokens) if token.type == "heading_open")
    return next((heading.content for heading in headings), path.stem), dict(_targets(tokens))


def _tokens(text: str) -> list[Token]:
    return create_md_parser(_CONFIG, RendererHTML).parse(text)


def _targets(tokens: list[Token]) -> Iterator[tuple[str, Target]]:
    for at, token in enumerate(tokens):
        if token.type == "myst_target":
            yield token.content.lower(), _target_after(tokens[at + 1 :])
        elif token.type == "math_block_label":
            yield token.info.lower(), Target("formula")
        elif token.type in {"fence", "colon_fence"} and token.info.strip().startswith("{"):
            yield from _directive_targets(token)


def _target_after(tokens: list[Token]) -> Target:
    match [token for token in tokens if token.type != "myst_target"][:2]:
        case [Token(type="heading_open", tag=level), words]:
            return Target("page" if level == "h1" else "section", words.content)
    return Target("passage")


def _directive_targets(fence: Token) -> Iterator[tuple[str, Target]]:
    name, _, argument = fence.info.strip()[1:].partition("}")
    options = _options(fence.content)
    figure = options.get("mystnb", {}).get("figure", {})
    if label := options.get("label") or options.get("name") or figure.get("name"):
        kind = _KINDS.get(name, name.removeprefix("prf:").removesuffix("-start"))
        # A figure's argument is its file.
        yield str(label).lower(), Target(kind, "" if kind == "figure" else argument.strip())
    if name != "code-cell":
        yield from _targets(_tokens(fence.content))


def _options(content: str) -> dict[str, Any]:
    """A directive's options are YAML, between rules or on lines that begin with a colon."""
    lines = content.splitlines()
    if lines[:1] == ["---"]:
        block = list(takewhile(lambda line: line != "---", lines[1:]))
    else:
        block = [line[1:] for line in takewhile(lambda line: line.startswith(":"), lines)]
    try:
        options = yaml.safe_load("\n".join(block))
    except yaml.YAMLError:
        return {}
    return options if isinstance(options, dict) else {}
