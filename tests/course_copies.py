"""A copy of the course, changed and built as a teacher would."""

import os
import re
import shutil
import subprocess
import sys

from tests.course_files import ROOT

_FOLDERS = ("book", "labs", "solutions", "simkit", "simkit_teacher")
_FILES = ("_config.yml", "_toc.yml", "pyproject.toml", "LICENSE")


class CourseCopy:
    def __init__(self, folder):
        self.root, self.site = folder, folder / "_build/html"
        for name in _FOLDERS:
            shutil.copytree(ROOT / name, folder / name)
        for name in _FILES:
            shutil.copy(ROOT / name, folder)
        self.replace("_config.yml", "(site_url|student_repository): .*", r'\1: ""')

    def write(self, name, text):
        (self.root / name).parent.mkdir(exist_ok=True)
        (self.root / name).write_text(text, encoding="utf-8")

    def replace(self, name, pattern, text):
        old = (self.root / name).read_text(encoding="utf-8")
        self.write(name, re.sub(pattern, text, old, flags=re.MULTILINE))

    def run(self, module, *arguments):
        command = [sys.executable, "-m", f"simkit_teacher.publishing.{module}", *arguments]
        variables = os.environ | {"PYTHONPATH": str(self.root), "PYTHONUTF8": "1", "SITE_URL": ""}
        return subprocess.run(
            command, cwd=self.root, env=variables, capture_output=True, encoding="utf-8"
        )
