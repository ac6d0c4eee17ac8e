"""What a user's solver need not say: why a value goes, and its dead ends and backtracks.

The pictures and sentences need those, so they are worked out here.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..model.constraint import Constraint
from ..model.errors import ConstraintError
from ..model.events import Event, Prune, Reject
from ..model.names import Assignment, Variable
from ..model.problem import Problem
from .branch import Branch
from .state import State
from .tree import Node, Tree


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


class UnsaidBacktrack(NamedTuple):
    """After `step`, the variable below this node had no value left."""

    step: int
    node: Node
    variable: Variable | None  # None if the solver never mentioned it


def add_wipe_outs(tree: Tree, after_each_prune: Iterable[State]) -> None:
    for state in after_each_prune:
        node = tree.node_at(state.step)
        if not (node.emptied_at or state.domain(getattr(state.event, "variable", None))):
            node.emptied_at = state.step


def add_backtracks(
    tree: Tree, problem: Problem, events: Sequence[Event], is_exhausted: bool
) -> None:
    """To each node that the search went below, and then left."""
    depth, at_the_root = len(problem.to_assign), _tries(tree.root)
    first = getattr(events[at_the_root[0] - 1], "variable", None) if at_the_root else None
    is_exhausted = is_exhausted and len(at_the_root) == len(problem.domains.get(first, ()))
    for node in tree.root.walk():
        is_a_leaf = node.emptied_at or node.solved_at or node.false_at or node.depth in (0, depth)
        if (_tries(node) or not is_a_leaf) and (node.end <= len(events) or is_exhausted):
            node.dead_end_at = int(min(node.end - 1, len(events)))


def unsaid_backtracks(tree: Tree, events: Sequence[Event]) -> list[UnsaidBacktrack]:
    """In order, the deepest first."""
    found = []
    for node in (each for each in tree.root.walk() if each.dead_end_at):
        variables = (getattr(events[step - 1], "variable", None) for step in _tries(node))
        found.append(UnsaidBacktrack(node.dead_end_at, node, next(variables, None)))
    return sorted(found, key=lambda each: (each.step, -each.node.depth))


def unsaid_dead_ends(tree: Tree) -> Iterator[int]:
    """The steps at which a domain empties, or a variable's last value is rejected, if only in
    silence."""
    for node in tree.root.walk():
        last = max(_tries(node), default=0)
        if node.emptied_at:
            yield node.emptied_at
        elif node.dead_end_at and (not last or last in node.rejects):
            yield last or node.start


def _tries(node: Node) -> list[int]:
    return [*node.rejects, *(child.start for child in node.children)]
