"""What can go wrong, in words meant for the user."""


class InputError(ValueError):
    """An argument that cannot be used. In a cell it is #VALUE!."""

    code = "#VALUE!"


class NumberError(InputError):
    """Numbers of the right kind that have no answer. In a cell it is #NUM!."""

    code = "#NUM!"


class InputWarning(UserWarning):
    """A result stands, but an argument may have been misread."""


class CannotRun(Exception):
    """A command cannot do its job. The message is one line: the cause, and what to do."""
