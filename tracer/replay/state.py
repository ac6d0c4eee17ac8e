"""Where a search stands after some number of its events."""

import copy
from collections.abc import Set
from typing import NamedTuple, Self

from ..model.events import (
    ArcEnds,
    Assign,
    Backtrack,
    Choose,
    EmptyDomain,
    Event,
    Forbid,
    Prune,
    Reject,
    Restore,
    Revise,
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
    not shrink its own domain, but a given variable has just its one value.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.step = 0
        self.event: Event | None = None
        self.assignment: dict[Variable, Value] = dict(problem.given)
        self.assigned_at: dict[Variable, int] = dict.fromkeys(problem.given, 0)
        self.withdrawn: dict[Variable, Value] = {}  # since the last value was tried
        self.failed: dict[tuple[Variable, Value], int] = {}  # tried in vain, and at which step
        self.removals: dict[tuple[Variable, Value], Removal] = {}
        self.forbidden: dict[Combination, int] = {}
        self.nodes = self.assignments = self.backtracks = self.solutions = self.revisions = 0
        self.move_began = 0  # the latest step that tried a value or took an arc
        self.revised: dict[tuple[ArcEnds, int], int] = {}  # on this path: by arc and depth, when
        self.choices: dict[Variable, tuple[Choose, ...]] = {}  # the scores that led to each
        self.touched: tuple[Variable, ...] = ()  # whose values the latest event has changed
        self.false_steps: Set[int] = frozenset()  # at which a solution is claimed, and is none
        self._latest_revise: Revise | None = None

    @property
    def domains(self) -> dict[Variable, tuple[Value, ...]]:
        return {variable: self.domain(variable) for variable in self.problem.variables}

    def domain(self, variable: Variable) -> tuple[Value, ...]:
        given = self.problem.given
        declared = [given[variable]] if variable in given else self.problem.domains[variable]
        return tuple(value for value in declared if (variable, value) not in self.removals)

    @property
    def depth(self) -> int:
        return len(self.assignment) - len(self.problem.given)

    @property
    def path(self) -> list[Variable]:
        """The variables that the search has assigned, in order."""
        return list(self.assignment)[len(self.problem.given) :]

    @property
    def revision(self) -> Revise | None:
        """The revision that this step begins, or is the outcome of."""
        revise, event = self._latest_revise, self.event
        if revise and isinstance(event, Prune | EmptyDomain) and event.variable == revise.variable:
            return revise
        return revise if event is revise else None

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
        previous, self.event, self.touched = self.event, event, ()
        if type(event) is Reject or type(event) is Assign:  # most events; quicker than a `case`
            self._try(event)
            return
        match event:
            case Prune(variable, values, because):
                culprits = {v: self.assignment[v] for v in because if v in self.assignment}
                if not self.revision:
                    self._latest_revise = None
                removal = Removal(self.step, self.depth, event, culprits)
                self.touched = (variable,)
                for value in values:
                    self.removals[variable, value] = removal
            case Restore(variable, returning, combinations):
                self._withdraw_from(variable)
                self.touched += tuple(returning)
                for future, values in returning.items():
                    for value in values:
                        self.removals.pop((future, value), None)
                for combination in combinations:
                    self.forbidden.pop(frozenset(combination.items()), None)
            case Backtrack(_, to):
                self._withdraw_from(next(iter(self.path), None) if to is None else to)
                self.backtracks += 1
            case Forbid(combination):
                self.forbidden[frozenset(combination.items())] = self.step
            case Solution() if self.step not in self.false_steps:
                self.solutions += 1
            case Revise(variable, against):
                self._latest_revise, self.move_began = event, self.step
                self.revised[(variable, against), self.depth] = self.step
                self.revisions += 1
            case Choose(variable):
                earlier = self.choices.get(variable, ()) if isinstance(previous, Choose) else ()
                self.choices[variable] = (*earlier, event)

    def copy(self) -> Self:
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
            self.touched += tuple(dict.fromkeys(v for v, _ in self.failed if v not in stays))
            self.failed = {c: step for c, step in self.failed.items() if c[0] in stays}
            self.withdrawn.clear()
        self.touched += (event.variable,)
        self.nodes += 1
        self._latest_revise, self.move_began = None, self.step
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
            self.touched += (latest,)
            self.failed[latest, value] = self.assigned_at.pop(latest)
            if self.revised:
                self.revised = {k: step for k, step in self.revised.items() if k[1] <= self.depth}
