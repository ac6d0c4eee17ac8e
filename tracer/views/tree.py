"""The search tree, which grows in place."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import atan2, copysign, cos, radians, sin
from typing import NamedTuple, cast

from ..model.constraint import NoGoods
from ..model.errors import TracerError
from ..model.events import Backtrack, Reject
from ..replay.history import History
from ..replay.tree import Node
from ..scene.geometry import arrowhead, pill
from ..scene.shapes import (
    ACCENTS,
    GROUND,
    HIDDEN,
    Box,
    Line,
    Look,
    Looks,
    Point,
    Scene,
    Shape,
    Size,
    Text,
)
from ..scene.text import text_width, widest
from .labels import name_of
from .notes import beneath, print_height, small_print
from .tree_layout import NODE, Plan, TreePlanner, Twig

LEAST_ROW, MOST_ROW = 29.0, 56.0
MOST_ROWS = 150
_ROOT_ROOM, _LABEL_ROOM = 13, 29
_WIDEST_PORT = radians(32)


@dataclass(frozen=True)
class TreeOptions:
    focus: int | None = None  # a step whose path must not be folded away
    rows: int | None = None  # to match other trees: their rows,
    stretch: float = 1  # and how far apart their nodes stand
    skipping: History | None = None  # draw pale what this search does not visit
    explained: bool = True  # with a key to its marks
    leaves: bool = True  # rejected values as leaves, while they fit


class _Part(NamedTuple):
    """Some shapes, whose looks change only from `first` to `last`."""

    first: int
    last: float
    looks: Callable[[int], Looks]


def tree_view(history: History, room: Size, options: TreeOptions | None = None) -> Scene:
    options = options or TreeOptions()
    tree = history.tree
    planner = TreePlanner(history, left_label=13 if options.skipping else 0)
    names = [name_of(next(iter(level))) for level in tree.levels] if planner.fixed_order else []
    margin = widest(names, bold=True) + 11 if names else 0
    width, key = room.width - margin - 6, ""
    for _ in range(2):  # the key depends on the plan, and takes room from it
        height = room.height - _ROOT_ROOM - _LABEL_ROOM - print_height(key)
        plan = planner.plan(
            width, min(int(height / LEAST_ROW), MOST_ROWS), options.focus, leaves=options.leaves
        )
        marks = _marks(plan)
        before, key = key, _key(marks, room.width) if options.explained else ""
        if key == before:
            break
    rows = max(min(options.rows or plan.rows, int(height / LEAST_ROW)), plan.rows, 1)
    row = max(min(height / rows, MOST_ROW), LEAST_ROW)
    used = plan.width
    stretch = options.stretch if options.rows else max(min(width / used, 1.7), 1)
    if not options.rows and row > 44 and width / used > 1.5:  # leave room to be enlarged
        row, stretch = (
            min(row, height / rows / 1.2),
            min(stretch, (room.width / 1.25 - margin) / used),
        )

    drawing = _Drawing(history, row, max(stretch, 1), options.skipping)
    drawing.add(plan.root, 0, 0, None)
    shapes = drawing.shapes
    left = min(shape.bounds().left for shape in shapes)
    right = max(shape.bounds().right for shape in shapes)
    top = plan.root.node.depth
    deepest = max(t.node.depth + (t.kind == "reject") for t in plan.twigs())  # not of a triangle
    for depth, name in enumerate(names[top:deepest], 1):
        shapes.append(Text(left - margin, depth * row, name, "row-name", align="left"))
        shapes.append(Line([(left - 2, depth * row), (right, depth * row)], "guide", layer=GROUND))
    if key:
        shapes.append(note := beneath(shapes, key, HIDDEN))

        def explain(step: int) -> Looks:
            seen = [meaning for meaning, first in marks.items() if first <= step]
            return {note: Look("note", _key(seen, room.width))}

        drawing.parts.append(_Part(min(marks.values()), max(marks.values()), explain))
    return Scene(shapes, drawing.changes, list(marks))


def _marks(plan: Plan) -> dict[str, int]:
    """The marks in this tree that need explaining, each with the step at which it first shows."""
    twigs = plan.twigs()
    steps = {
        "×n: n values rejected below": [t.node.rejects[0] for t in twigs if t.beside],
        "×: rejected": [t.step for t in twigs if t.kind == "reject"],
        "triangle: nodes folded away": [t.step for t in twigs if t.kind == "fold"],
        "{ }: conflict set": [t.step for t in twigs if t.kind == "jump"],
    }
    return {meaning: min(when) for meaning, when in steps.items() if when}


def _key(meanings: Iterable[str], width: float) -> str:
    unbroken = ";  ".join(meaning.replace(" ", "\u00a0") for meaning in meanings)
    return small_print([unbroken], width).replace("\u00a0", " ")


class _Drawing:
    def __init__(self, history: History, row: float, stretch: float, other: History | None) -> None:
        self.history, self.tree = history, history.tree
        self.row, self.stretch = row, stretch
        self.shapes: list[Shape] = []
        self.parts: list[_Part] = []
        self.boxes: dict[Node, Box] = {}
        self.twins = _twins(history, other) if other else None

    def changes(self, steps: Sequence[int]) -> Iterator[Looks]:
        waiting = sorted(self.parts, key=lambda part: part.first, reverse=True)
        active: list[_Part] = []
        for step in steps:
            while waiting and waiting[-1].first <= step:
                active.append(waiting.pop())
            yield {shape: look for part in active for shape, look in part.looks(step).items()}
            active = [part for part in active if part.last > step]

    def add(self, twig: Twig, x: float, y: float, parent: Box | None) -> None:
        box = pill(x, y, twig.width, NODE, HIDDEN, twig.text)
        if not (parent or twig.text):
            box = pill(x, y, 9, 9, "root")
        edge = Line([_port(parent or box, box), _port(box, parent or box)])
        below = Text(x, y + NODE / 2 + 8, twig.below, HIDDEN)
        self.shapes += [box, below] if twig.below else [box]
        draw = {"node": self._node, "fold": self._fold, "reject": self._reject, "jump": self._jump}
        draw[twig.kind](twig, box, edge, below)
        for child in twig.children:
            self.add(child, x + child.x * self.stretch, y + self.row, box)

    def _node(self, twig: Twig, box: Box, edge: Line, below: Text) -> None:
        node = twig.node
        self.boxes[node] = box
        beside = Text(box.x + box.width / 2 + 1, box.y, twig.beside, HIDDEN, align="left")
        self.shapes += [beside] if twig.beside else []
        skipped = self.twins is not None and node not in self.twins
        twin = self.twins.get(node) if self.twins else None
        wiped = Text(box.x - box.width / 2 - 2, box.y, "∅", HIDDEN, align="right")
        self.shapes += [wiped] if twin and twin.emptied_at and not node.emptied_at else []

        def looks(step: int) -> Looks:
            result: Looks = {}
            if node.parent:
                role = "skipped" if skipped else self._role(node, step)
                result[box] = Look(role, twig.text, node.start)
                on_path = "solved-branch" if role == "solved" else "path" if step < node.end else ""
                if node.parent in self.boxes:
                    result[edge] = Look("skipped-branch" if skipped else on_path or "branch")
            if twig.beside and (count := bisect_right(node.rejects, step)):
                latest = node.rejects[count - 1]
                result[beside] = Look("warning" if latest == step else "count", f"×{count}", latest)
            if twig.below and step >= (moment := node.emptied_at or node.solved_at):
                result[below] = Look(
                    "warning" if node.emptied_at else "success", twig.below, moment
                )
            if twin and twin.emptied_at and not node.emptied_at:
                result[wiped] = Look("warning", "∅")
            return result

        self.parts.append(_Part(node.start, node.end, looks))

    def _role(self, node: Node, step: int) -> str:
        at_a_solution = self.tree.solutions_between(step, step + 1)
        if 0 < node.solved_at <= step and (at_a_solution or step >= node.end):
            return "solved"
        if step < node.end:
            return "current" if self.tree.node_at(step) is node else "assigned"
        if node.emptied_at:
            return "wiped-out"
        is_dead_end = node.dead_end_at and not node.children
        return (
            "dead-end" if is_dead_end and self.twins is None else "explored"
        )  # grey would look pale

    def _fold(self, twig: Twig, box: Box, edge: Line, below: Text) -> None:
        node, half, foot = twig.node, box.width / 2, box.y + NODE / 2
        corners = [(box.x - half, foot), (box.x + half, foot)]
        alone = abs(self.boxes[node].x - box.x) < 1
        apex = (
            box.x,
            box.y - self.row + self.boxes[node].height / 2 if alone else box.y - NODE / 2,
        )
        edge.points = [edge.points[0], apex]
        triangle = Line([apex, *corners], closed=True)
        count = Text(box.x, foot + 8, twig.text, HIDDEN)
        below.y, below.text = box.y + 1, "✓"
        self.shapes += [count]
        skipped = self.twins is not None and node not in self.twins

        def looks(step: int) -> Looks:
            span = twig.step, min(twig.end, step + 1)
            size, solved = self.tree.nodes_between(*span), self.tree.solutions_between(*span)
            role = "solved-fold" if solved else "open-fold" if step < twig.end else "fold"
            result: Looks = {
                triangle: Look("skipped" if skipped else role, cause=twig.step),
                count: Look("count" if skipped else "text", f"{size:,}", twig.step),
            }
            if solved:
                result[below] = Look("success", "✓")
            return result if alone else result | {edge: Look("branch")}

        self.parts.append(_Part(twig.step, twig.end, looks))

    def _reject(self, twig: Twig, box: Box, edge: Line, below: Text) -> None:
        event = cast(Reject, self.history.events[twig.step - 1])
        below.y -= 4

        def looks(step: int) -> Looks:
            by_no_good = isinstance(event.constraint, NoGoods)
            role = "rejected" if step == twig.step else "suspect" if by_no_good else "count"
            return {
                box: Look(role, twig.text, twig.step),
                edge: Look("clash" if step == twig.step else "skipped-branch"),
                below: Look("warning", "×"),
            }

        below.y += 4 * isinstance(event.constraint, NoGoods)
        self.parts.append(_Part(twig.step, twig.step + 1, looks))

    def _jump(self, twig: Twig, box: Box, edge: Line, below: Text) -> None:
        to = cast(Backtrack, self.history.events[twig.step - 1]).to
        path = [node for node in twig.node.path() if node in self.boxes]
        landing = next((depth for depth, n in enumerate(path) if n.variable == to), 0)
        target = self.boxes[path[landing]]
        # Swing out past the nodes that are jumped over, and their counts.
        passed = max(self.boxes[node].bounds().right for node in path[landing + 1 :] or path)
        out = max(passed + text_width("×00") + 14, box.x + 16)
        start = (box.x + min(box.width / 2 - 4, 12), box.y - NODE / 2)
        end = (target.x + target.width * 0.3 + 2, target.y + target.height * 0.45 + 2)
        controls = [(out, start[1] - self.row * 0.5), (out, end[1] + self.row * 0.55)]
        arrow = Line([start, *controls, end], curved=True, layer=ACCENTS)
        head = arrowhead(arrow)
        self.shapes.append(Line([start, ((start[0] + end[0]) / 8 + out * 0.75, start[1])]))

        def looks(step: int) -> Looks:
            return {
                box: Look("conflict-set", twig.text, twig.step),
                arrow: Look("jump", cause=twig.step),
                head: Look("jump-head"),
            }

        self.parts.append(_Part(twig.step, twig.step, looks))


def _port(box: Box, other: Box) -> Point:
    """Where an edge meets a node: toward the other end, but near enough to the top or bottom
    that it stays clear of labels on the same row."""
    turn = max(-_WIDEST_PORT, min(atan2(other.x - box.x, abs(other.y - box.y)), _WIDEST_PORT))
    return box.x + box.radius * sin(turn), box.y + copysign(box.radius * cos(turn), other.y - box.y)


def _twins(history: History, other: History) -> dict[Node, Node]:
    """For each of the other search's nodes, the node with the same path in this one."""
    pairs = [(history.tree.root, other.tree.root)]
    for mine, theirs in pairs:
        children = {(child.variable, child.value): child for child in mine.children}
        for child in theirs.children:
            if (child.variable, child.value) in children:
                pairs.append((children[child.variable, child.value], child))
            elif history.complete:
                raise TracerError(
                    f"no overlay: neither search stays inside the other's tree "
                    f"({history.name}; {other.name}); use the view 'tree'"
                )
    return dict(pairs)


def whole_tree_view(history: History, room: Size) -> Scene:
    """For a reader who can pan: fitted to the room if nothing must fold, else as big as it is."""
    rows = min(len(history.tree.levels), MOST_ROWS)
    if not TreePlanner(history).plan(room.width * 1.3, rows, None).has_folds:
        height = max(min(room.height, rows * 44 + 60), (rows + 2) * LEAST_ROW + 30)
        return tree_view(history, Size(room.width * 1.3 + 60, height), TreeOptions(rows=rows or 1))
    return tree_view(history, Size(1e6, (rows + 2) * 40), TreeOptions(rows=rows, explained=False))
