"""The HTML of a page of the site, as the plain Markdown that JupyterLab, VS Code and Colab show."""

import html
import re
from collections.abc import Callable

from bs4 import Tag
from markdownify import ATX, MarkdownConverter

# A rule alone, so that the text keeps the colours of a light or a dark theme.
_BOX = "border-left: 4px solid #3b82d6; padding-left: 1em; margin: 1em 0"
_MARKUP = {
    **{character: f"\\{character}" for character in "\\*_`|"},
    **{"&": "&amp;", "<": "&lt;", "~": "&#126;"},
    # In an element of its own, or MathJax would pair it with the next one.
    "$": r"<span>\$</span>",
}
_PYTHON = {"default", "ipython3"}


def classes(element: Tag) -> set[str]:
    return set(element.get_attribute_list("class"))


class PageMarkdown(MarkdownConverter):
    """`link` and `picture` say what an address becomes in the notebook; a blank one is no link."""

    def __init__(self, link: Callable[[str], str], picture: Callable[[str], str]) -> None:
        super().__init__(heading_style=ATX, bullets="-", sub_symbol="<sub>", sup_symbol="<sup>")
        self.link, self.picture = link, picture

    def of(self, element: Tag) -> str:
        return str(self.process_tag(element)).strip()  # type: ignore[attr-defined]

    def escape(self, text: str, parent_tags: set[str]) -> str:
        return text.translate(str.maketrans(_MARKUP))

    def convert_a(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        address = self.link(str(el.get("href", "")))
        if not address or "_noformat" in parent_tags:
            return text
        return f"[{text}]({address.replace(' ', '%20').replace(')', '%29')})"

    def convert_img(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        alt, source = html.escape(str(el.get("alt", ""))), self.picture(str(el.get("src", "")))
        # Jupyter's sanitiser lets the attribute through more surely than the style.
        width = re.search(r"width: ([\d.]+%?)(?:px)?;", str(el.get("style", "")))
        size = f' width="{width[1]}"' if width else ""
        return f'<img alt="{alt}"{size} src="{html.escape(source)}">'

    def convert_iframe(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return f"\n\n<{el.get('src')}>\n\n"

    def convert_input(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        if el.get("type") != "checkbox":
            return ""
        return "[x]" if el.has_attr("checked") else "[ ]"

    def convert_span(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        if "math" in classes(el):
            return f"${' '.join(el.get_text()[2:-2].split())}$"
        return (
            f"**{text.strip()}** " if "caption-number" in classes(el) and _is_caption(el) else text
        )

    def convert_p(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        if classes(el) & {"admonition-title", "rubric", "topic-title", "sidebar-title"}:
            text = f"**{' '.join(text.split())}**"
        return self._block(text, parent_tags)

    def convert_dt(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return self._block(f"**{text.strip()}**", parent_tags)

    convert_label = convert_dt

    def convert_dd(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return self._block(text, parent_tags)

    convert_figure = convert_dd

    def convert_aside(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        if "footnote" in classes(el):  # whose number belongs on the line of its text
            text = re.sub(r"\s*\n", " ", text.strip(), count=1)
        return self._block(text, parent_tags)

    def convert_summary(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return f"<summary>{html.escape(el.get_text().strip())}</summary>\n\n"

    def convert_details(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return f"\n\n<details>\n{text.strip()}\n\n</details>\n\n"

    def convert_pre(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        names = (name for box in el.parents for name in classes(box))
        language = next((n.partition("-")[2] for n in names if n.startswith("highlight-")), "")
        code = el.get_text().strip("\n")
        fence = max(["``", *re.findall("`+", code)], key=len) + "`"
        return f"\n\n{fence}{'python' if language in _PYTHON else language}\n{code}\n{fence}\n\n"

    def convert_div(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        text = text.strip()
        if "math" in classes(el):
            text = _displayed(el)
        elif classes(el) == {"proof", "admonition"}:
            end = "\n\n∎" if text.endswith(("$$", "```", "|")) else " ∎"
            text = f"*Proof.* {text.removeprefix('Proof.').lstrip()}{end}"
        elif el.css.match(".admonition.dropdown:has(> .admonition-title)"):
            title, _, rest = text.partition("\n\n")
            text = f"<details>\n<summary>{title.strip('*')}</summary>\n\n{rest}\n\n</details>"
        elif "admonition" in classes(el):
            text = f'<div style="{_BOX}">\n\n{text}\n\n</div>'
        return self._block(text, parent_tags)

    def _block(self, text: str, parent_tags: set[str]) -> str:
        if "_inline" in parent_tags:  # a table's cell, or a heading
            return f" {text.strip()} "
        return f"\n\n{text.strip()}\n\n" if text.strip() else ""


def _is_caption(number: Tag) -> bool:
    """A theorem's number is in a title, which is bold already."""
    return number.parent is not None and "admonition-title" not in classes(number.parent)


def _displayed(formula: Tag) -> str:
    latex = "".join(formula.find_all(string=True, recursive=False)).strip()[2:-2].strip()
    # Sphinx adds this for LaTeX's sake.
    if inner := re.fullmatch(r"\\begin\{split\}(.*)\\end\{split\}", latex, re.DOTALL):
        latex = inner[1].strip() if r"\begin" in inner[1] else latex
    if number := formula.select_one(".eqno"):
        tag = f"\\tag{{{number.get_text().strip('() ')}}}"
        body, end, name = latex.rpartition(r"\end")
        latex = f"{body}{tag}\n{end}{name}" if "amsmath" in classes(formula) else f"{latex}\n{tag}"
    return f"$$\n{latex}\n$$"
