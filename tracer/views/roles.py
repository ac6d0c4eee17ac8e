"""The part that each variable and value plays at a step. Views share it, so they agree."""

from collections.abc import Iterator

from ..model.constraint import Constraint
from ..model.events import Assign, Backtrack, EmptyDomain, Forbid, Prune, Reject, Solution
from ..model.names import Value, Variable
from ..model.problem import Problem
from ..replay.state import State
from ..scene.shapes import Look

Choice = tuple[Variable, Value]


def current_variable(state: State) -> Variable | None:
    """The variable whose turn it is."""
    match state.event:
        case None | Solution():
            return None
        case Assign(variable) | Reject(variable):
            return variable
        case Backtrack(_, to):
            return to
        case Prune() | EmptyDomain() | Forbid():
            return next(reversed(state.assignment), None)
    return state.event.variable


def stuck_variable(state: State) -> Variable | None:
    """The variable that has just run out of values."""
    return state.event.variable if isinstance(state.event, EmptyDomain | Backtrack) else None


def value_looks(state: State) -> dict[Choice, Look]:
    """The role and cause of each value that is assigned, rejected or pruned."""
    looks = {
        choice: Look("just-pruned" if state.is_fresh(removal) else "pruned", cause=removal.step)
        for choice, removal in state.removals.items()
    }
    current, solved = current_variable(state), isinstance(state.event, Solution)
    for variable, value in state.assignment.items():
        role = "solved" if solved else "current" if variable == current else "assigned"
        looks[variable, value] = Look(role, cause=state.assigned_at[variable])
    if isinstance(state.event, Reject):
        looks[state.event.variable, state.event.value] = Look("rejected", cause=state.step)
    return looks


def clashes(state: State) -> Iterator[tuple[Choice, Choice]]:
    """Each assigned value that is to blame at this step, with the value that it rules out."""
    event = state.event
    if isinstance(event, Reject):
        for culprit in event.because:
            if culprit in state.assignment:
                yield (culprit, state.assignment[culprit]), (event.variable, event.value)
    elif isinstance(event, Prune | EmptyDomain):
        for victim, removal in state.removals.items():
            wanted = victim[0] == event.variable
            if isinstance(event, Prune):
                wanted = removal.step == state.step
            if wanted and removal.by_assignment:
                yield from ((culprit, victim) for culprit in removal.culprits.items())


def revised_arcs(state: State) -> dict[tuple[Variable, Variable], bool]:
    """The arcs, from loser to supporter, that took values since the last assignment; and
    whether each is the latest."""
    fresh = [r for r in state.removals.values() if not r.by_assignment and state.is_fresh(r)]
    latest = state.step - isinstance(state.event, EmptyDomain)
    return {
        (removal.prune.variable, other): removal.step == latest
        for removal in fresh
        for other in removal.prune.because
        if other not in removal.culprits
    }


def active_constraint(state: State) -> Constraint | None:
    return state.event.constraint if isinstance(state.event, Prune | Reject) else None


def click_key(problem: Problem, variable: Variable, *value: Value) -> str:
    """What a click stands for: "2" is the third variable, and "2.0" its first value."""
    places = [problem.variables.index(variable), *map(problem.domains[variable].index, value)]
    return ".".join(map(str, places))
