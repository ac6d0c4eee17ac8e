"""The part that each variable and value plays at a step. Views share it, so they agree."""

from collections.abc import Iterable, Iterator
from itertools import pairwise, takewhile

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
from ..replay.branch import Choice as Choice
from ..replay.history import History
from ..replay.pruning import Removal
from ..replay.state import State
from ..scene.shapes import Look

_Rejection = tuple[dict[Value, Look], list[Value]]


class Snapshot:
    """A state, as one frame shows it. A frame of a `whole_move` tells of all its prunes."""

    def __init__(
        self,
        history: History,
        state: State,
        whole_move: bool = False,
        before: "Snapshot | None" = None,
    ) -> None:
        self.history, self.state, self.whole_move = history, state, whole_move
        self.step, self.event = state.step, state.event
        self.current = _whose_turn(state)  # it alone is gold, in every view
        self.fresh = {} if type(self.event) is Reject else self._fresh_removals()
        # The roles of a rejected variable's values, and the one value whose role will change.
        self._earlier: _Rejection | None = before._rejection if before else None
        self._rejection: _Rejection | None = None
        self._own = dict.fromkeys([self.current, *state.touched, *dict(self.fresh.keys())])
        # What may look different from the frame before: views spend their time on just that.
        self.touched: Iterable[Variable] = history.problem.variables
        self.is_quiet = False  # one more value is rejected, and that is all
        if before and before.step == self.step - 1 and self.step < len(history):
            self.is_quiet = (
                type(self.event) is type(before.event) is Reject and not state.touched[1:]
            )
            if Solution not in (type(self.event), type(before.event)):
                self.touched = [v for v in self._own | before._own if v is not None]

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

    def _fresh_removals(self) -> dict[Choice, Removal]:
        """The values whose pruning the frame is about."""
        state, event = self.state, self.event
        if not isinstance(event, Prune | EmptyDomain | Forbid) or getattr(event, "learned", False):
            return {}
        first = state.move_began if self.whole_move else state.step - isinstance(event, EmptyDomain)
        latest = takewhile(lambda item: item[1].step >= first, reversed(state.removals.items()))
        return dict(reversed([*latest]))

    def roles_of(self, variable: Variable) -> dict[Value, Look]:
        """The role and cause of each of its values that is assigned, has failed, or is pruned."""
        state, event, looks = self.state, self.event, dict[Value, Look]()
        values: Iterable[Value] = state.problem.domains[variable]
        if self.is_quiet and variable == self.current and self._earlier:
            looks, values = self._earlier
        for value in values:
            choice = variable, value
            if removal := state.removals.get(choice):
                role = "just-pruned" if choice in self.fresh else "pruned"
                looks[value] = Look(role, "", removal.step)
            elif step := state.failed.get(choice):
                looks[value] = Look("failed", "", step)
        if variable in state.assignment:
            if (variable, state.assignment[variable]) not in state.removals:
                look = Look(self._role_of_assigned(variable), "", state.assigned_at[variable])
                looks[state.assignment[variable]] = look
        elif self.step == len(self.history) and (solution := self.history.outcome.implied):
            looks[solution[variable]] = Look("solved")
        if type(event) is Reject and event.variable == variable:
            looks[event.value] = Look("rejected", "", self.step)
            self._rejection = looks, [event.value]
        return looks

    def _role_of_assigned(self, variable: Variable) -> str:
        if variable in self.state.problem.given:
            return "given-value"
        if type(self.event) is not Solution:
            return "current" if variable == self.current else "assigned"
        if self.broken and variable in self.broken.scope:
            return "false-value"
        return "solved" if self.is_solved else "assigned"

    def clashes(self) -> Iterator[tuple[Choice, Choice]]:
        """Each assigned value that is to blame at this step, with the value that it rules out."""
        state, event = self.state, self.state.event
        if isinstance(event, Reject):
            for culprit in state.culprits(event.because).items():
                yield culprit, (event.variable, event.value)
        elif self.broken:
            yield from pairwise(state.culprits(self.broken.scope).items())
        elif isinstance(event, Prune | EmptyDomain) and not state.revision:
            emptied = ((c, r) for c, r in state.removals.items() if c[0] == self.stuck)
            for victim, removal in self.fresh.items() if isinstance(event, Prune) else emptied:
                if removal.by_assignment:
                    yield from ((culprit, victim) for culprit in removal.culprits.items())

    def revised_arcs(self) -> list[tuple[Variable, Variable]]:
        """The arcs, from loser to supporter, that are being revised or have just taken values."""
        if revise := self.state.revision:
            return [(revise.variable, other) for other in revise.against]
        fresh = (removal for removal in self.fresh.values() if not removal.by_assignment)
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
        fresh = (removal.prune.constraint for removal in self.fresh.values())
        reasons = [event.constraint] if isinstance(event, Reject) else fresh
        return [
            part
            for reason in filter(None, reasons)
            for part in (reason.parts if isinstance(reason, Conjunction) else [reason])
        ]


def _whose_turn(state: State) -> Variable | None:
    event = state.event
    if isinstance(event, Reject | Assign | Restore | Choose):
        return event.variable
    if isinstance(event, Backtrack):
        return event.to
    if event is None or isinstance(event, Solution):
        return None
    if state.depth:
        return next(reversed(state.assignment))
    return state.revision.variable if state.revision else None


def click_key(problem: Problem, variable: Variable, *value: Value) -> str:
    """What a click stands for: "2" is the third variable, and "2.0" its first value."""
    places = [problem.variables.index(variable), *map(problem.domains[variable].index, value)]
    return ".".join(map(str, places))


def scope_key(problem: Problem, scope: Iterable[Variable]) -> str:
    """What pointing at a constraint lights: "on 0 2" is the first and the third variable."""
    return " ".join(["on", *(click_key(problem, variable) for variable in scope)])
