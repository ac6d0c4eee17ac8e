"""The search tree: what was tried under what, and how each try ended."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field
from math import inf

from ..model.events import Backtrack, Decision, EmptyDomain, Event, Reject, Solution
from ..model.names import Variable
from .branch import Branch


@dataclass(eq=False, slots=True, repr=False)
class Node:
    """A decision, or the root. Times are steps; 0 is "never" and `end` is the withdrawal."""

    decision: Decision | None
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
    is_jumped_over: bool = False

    @property
    def variable(self) -> Variable | None:
        return self.decision.variable if self.decision else None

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
    def __init__(self, events: Sequence[Event], false_steps: Container[int]) -> None:
        self.root = Node(None, 0, None, 0)
        self.tried_at = array("q")
        self.solved_at: list[int] = []
        self.levels: list[dict[Variable, None]] = []  # the variables tried at each depth
        branch, path = Branch({}), [self.root]
        for step, event in enumerate(events, 1):
            gone = branch.follow(step, event)
            if isinstance(event, Backtrack):
                path[len(branch.taken) + len(branch.left_behind)].dead_end_at = step
                for node in path[len(branch.taken) + 1 :]:
                    node.is_jumped_over = (node.start, node.decision) in branch.jumped_over
            for _ in gone:
                path.pop().end = step
            if isinstance(event, (Reject, Decision)):
                self._add(path, step, event)
            elif isinstance(event, EmptyDomain):
                path[-1].emptied_at = step
            elif step in false_steps:
                path[-1].false_at = step
            elif isinstance(event, Solution):
                self.solved_at.append(step)
                for node in path:
                    node.solved_at = node.solved_at or step

    def _add(self, path: list[Node], step: int, tried: Decision | Reject) -> None:
        parent = path[-1]
        self.tried_at.append(step)
        if parent.depth == len(self.levels):
            self.levels.append({})
        self.levels[parent.depth][tried.variable] = None
        if isinstance(tried, Reject):
            parent.rejects.append(step)
        else:
            path.append(Node(tried, step, parent, parent.depth + 1))
            parent.children.append(path[-1])

    @property
    def has_fixed_order(self) -> bool:
        return all(len(variables) == 1 for variables in self.levels)

    def first_children(self) -> list[int]:
        """Their steps. Under domain splitting, a second half follows by itself."""
        return sorted(node.children[0].start for node in self.root.walk() if node.children)

    def node_at(self, step: int) -> Node:
        """The latest decision that stands at this step."""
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
        return _first_from(self.tried_at, step)

    def next_solution(self, step: int) -> float:
        return _first_from(self.solved_at, step)

    def nodes_between(self, first: int, end: float) -> int:
        """How many values were tried from step `first`, and before step `end`."""
        return max(0, bisect_left(self.tried_at, end) - bisect_left(self.tried_at, first))

    def solutions_up_to(self, step: int) -> int:
        return bisect_right(self.solved_at, step)


def _first_from(steps: Sequence[int], step: float) -> float:
    place = bisect_left(steps, step)
    return steps[place] if place < len(steps) else inf
