"""The decisions that stand, and which of them an event withdraws."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ..model.events import Assign, Backtrack, Decision, Event, Move, Reject, Restore, Split, Start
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
        self.jumped_over: Sequence[Taken] = ()  # those of them that it does not go back to
        self._has_splits, self._went_back_at = False, -1

    def follow(self, step: int, event: Event) -> Sequence[Taken]:
        """Move on by one event. Returns the decisions that it withdraws, deepest first."""
        if type(event) is Reject and event.variable not in self.assignment:
            return ()  # most events of a long search
        if not isinstance(event, (Reject, Assign, Restore, Backtrack)):
            return self._follow_other(step, event)
        gone = self._withdraw_from(event.variable) if event.variable in self.assignment else ()
        if isinstance(event, Assign):
            self.taken.append(Taken(step, event))
            self.assignment[event.variable], self.assigned_at[event.variable] = event.value, step
        elif isinstance(event, Backtrack):
            self.left_behind, self._went_back_at = self._withdraw_from(event.to), step
            self.jumped_over = [t for t in self.left_behind if t.decision.variable != event.to]
            return [*gone, *self.left_behind]
        elif (
            self._has_splits
            and type(event) is Restore
            and not gone
            and step != self._went_back_at + 1
        ):
            return self._withdraw_from(event.variable)  # unless a backtrack just has
        return gone

    def _follow_other(self, step: int, event: Event) -> Sequence[Taken]:
        if type(event) is Split:
            self.taken.append(Taken(step, event))
            self._has_splits = True
        elif type(event) is Start:
            self.assignment.update(event.assignment)
            self.assigned_at.update(dict.fromkeys(event.assignment, step))
        elif type(event) is Move:
            self.assignment[event.variable], self.assigned_at[event.variable] = event.value, step
        return ()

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
            if type(decision) is Assign:
                del self.assignment[decision.variable], self.assigned_at[decision.variable]
        return gone


def choice_of(tried: Decision | Reject) -> Choice:
    """What was tried, whether or not it was taken: a value, or a half."""
    return tried.variable, tried.values if isinstance(tried, Split) else tried.value


# What became of a value, and the step that tried it. One that a jump passed has not failed.
Ending = tuple[Literal["failed", "jumped", "succeeded"], int]


class Tried:
    """The values that the search is done with, while it stays at or below their variable."""

    def __init__(self) -> None:
        self.finished: dict[Choice, Ending] = {}
        self.withdrawn: dict[Variable, Decision] = {}  # since the latest try
        self.solved_at = 0  # the step of the latest solution

    def withdraw(self, gone: Sequence[Taken], jumped_over: Sequence[Taken]) -> None:
        for taken in gone:
            step, decision = taken
            self.withdrawn[decision.variable] = decision
            if type(decision) is Split:
                continue
            ending: Ending = "jumped" if taken in jumped_over else "failed", step
            if step < self.solved_at:
                ending = "succeeded", step
            self.finished[choice_of(decision)] = ending

    def forget_all_but(self, stays: set[Variable]) -> list[Variable]:
        """The search has left whatever lay below these. Returns the variables that start afresh."""
        afresh = [v for v in dict(self.finished.keys()) if v not in stays]
        if afresh:
            self.finished = {c: ending for c, ending in self.finished.items() if c[0] in stays}
        return afresh
