"""Where a search stands after some number of its events."""

from collections.abc import Callable, Container, Iterable, Sequence
from typing import Any, Self, TypeVar

from ..model.events import (
    ArcEnds,
    Assign,
    Backtrack,
    Choose,
    Decision,
    EmptyDomain,
    Event,
    Forbid,
    Move,
    Prune,
    Reject,
    Restore,
    Revise,
    Solution,
    Split,
    Start,
)
from ..model.names import Value, Variable
from ..model.problem import Problem
from .branch import Branch, Choice, Ending, Taken, Tried
from .conflict_sets import Blame, Culprits, JumpRule
from .pruning import Pruning, Removal

Copied = TypeVar("Copied")


class RevisedArcs:
    """The arcs that have been revised on this branch."""

    def __init__(self) -> None:
        self.revision: Revise | None = None  # that this step begins, or is the outcome of
        self.revised: dict[tuple[ArcEnds, int], int] = {}  # by arc and depth, the latest step

    def follow(self, step: int, depth: int, event: Event) -> None:
        if isinstance(event, Revise):
            self.revision = event
            self.revised[(event.variable, event.against), depth] = step
        elif self.revision and not (
            isinstance(event, Prune | EmptyDomain) and event.variable == self.revision.variable
        ):
            self.revision = None

    def go_back_to(self, depth: int) -> None:
        self.revised = {key: step for key, step in self.revised.items() if key[1] <= depth}


class State:
    """`assignment` and `domains` after `step` events.

    A domain holds the values that are not pruned, in declared order. Assigning a variable does
    not shrink its own domain, but a given variable has just its one value.
    """

    def __init__(
        self, problem: Problem, jump_rule: JumpRule | None, false_steps: Container[int]
    ) -> None:
        self.problem, self._false_steps = problem, false_steps
        self.step = 0
        self.event: Event | None = None
        self.branch, self.tried = Branch(problem.given), Tried()
        self.pruning, self.arcs = Pruning(), RevisedArcs()
        self.blame = Blame(problem, jump_rule) if jump_rule else None
        self.scores: dict[Variable, tuple[Choose, ...]] = {}  # those that led to each variable
        self.move_began = 0  # the latest step that tried a value or took an arc
        self.touched: list[Variable] = []  # whose values the latest event has changed

    @property
    def assignment(self) -> dict[Variable, Value]:
        return self.branch.assignment

    @property
    def domains(self) -> dict[Variable, tuple[Value, ...]]:
        return {variable: self.domain(variable) for variable in self.problem.variables}

    def domain(self, variable: Variable) -> tuple[Value, ...]:
        given, removals = self.problem.given, self.removals
        declared = [given[variable]] if variable in given else self.problem.domains[variable]
        return tuple(value for value in declared if (variable, value) not in removals)

    @property
    def assigned_at(self) -> dict[Variable, int]:
        return self.branch.assigned_at

    @property
    def removals(self) -> dict[Choice, Removal]:
        return self.pruning.removals

    @property
    def finished(self) -> dict[Choice, Ending]:
        return self.tried.finished

    @property
    def revision(self) -> Revise | None:
        return self.arcs.revision

    @property
    def depth(self) -> int:
        return len(self.branch.taken)

    @property
    def decided_at(self) -> int:
        """The step of the latest decision that stands; 0 at the root."""
        return self.branch.taken[-1].step if self.branch.taken else 0

    @property
    def path(self) -> list[Variable]:
        """The variables that the search has decided on, in order."""
        return [decision.variable for _, decision in self.branch.taken]

    @property
    def left_behind(self) -> list[Variable]:
        """At a backtrack, the variables above the dead end that it withdraws, deepest first."""
        gone = self.branch.left_behind if isinstance(self.event, Backtrack) else ()
        return [decision.variable for _, decision in gone]

    def culprits(self, because: Iterable[Variable]) -> dict[Variable, Value]:
        """Those of an event's reasons that have values."""
        assignment = self.branch.assignment
        return {variable: assignment[variable] for variable in because if variable in assignment}

    def conflict_set(self, variable: Variable) -> Culprits | None:
        return self.blame.conflict_set(variable, self.path) if self.blame else None

    def apply(self, event: Event) -> None:
        """Move on by one event."""
        self.step += 1
        previous, self.event, self.touched = self.event, event, []
        if gone := self.branch.follow(self.step, event):
            self._withdraw(gone)
        self.arcs.follow(self.step, len(self.branch.taken), event)
        if self.blame:
            self.blame.follow(self.step, event)
        match event:
            case Reject() | Assign():
                self._try(event)
            case Prune():
                culprits = self.culprits(event.because)
                self.pruning.remove(Removal(self.step, self.depth, event, culprits))
                self.touched.append(event.variable)
            case Split(variable, half):
                self._try(event)
                rest = Prune(variable, tuple(x for x in self.domain(variable) if x not in half))
                self.pruning.remove(Removal(self.step, self.depth, rest, {}, is_split_off=True))
            case Start() | Move():
                self.move_began = self.step
            case Restore():
                self.pruning.restore(event)
                self.touched += event.values
            case Backtrack(variable):
                stays = {variable, *self.left_behind, *self.assignment}
                self.touched += self.tried.forget_all_but(stays)
            case Forbid():
                self.pruning.forbid(self.step, event)
            case Solution() if self.step not in self._false_steps:
                self.tried.solved_at = self.step
            case Revise():
                self.move_began = self.step
            case Choose(variable):
                earlier = self.scores.get(variable, ()) if isinstance(previous, Choose) else ()
                self.scores[variable] = (*earlier, event)

    def copy(self) -> Self:
        return _copied(self)

    def __repr__(self) -> str:
        return f"State(step={self.step}, assignment={self.assignment}, domains={self.domains})"

    def _withdraw(self, gone: Sequence[Taken]) -> None:
        self.tried.withdraw(gone, self.branch.jumped_over)
        self.touched += [decision.variable for _, decision in gone]
        if self.arcs.revised:
            self.arcs.go_back_to(self.depth - isinstance(self.event, Assign))

    def _try(self, event: Decision | Reject) -> None:
        self.move_began = self.step
        if self.tried.withdrawn:
            self.touched += self.tried.forget_all_but({event.variable, *self.assignment})
            self.tried.withdrawn.clear()
        self.touched.append(event.variable)
        if isinstance(event, Reject):
            self.tried.finished[event.variable, event.value] = "failed", self.step


def _copied(thing: Copied) -> Copied:
    """With its own lists, dictionaries and parts. What those hold never changes, and is shared."""
    twin = object.__new__(type(thing))
    for name, part in vars(thing).items():
        copy = _COPIERS.get(type(part))
        setattr(twin, name, copy(part) if copy else part)
    return twin


_COPIERS: dict[type, Callable[[Any], Any]] = {dict: dict.copy, list: list.copy}
_COPIERS |= dict.fromkeys([Branch, Tried, Pruning, RevisedArcs, Blame], _copied)
