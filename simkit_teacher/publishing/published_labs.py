"""A lab as one course publishes it, with that course's chapter numbers and address."""

import copy
import re
from collections.abc import Callable
from dataclasses import replace

from simkit_teacher.chapter_links import LINK
from simkit_teacher.generation import lab_text
from simkit_teacher.solutions import Solution


def published_lab(
    solution: Solution, chapter: Callable[[re.Match[str]], str], address: str = ""
) -> str:
    """`chapter` gives the words for each of the solution's links to a chapter."""
    notebook = copy.deepcopy(solution.notebook)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = LINK.sub(chapter, cell.source)
    return lab_text(replace(solution, notebook=notebook), address)
