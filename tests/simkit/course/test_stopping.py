"""A check comes back, whatever the answer does."""

import _thread
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from simkit.course import set_limits
from simkit.course.checks import attempts, decorator
from tests.simkit.course.checking import feedback

ENDLESS = "def f(n):\n    while n > 0:\n        n += 1"
CASE = "call(3).equals(1)"


@pytest.fixture(autouse=True)
def limits(monkeypatch):
    monkeypatch.setattr(decorator, "_limits", {"seconds": 0.5, "megabytes": 200})


@pytest.mark.parametrize(
    "answer",
    [
        ENDLESS,
        "def f(n):\n    while True:\n        try: n += 1\n        except Exception: pass",
        "def g():\n    while True: pass\ndef f(n):\n    while True:\n        try: g()\n"
        "        except: pass",
        "def f(n):\n    while True: np.sort(np.arange(1000))",
    ],
)
def test_an_endless_loop_is_stopped_and_named(answer):
    threads = set(threading.enumerate())
    said = feedback(answer, CASE)
    assert said.startswith("f took too long, and was stopped. Called: f(3) ")
    assert "a loop that never ends" in said
    assert "restart the kernel" not in said
    for thread in set(threading.enumerate()) - threads:
        thread.join(5)
        assert not thread.is_alive()


def test_it_needs_no_signal_and_so_works_off_the_main_thread():
    with ThreadPoolExecutor() as pool:
        assert "took too long" in pool.submit(feedback, ENDLESS, CASE).result()


@pytest.mark.slow
def test_an_answer_that_cannot_be_stopped_is_left_behind_and_the_student_is_told():
    release = threading.Event()
    assert "restart the kernel" in feedback("f = lambda n: wait()", CASE, wait=release.wait)
    release.set()


def test_a_slow_answer_is_not_called_endless_and_the_limit_can_be_raised():
    answer, case = "f = lambda: sleep(0.01) or 1", "call().times(70).equals(1)"
    said = feedback(answer, case, sleep=time.sleep)
    assert "of 70 results in the time allowed" in said
    assert "never ends" not in said
    assert "set_limits(seconds=120)" in said
    set_limits(seconds=120)
    assert feedback(answer, case, sleep=time.sleep) is None


# Blocks of over 32 MB, since glibc may keep smaller ones from the system after they are freed.
@pytest.mark.parametrize(
    "body", ["x = []\n    while True: x.append(np.ones(5 * 10**6))", "return np.ones(10**13)"]
)
def test_an_answer_that_eats_memory_is_stopped_and_the_memory_freed(body):
    set_limits(seconds=60)
    before = psutil.Process().memory_info().rss
    assert "f used too much memory. Called: f(3)" in feedback(f"def f(n):\n    {body}", CASE)
    assert psutil.Process().memory_info().rss < before + 50 * 10**6


@pytest.mark.parametrize("interrupt", ["interrupt()", "raise KeyboardInterrupt"])
def test_an_interrupt_gives_advice(interrupt):
    set_limits(seconds=60)
    answer = f"def f(n):\n    {interrupt}\n    while True: pass"
    said = feedback(answer, CASE, interrupt=_thread.interrupt_main)
    assert said.startswith("f was interrupted. Called: f(3) ")
    assert "look for a loop that never ends" in said


def test_an_interrupt_between_calls_gives_advice_too():
    assert "was interrupted" in feedback("", "raise KeyboardInterrupt")


def test_an_answer_cannot_wait_for_typing():
    assert "do not ask for them with `input`" in feedback("f = lambda n: input('n?')", CASE)


@pytest.mark.parametrize("limit", [0, -1, float("nan")])
def test_a_limit_must_be_positive(limit):
    with pytest.raises(ValueError, match="seconds"):
        set_limits(seconds=limit)


def test_a_slow_import_is_not_cut_short_to_try_another_form(tmp_path, monkeypatch):
    (tmp_path / "slow_to_load.py").write_text("import time\nfor _ in range(50): time.sleep(0.01)")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(attempts, "GLANCE", 0.2)
    set_limits(seconds=60)
    calls = []
    answer = "def f(x):\n    calls.append(x)\n    import slow_to_load\n    return 1"
    assert feedback(answer, "call(np.ones(2)).equals(1)", calls=calls) is None
    assert len(calls) == 1
