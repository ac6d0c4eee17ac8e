"""A tidy tree: what is shown, what is folded into triangles, and where it all goes."""

from collections.abc import Iterator, Set
from dataclasses import dataclass, field
from itertools import groupby
from math import ceil, sqrt
from typing import Literal, cast

from ...model.events import Backtrack, Decision, EmptyDomain, Reject
from ...model.mathematics import written
from ...model.names import listed
from ...replay.history import History
from ...replay.tree import Node
from ...scene.text import text_width
from ..elements.labels import Labels

LABEL = 14.0  # the height of a line of text under a node or a triangle
LEAF = 6.5  # the width of a rejected value's cross
MOST_ROWS = 150
_LARGEST_NODE, _LARGEST_DOT = 21.0, 7.0
_LEAST_AREA = 14  # so that a triangle of one node can be seen
_LONGEST_RUN_OF_LEAVES = 12
Extent = tuple[float, float]  # from left to right


@dataclass(frozen=True)
class Scale:
    """How large things are drawn. Trees that are compared share one."""

    row: float
    rows: int
    labelled: bool = True  # or else nodes are dots
    named_leaves: bool = False  # a rejected value is written, and not only a cross
    named_wipe_outs: bool = False  # "C = ∅", and not only "∅"
    named_rows: bool = True
    tiny_leaves: bool = False
    area: float = 0  # of a triangle, for each node in it
    counts_all: bool = True  # even a triangle that is narrower than its count has one

    @property
    def node(self) -> float:
        if self.labelled:
            return max(min(self.row - 8, _LARGEST_NODE), LABEL)
        return min(self.row * 0.7, _LARGEST_DOT)

    @property
    def gap(self) -> float:
        return 3 if self.labelled else 1.5

    @property
    def leaf(self) -> float:
        return min(LEAF * 0.6, self.node) if self.tiny_leaves or not self.labelled else LEAF


@dataclass(frozen=True)
class Folding:
    opened: Set[Node]  # they are never folded in with their siblings, and their children are drawn
    merges: bool  # the other siblings share a triangle


@dataclass(eq=False)
class TreeItem:
    """Something drawn in the tree. It belongs to `node`, and appears at `step`."""

    kind: Literal["node", "fold", "leaf", "jump"]
    node: Node
    step: int
    text: str
    width: float
    below: str = ""  # a label under it
    children: list["TreeItem"] = field(default_factory=list)
    x: float = 0  # from its parent
    height: float = 0  # of a fold
    end: float = 0  # of a fold: the step at which the search has left it


@dataclass
class Plan:
    root: TreeItem
    scale: Scale
    width: float


