"""The part that each variable and value plays at a step. Views share it, so they agree."""

from collections.abc import Iterable
from itertools import pairwise, repeat, takewhile
from typing import NamedTuple, cast

from ..model.constraint import Conjunction, Constraint
from ..model.events import (
    ArcEnds,
    Assign,
    Backtrack,
    Choose,
    EmptyDomain,
    Forbid,
    Move,
    Prune,
    Reject,
    Restore,
    Solution,
    Start,
)
from ..model.names import Assignment, Value, Variable
from ..model.problem import Problem
from ..replay.branch import Choice
from ..replay.history import History
from ..replay.pruning import Removal
from ..replay.state import State
from ..replay.stops import only_rejects
from ..scene.shapes import Look

_RULE_OUT = (Prune, EmptyDomain, Forbid)
_TAKE_A_TURN = (Reject, Assign, Restore, Choose, Move)
_CHANGE_ALL = {Solution, Start, Move}
_MOST_CLASHES = 300


Standing = tuple[str, int]  # of a value: its role, and the step that explains it
OPEN: Standing = "value", 0


class Turn(NamedTuple):
    """The variables that stand out."""

    current: Variable | None
    stuck: Variable | None
    is_wiped_out: bool
    arc: ArcEnds | None

    def outlines(self, style: str, shows_arcs: bool = False) -> dict[Variable, Look]:
        """Each as a "row", a "band" or an "oval". The ends of the arc at work are among them,
        unless the view shows that arc itself."""
        roles = {}
        if self.arc and not shows_arcs:
            roles = dict.fromkeys(self.arc[1], "supporter") | {self.arc[0]: "under-revision"}
        roles |= {self.current: f"current-{style}", self.stuck: f"empty-{style}"}
        return {variable: Look(role) for variable, role in roles.items() if variable is not None}


