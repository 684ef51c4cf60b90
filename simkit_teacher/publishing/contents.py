"""The book's pages and settings, as the publishing tools need them."""

from dataclasses import dataclass
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Chapter:
    """A page that is also a notebook. An appendix has no number."""

    page: str
    number: int | None

    @property
    def text(self) -> str:
        return (ROOT / f"{self.page}.md").read_text(encoding="utf-8")

    @property
    def notebook(self) -> str:
        prefix = f"{self.number:02}" if self.number else "appendix"
        return f"{prefix}-{Path(self.page).name}.ipynb"


def chapters() -> list[Chapter]:
    found: list[Chapter] = []
    for part in yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))["parts"]:
        for page in (entry["file"] for entry in part["chapters"]):
            if part.get("numbered"):
                found.append(Chapter(page, len(found) + 1))
            elif page.startswith("book/appendices/"):
                found.append(Chapter(page, None))
    return found
