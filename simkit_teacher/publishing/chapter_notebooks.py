"""A chapter as an ordinary notebook, since JupyterLab shows MyST's markup as raw text."""

import ast
import re
from collections.abc import Iterator

import jupytext
import nbformat
from nbformat import NotebookNode, v4

from simkit_teacher.publishing.contents import ROOT, Chapter
from simkit_teacher.publishing.references import (
    chapter_labels,
    citation,
    full_reference,
    numbered_labels,
)
from simkit_teacher.set_up_cell import set_up_cell

_DIRECTIVE = re.compile(
    r"^(?P<fence>`{3,})\{(?P<name>[\w:-]+)\} *(?P<argument>.*)\n"
    r"(?P<options>(?::[\w-]+:.*\n)*)(?P<body>(?:.*\n)*?)(?P=fence)$",
    re.MULTILINE,
)
_ROLE = re.compile(r"\{(?P<role>[a-z:]+)\}`(?:(?P<text>[^`<]*?)\s*<)?(?P<target>[^`<>]+)>?`")
# A rule alone, so that the text keeps the colours of a light or a dark theme.
_BOX = "border-left: 4px solid #3b82d6; padding-left: 1em; margin: 1em 0"
_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def notebook_text(chapter: Chapter, address: str = "") -> str:
    """The notebook without outputs, and without the cells that only check the book.

    Its set-up cell installs simkit from `address`.
    """
    cells: list[NotebookNode] = []
    for cell in jupytext.reads(chapter.text, fmt="myst").cells:
        if cell.cell_type != "code":
            cells += _text_cells(cell.source, chapter)
        elif "remove-cell" not in cell.metadata.get("tags", []):
            cells += _code_cells(cell)
    cited = re.findall(r"\{cite:[pt]\}`([^`]+)`", chapter.text)
    keys = sorted({key.strip() for group in cited for key in group.split(",")})
    if keys:
        cells.append(_markdown("\n\n".join(["## References", *map(full_reference, keys)])))
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"  # nbformat's own are random, and would change every file
    cells.insert(1, set_up_cell("install", address))
    metadata = {"kernelspec": _KERNEL, "language_info": {"name": "python"}}
    return str(nbformat.writes(v4.new_notebook(cells=cells, metadata=metadata))) + "\n"


def _code_cells(cell: NotebookNode) -> Iterator[NotebookNode]:
    folded = {"hide-input", "hide-cell"} & set(cell.metadata.get("tags", []))
    metadata = {"jupyter": {"source_hidden": True}} if folded else {}
    yield v4.new_code_cell(cell.source, metadata=metadata)
    if figure := cell.metadata.get("mystnb", {}).get("figure"):
        yield _markdown(f"**{numbered_labels()[figure['name']]}** {figure['caption']}")


def _text_cells(source: str, chapter: Chapter) -> Iterator[NotebookNode]:
    source = re.sub(r"^\([\w-]+\)=\n", "", source, flags=re.MULTILINE)
    if chapter.number:
        source = re.sub(r"\A\s*# ", f"# {chapter.number}. ", source)
    position = 0
    for directive in _DIRECTIVE.finditer(source):
        yield from _prose(source[position : directive.start()])
        yield from _directive_cells(directive, chapter)
        position = directive.end()
    yield from _prose(source[position:])


def _prose(text: str) -> Iterator[NotebookNode]:
    # A heading begins a cell, or it would be folded away with the solution above it.
    for piece in re.split(r"^(?=#{2,3} )", text, flags=re.MULTILINE):
        if piece.strip():
            yield _markdown(piece.strip())


def _directive_cells(directive: re.Match[str], chapter: Chapter) -> Iterator[NotebookNode]:
    name, argument, body = directive["name"], directive["argument"], directive["body"].strip()
    options = dict(re.findall(r":([\w-]+): *(.*)", directive["options"]))
    title = f" ({argument})" if argument else ""
    if name == "prf:proof":
        yield _markdown(f"*Proof.* {body}\n\n∎" if body.endswith("$$") else f"*Proof.* {body} ∎")
    elif name.startswith("prf:"):
        heading = f"**{numbered_labels()[options['label']]}**{title}"
        yield _markdown(f'<div style="{_BOX}">\n\n{heading}\n\n{body}\n\n</div>')
    elif name == "exercise":
        yield _markdown(f"### {numbered_labels()[options['label']]}{title}\n\n{body}")
    elif name == "solution-start":
        yield v4.new_markdown_cell("#### Solution", metadata={"jp-MarkdownHeadingCollapsed": True})
    elif name == "literalinclude":
        source = ((ROOT / chapter.page).parent / argument).read_text(encoding="utf-8")
        node = next(
            n for n in ast.parse(source).body if getattr(n, "name", "") == options["pyobject"]
        )
        yield v4.new_markdown_cell(f"```python\n{ast.get_source_segment(source, node)}\n```")
    elif name != "solution-end":
        raise ValueError(f"{chapter.page}: the directive {name} has no form in a notebook")


def _markdown(text: str) -> NotebookNode:
    def tagged(equation: re.Match[str]) -> str:
        return f"\\tag{{{numbered_labels()[equation[1]].strip('()')}}}\n$$"

    text = re.sub(r"\$\$ *\(([\w-]+)\)", tagged, text)
    cell: NotebookNode = v4.new_markdown_cell(_ROLE.sub(_role_text, text))
    return cell


def _role_text(match: re.Match[str]) -> str:
    role, text, target = match["role"], match["text"], match["target"]
    if role == "cite:t":
        return ", ".join("{} ({})".format(*citation(key.strip())) for key in target.split(","))
    if role == "cite:p":
        return f"({'; '.join(', '.join(citation(key.strip())) for key in target.split(','))})"
    if role == "doc" and target.startswith("/labs/"):
        return f"[{text or target.removeprefix('/labs/')}](..{target}.ipynb)"
    if text and target in chapter_labels():
        return f"[{text}]({chapter_labels()[target].notebook})"
    if not text and target not in numbered_labels():
        raise ValueError(f"{match[0]} needs a text of its own, to be readable in a notebook")
    return text or numbered_labels()[target]
