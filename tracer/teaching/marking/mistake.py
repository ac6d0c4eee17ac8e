"""A mistake, and the words for it."""

from collections.abc import Iterable
from typing import NamedTuple

from ...model.names import equations, label, listed
from ...replay.branch import Choice
from ...replay.sentences import taker
from ...replay.state import State
from ..turns import RightTrace, Turn


class Mistake(NamedTuple):
    cause: str
    message: str
    step: int  # of the right trace
    place: int  # in the student's


def move_text(choice: Choice) -> str:
    return equations(dict([choice]))[0]


def choices_text(choices: Iterable[Choice]) -> str:
    return listed(f"{label(value)} of {label(variable)}" for variable, value in choices)


def already_gone(state: State, choice: Choice) -> str:
    """A clause about a value that has been pruned."""
    return f"is already gone: {taker(state.problem, state.removals[choice])} took it"


def missing(right: RightTrace, cause: str, what: str, step: int, theirs: Turn) -> Mistake:
    return Mistake(cause, f"{what} {right.told(step)}", step, theirs.place)
