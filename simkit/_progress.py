"""A progress bar that appears only where somebody is waiting for it."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

PATIENCE = 1.0  # seconds before a bar that nobody asked for appears


def notebook_shell() -> object:
    """IPython's shell if this is a notebook's kernel, and otherwise None."""
    # It is looked up, not imported: where IPython is not loaded there is no notebook.
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    return shell if hasattr(shell, "kernel") else None


@contextmanager
def progress_bar(progress: bool | None) -> Iterator[Callable[[int, int], None]]:
    """Gives a function `show(done, total)`; the total may change from call to call."""
    if progress is not None and not isinstance(progress, bool):
        raise TypeError(f"progress must be True, False or None, got {progress!r}")
    if shell := notebook_shell():
        # A notebook paints stderr red. Programs that run one unattended, such as the book's
        # build and the grader, tell the kernel that nobody is there to type.
        stream = sys.stdout
        request = getattr(shell, "parent_header", {})
        watched = request.get("content", {}).get("allow_stdin", False)
    else:
        stream = sys.stderr
        watched = stream is not None and stream.isatty()
    if not (watched if progress is None else progress):
        yield lambda done, total: None
        return

    from tqdm import tqdm

    delay, leave = (0, True) if progress else (PATIENCE, False)
    with tqdm(
        file=stream, delay=delay, leave=leave, miniters=1, unit=" values", unit_scale=True
    ) as bar:

        def show(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield show
