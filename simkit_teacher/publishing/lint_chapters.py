"""Run ruff on the code cells of the chapters, which it cannot read as Markdown."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from jupytext.myst import myst_to_notebook

from simkit_teacher.publishing.contents import ROOT


def lint(pages: list[Path]) -> int:
    """Ruff's exit status. It names a chapter's cells as they are counted in its notebook."""
    with tempfile.TemporaryDirectory() as folder:
        for page in pages:
            text = page.read_text(encoding="utf-8")
            if "{code-cell}" in text:
                notebook = Path(folder, page.parent.name, f"{page.name}.ipynb")
                notebook.parent.mkdir(exist_ok=True)
                notebook.write_text(json.dumps(myst_to_notebook(text)), encoding="utf-8")
        settings = f"--config={ROOT / 'pyproject.toml'}"
        command = [sys.executable, "-m", "ruff", "check", "--quiet", "--no-cache", settings]
        return subprocess.run(command, cwd=folder, check=False).returncode


if __name__ == "__main__":
    sys.exit(lint([Path(name) for name in sys.argv[1:]] or sorted(ROOT.glob("book/**/*.md"))))
