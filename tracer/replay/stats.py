"""The four counts by which searches are compared."""

from collections import Counter
from dataclasses import dataclass

from ..model.events import Assign, Backtrack, Reject


@dataclass(frozen=True)
class Stats:
    """`nodes` are values tried, `assignments` those taken, and `checks` constraint tests.

    Checks leave no event, so they are None for events that came from your own generator; and
    also where a long linear constraint is revised by partial sums.
    """

    nodes: int
    assignments: int
    checks: int | None
    backtracks: int

    @classmethod
    def of(cls, kinds: Counter[type], checks: int | None) -> "Stats":
        return cls(kinds[Assign] + kinds[Reject], kinds[Assign], checks, kinds[Backtrack])
