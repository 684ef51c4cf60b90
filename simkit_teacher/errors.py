"""The error that the command line shows as one line, with no traceback."""


class CourseError(ValueError):
    """A file or an argument cannot be used; the message says why."""
