"""Ids for the cells of a solution whose editor saved none, or gave two cells the same."""

import hashlib
import re

from nbformat import NotebookNode

_VALID = re.compile(r"[a-zA-Z0-9_-]{1,64}")


def supply_ids(notebook: NotebookNode) -> None:
    """An id is made from the cell's place above the next task, so rewording changes none."""
    taken: set[str] = set()
    for cell in notebook.cells:
        if isinstance(cell.get("id"), str) and _VALID.fullmatch(cell.id) and cell.id not in taken:
            taken.add(cell.id)
        else:
            cell.pop("id", None)
    task, distance = "", 0
    for cell in reversed(notebook.cells):
        match cell:
            case {"metadata": {"simkit": {"task": str(name)}}}:
                task, distance = name, 0
        if "id" not in cell:
            cell.id = unused(hashlib.sha256(f"{task} {distance}".encode()).hexdigest()[:8], taken)
            taken.add(cell.id)
        distance += 1


def unused(cell_id: str, taken: set[str]) -> str:
    while cell_id in taken:
        cell_id += "_"
    return cell_id
