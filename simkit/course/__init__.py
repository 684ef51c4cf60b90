"""The checks in the labs. A notebook needs only the names exported here."""

from simkit.course.checks.decorator import check, set_limits
from simkit.course.checks.feedback import CheckFailed
from simkit.course.checks.probes import RNG

__all__ = ["RNG", "CheckFailed", "check", "set_limits"]
