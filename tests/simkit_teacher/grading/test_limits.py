"""Code that takes too long or too much costs its own task, and nothing else."""

import pytest

from tests.simkit_teacher.grading.classes import graded
from tests.simkit_teacher.tiny_lab import COIN, SQUARE, hand_in

pytestmark = pytest.mark.slow


def square(*lines):
    return "\n    ".join(["import os, subprocess, sys, time\nheld = []\ndef square(x):", *lines])


DEAF = square("while True:", "    try: time.sleep(9)", "    except BaseException: pass")
HOG = square("while True: held.append(b'x' * 10**7)")
SPAWNER = square("for _ in range(40): subprocess.Popen(['sleep', '60'])", "time.sleep(60)")
WRITER = square("for n in range(60): open(str(n), 'w').truncate(10**7)", "time.sleep(60)")
SLOW = square("time.sleep(8 if x < 0 else 0)", "return x * x")

# The cells before a right coin, and what the status then says of square.
AT_FAULT = {
    "endless": ([square("while True: pass")], "ran out of time (5 s) and never answered"),
    "deaf": ([DEAF], "ran out of time (5 s) and never answered"),
    "slow": ([SLOW], "ran out of time (5 s) and was right in 1 of 2 cases"),
    "exits": ([square("os._exit(1)")], "stopped the kernel"),
    "hog": ([HOG, "square(1)"], "needed more than 900 MB of memory"),
    "spawner": ([SPAWNER], "started more than 32 processes"),
    "writer": ([WRITER], "wrote too much to disk"),
}
NOT_AT_FAULT = {
    "scratch loops": [f"while True: pass\n{SQUARE}"],
    "scratch exits": [f"{SQUARE}\nimport os\ncode = os._exit(1)"],
    "scratch hogs": [SQUARE, "held = []\nwhile True: held.append(b'x' * 10**7)"],
    "scratch floods": [SQUARE, "import os\nwhile True: os.write(1, b'x' * 999); display('x')"],
}
LIMITS = ("--timeout", "5", "--memory", "900")


@pytest.fixture(scope="module")
def rows(tmp_path_factory):
    cells = {name: cells for name, (cells, _) in AT_FAULT.items()} | NOT_AT_FAULT
    files = {f"{name}.ipynb": hand_in(*before, COIN) for name, before in cells.items()}
    return graded(tmp_path_factory.mktemp("class"), files, *LIMITS)


@pytest.mark.parametrize("student", AT_FAULT)
def test_the_later_task_is_still_graded_and_the_status_names_the_cause(rows, student):
    assert (rows[student]["square"], rows[student]["coin"]) == ("0", "1.5")
    assert rows[student]["status"] == f"graded; square {AT_FAULT[student][1]}"


@pytest.mark.parametrize("student", NOT_AT_FAULT)
def test_a_scratch_cell_costs_nothing(rows, student):
    assert (rows[student]["score"], rows[student]["status"]) == ("3.5", "graded")


def test_a_higher_limit_regrades_the_slow_answer_alone(tmp_path, capsys):
    files = {"slow.ipynb": hand_in(SLOW), "quick.ipynb": hand_in(SQUARE)}
    assert graded(tmp_path, files, *LIMITS)["slow"]["square"] == "0"
    assert "larger --timeout" in capsys.readouterr().out
    assert graded(tmp_path, files)["slow"]["square"] == "2"
    assert "(1 run, 1 unchanged)" in capsys.readouterr().out
