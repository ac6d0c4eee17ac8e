"""Where a search stands after some number of its events."""

import copy
from typing import NamedTuple

from ..model.events import (
    Assign,
    Backtrack,
    Event,
    Forbid,
    Prune,
    Reject,
    Restore,
    Solution,
)
from ..model.names import Assignment, Value, Variable
from ..model.problem import Problem

Combination = frozenset[tuple[Variable, Value]]


class Removal(NamedTuple):
    """When and why a value left its domain."""

    step: int
    depth: int
    prune: Prune
    culprits: Assignment  # those of `prune.because` that had values

    @property
    def by_assignment(self) -> bool:
        """False if the value only lacked support among the values of future variables."""
        return len(self.culprits) == len(self.prune.because)


class State:
    """`assignment` and `domains` after `step` events.

    A domain holds the values that are not pruned, in declared order. Assigning a variable does
    not shrink its own domain.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.step = 0
        self.event: Event | None = None
        self.assignment: dict[Variable, Value] = {}
        self.assigned_at: dict[Variable, int] = {}
        self.withdrawn: dict[Variable, Value] = {}  # since the last value was tried
        self.failed: dict[tuple[Variable, Value], int] = {}  # tried in vain, and at which step
        self.removals: dict[tuple[Variable, Value], Removal] = {}
        self.forbidden: dict[Combination, int] = {}
        self.nodes = self.assignments = self.backtracks = self.solutions = 0

    @property
    def domains(self) -> dict[Variable, tuple[Value, ...]]:
        return {variable: self.domain(variable) for variable in self.problem.variables}

    def domain(self, variable: Variable) -> tuple[Value, ...]:
        declared = self.problem.domains[variable]
        return tuple(value for value in declared if (variable, value) not in self.removals)

    @property
    def left_behind(self) -> list[Variable]:
        """At a backtrack, the variables above the dead end that it withdraws, deepest first."""
        if not isinstance(self.event, Backtrack):
            return []
        withdrawn = list(self.withdrawn)
        if self.event.variable in withdrawn:
            return withdrawn[withdrawn.index(self.event.variable) + 1 :]
        return withdrawn

    def apply(self, event: Event) -> None:
        """Move on by one event."""
        self.step += 1
        self.event = event
        if type(event) is Reject or type(event) is Assign:  # most events; quicker than a `case`
            self._try(event)
            return
        match event:
            case Prune(variable, values, because):
                culprits = {v: self.assignment[v] for v in because if v in self.assignment}
                removal = Removal(self.step, len(self.assignment), event, culprits)
                for value in values:
                    self.removals[variable, value] = removal
            case Restore(variable, returning, combinations):
                self._withdraw_from(variable)
                for future, values in returning.items():
                    for value in values:
                        self.removals.pop((future, value), None)
                for combination in combinations:
                    self.forbidden.pop(frozenset(combination.items()), None)
            case Backtrack(_, to):
                self._withdraw_from(next(iter(self.assignment), None) if to is None else to)
                self.backtracks += 1
            case Forbid(combination):
                self.forbidden[frozenset(combination.items())] = self.step
            case Solution():
                self.solutions += 1

    def copy(self) -> "State":
        twin = copy.copy(self)
        vars(twin).update({k: dict(v) for k, v in vars(self).items() if isinstance(v, dict)})
        return twin

    def __repr__(self) -> str:
        return f"State(step={self.step}, assignment={self.assignment}, domains={self.domains})"

    def _try(self, event: Assign | Reject) -> None:
        if event.variable in self.assignment:
            self._withdraw_from(event.variable)
        if self.withdrawn:  # the search has left whatever lay below this variable
            stays = {event.variable, *self.assignment}
            self.failed = {c: step for c, step in self.failed.items() if c[0] in stays}
            self.withdrawn.clear()
        self.nodes += 1
        if type(event) is Assign:
            self.assignment[event.variable] = event.value
            self.assigned_at[event.variable] = self.step
            self.assignments += 1
        else:
            self.failed[event.variable, event.value] = self.step

    def _withdraw_from(self, variable: Variable | None) -> None:
        while variable in self.assignment:
            latest, value = self.assignment.popitem()
            self.withdrawn[latest] = value
            self.failed[latest, value] = self.assigned_at.pop(latest)
