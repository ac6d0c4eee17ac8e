"""Some ways of writing mean one thing to one student, and another to the next."""

from collections.abc import Iterator
from enum import Enum, auto

_MOST_READINGS = 48


class Habit(Enum):
    """Each is taken to hold for the whole of an answer, or for none of it."""

    FIRST_PAIR_IS_A_MOVE = auto()  # "F: r" at the start of a line is no domain
    EVERY_PAIR_IS_A_MOVE = auto()
    IGNORES_CASE = auto()  # "g w" is G = w
    LATER_EQUALS_IS_A_DOMAIN = auto()  # the second half of "G=w, so F=r"
    LISTS_THE_OTHER_VALUES = auto()  # "F {w}" is what goes, or "prune F {r}" what stays
    RESTORES_WHOLE_DOMAINS = auto()
    NUMBERS_ARE_VALUES = auto()  # "2 ok" is not the line's number
    TUPLES_ARE_ASSIGNMENTS = auto()  # "[1, 3]" is Q1=1, Q2=3
    TUPLES_ARE_SQUARES = auto()  # "(1, 3)" is Q1=3
    SOLUTION_IS_A_HEADING = auto()
    HAS_NO_TABLE = auto()
    CELLS_ARE_MOVES = auto()  # a table's row shows the assignment, and not the domains
    DOMAINS_PRECEDE_THE_MOVE = auto()  # in a table's row


class Reading:
    def __init__(self, habits: frozenset[Habit] = frozenset()) -> None:
        self.habits = habits
        self.asked: dict[Habit, None] = {}

    def has(self, habit: Habit) -> bool:
        self.asked[habit] = None
        return habit in self.habits


def readings() -> Iterator[Reading]:
    """The plainest first. Read with each before taking the next, which varies what was asked."""
    queue = [frozenset[Habit]()]
    for habits in queue:
        yield (reading := Reading(habits))
        for habit in reading.asked:
            if (other := habits | {habit}) not in queue and len(queue) < _MOST_READINGS:
                queue.append(other)
