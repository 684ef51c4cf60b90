"""The cell that carries a lab's data files, so that they arrive wherever the notebook does."""

import base64
import bz2
import re
from collections.abc import Mapping

from nbformat import NotebookNode, v4

TAG = "data-files"

# Colab folds a cell that has a title. Labs that were handed out are known by this text.
_SOURCE = """\
# @title Data: run this cell to put the lab's files beside the notebook.
def _write_data(files):
    import base64, bz2, pathlib  # noqa: E401, I001

    for name, packed in files.items():
        path, content = pathlib.Path(name), bz2.decompress(base64.b64decode(packed))
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        if path.is_file() and path.read_bytes() == content:
            print(f"{name} is ready.")
        else:
            print(f"Your {name} differs from the lab's, which is the one used for marking.")
            print("Yours is left as it is. Rename or delete it, and run this cell again.")


_write_data(
    {
{files}    }
)"""

_FILE = re.compile(r' {0,8}"[^"\n]{1,1000}": """[A-Za-z0-9+/=\s]*+""",\n')


def data_cell(cell_id: str, data: Mapping[str, bytes]) -> NotebookNode:
    # bzip2 gives the same bytes on every machine, which zlib does not. The lines are short, as
    # an editor chokes on a long one.
    files = "".join(
        f'        "{name}": """\n{base64.encodebytes(bz2.compress(content)).decode()}""",\n'
        for name, content in data.items()
    )
    metadata = {
        "tags": [TAG, "remove-cell"],  # from the site's preview and the PDF
        "jupyter": {"source_hidden": True},
        "cellView": "form",
        "deletable": False,
        "editable": False,
    }
    cell: NotebookNode = v4.new_code_cell(
        _SOURCE.replace("{files}", files), id=cell_id, metadata=metadata
    )
    return cell


def without_files(source: str) -> str:
    """A data cell is the same cell whichever files it carries."""
    return _FILE.sub("", source) if "def _write_data(" in source else source
