"""The part that each variable and value plays at a step. Views share it, so they agree."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ..model.constraint import Conjunction, Constraint
from ..model.events import (
    Assign,
    Backtrack,
    Choose,
    EmptyDomain,
    Forbid,
    Prune,
    Reject,
    Restore,
    Solution,
)
from ..model.names import Value, Variable
from ..model.problem import Problem
from ..replay.history import History
from ..replay.state import Removal, State
from ..scene.shapes import Look

Choice = tuple[Variable, Value]


@dataclass
class Moment:
    """A state, as one frame shows it. A frame of a `whole_move` tells of all its prunes."""

    history: History
    state: State
    whole_move: bool = False

    @property
    def current(self) -> Variable | None:
        """The variable whose turn it is. It alone is gold, in every view."""
        match self.state.event:
            case None | Solution():
                return None
            case Assign(variable) | Reject(variable) | Restore(variable) | Choose(variable):
                return variable
            case Backtrack(_, to):
                return to
        if self.state.depth:
            return next(reversed(self.state.assignment))
        return self.state.revision.variable if self.state.revision else None

    @property
    def stuck(self) -> Variable | None:
        """The variable that has just run out of values."""
        event = self.state.event
        return event.variable if isinstance(event, EmptyDomain | Backtrack) else None

    @property
    def is_solved(self) -> bool:
        event, assignment = self.state.event, self.state.assignment
        if not isinstance(event, Solution) or self.state.step in self.history.flaws:
            return False
        return all(event.assignment.get(v, value) == value for v, value in assignment.items())

    @property
    def broken(self) -> Constraint | None:
        """By what a solver claims, at this step, to be a solution."""
        flaw = self.history.flaws.get(self.state.step)
        return flaw.broken if flaw else None

    def is_fresh(self, removal: Removal) -> bool:
        """Is this prune what the frame is about?"""
        event = self.state.event
        if isinstance(event, Forbid) and event.learned:
            return False
        if not isinstance(event, Prune | EmptyDomain | Forbid):
            return False
        if self.whole_move:
            return removal.step > self.state.move_began
        return removal.step >= self.state.step - isinstance(event, EmptyDomain)

    @cached_property
    def values(self) -> dict[Choice, Look]:
        """The role and cause of each value that is assigned, has failed, or is pruned."""
        state, current = self.state, self.current
        looks = {choice: Look("failed", cause=step) for choice, step in state.failed.items()}
        for choice, removal in state.removals.items():
            looks[choice] = Look(
                "just-pruned" if self.is_fresh(removal) else "pruned", "", removal.step
            )
        for variable, value in state.assignment.items():
            role = "solved" if self.is_solved else "current" if variable == current else "assigned"
            if (variable, value) not in state.removals:
                role = "false-value" if self.broken and variable in self.broken.scope else role
                role = "given-value" if variable in state.problem.given else role
                looks[variable, value] = Look(role, cause=state.assigned_at[variable])
        if state.step == len(self.history) and (found := self.history.finding) and found.solution:
            looks = dict.fromkeys(found.solution.items(), Look("solved")) | looks
        if isinstance(state.event, Reject):
            looks[state.event.variable, state.event.value] = Look("rejected", cause=state.step)
        return looks

    def clashes(self) -> Iterator[tuple[Choice, Choice]]:
        """Each assigned value that is to blame at this step, with the value that it rules out."""
        state, event = self.state, self.state.event
        if isinstance(event, Reject):
            for culprit in event.because:
                if culprit in state.assignment:
                    yield (culprit, state.assignment[culprit]), (event.variable, event.value)
        elif self.broken:
            scope = [variable for variable in self.broken.scope if variable in state.assignment]
            yield from pairwise((variable, state.assignment[variable]) for variable in scope)
        elif isinstance(event, Prune | EmptyDomain) and not state.revision:
            for victim, removal in state.removals.items():
                wanted = (
                    self.is_fresh(removal) if isinstance(event, Prune) else victim[0] == self.stuck
                )
                if wanted and removal.by_assignment:
                    yield from ((culprit, victim) for culprit in removal.culprits.items())

    def revised_arcs(self) -> list[tuple[Variable, Variable]]:
        """The arcs, from loser to supporter, that are being revised or have just taken values."""
        if revise := self.state.revision:
            return [(revise.variable, other) for other in revise.against]
        fresh = (
            r for r in self.state.removals.values() if not r.by_assignment and self.is_fresh(r)
        )
        arcs = (
            (r.prune.variable, v) for r in fresh for v in r.prune.because if v not in r.culprits
        )
        return list(dict.fromkeys(arcs))

    def ends_of_the_arc(self) -> dict[Variable, Look]:
        """For views without arrows: the outlines of the variables of a revision."""
        if not (revise := self.state.revision):
            return {}
        ends = dict.fromkeys(revise.against, Look("supporter"))
        return ends | {revise.variable: Look("under-revision")}

    @property
    def arrow_roles(self) -> tuple[Look, Look]:
        """For the line and the head of each of the `revised_arcs`."""
        line, head = (
            ("revised-arc", "revised-head") if self.state.revision else ("arc", "arrowhead")
        )
        return Look(line), Look(head)

    def at_work(self) -> list[Constraint]:
        """The constraints that reject or prune in this frame."""
        event = self.state.event
        if self.broken:
            return [self.broken]
        if self.state.revision:
            return self.history.constraints_of(self.state.revision)
        fresh = (r.prune.constraint for r in self.state.removals.values() if self.is_fresh(r))
        reasons = [event.constraint] if isinstance(event, Reject) else fresh
        return [
            part
            for reason in filter(None, reasons)
            for part in (reason.parts if isinstance(reason, Conjunction) else [reason])
        ]


def click_key(problem: Problem, variable: Variable, *value: Value) -> str:
    """What a click stands for: "2" is the third variable, and "2.0" its first value."""
    places = [problem.variables.index(variable), *map(problem.domains[variable].index, value)]
    return ".".join(map(str, places))
