"""Start an IPython kernel under limits: launch.py MEGABYTES PROCESSES PATHS CONNECTION_FILE.

It is run by its path, since simkit may not be importable until PATHS has been added.
"""

import contextlib
import gc
import os
import site
import sys

_LARGEST_FILE = 100 * 10**6
# For a kernel that outlives a killed grader; the grader's own limits are far lower.
_MOST_CPU_SECONDS = 6 * 3600


def _limit(megabytes: int, processes: int) -> None:
    if sys.platform == "win32":
        return
    import resource

    limits = {
        resource.RLIMIT_DATA: megabytes * 10**6,
        resource.RLIMIT_NPROC: processes,
        resource.RLIMIT_FSIZE: _LARGEST_FILE,
        resource.RLIMIT_CPU: _MOST_CPU_SECONDS,
        resource.RLIMIT_CORE: 0,
    }
    for kind, most in limits.items():
        with contextlib.suppress(ValueError, OSError):  # the system's own limit is lower
            resource.setrlimit(kind, (most, most))


if __name__ == "__main__":
    megabytes, processes, paths, connection_file = sys.argv[1:]
    gc.disable()  # until the session is prepared; the imports make no garbage worth seeking
    _limit(int(megabytes), int(processes))
    for path in paths.split(os.pathsep):
        site.addsitedir(path)
    # The kernel would spend a third of its start-up on loading a debugger.
    sys.modules["debugpy"] = None  # type: ignore[assignment]
    from ipykernel.kernelapp import IPKernelApp

    options = ["--IPKernelApp.capture_fd_output=False", "--HistoryManager.enabled=False"]
    IPKernelApp.launch_instance(["-f", connection_file, *options])
