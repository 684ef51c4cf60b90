"""The warning that a result cannot be trusted."""

import inspect
import warnings


def distrust(reason: str) -> None:
    """Warn, pointing at the user's line however deep in simkit the trouble was found."""
    frame, depth = inspect.currentframe(), 1
    # A cached property puts a frame of functools between two of ours.
    while frame and str(frame.f_globals.get("__name__")).split(".")[0] in {"simkit", "functools"}:
        frame, depth = frame.f_back, depth + 1
    warnings.warn(reason, RuntimeWarning, stacklevel=depth)
