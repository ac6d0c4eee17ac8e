"""The decisions that stand, and which of them an event withdraws."""

from collections.abc import Sequence
from typing import NamedTuple

from ..model.events import Assign, Backtrack, Decision, Event, Reject, Restore
from ..model.names import Assignment, Value, Variable

Choice = tuple[Variable, Value]


class Taken(NamedTuple):
    step: int
    decision: Decision


class Branch:
    """The way from the root to where the search stands.

    A withdrawal that puts nothing back has no event. It shows when the search next tries a value
    of that variable, or goes back from it.
    """

    def __init__(self, given: Assignment) -> None:
        self.taken: list[Taken] = []
        self.assignment: dict[Variable, Value] = dict(given)
        self.assigned_at: dict[Variable, int] = dict.fromkeys(given, 0)
        self.left_behind: Sequence[Taken] = ()  # by the latest backtrack, above its dead end

    def follow(self, step: int, event: Event) -> Sequence[Taken]:
        """Move on by one event. Returns the decisions that it withdraws, deepest first."""
        if not isinstance(event, (Reject, Assign, Restore, Backtrack)):
            return ()
        gone = self._withdraw_from(event.variable) if event.variable in self.assignment else ()
        if isinstance(event, Assign):
            self.taken.append(Taken(step, event))
            self.assignment[event.variable], self.assigned_at[event.variable] = event.value, step
        elif isinstance(event, Backtrack):
            self.left_behind = self._withdraw_from(event.to)
            return [*gone, *self.left_behind]
        return gone

    def _withdraw_from(self, variable: Variable | None) -> list[Taken]:
        """The latest decision on this variable, and all after it. None is the root."""
        depth = len(self.taken) - 1
        while depth >= 0 and self.taken[depth].decision.variable != variable:
            depth -= 1
        if depth < 0 and variable is not None:
            return []
        gone = self.taken[max(depth, 0) :][::-1]
        for _, decision in gone:
            self.taken.pop()
            del self.assignment[decision.variable], self.assigned_at[decision.variable]
        return gone


def choice_of(tried: Decision | Reject) -> Choice:
    """What was tried, whether or not it was taken."""
    return tried.variable, tried.value


class Failures:
    """The values tried in vain, for as long as the search stays at or below their variable."""

    def __init__(self) -> None:
        self.failed: dict[Choice, int] = {}  # with the step at which each was tried
        self.withdrawn: dict[Variable, Decision] = {}  # since the latest try

    def withdraw(self, gone: Sequence[Taken]) -> None:
        for step, decision in gone:
            self.withdrawn[decision.variable] = decision
            self.failed[choice_of(decision)] = step

    def forget_all_but(self, stays: set[Variable]) -> list[Variable]:
        """The search has left whatever lay below these. Returns the variables that start afresh."""
        afresh = dict.fromkeys(variable for variable, _ in self.failed if variable not in stays)
        if afresh:
            self.failed = {c: step for c, step in self.failed.items() if c[0] in stays}
        self.withdrawn.clear()
        return list(afresh)
