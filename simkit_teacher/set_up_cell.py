"""The first code cell of every notebook that a student gets."""

import re

from nbformat import NotebookNode, v4

TAG = "set-up"

# It knows our simkit by the course's name in the package's docstring, so as never to import the
# other. pip is first kept from the package index, where anyone could register our name; its second
# run finds us installed, and fetches only what we need and the kernel lacks.
_SOURCE = """\
# Set-up: run this cell first. It installs the course's library, simkit, if that is missing.
def _set_up(address="{address}"):
    import glob, importlib.util, pathlib, site, subprocess, sys  # noqa: E401, I001

    name = "stochastic_simulation_course"
    if found := getattr(importlib.util.find_spec("simkit"), "origin", None):
        if b"Stochastic Simulation" not in pathlib.Path(found).read_bytes():
            print(f"This simkit is not the course's, but an unrelated one: {found}")
            print(f"Run `%pip uninstall -y simkit {name}`, restart the kernel, and try again.")
        return
    print("simkit is missing. Installing it... ", end="", flush=True)
    source = max(glob.glob(f"{name}*.whl") + glob.glob(f"../{name}*.whl"), default=address)
    for options in (["--no-index", "--no-deps", "--retries=1", f"--find-links={source}"], []):
        pip = [sys.executable, "-m", "pip", "install", name, *options]
        if not source or (run := subprocess.run(pip, capture_output=True)).returncode:
            why = run.stderr.decode(errors="replace") if source else "Its wheel is not here."
            print("failed.", *why.strip().splitlines()[-1:])
            print(f"Put {name}-*.whl, from the site's Get started page, beside this notebook.")
            return
    sys.path.append(site.getusersitepackages())
    importlib.invalidate_caches()
    print("done.")


_set_up()"""

_ADDRESS = re.compile(r'(?<=^def _set_up\(address=")[^"\n]*', re.MULTILINE)


def set_up_cell(cell_id: str, address: str = "") -> NotebookNode:
    """`address` is that of the wheel, or of a page that links to it."""
    # Folded in JupyterLab, and left out of the site's preview.
    metadata = {"tags": [TAG, "remove-cell"], "jupyter": {"source_hidden": True}}
    cell: NotebookNode = v4.new_code_cell(
        _SOURCE.replace("{address}", address), id=cell_id, metadata=metadata
    )
    return cell


def without_address(source: str) -> str:
    """A set-up cell is the same cell wherever it was published."""
    return _ADDRESS.sub("", source)
