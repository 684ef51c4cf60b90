"""nbval's kernel, started in confinement and watched while it works."""

import contextlib
import subprocess
import sys
import threading
import time
from collections import deque
from pathlib import Path
from queue import Empty
from typing import Any

import zmq
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import KernelManager
from nbval.kernel import RunningKernel

from simkit_teacher.grading.execution.isolation import Isolation, environment, import_path
from simkit_teacher.grading.execution.limits import Limits, Watch, thread_allowance
from simkit_teacher.grading.kernel import launch

_SECONDS_TO_START = 120
_SECONDS_A_WAIT = 0.05
_MOST_OUTPUT_BYTES = 100 * 10**6
_MOST_MESSAGES = 10_000


class KernelLost(Exception):
    """The kernel is gone or must go. The text says what the code did to it."""


class Cancelled(Exception):
    """The teacher has interrupted the grading."""


class ConfinedKernel(RunningKernel):
    """Set `seconds` before each cell; `timed_out` then says whether they were enough."""

    def __init__(
        self, scratch: Path, isolation: Isolation, limits: Limits, cancelled: threading.Event
    ) -> None:
        self.seconds: float = _SECONDS_TO_START
        self.timed_out = False
        self._cancelled = cancelled
        self._waiting: deque[dict[str, Any]] = deque()
        self._context: zmq.Context[Any] = zmq.Context()
        self._context.setsockopt(zmq.MAXMSGSIZE, _MOST_OUTPUT_BYTES)
        self.km = _manager(scratch, isolation, limits, self._context)
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self.km.start_kernel(cwd=str(scratch / "work"), env=environment(scratch), **quiet)
        self.watch = Watch(self.km.provisioner.pid, scratch, limits)  # type: ignore[union-attr]
        self.kc = self.km.client(context=self._context)

    def connect(self) -> None:
        self.kc.start_channels(stdin=False, hb=False, control=False)
        self._ensure_iopub_up()

    def await_reply(self, msg_id: str, timeout: float | None = None) -> None:
        """nbval's wait, except that it notices at once a death, a flood or a breach of a limit."""
        deadline = time.monotonic() + self.seconds
        self.timed_out, self._output_bytes = False, 0
        while True:
            with contextlib.suppress(Empty):
                reply = self.kc.get_shell_msg(timeout=_SECONDS_A_WAIT)
                if reply["parent_header"].get("msg_id") == msg_id:
                    return
            self._look()
            if time.monotonic() > deadline:
                self.timed_out = True
                raise Empty

    def get_message(self, stream: str, timeout: float | None = None) -> dict[str, Any]:
        # nbval's own formats each message for a log, which takes longer than the checks do.
        if not self._waiting:
            self._receive(timeout)
        return self._waiting.popleft()

    def stop(self) -> None:
        """nbval calls this when it gives up on a cell."""
        self.watch.end_all()

    def close(self) -> None:
        self.stop()
        self.kc.stop_channels()
        self.km.is_alive()  # collects the exit status, or the process would linger as a zombie
        self.km.cleanup_resources()
        self._context.destroy(linger=0)

    def _look(self) -> None:
        if self._cancelled.is_set():
            raise Cancelled
        if not self.is_alive():
            raise KernelLost("stopped the kernel")
        if breach := self.watch.breach():
            raise KernelLost(breach)
        with contextlib.suppress(Empty):
            while True:
                self._receive(0)

    def _receive(self, timeout: float | None) -> None:
        self._waiting.append(self.kc.get_iopub_msg(timeout=timeout))
        self._output_bytes += len(str(self._waiting[-1]["content"]))
        if self._output_bytes > _MOST_OUTPUT_BYTES or len(self._waiting) > _MOST_MESSAGES:
            raise KernelLost("gave too much output")


def _manager(
    scratch: Path, isolation: Isolation, limits: Limits, context: zmq.Context[Any]
) -> KernelManager:
    connection_file = str(scratch / "kernel.json")
    arguments = [str(limits.megabytes), str(thread_allowance()), import_path(), connection_file]
    command = [sys.executable, "-P", str(Path(launch.__file__).resolve()), *arguments]
    on_windows = sys.platform == "win32"

    class Manager(KernelManager):
        # A signal would reach bubblewrap and not the kernel, so ask the kernel to send its own.
        kernel_spec = KernelSpec(argv=command, interrupt_mode="signal" if on_windows else "message")

        def format_kernel_cmd(self, extra_arguments: list[str] | None = None) -> list[str]:
            return isolation.confined(command, scratch)

    # Sockets that are files still reach a kernel that has no network.
    sockets = {} if on_windows else {"transport": "ipc", "ip": str(scratch / "socket")}
    return Manager(connection_file=connection_file, context=context, **sockets)
