"""The search tree, which grows in place."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import atan2, copysign, cos, inf, radians, sin
from typing import NamedTuple, cast

from ...model.constraint import NoGoods
from ...model.events import Backtrack, Reject
from ...replay.history import History
from ...replay.stops import only_rejects
from ...replay.tree import Node
from ...scene.geometry import arrowhead, curve_past, pill, points_along, rim
from ...scene.shapes import (
    GROUND,
    HIDDEN,
    UNSEEN,
    Box,
    Line,
    Look,
    Looks,
    Point,
    Scene,
    Shape,
    Text,
    bounds_of,
)
from ...scene.text import widest
from ..elements import marks
from ..elements.labels import Labels
from ..request import ZOOMS, Request
from .fitting import AMPLE_ROW, folded, full_width, row_in, row_names, rows_of, scales, whole
from .layout import LABEL, Plan, TreeItem, TreePlanner
from .node_roles import node_role
from .overlap import Overlap
from .path import path_view
from .statement import stated_first, statement_view

_WIDEST_PORT = radians(32)
_MOST_STRETCH = 1.7
_ROOT = 9
_MOST_FOLDED = 0.5  # of the nodes, in a deck
_MOST_PANS, _SURE_TO_BE_IN_SIGHT = 1.6, 0.7  # in widths of the room


def tree_view(request: Request) -> Scene:
    if request.states_the_problem and request.focus == 0 < len(request.history):
        return statement_view(request)
    planner, plan, zoom = _fitted(request, TreePlanner(request.history))
    is_a_deck = request.focus is None and request.grain == "idea"
    if is_a_deck and _folded_nodes(planner, plan.root) > _MOST_FOLDED * len(planner.tree.tried_at):
        scene = path_view(request)  # it follows the search, which a triangle would hide
    else:
        scene = drawn(planner, plan, request.room.width / zoom)
    return stated_first(scene, request) if request.states_the_problem else scene


def _folded_nodes(planner: TreePlanner, item: TreeItem) -> int:
    if item.kind == "fold":
        return planner.tree.nodes_between(item.step, item.end)
    return sum(_folded_nodes(planner, child) for child in item.children)


def _fitted(request: Request, planner: TreePlanner) -> tuple[TreePlanner, Plan, float]:
    """A small tree is enlarged. One that is too large is drawn only as far as it has grown, if
    that is all that is asked for; and it folds."""
    rows, room = rows_of(planner), request.room
    is_midway = request.focus is not None and request.focus < len(request.history)
    for zoom, frame in zip(ZOOMS, request.frames(), strict=True):
        row = row_in(frame.height, rows)
        options = scales(row, rows)
        if zoom > 1:
            options = options[:1] if row >= AMPLE_ROW + 4 else []
        elif is_midway:
            options = [scale for scale in options if scale.named_wipe_outs]
        if plans := whole([planner], options, frame.width):
            return planner, plans[0], zoom
    if is_midway:
        so_far = TreePlanner(request.history.first(cast(int, request.focus)))
        so_far.fixed_order = planner.fixed_order
        if row_in(room.height, rows) >= AMPLE_ROW:  # show the rows still to come
            so_far.tree.levels = planner.tree.levels
        return _fitted(replace(request, history=so_far.history), so_far)
    return planner, folded(planner, room, rows, request.focus), 1


def panned_tree_view(request: Request) -> Scene | None:
    """For a reader who can pan: the whole tree, if every path can be seen from its root."""
    planner = TreePlanner(request.history)
    rows, (width, height) = rows_of(planner), request.room
    options = [scale for scale in scales(min(row_in(height, rows), 44), rows) if scale.labelled]
    tries = [(scale, width) for scale in options[:2]]
    tries += [(scale, width * _MOST_PANS) for scale in options[1:]]
    for scale, most in tries:
        plans = whole([planner], [scale], most)
        if plans and _widest_path(plans[0].root) <= width * _SURE_TO_BE_IN_SIGHT:
            scene = drawn(planner, plans[0], 0)
            is_stated = request.states_the_problem and scene.size.width <= width
            return stated_first(scene, request) if is_stated else scene
    return None


def _widest_path(item: TreeItem, x: float = 0, left: float = 0, right: float = 0) -> float:
    left, right = min(left, x), max(right, x)
    return max((_widest_path(c, x + c.x, left, right) for c in item.children), default=right - left)


def drawn(planner: TreePlanner, plan: Plan, width: float, overlap: Overlap | None = None) -> Scene:
    """The plan as shapes. Its nodes move apart a little, if the width allows."""
    spare = width - full_width(planner, plan)
    stretch = max(min(1 + spare / (plan.width + 20), _MOST_STRETCH), 1)
    drawing = _Drawing(planner.history, plan, stretch, overlap)
    drawing.add(plan.root, 0, 0, None)
    shapes, edges = drawing.shapes, bounds_of(drawing.shapes)
    names = row_names(planner, plan.scale)
    margin = widest(names, bold=True) + 11
    for depth, name in enumerate(names, 1):
        y = depth * plan.scale.row
        shapes.append(Text(edges.left - margin, y, name, "row-name", align="left"))
        shapes.append(Line([(edges.left - 2, y), (edges.right, y)], "guide", layer=GROUND))
    return Scene(shapes, drawing.changes)


class _Part(NamedTuple):
    """Some shapes, whose looks change only from `first` to `last`."""

    first: int
    last: float
    looks: Callable[[int], Looks]
    is_a_node: bool = False


class _Drawing:
    def __init__(
        self, history: History, plan: Plan, stretch: float, overlap: Overlap | None
    ) -> None:
        self.tree, self.labels = history.tree, Labels(history.problem)
        self.history, self.scale, self.stretch, self.overlap = history, plan.scale, stretch, overlap
        self.shapes: list[Shape] = []
        self.parts: list[_Part] = []
        self.boxes: dict[Node, Box] = {}

    def changes(self, steps: Sequence[int]) -> Iterator[Looks]:
        waiting = sorted(self.parts, key=lambda part: part.first, reverse=True)
        active: list[_Part] = []
        before = -1
        for step in steps:
            is_quiet, before = step == before + 1 and only_rejects(self.history.events, step), step
            while waiting and waiting[-1].first <= step:
                active.append(waiting.pop())
            due = [part for part in active if not part.is_a_node] if is_quiet else active
            yield {shape: look for part in due for shape, look in part.looks(step).items()}
            active = [part for part in active if part.last > step]

    def add(self, item: TreeItem, x: float, y: float, parent: Box | None) -> None:
        box = pill(x, y, item.width, self.scale.node, HIDDEN, item.text)
        if not parent:
            width = min(_ROOT, self.scale.node)
            box = pill(x, y, width, width, "root")
        draw = {"node": self._node, "fold": self._fold, "leaf": self._leaf, "jump": self._jump}
        draw[item.kind](item, box, parent or box)
        for child in item.children:
            self.add(child, x + child.x * self.stretch, y + self.scale.row, box)

    def _is_skipped(self, node: Node, first: int, end: float) -> bool:
        return bool(self.overlap and self.overlap.skips(node, first, end))

    def _node(self, item: TreeItem, box: Box, parent: Box) -> None:
        node = item.node
        self.boxes[node], box.name = box, str(node.start)
        edge = Line([_port(parent, box), _port(box, parent)])
        below = Text(box.x, box.y + (box.height + LABEL) / 2, item.below, HIDDEN)
        wiped = Text(box.x - box.width / 2 - 1, box.y, "∅", HIDDEN, align="right")
        is_wiped = bool(self.overlap and self.overlap.only_the_other_empties(node) and item.text)
        self.shapes += [box, below] if item.below else [box]
        self.shapes += [wiped] if is_wiped else []
        is_skipped = bool(node.parent and self._is_skipped(node.parent, node.start, node.start + 1))
        shown_at = node.emptied_at or node.false_at or node.solved_at  # the label below it

        def looks(step: int) -> Looks:
            result: Looks = {wiped: Look("emptied", "∅")} if is_wiped else {}
            if node.decision:
                role = "skipped" if is_skipped else node_role(self.history, node, step)
                if self.overlap and role == "dead-end":
                    role = "explored"  # grey would look like what is skipped
                painted = self.labels.role_of_node(role, node.decision)
                result[box] = Look(painted, item.text, node.start)
                result[edge] = Look(self._edge_role(role, step < node.end))
            if item.below and step >= shown_at:
                role = "emptied" if node.emptied_at else "alarm" if node.false_at else "success"
                result[below] = Look(role, item.below, shown_at)
            return result

        self.parts.append(_Part(node.start, self.tree.next_try(node.end), looks, True))

    def _edge_role(self, node_role: str, is_on_the_path: bool) -> str:
        if node_role == "skipped":
            return "skipped-branch"
        if node_role == "solved":
            return self.labels.link("solved-branch")
        return "path" if is_on_the_path else "branch"

    def _fold(self, item: TreeItem, box: Box, parent: Box) -> None:
        top, half = box.y - box.height / 2, item.width / 2
        foot = top + item.height
        triangle = Line([(box.x, top), (box.x - half, foot), (box.x + half, foot)], closed=True)
        edge = Line([_port(parent, box), (box.x, top)])
        count = Text(box.x, foot + LABEL / 2 + 1, item.below, HIDDEN)
        self.shapes += [triangle, count] if item.below else [triangle]
        is_skipped = self._is_skipped(item.node, item.step, item.end)
        solved_at = self.tree.next_solution(item.step)
        later = [int(at) for at in (solved_at, item.end) if at <= item.end and at < inf]

        def outline(step: int) -> Looks:
            role = "open-fold" if step < item.end else "fold"
            if solved_at < min(item.end, step + 1):
                role = "solved-fold"
            return {
                triangle: Look("skipped" if is_skipped else role, cause=item.step),
                edge: Look("skipped-branch" if is_skipped else "branch"),
            }

        def size(step: int) -> Looks:
            nodes = self.tree.nodes_between(item.step, min(item.end, step + 1))
            return {count: Look("count", f"{nodes:,}", item.step)}

        self.parts += [_Part(at, at, outline) for at in (item.step, *later)]
        self.parts += [_Part(item.step, item.end, size)] if item.below else []

    def _leaf(self, item: TreeItem, box: Box, parent: Box) -> None:
        """A cross at the end of its edge, or under its value."""
        event = cast(Reject, self.history.events[item.step - 1])
        reach = max(self.scale.leaf * 0.32, min(self.scale.leaf * 0.45, 1.7))
        tip = box.y - LABEL / 2 if item.text else box.y - box.height / 2 + reach
        cross = marks.sign("cross", box.x, tip + LABEL + reach + 1 if item.text else tip, reach)
        edge = Line([_port(parent, box), (box.x, tip)])
        self.shapes += [cross, box] if item.text else [cross]
        pale = "skipped-" if self._is_skipped(item.node, item.step, item.step + 1) else ""
        by_no_good = isinstance(event.constraint, NoGoods)

        # A line runs to each node that is to blame. The parent's is the edge itself.
        path = item.node.path()
        side = 1 if item.text or box.x >= parent.x - 1 else -1  # on the left it would cross words
        start = (box.x + side * item.width / 2, tip + 4) if item.text else (box.x, tip)
        culprits = [n for n, node in enumerate(path[:-1]) if node.variable in event.because]
        blame = [self._swing(start, path[depth:], side) for depth in culprits]
        blame += [edge] if item.node.variable in event.because else []

        def looks(step: int) -> Looks:
            is_now = step == item.step
            result: Looks = dict.fromkeys(blame, UNSEEN)
            result[cross] = Look("new-cross" if is_now else f"{pale}leaf", cause=item.step)
            result[edge] = Look("skipped-branch" if pale else "twig")
            result.update(dict.fromkeys(blame if is_now else (), Look("clash")))
            role = "alarm" if is_now else "suspect" if by_no_good else "count"
            return result | {box: Look(role, item.text, item.step)} if item.text else result

        self.parts.append(_Part(item.step, item.step + 1, looks))

    def _swing(self, start: Point, path: list[Node], side: int = 1) -> Line:
        """Up to the first node of the path, round the others. On their right, the tree has not
        yet grown."""
        target, *passed = (self.boxes[node] for node in path)
        end = rim(target, (target.x + side * target.width, target.y + 9), 1)
        return curve_past(start, end, passed, side)

    def _jump(self, item: TreeItem, box: Box, parent: Box) -> None:
        to = cast(Backtrack, self.history.events[item.step - 1]).to
        path = item.node.path()
        landing = next((depth for depth, n in enumerate(path) if n.variable == to), 0)
        start = (box.x + min(box.width / 2 - 4, 12), box.y - box.height / 2)
        head = arrowhead(arrow := self._swing(start, path[landing:]))
        self.shapes += [box, Line([start, max(points_along(arrow))])]

        def looks(step: int) -> Looks:
            return {
                box: Look("conflict-set" if item.text else HIDDEN, item.text, item.step),
                arrow: Look("jump", cause=item.step),
                head: Look("jump-head"),
            }

        self.parts.append(_Part(item.step, item.step, looks))


def _port(box: Box, other: Box) -> Point:
    """Where an edge meets a node: toward the other end, but near enough to the top or bottom
    that it stays clear of labels on the same row."""
    turn = max(-_WIDEST_PORT, min(atan2(other.x - box.x, abs(other.y - box.y)), _WIDEST_PORT))
    return box.x + box.radius * sin(turn), box.y + copysign(box.radius * cos(turn), other.y - box.y)
