"""A tidy tree that fits its room: what to show, what to fold, and where it all goes."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, groupby, islice
from typing import Literal, cast

from ..model.events import Backtrack, EmptyDomain, Reject
from ..model.names import Value, Variable, counted, listed
from ..replay.history import History
from ..replay.tree import Node
from ..scene.text import text_width
from .labels import name_of, value_names

NODE = 21.0
GAP = 3.0
MOST_NODES = 4_000
_MOST_REJECTED_LEAVES = 1_000


@dataclass(eq=False)
class Twig:
    """Something drawn in the tree. It belongs to `node`, and appears at `step`."""

    kind: Literal["node", "fold", "reject", "jump"]
    node: Node
    step: int
    text: str
    width: float
    below: str = ""  # a label under it
    beside: str = ""  # a label to its right, at its widest
    children: list["Twig"] = field(default_factory=list)
    x: float = 0  # from its parent
    end: float = 0  # of a fold: the step at which the search has left it


@dataclass
class Plan:
    root: Twig
    width: float
    rows: int

    def twigs(self) -> list[Twig]:
        twigs = [self.root]
        for twig in twigs:
            twigs += twig.children
        return twigs

    @property
    def has_folds(self) -> bool:
        return any(twig.kind == "fold" for twig in self.twigs())


@dataclass
class _Detail:
    wanted: list[Node]  # the nodes to open, most wanted first; the first is at the top
    leaves: bool  # rejected values as leaves, rather than as a count
    kept: set[Node]  # never folded in with their siblings
    siblings: int | None = None  # how many of the others stand by themselves


class TreePlanner:
    def __init__(self, history: History, left_label: float = 0) -> None:
        self.history = history
        self.tree = history.tree
        self.names = value_names(history.problem)
        self.fixed_order = history.follows_declared_order
        self.left_label = left_label

    def plan(self, width: float, rows: int, focus: int | None, *, leaves: bool = True) -> Plan:
        """Show all; or else count the rejected values; or else fold subtrees too.

        The path to the `focus` step unfolds first, then the first solution, then the rest in
        the order of the search.
        """
        tree = self.tree
        paths = [tree.node_at(step).path() for step in (focus, *tree.solved_at[:1]) if step]
        top = tree.root
        if focus and focus < len(self.history) and len(paths[0]) >= rows > 3:
            top = paths[0][len(paths[0]) - rows + 2]  # too deep to reach: start further down
            paths, rows = [paths[0][top.depth :]], rows + top.depth
        candidates = chain([top], *paths, islice(top.walk(), MOST_NODES))
        wanted = list(dict.fromkeys(n for n in candidates if n is top or self._can_open(n, rows)))
        detail = _Detail(wanted, leaves=True, kept=set(chain(*paths)))

        def too_wide(opened: int) -> bool:
            return self._attempt(detail, opened).width > width

        few = len(tree.tried_at) <= _MOST_REJECTED_LEAVES and len(tree.levels) <= rows
        detail.leaves = leaves and few and not too_wide(len(wanted))
        if not too_wide(len(wanted)):
            return self._attempt(detail, len(wanted))
        if too_wide(len(detail.kept.intersection(wanted)) or 1):  # fold runs of siblings together
            detail.siblings = max(int(width / 150), 1)
        return self._attempt(detail, max(bisect_left(range(1, len(wanted)), True, key=too_wide), 1))

    def _attempt(self, detail: _Detail, opened: int) -> Plan:
        root = self._twig(detail.wanted[0], set(detail.wanted[:opened]), detail)
        lefts, rights = zip(*self._place(root), strict=True)
        return Plan(root, max(rights) - min(lefts), _depth(root))

    def _can_open(self, node: Node, rows: int) -> bool:
        """Its children must fit, and so must the triangles under them."""
        deeper = any(child.children for child in node.children)
        return node.depth + 1 + deeper <= rows

    def tried(self, variable: Variable, value: Value) -> str:
        return self.names[value] if self.fixed_order else f"{name_of(variable)}={self.names[value]}"

    def _twig(self, node: Node, opened: set[Node], detail: _Detail) -> Twig:
        text = self.tried(node.variable, node.value) if node.parent else ""
        if text and node is detail.wanted[0]:
            text = f"after {counted(node.depth, 'assignment')}"
        twig = Twig("node", node, node.start, text, _pill_width(text) if text else 9)
        events = self.history.events
        if node.children and node not in opened:
            first = min([node.children[0].start, *node.rejects[:1]])
            twig.children = [self._fold(node, first, node.end)]
            return twig
        shown = {*node.children[: detail.siblings], *detail.kept}
        for is_shown, group in groupby(node.children, key=shown.__contains__):
            run = list(group)
            if is_shown or len(run) == 1:
                twig.children += [self._twig(child, opened, detail) for child in run]
            else:
                twig.children.append(self._fold(node, run[0].start, run[-1].end))
        if not detail.leaves and node.rejects:
            twig.beside = f"×{len(node.rejects)}"
        elif node.rejects:
            for step in node.rejects:
                event = cast(Reject, events[step - 1])
                text = self.tried(event.variable, event.value)
                twig.children.append(
                    Twig("reject", node, step, text, text_width(text, bold=True) + 5, "×")
                )
            twig.children.sort(key=lambda child: child.step)
        twig.children += self._jump(node)
        if node.emptied_at:
            twig.below = f"{name_of(cast(EmptyDomain, events[node.emptied_at - 1]).variable)}=∅"
        elif node.solved_at and not node.children:
            twig.below = "✓"
        return twig

    def _fold(self, node: Node, first: int, end: float) -> Twig:
        size = f"{self.tree.nodes_between(first, end):,}"
        return Twig("fold", node, first, size, max(text_width(size), 24), below=size, end=end)

    def _jump(self, node: Node) -> Iterator[Twig]:
        """The conflict set of the dead end under this node, if the search jumps from it."""
        if node.dead_end_at and node.parent:
            event = cast(Backtrack, self.history.events[node.dead_end_at - 1])
            if event.conflict_set is not None and event.to != node.variable:
                text = "{" + listed(map(name_of, event.conflict_set), ",", 5, between=",") + "}"
                yield Twig("jump", node, node.dead_end_at, text, text_width(text) + 8)

    def _place(self, twig: Twig) -> list[tuple[float, float]]:
        """Pack the children as close as their outlines allow. Returns this twig's outline."""
        below: list[tuple[float, float]] = []
        for child in twig.children:
            contour = self._place(child)
            overlaps = (mine[1] - theirs[0] for mine, theirs in zip(below, contour, strict=False))
            child.x = max(overlaps, default=-GAP) + GAP
            moved = [(left + child.x, right + child.x) for left, right in contour]
            joined = [(mine[0], theirs[1]) for mine, theirs in zip(below, moved, strict=False)]
            below = joined + (below[len(joined) :] or moved[len(joined) :])
        if twig.children:
            # A conflict set hangs to one side, and does not pull its parent over.
            last = twig.children[
                -2 if twig.children[-1].kind == "jump" and twig.children[1:] else -1
            ]
            middle = (twig.children[0].x + last.x) / 2
            below = [(left - middle, right - middle) for left, right in below]
            for child in twig.children:
                child.x -= middle
        half = twig.width / 2
        if twig.below:  # wide enough on its own row, too, that no neighbour's edge crosses it
            label = text_width(twig.below) / 2 + 1
            below, half = [(-label, label)], max(half, label - 6)
        beside = text_width(twig.beside) + 4 if twig.beside else 0
        return [(-half - self.left_label * (twig.kind == "node"), half + beside), *below]


def _pill_width(text: str) -> float:
    width = text_width(text, bold=True)
    return NODE if width <= NODE - 3 else width + 10


def _depth(twig: Twig) -> int:
    return max((_depth(child) + 1 for child in twig.children), default=0)
