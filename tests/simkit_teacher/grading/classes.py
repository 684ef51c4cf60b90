"""Made-up classes for the tiny lab."""

import io
import zipfile

from tests.course_files import grade
from tests.simkit_teacher.tiny_lab import COIN, SQUARE, hand_in, saved, tiny_solution

WRONG = "def square(x):\n    return 2 * x"
RIGHT_FILE, HALF_FILE = hand_in(SQUARE, COIN), hand_in(WRONG, COIN)


def written(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def graded(root, files, *options):
    """Add the files to root/hand-ins, grade them all into root/marks, and return the rows."""
    source = written(root / "hand-ins", files)
    return grade(saved(tiny_solution(), root / "solutions"), source, root / "marks", *options)
