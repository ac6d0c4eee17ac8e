"""The counts by which searches are compared."""

from collections import Counter
from dataclasses import dataclass

from ..model.events import Assign, Backtrack, Move, Reject, Revise, Split

# The events that each counter counts. Checks leave no event.
COUNTERS: dict[str, tuple[type, ...]] = {
    "node": (Assign, Reject, Split, Move),
    "move": (Move,),
    "assignment": (Assign,),
    "backtrack": (Backtrack,),
    "revision": (Revise,),
}


@dataclass(frozen=True)
class Stats:
    """`nodes` are values or halves tried, or moves made. `assignments` are the values taken, and
    `checks` the constraint tests.

    Checks leave no event, so they are None for events that came from your own generator; and
    also where a long linear constraint is revised by partial sums.
    """

    nodes: int
    assignments: int
    checks: int | None
    backtracks: int

    @classmethod
    def of(cls, events: Counter[type], checks: int | None) -> "Stats":
        def count(counter: str) -> int:
            return sum(events[kind] for kind in COUNTERS[counter])

        return cls(count("node"), count("assignment"), checks, count("backtrack"))
