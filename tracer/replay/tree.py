"""The search tree: what was tried under what, and how each try ended."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, field
from math import inf

from ..model.events import Assign, Backtrack, EmptyDomain, Event, Reject, Restore, Solution
from ..model.names import Value, Variable


@dataclass(eq=False, slots=True, repr=False)
class Node:
    """An assignment, or the root. Times are steps; 0 is "never" and `end` is the withdrawal."""

    variable: Variable
    value: Value
    start: int
    parent: "Node | None"
    depth: int
    end: float = inf
    children: list["Node"] = field(default_factory=list)
    rejects: list[int] = field(default_factory=list)
    emptied_at: int = 0
    dead_end_at: int = 0  # the backtrack from the variable below it
    solved_at: int = 0  # the first solution at or below it
    false_at: int = 0  # a solution claimed here, which is none

    def path(self) -> list["Node"]:
        """From the root to here."""
        nodes = [self]
        while parent := nodes[-1].parent:
            nodes.append(parent)
        return nodes[::-1]

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, in the order of the search."""
        stack = [self]
        while stack:
            yield (node := stack.pop())
            stack += reversed(node.children)


class Tree:
    def __init__(self, events: Sequence[Event], false_steps: Set[int] = frozenset()) -> None:
        self.root = node = Node(None, None, 0, None, 0)
        self.tried_at = array("q")
        self.solved_at: list[int] = []
        self.levels: list[dict[Variable, None]] = []  # the variables tried at each depth
        assigned: set[Variable] = set()

        def withdraw(step: int) -> Node:
            node.end = step
            assigned.remove(node.variable)
            return node.parent or node

        for step, event in enumerate(events, 1):
            if type(event) is Reject or type(event) is Assign:
                while event.variable in assigned:
                    node = withdraw(step)
                self.tried_at.append(step)
                if node.depth == len(self.levels):
                    self.levels.append({})
                self.levels[node.depth][event.variable] = None
                if type(event) is Reject:
                    node.rejects.append(step)
                    continue
                node.children.append(Node(event.variable, event.value, step, node, node.depth + 1))
                node = node.children[-1]
                assigned.add(event.variable)
            elif isinstance(event, Restore):
                while event.variable in assigned:
                    node = withdraw(step)
            elif isinstance(event, Backtrack):
                while event.variable in assigned:
                    node = withdraw(step)
                node.dead_end_at = step
                while assigned and (event.to is None or event.to in assigned):
                    node = withdraw(step)
            elif isinstance(event, EmptyDomain):
                node.emptied_at = step
            elif isinstance(event, Solution) and step in false_steps:
                node.false_at = step
            elif isinstance(event, Solution):
                self.solved_at.append(step)
                for ancestor in node.path():
                    ancestor.solved_at = ancestor.solved_at or step

    @property
    def has_fixed_order(self) -> bool:
        return all(len(variables) == 1 for variables in self.levels)

    def node_at(self, step: int) -> Node:
        """The latest assignment that stands at this step."""
        node = self.root
        while begun := bisect_right(node.children, step, key=lambda child: child.start):
            if node.children[begun - 1].end <= step:
                break
            node = node.children[begun - 1]
        return node

    def latest_try(self, step: int) -> int:
        """The step, up to this one, at which a value was last tried; 0 if none was."""
        tried = bisect_right(self.tried_at, step)
        return self.tried_at[tried - 1] if tried else 0

    def next_try(self, step: float) -> float:
        """The first step, from this one on, at which a value is tried."""
        tried = bisect_left(self.tried_at, step)
        return self.tried_at[tried] if tried < len(self.tried_at) else inf

    def nodes_between(self, first: int, end: float) -> int:
        """How many values were tried from step `first`, and before step `end`."""
        return _between(self.tried_at, first, end)

    def solutions_between(self, first: int, end: float) -> int:
        return _between(self.solved_at, first, end)


def _between(steps: Sequence[int], first: int, end: float) -> int:
    return max(0, bisect_left(steps, end) - bisect_left(steps, first))