class Snapshot:
    """A state, as one frame shows it. A frame of a coarser `grain` tells of several events."""

    def __init__(
        self, history: History, state: State, grain: str = "event", before: "Snapshot | None" = None
    ) -> None:
        self.history, self.state, self.grain = history, state, grain
        self.step, self.event = state.step, state.event
        self.events = history.idea_so_far(self.step) if grain == "idea" else [self.event]
        self.current = _whose_turn(state)  # it alone is gold, in every view
        self.fresh = self._fresh_removals() if isinstance(self.event, _RULE_OUT) else {}
        self.broken = history.broken_at(self.step)
        self.restored = self._restored() if isinstance(self.event, (Restore, Backtrack)) else ()
        self.before = before.event if before and before.step == self.step - 1 else None
        self._own = [self.current, *state.touched]
        if self.fresh or self.restored:
            self._own += [variable for variable, _ in [*self.fresh, *self.restored]]
        self._own_before = before._own if before else []
        follows = self.before is not None and grain != "idea"
        self.is_quiet = follows and only_rejects(history.events, self.step)

    @property
    def touched(self) -> Iterable[Variable]:
        """What may look different from the frame before: views spend their time on just that."""
        is_a_jump = self.before is None or self.step == len(self.history)
        if is_a_jump or not _CHANGE_ALL.isdisjoint((type(self.event), type(self.before))):
            return self.history.problem.variables
        return [v for v in dict.fromkeys(self._own + self._own_before) if v is not None]

    @property
    def backtrack(self) -> Backtrack | None:
        for event in self.events:
            if type(event) is Backtrack:
                return event
        return None

    @property
    def stuck(self) -> Variable | None:
        """The variable that has just run out of values."""
        event = self.backtrack or self.event
        if self.grain == "idea" and type(event) is Reject and self.history.is_a_dead_end(self.step):
            return event.variable
        if not isinstance(event, (EmptyDomain, Backtrack)):
            return None
        return None if any(v == event.variable for v, _ in self.restored) else event.variable

    @property
    def is_solved(self) -> bool:
        event, assignment = self.state.event, self.state.assignment
        if not isinstance(event, Solution) or self.state.step in self.history.flaws:
            return False
        return all(event.assignment.get(v, value) == value for v, value in assignment.items())

    def _fresh_removals(self) -> dict[Choice, Removal]:
        """The values whose pruning the frame is about."""
        state, event = self.state, self.event
        if getattr(event, "learned", False):
            return {}
        first = state.step + 1 - len(self.events) - isinstance(event, EmptyDomain)
        first = state.move_began if self.grain == "value" else first
        latest = takewhile(lambda item: item[1].step >= first, reversed(state.removals.items()))
        return {choice: each for choice, each in reversed([*latest]) if not each.is_split_off}

    def _restored(self) -> set[Choice]:
        restores = [event for event in self.events if isinstance(event, Restore)]
        return {(v, x) for each in restores for v, values in each.values.items() for x in values}

    def roles_of(self, variable: Variable) -> dict[Value, Standing]:
        """How each of its values stands, but for those that are simply open."""
        state, event = self.state, self.event
        roles: dict[Value, Standing] = {}
        removals, finished, assignment = state.removals, state.finished, state.assignment
        is_settled = variable in assignment and self.history.algorithm.kind.passes_over_values
        for value in state.problem.domains[variable]:
            if removal := removals.get(choice := (variable, value)):
                role = "just-pruned" if choice in self.fresh else "pruned"
                roles[value] = "set-aside" if removal.is_split_off else role, removal.step
            elif ending := finished.get(choice):
                roles[value] = ending
            elif choice in self.restored:
                roles[value] = "restored", 0
            elif is_settled:
                roles[value] = "passed-over", 0
        if type(event) is Move and event.variable == variable:
            roles[event.before] = "moved-from", self.step
        if variable in assignment:
            if (variable, assignment[variable]) not in removals:
                role = self._role_of_assigned(variable)
                roles[assignment[variable]] = role, state.assigned_at[variable]
        elif variable in (solution := self._solution()):
            roles[solution[variable]] = "solved", 0
        for step, each in enumerate(self.events, self.step - len(self.events) + 1):
            if type(each) is Reject and each.variable == variable:
                roles[each.value] = "rejected", step
        return roles

    def _solution(self) -> Assignment:
        """It may have values that were never assigned: each is all that is left of its domain."""
        if type(self.event) is Solution and self.is_solved:
            return self.event.assignment
        return self.history.outcome.implied if self.step == len(self.history) else {}

    def _role_of_assigned(self, variable: Variable) -> str:
        if variable in self.state.problem.given:
            return "given-value"
        if self.broken and any(variable in constraint.scope for constraint in self.broken):
            return "false-value" if type(self.event) is Solution else "conflicted"
        if type(self.event) is Solution:
            return "solved" if self.is_solved else "assigned"
        return "current" if variable == self.current and self.state.depth else "assigned"

    def scores(self) -> dict[Choice, Look]:
        """A local search's counts. The least are marked if one of them can be the move."""
        counts = self.history.scores_at(self.state)
        least = min(counts.values(), default=0)
        if self.history.algorithm.scores_every_move and least >= len(self.broken):
            least = -1
        return {c: Look("best-score" if n == least else "score", str(n)) for c, n in counts.items()}

    def clashes(self) -> list[tuple[Choice, Choice]]:
        """Each assigned value that is to blame at this step, with the value that it rules out."""
        state = self.state
        pairs: list[tuple[Choice, Choice]] = []
        for each in self._rejections():
            culprits = state.culprits(each.because).items()
            if each.constraint and each.variable not in each.constraint.scope:
                pairs += pairwise(culprits)  # it was tested late
            else:
                pairs += zip(culprits, repeat((each.variable, each.value)))
        if self.broken:
            for constraint in self.broken[:_MOST_CLASHES]:
                pairs += pairwise(state.culprits(constraint.scope).items())
        elif isinstance(self.event, (Prune, EmptyDomain)) and not state.revision:
            for victim, removal in self._at_issue().items():
                if removal.by_assignment:
                    pairs += zip(removal.culprits.items(), repeat(victim))
        return pairs

    def _rejections(self) -> list[Reject]:
        """None once a value is taken: their blame would seem to be its."""
        return cast("list[Reject]", self.events) if type(self.event) is Reject else []

    def _at_issue(self) -> dict[Choice, Removal]:
        """The values that have just gone; at a wipe-out, all those of its variable."""
        if not isinstance(self.event, EmptyDomain):
            return self.fresh
        return {c: removal for c, removal in self.state.removals.items() if c[0] == self.stuck}

    def revised_arcs(self) -> list[tuple[Variable, Variable]]:
        """The arcs, from loser to supporter, that are being revised or have just taken values."""
        if revise := self.state.revision:
            return [(revise.variable, other) for other in revise.against]
        fresh = (removal for removal in self._at_issue().values() if not removal.by_assignment)
        arcs = (
            (r.prune.variable, v) for r in fresh for v in r.prune.because if v not in r.culprits
        )
        return list(dict.fromkeys(arcs))

    @property
    def turn(self) -> Turn:
        revise = self.state.revision
        arc = (revise.variable, revise.against) if revise else None
        return Turn(self.current, self.stuck, type(self.event) is EmptyDomain, arc)

    @property
    def arrow_roles(self) -> tuple[Look, Look]:
        """For the line and the head of each of the `revised_arcs`."""
        line, head = (
            ("revised-arc", "revised-head") if self.state.revision else ("arc", "arrowhead")
        )
        return Look(line), Look(head)

    def at_work(self) -> list[Constraint]:
        """The constraints that reject, prune or are broken in this frame."""
        if self.broken:
            return list(self.broken)
        if self.state.revision:
            return self.history.constraints_of(self.state.revision)
        fresh = (removal.prune.constraint for removal in self.fresh.values())
        reasons = [each.constraint for each in self._rejections()] or fresh
        return [
            part
            for reason in filter(None, reasons)
            for part in (reason.parts if isinstance(reason, Conjunction) else [reason])
        ]


def _whose_turn(state: State) -> Variable | None:
    event = state.event
    if isinstance(event, _TAKE_A_TURN):
        return event.variable
    if isinstance(event, Backtrack):
        return event.to
    if event is None or isinstance(event, Solution):
        return None
    if state.depth:
        return state.branch.taken[-1].decision.variable
    return state.revision.variable if state.revision else None


def click_key(problem: Problem, variable: Variable, *value: Value) -> str:
    """What a click stands for: "2" is the third variable, and "2.0" its first value."""
    place = problem.variables.index(variable)
    return f"{place}.{problem.domains[variable].index(*value)}" if value else str(place)


def scope_key(problem: Problem, scope: Iterable[Variable]) -> str:
    """What pointing at a constraint lights: "on 0 2" is the first and the third variable."""
    return " ".join(["on", *(click_key(problem, variable) for variable in scope)])


def arc_key(problem: Problem, variable: Variable, against: Iterable[Variable]) -> str:
    others = sorted(click_key(problem, other) for other in against)
    return " ".join(["arc", click_key(problem, variable), *others])
