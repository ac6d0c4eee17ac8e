"""The problem that a link or the page's editor holds. It is a stranger's text, and never a path."""

import re
from contextlib import suppress

from ..model.errors import ProblemError
from ..model.names import unknown
from ..model.problem import Problem
from ..problems.catalogue import CATALOGUE, file_text
from ..problems.graphs.graph import NEEDS_COLOURS
from ..problems.loading import from_text, load
from ..problems.toml_reader import read_toml
from ..problems.toml_writer import toml_text


def is_in_the_catalogue(text: str) -> bool:
    return "\n" not in text and text.lower().partition(":")[0] in CATALOGUE


def problem_from(text: str) -> Problem:
    if is_in_the_catalogue(text):
        return load(text)
    is_a_sudoku = re.fullmatch(r"[\d.x_]{16,}", text)
    if re.fullmatch(r"[A-Za-z./~\\][^\s=]{0,200}", text) and not is_a_sudoku:
        fault = unknown("problem", text, CATALOGUE)
        raise ProblemError(f"{fault.rstrip('?')}; for a file, paste its text")
    try:
        return from_text(text, "Your problem")
    except ProblemError as error:
        raise ProblemError(_for_a_page(str(error))) from None


def _for_a_page(message: str) -> str:
    """A page has no flags."""
    if message.startswith("it reads as") and NEEDS_COLOURS in message:
        setting = '"colors": 3' if "JSON" in message else "the line colors = 3"
        return f"{message.partition(': add')[0]}: add {setting}"
    note = ". Flags are for the command line; here the text itself must be changed"
    return message + note if re.search(r" --[a-z]", message) else message


def text_of(problem: Problem) -> str | None:
    """Its name in the catalogue, or else a file's text; None if it has Python functions."""
    size = len(problem.variables)
    names = [f"{problem.picture}:{size}"] if problem.has_queens else []
    for name in names or (each for each in CATALOGUE if problem.title in (file_text(each) or "")):
        with suppress(ProblemError):
            if problem.title and load(name) == problem:
                return name
    with suppress(ProblemError):
        return toml_text(problem)
    return None


def as_in_a_link(typed: str, before: str) -> str:
    """Text that the link held `before`, or that the catalogue has, goes by the same name."""
    text = typed.strip()
    same = (each for each in (before, *CATALOGUE) if (file_text(each) or each).strip() == text)
    return next(same, typed if "\n" in text else text)


def as_toml(text: str, problem: Problem) -> str:
    """The text itself, with its comments, if it is TOML."""
    with suppress(ProblemError):
        if read_toml(text) == problem:
            return text
    return toml_text(problem)
