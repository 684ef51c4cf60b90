"""Have each solution remember its lab as it stands in labs/, or in the folder that is given."""

import sys
from pathlib import Path

import nbformat

from simkit_teacher.files import read_notebook
from simkit_teacher.grading.intake.wording import remember
from simkit_teacher.publishing.contents import ROOT

if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else ROOT / "labs"
    for path in sorted(ROOT.glob("solutions/*.ipynb")):
        if (folder / path.name).exists():
            solution = nbformat.read(path, as_version=4)
            remember(read_notebook(folder / path.name), solution)
            nbformat.write(solution, path)
            print(f"Remembered {folder / path.name}")
