"""A clean Python environment outside the checkout. Filling it needs the package index."""

import os
import subprocess
import sys


class Environment:
    def __init__(self, folder):
        self.folder, self.bin = folder, folder / "venv" / "bin"
        subprocess.run([sys.executable, "-m", "venv", folder / "venv"], check=True)

    def run(self, program, *arguments, cwd=None):
        variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        variables["PATH"] = f"{self.bin}{os.pathsep}{os.defpath}"
        variables["PIP_COMPILE"] = "0"  # most modules are never imported here
        run = subprocess.run(
            [self.bin / program, *arguments],
            cwd=cwd or self.folder,
            env=variables,
            capture_output=True,
            text=True,
            check=False,
        )
        assert run.returncode == 0, run.stdout[-3000:] + run.stderr[-3000:]
        return run.stdout

    def run_notebooks(self, *paths):
        self.run("python", "-m", "pytest", "--nbval-lax", "--nbval-current-env", *paths)
