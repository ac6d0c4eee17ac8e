"""A user's solver need not say why a value goes. The pictures and sentences work that out."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..model.constraint import Constraint
from ..model.errors import ConstraintError
from ..model.events import Event, Prune, Reject
from ..model.names import Assignment
from ..model.problem import Problem
from .branch import Branch


def with_culprits(problem: Problem, events: Iterable[Event]) -> Iterator[Event]:
    """The same events. One that gives no reason gets the constraint that its values break."""
    branch = Branch(problem.given)
    on = {v: [c for c in problem.constraints if v in c.scope] for v in problem.variables}
    for step, event in enumerate(events, 1):
        branch.follow(step, event)
        if isinstance(event, Reject | Prune) and not (event.because and event.constraint):
            candidates = [event.constraint] if event.constraint else on[event.variable]
            if broken := _first_broken(candidates, event, branch.assignment):
                others = tuple(v for v in broken.scope if v != event.variable)
                event = replace(event, because=event.because or others, constraint=broken)
        yield event


def _first_broken(
    constraints: list[Constraint], event: Reject | Prune, assignment: Assignment
) -> Constraint | None:
    """As backtracking finds it, the earliest assignment first. A prune goes by the latest."""
    depth = {variable: place for place, variable in enumerate(assignment)} | {event.variable: -1}
    ready = [c for c in constraints if depth.keys() >= {*c.scope} >= {*event.because}]
    ready.sort(key=lambda c: max(map(depth.__getitem__, c.scope)), reverse=isinstance(event, Prune))
    values = event.values if isinstance(event, Prune) else [event.value]
    trials = [{**assignment, event.variable: value} for value in values]
    try:
        return next((c for c in ready if not any(map(c.holds, trials))), None)
    except ConstraintError:
        return None
