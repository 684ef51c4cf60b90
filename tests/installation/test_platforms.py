"""Wheels exist for the machines that people have. These tests need the package index."""

import subprocess
import sys

import pytest

from simkit_teacher.publishing.student_edition import write_edition
from tests.course_files import ROOT
from tests.site.pages import require_site

INTEL_MAC = "x86_64-apple-darwin"
PLATFORMS = ["x86_64-pc-windows-msvc", "aarch64-apple-darwin", INTEL_MAC, "x86_64-manylinux_2_28"]


@pytest.fixture(scope="module")
def edition(tmp_path_factory):
    folder = tmp_path_factory.mktemp("edition")
    require_site()
    write_edition(folder)
    return folder


def resolved(folder, platform, minor):
    """The packages that requirements.txt and the project itself come to, from wheels alone."""
    command = [sys.executable, "-m", "uv", "pip", "compile", "requirements.txt", "pyproject.toml"]
    command += ["--only-binary=:all:", "--no-header", "--no-annotate", "--system-certs"]
    command += [f"--python-platform={platform}", f"--python-version=3.{minor}"]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return {line.partition("==")[0] for line in run.stdout.splitlines()}


@pytest.mark.parametrize("minor", range(11, 16))
@pytest.mark.parametrize("platform", PLATFORMS)
def test_a_student_needs_no_compiler_and_gets_numba_where_it_exists(edition, platform, minor):
    packages = resolved(edition, platform, minor)
    assert {"jupyterlab", "scipy", "matplotlib"} <= packages
    assert ("numba" in packages) == (platform != INTEL_MAC or minor <= 13)


@pytest.mark.parametrize("platform", PLATFORMS)
def test_the_teachers_pins_have_wheels_for_the_oldest_and_newest_python_that_make_takes(platform):
    for minor in (11, 13 if platform == INTEL_MAC else 14):
        assert {"jupyter-book", "numba"} <= resolved(ROOT, platform, minor)


@pytest.mark.parametrize("version", ["3, 10", "3, 15"])
def test_make_says_in_one_line_which_python_to_use(version, tmp_path):
    python = tmp_path / "python"
    pretend = f"import sys; sys.version_info = ({version}); $2"
    python.write_text(f'#!/bin/sh\nexec "{sys.executable}" -c "{pretend}"\n')
    python.chmod(0o755)
    command = ["make", "--no-print-directory", "--dry-run", "--always-make", f"PYTHON={python}"]
    run = subprocess.run([*command, "book"], cwd=ROOT, capture_output=True, text=True)
    (line,) = (line for line in run.stderr.splitlines() if "jobserver" not in line)
    assert "needs Python 3.11 to 3.1" in line
