"""One family of exceptions, each with a one-line message meant for the user."""

import sys
import traceback
import warnings
from collections.abc import Iterator
from contextlib import contextmanager


class TracerError(ValueError):
    """Bad input of any kind."""

    def _render_traceback_(self) -> list[str]:
        """In a notebook, show the message and not our own call stack."""
        users_own = traceback.format_exception(self.__cause__) if self.__cause__ else []
        return [*users_own, f"{type(self).__name__}: {self}"]


class ProblemError(TracerError):
    """A problem, or the file that holds it, is wrong, ambiguous or too large."""


class ConstraintError(ProblemError):
    """A constraint's test raised an exception."""


class TracerWarning(UserWarning):
    """The work was done, but not quite as asked."""


def warn(message: str) -> None:
    warnings.warn(message, TracerWarning, stacklevel=3)


def without_warnings() -> "warnings.catch_warnings[None]":
    return warnings.catch_warnings(action="ignore", category=TracerWarning)


def tell(message: str) -> None:
    """Say what was guessed. That is no fault, so it is no warning."""
    print(f"note: {message}", file=sys.stderr)


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put `place` (a file, a line, a key) in front of any error raised inside."""
    try:
        yield
    except TracerError as error:
        raise type(error)(f"{place}: {error}") from error.__cause__
