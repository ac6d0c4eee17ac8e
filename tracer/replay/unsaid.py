"""The dead ends and backtracks of a user's solver that yields no `Backtrack`."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..model.events import Event
from ..model.names import Variable
from ..model.problem import Problem
from .state import State
from .tree import Node, Tree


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
