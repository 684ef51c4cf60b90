import io
import sys

import pytest
from jupyter_client.manager import start_new_kernel

import simkit as sk
from tests.intervals import (
    no_stray_warnings,
)

pytestmark = no_stray_warnings

# With no patience every run counts as slow. The sleep outlasts tqdm's pause between redraws.
SLOW_RUN = """
import time, simkit, simkit._progress
simkit._progress.PATIENCE = 1e-9
def simulate(size, rng):
    time.sleep(0.11)
    return rng.random(size)
result = simkit.run_until(simulate, 0.04, progress={progress}, rng=1)
"""


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("stream", "progress", "shown"),
    [
        (Terminal, None, True),
        (Terminal, False, False),
        (io.StringIO, None, False),
        (io.StringIO, True, True),
    ],
)
def test_a_slow_run_shows_a_bar_on_a_terminal_or_on_request(monkeypatch, stream, progress, shown):
    monkeypatch.setattr("simkit._progress.PATIENCE", 1.0)  # so that it is restored
    monkeypatch.setattr(sys, "stderr", stream())
    exec(SLOW_RUN.format(progress=progress), {})
    assert "%|" in sys.stderr.getvalue() if shown else sys.stderr.getvalue() == ""


def test_a_quick_run_writes_nothing_even_on_a_terminal(monkeypatch):
    monkeypatch.setattr("simkit._progress.PATIENCE", 1e6)
    monkeypatch.setattr(sys, "stderr", Terminal())
    sk.run_until(lambda size, rng: rng.random(size), 0.01, rng=1)
    assert sys.stderr.getvalue() == ""


def test_a_requested_bar_ends_full(capsys):
    sk.run_until(lambda size, rng: rng.random(size), 0.01, progress=True, rng=1)
    assert capsys.readouterr().err.split("\r")[-1].startswith("100%")


@pytest.mark.slow
def test_a_notebook_shows_the_bar_to_a_person_only_and_never_on_stderr():
    manager, client = start_new_kernel()

    def streams_written(progress, attended):
        messages = []
        reply = client.execute_interactive(
            SLOW_RUN.format(progress=progress),
            allow_stdin=attended,
            output_hook=messages.append,
            timeout=120,
        )
        assert reply["content"]["status"] == "ok"
        return {m["content"]["name"] for m in messages if m["msg_type"] == "stream"}

    try:
        assert streams_written(None, attended=False) == set()
        assert streams_written(None, attended=True) == {"stdout"}
        assert streams_written(True, attended=False) == {"stdout"}
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
