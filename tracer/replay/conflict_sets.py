"""Conflict sets while they grow, worked out from the events."""

from ..model.events import Assign, Backtrack, EmptyDomain, Event, Forbid, Reject, Solution
from ..model.names import Variable
from ..model.problem import Problem
from .state import State

Blame = dict[Variable, int]  # each culprit, with the step at which it joined the set


class BlamingState(State):
    """The state of a search that looks back. `blames` is its rule; see `Method`."""

    def __init__(self, problem: Problem, blames: str) -> None:
        super().__init__(problem)
        self.blames = blames
        self._blamed: dict[Variable, Blame | None] = {}  # None once it can only step back
        self._near: dict[Variable, frozenset[Variable]] = {}
        for constraint in problem.constraints if blames == "neighbours" else ():
            self._join(constraint.scope)

    def conflict_set(self, variable: Variable) -> Blame | None:
        """In the order of assignment. None if this variable would not jump."""
        if (blamed := self._blamed.get(variable, {})) is None:
            return None
        near = {
            v: self.assigned_at[v] for v in self._near.get(variable, ()) if v in self.assignment
        }
        every = blamed | near | self._pruners(variable)
        path = self.path
        earlier = path[: path.index(variable)] if variable in path else path
        return {culprit: every[culprit] for culprit in earlier if culprit in every}

    def apply(self, event: Event) -> None:
        super().apply(event)
        match event:
            case Reject(variable, _, because):
                self._blame(variable, because)
            case Assign(variable) if self.blames == "leaves":
                self._blamed[variable] = None
            case EmptyDomain(variable) if self.depth:
                self._blame(self.path[-1], tuple(self._pruners(variable)))
            case Solution():
                self._blamed = dict.fromkeys(self.assignment)
            case Forbid(combination) if self.blames == "neighbours":
                self._join(tuple(combination))
            case Backtrack(_, to, conflict_set):
                stays = {to, *self.assignment}
                self._blamed = {v: blame for v, blame in self._blamed.items() if v in stays}
                self._blame(to, conflict_set or ())

    def _blame(self, variable: Variable, culprits: tuple[Variable, ...]) -> None:
        # Replaced and not changed, since copies of the state share it.
        if (blamed := self._blamed.get(variable, {})) is not None:
            self._blamed[variable] = dict.fromkeys(culprits, self.step) | blamed

    def _pruners(self, variable: Variable) -> Blame:
        removals = (self.removals.get((variable, x)) for x in self.problem.domains[variable])
        latest_first = sorted(filter(None, removals), key=lambda removal: -removal.step)
        return {culprit: each.step for each in latest_first for culprit in each.culprits}

    def _join(self, scope: tuple[Variable, ...]) -> None:
        for variable in scope:
            self._near[variable] = self._near.get(variable, frozenset()).union(scope)
