"""Run each solution and save its outputs, which `pytest --nbval solutions` compares."""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from simkit_teacher.publishing.contents import ROOT

if __name__ == "__main__":
    for path in [Path(name) for name in sys.argv[1:]] or sorted(ROOT.glob("solutions/*.ipynb")):
        notebook = nbformat.read(path, as_version=4)
        # Timings, and the line of a running check, would change the file on every run.
        client = NotebookClient(notebook, record_timing=False, coalesce_streams=True)
        client.execute(cwd=path.parent)  # where its data files are
        nbformat.write(notebook, path)
        print(f"Ran {path.name}")
