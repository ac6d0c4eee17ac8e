"""Who is to blame for a variable's failures. A search that jumps and its replay both ask here."""

from collections.abc import Callable, Iterable
from itertools import takewhile

from ..model.events import (
    Assign,
    Backtrack,
    EmptyDomain,
    Event,
    Forbid,
    Prune,
    Reject,
    Restore,
    Solution,
)
from ..model.names import Variable
from ..model.problem import Problem

Culprits = dict[Variable, int]  # each with the step at which it was first blamed
JumpRule = Callable[["Blame", Variable], Culprits | None]  # None is one step back


class Blame:
    """It follows a search's events. Its `rule` picks a conflict set from what it has seen."""

    def __init__(self, problem: Problem, rule: JumpRule) -> None:
        self.rule = rule
        # The values of these dictionaries are replaced and never changed, as copies share them.
        self._assigned_at: dict[Variable, int] = {}  # since the search last came down to each
        self._conflicts: dict[Variable, Culprits] = {}
        self._prunes: dict[Variable, tuple[tuple[int, Prune], ...]] = {}  # by whose value made them
        self._above_a_solution: dict[Variable, None] = {}
        self._near: dict[Variable, frozenset[Variable]] = {}
        for constraint in problem.constraints:
            self._join(constraint.scope)

    def conflict_set(self, variable: Variable, path: Iterable[Variable]) -> Culprits | None:
        """In the order of the path. None if the search would not jump from this variable."""
        # Below a solution nothing is to blame, and a jump could pass over further solutions.
        if variable in self._above_a_solution or (blamed := self.rule(self, variable)) is None:
            return None
        earlier = takewhile(lambda other: other != variable, path)
        return {culprit: blamed[culprit] for culprit in earlier if culprit in blamed}

    def conflicts(self, variable: Variable) -> Culprits:
        """Those that its values failed on, and the conflict sets that jumps have handed to it."""
        return self._conflicts.get(variable, {})

    def pruners(self, variable: Variable) -> Culprits:
        made = (each for prunes in self._prunes.values() for each in prunes)
        own = [(step, prune) for step, prune in made if prune.variable == variable]
        return {culprit: step for step, prune in reversed(own) for culprit in prune.because}

    def neighbours(self, variable: Variable) -> Culprits:
        near = self._near.get(variable, ())
        return {other: step for other, step in self._assigned_at.items() if other in near}

    def is_leaf(self, variable: Variable) -> bool:
        """Has every value so far been rejected?"""
        return variable not in self._assigned_at

    def follow(self, step: int, event: Event) -> None:
        latest = next(reversed(self._assigned_at), None)
        match event:
            case Reject():
                self._blame(step, event.variable, event.because)
            case Assign():
                self._assigned_at[event.variable] = step
            case Prune() if latest is not None:
                self._prunes[latest] = (*self._prunes.get(latest, ()), (step, event))
            case Restore():
                self._prunes.pop(event.variable, None)
            case EmptyDomain():
                self._blame(step, latest, self.pruners(event.variable))
            case Solution():
                self._above_a_solution = dict.fromkeys(event.assignment)
            case Forbid():
                self._join(tuple(event.combination))
            case Backtrack():
                self._forget(event.variable)
                while self._assigned_at and (over := next(reversed(self._assigned_at))) != event.to:
                    self._forget(over)
                self._blame(step, event.to, event.conflict_set or ())

    def _blame(self, step: int, variable: Variable, culprits: Iterable[Variable]) -> None:
        self._conflicts[variable] = dict.fromkeys(culprits, step) | self.conflicts(variable)

    def _forget(self, variable: Variable) -> None:
        for record in (self._assigned_at, self._conflicts, self._above_a_solution):
            record.pop(variable, None)

    def _join(self, scope: tuple[Variable, ...]) -> None:
        for variable in scope:
            self._near[variable] = self._near.get(variable, frozenset()).union(scope)