class TreePlanner:
    def __init__(self, history: History, left_label: float = 0) -> None:
        self.history, self.tree = history, history.tree
        self.labels = Labels(history.problem)
        self.fixed_order = history.follows_declared_order
        self.left_label = left_label

    def plan(self, scale: Scale, folding: Folding | None = None) -> Plan:
        root = self._node(self.tree.root, scale, folding)
        lefts, rights = zip(*self._place(root, scale), strict=True)
        return Plan(root, scale, max(rights) - min(lefts))

    def _text(self, tried: Decision | Reject) -> str:
        return self.labels.decided(tried, with_variable=not self.fixed_order)

    def _node(self, node: Node, scale: Scale, folding: Folding | None) -> TreeItem:
        text = self._text(node.decision) if node.decision and scale.labelled else ""
        item = TreeItem("node", node, node.start, text, _pill_width(text, scale))
        is_closed = node.depth >= MOST_ROWS or (folding is not None and node not in folding.opened)
        if node.children and is_closed:
            first = min([node.children[0].start, *node.rejects[:1]])
            item.children = [self._fold(node, first, node.end, scale)]
            return item
        item.children = [*self._children(node, scale, folding), *self._jump(node, scale)]
        if node.emptied_at and scale.labelled:
            emptied = cast(EmptyDomain, self.history.events[node.emptied_at - 1]).variable
            item.below = f"{written(emptied)}=∅" if scale.named_wipe_outs else "∅"
        elif node.false_at:
            item.below = "false"
        elif node.solved_at and not node.children:
            item.below = "✓"
        return item

    def _children(self, node: Node, scale: Scale, folding: Folding | None) -> Iterator[TreeItem]:
        """The values tried under a node, in order. A rejected one is known by its step."""
        tried: dict[int, Node | None] = dict.fromkeys(node.rejects)
        tried.update((child.start, child) for child in node.children)

        def stands_alone(step: int) -> bool:
            child = tried[step]
            is_merged = folding and folding.merges and child not in folding.opened
            return child is not None and not is_merged

        for is_alone, group in groupby(sorted(tried), stands_alone):
            run = list(group)
            end = last.end if (last := tried[run[-1]]) else run[-1] + 1
            is_large = self.tree.nodes_between(run[0], end) > _LONGEST_RUN_OF_LEAVES
            if folding and not is_alone and (is_large or any(tried[step] for step in run)):
                yield self._fold(node, run[0], end, scale)
                continue
            for step in run:
                child = tried[step]
                yield self._node(child, scale, folding) if child else self._leaf(node, step, scale)

    def _leaf(self, node: Node, step: int, scale: Scale) -> TreeItem:
        if not scale.named_leaves:
            return TreeItem("leaf", node, step, "", scale.leaf - scale.gap)
        text = self._text(cast(Reject, self.history.events[step - 1]))
        return TreeItem("leaf", node, step, text, text_width(text, bold=True) + 3)

    def _fold(self, node: Node, first: int, end: float, scale: Scale) -> TreeItem:
        size = self.tree.nodes_between(first, end)
        area = _LEAST_AREA + size * scale.area
        to_the_last_row = max(scale.rows - node.depth - 1, 0) * scale.row + scale.node
        height = min(sqrt(area * 1.8), to_the_last_row)
        width, count = 2 * area / height, f"{size:,}"
        below = count if scale.counts_all or width > text_width(count) * 0.6 else ""
        return TreeItem("fold", node, first, "", width, below, height=height, end=end)

    def _jump(self, node: Node, scale: Scale) -> Iterator[TreeItem]:
        """The conflict set of the dead end under this node, if the search jumps from it."""
        if not (node.dead_end_at and node.parent):
            return
        event = self.history.events[node.dead_end_at - 1]
        if not isinstance(event, Backtrack):  # a user's solver may yield none
            return
        if event.conflict_set is not None and event.to != node.variable:
            text = "{" + listed(map(written, event.conflict_set), ",", 5, between=",") + "}"
            text = text if scale.labelled and text_width(text) < 130 else ""
            yield TreeItem("jump", node, node.dead_end_at, text, text_width(text) + 8)

    def _place(self, item: TreeItem, scale: Scale) -> list[Extent]:
        """Pack the children as close as their outlines allow. Returns this item's, row by row."""
        if item.kind == "fold":
            return _triangle_outline(item, scale)
        below: list[Extent] = []
        for child in item.children:
            contour = self._place(child, scale)
            overlaps = (mine[1] - theirs[0] for mine, theirs in zip(below, contour, strict=False))
            child.x = max(overlaps, default=-scale.gap) + scale.gap
            moved = [(left + child.x, right + child.x) for left, right in contour]
            joined = [(mine[0], theirs[1]) for mine, theirs in zip(below, moved, strict=False)]
            below = joined + (below[len(joined) :] or moved[len(joined) :])
        if item.children:
            middle = _middle(item.children)
            below = [(left - middle, right - middle) for left, right in below]
            for child in item.children:
                child.x -= middle
        half = item.width / 2
        if item.below:  # wide enough on its own row, too, that no neighbour's edge crosses it
            label = text_width(item.below) / 2 + 1
            below, half = [(-label, label)] * ceil(LABEL / scale.row), max(half, label - 6)
        return [(-half - (self.left_label if item.kind == "node" else 0), half), *below]


def _middle(children: list[TreeItem]) -> float:
    """A parent stands over its subtrees. Crosses and conflict sets hang to the sides."""
    weighty = [c for c in children if c.kind in ("node", "fold") or (c.kind == "leaf" and c.text)]
    under = weighty or [c for c in children if c.kind != "jump"] or children
    return (under[0].x + under[-1].x) / 2


def _triangle_outline(item: TreeItem, scale: Scale) -> list[Extent]:
    label = text_width(item.below) / 2 + 1 if item.below else 0
    # A neighbour's edge may pass between two rows, so what reaches in there claims the next.
    reach, halves = item.height + (LABEL if item.below else 0) + scale.row - scale.node - 2, []
    for row in range(ceil(reach / scale.row)):
        top, bottom = row * scale.row, (row + 1) * scale.row
        is_reached = top < item.height + scale.row - scale.node
        half = item.width / 2 * min(bottom / item.height, 1) if is_reached else 0
        halves.append(max(half, label if bottom > item.height else 0))
    return [(-half, half) for half in halves]


def _pill_width(text: str, scale: Scale) -> float:
    width = text_width(text, bold=True)
    return scale.node if width <= scale.node - 3 else width + (4 if len(text) < 3 else 10)
