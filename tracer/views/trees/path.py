"""A large tree as the search sees it: the path from the root, and what was tried beside it."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import pairwise, zip_longest
from operator import itemgetter
from typing import NamedTuple, cast

from ...model.events import Decision, Reject, Solution, Split
from ...model.mathematics import written
from ...model.names import counted
from ...replay.stops import only_rejects
from ...replay.tree import Node
from ...scene.changes import AT_REST, PoseAndCause, Sprite
from ...scene.geometry import pill
from ...scene.shapes import (
    ACCENTS,
    LINES,
    UNSEEN,
    Box,
    Changes,
    Line,
    Look,
    Looks,
    Scene,
    Shape,
    Text,
)
from ...scene.text import balanced, text_width, widest
from ..elements.labels import Labels
from ..elements.tokens import TOKEN, widest_token
from ..request import Request
from .node_roles import node_role

_ROW, _TOP = 39, 30  # from row to row, and from the root to the first
_RAIL = 5  # above a row: the line from which its values hang
_TRIANGLE = 9
_NAME_WIDTH = 90
_ON_THE_PATH = ("current", "assigned", "solved")
_STEP = itemgetter(0)
Try = tuple[int, Node | None, str]  # its step, its node unless it was rejected, and its text


class Row(NamedTuple):
    parent: Node
    parents_slot: int
    tried: int  # how many values, so far
    role: str  # of the latest


def path_view(request: Request) -> Scene:
    """A finished subtree is a triangle with its number of nodes. Where the path is too deep or a
    row too long, the earlier part is counted."""
    drawing = _Path(request)
    return Scene(drawing.shapes, drawing.changes)


class _Path:
    def __init__(self, request: Request) -> None:
        self.history, self.tree, problem = request.history, request.history.tree, request.problem
        self.labels = Labels(problem)
        self.names = {v: balanced(written(v), _NAME_WIDTH) for v in problem.variables}
        self.left = widest(self.names.values(), bold=True) + 10
        sizes = (self.tree.nodes_between(n.start + 1, n.end) for n in self.tree.root.children)
        halves = {self.labels.decided(e) for e in self.history.events if type(e) is Split}
        self.width = widest_token([*self.labels.names.values(), *halves])
        self.pitch = max(self.width, _TRIANGLE + text_width(f"{max(sizes, default=0):,}")) + 6
        most = 2 if halves else max(map(len, problem.domains.values()), default=1)
        self.slots = min(most, max(int((request.room.width - self.left) / self.pitch), 3))
        self.rows = max(min(len(self.tree.levels), int((request.room.height - _TOP) / _ROW)), 1)
        right, bottom = self.left + self.slots * self.pitch, self._y(self.rows - 1) + 26
        self.root = pill((self.left + right) / 2, 0, 9, 9, "root")
        self.above = Text.blank(self.root.x + 10, 2)
        self.shapes: list[Shape] = [
            self.root,
            Box(right / 2, bottom / 2, max(right, min(260, request.room.width - 4)), bottom + 12),
        ]
        self.tries = lru_cache(256)(self._tries)
        self.row, self.name = cache(self._row), cache(self._name)

    def _y(self, row: int) -> float:
        return _TOP + row * _ROW

    def _tries(self, node: Node) -> list[Try]:
        children = {child.start: child for child in node.children}
        events = cast("list[Decision | Reject]", self.history.events)
        steps = sorted([*children, *node.rejects])
        return [(step, children.get(step), self.labels.decided(events[step - 1])) for step in steps]

    def _name(self, row: int) -> Sprite:
        text = Text.blank(0, self._y(row))
        return Sprite(lambda name, _: {text: Look("heading", name)})

    def _row(self, row: int) -> list["_Slot"]:
        above = [slot.box for slot in self.row(row - 1)] if row else [self.root] * self.slots
        middles = (self.left + (slot + 0.5) * self.pitch for slot in range(self.slots))
        return [_Slot(pill(x, self._y(row), self.width, TOKEN), self.pitch, above) for x in middles]

    def changes(self, steps: Sequence[int]) -> Iterator[Changes]:
        rows, drawn, before = list[Row](), list[Row](), -2
        in_use: defaultdict[int, Changes] = defaultdict(dict)  # by row
        for step in steps:
            changes: Changes = {}
            if step == before + 1 and only_rejects(self.history.events, step):
                parent, slot, tried, _ = rows[-1]
                rows[-1] = Row(parent, slot, tried + 1, "now")
                shown, first = [*drawn[:-1], rows[-1]], len(drawn) - 1
            else:
                rows = self._rows_at(step, rows)
                hidden = self._levels_hidden(rows)
                shown, first = rows[hidden : hidden + self.rows], 0
                note = Look("note", f"{counted(hidden, 'level')} down") if hidden else UNSEEN
                changes[self.above] = note
            for row, (old, new) in enumerate(zip_longest(drawn[first:], shown[first:]), first):
                if old == new:
                    continue
                is_same_row = old and new and old.parent is new.parent
                has_grown = is_same_row and old.tried <= new.tried <= self.slots
                if not has_grown:
                    changes |= dict.fromkeys(in_use.pop(row, ()), AT_REST)
                if new:
                    poses = self._poses(row, new, old.tried - 1 if has_grown else 0)
                    in_use[row] |= poses
                    changes |= poses
            drawn, before = shown, step
            yield changes

    def _levels_hidden(self, rows: list[Row]) -> int:
        if len(rows) <= self.rows:
            return 0
        standing = sum(row.role in _ON_THE_PATH for row in rows)  # a jump lands under these
        return min(len(rows) - self.rows, standing)

    def _rows_at(self, step: int, earlier: list[Row]) -> list[Row]:
        """A row that the search is still deep beneath stays as it was."""
        rows, slot = [], 0
        node: Node | None = self.tree.root
        if earlier and type(self.history.events[step - 1]) is not Solution:
            for row, below in pairwise(earlier):
                if row.role != "assigned" or below.parent.end <= step:
                    break
                rows.append(row)
                node, slot = below.parent, below.parents_slot
        while node and (count := bisect_right(tries := self.tries(node), step, key=_STEP)):
            at, child, _ = tries[count - 1]
            role = node_role(self.history, child, step) if child else "now" if at == step else ""
            if child and 0 < child.emptied_at <= step < child.end:
                role = "wiped-out"
            rows.append(Row(node, slot, count, role))
            node, slot = child, min(count, self.slots) - 1
        return rows

    def _poses(self, number: int, row: Row, first: int) -> Changes:
        """Those of its slots from the `first` on."""
        poses: Changes = {}
        tries, slots = self.tries(row.parent), self.row(number)
        skipped = max(row.tried - self.slots, 0)
        for place in range(skipped + first, row.tried):
            (step, node, text), slot = tries[place], slots[place - skipped]
            latest = row.role if place + 1 == row.tried else None
            if skipped and place == skipped:
                poses[slot.tried] = ("note", f"+{skipped + 1}", "", 0), 0
            elif node:
                role, edge, poses[slot.under] = self._node_roles(node, latest)
                poses[slot.tried] = (role, text, edge, row.parents_slot), step
            else:
                role = "new-rejection" if latest else "rejection"
                poses[slot.tried] = (role, text, "branch", row.parents_slot), step
        if not first:
            variable = cast(Decision, self.history.events[tries[skipped][0] - 1]).variable
            poses[self.name(number)] = self.names[variable], 0
        return poses

    def _node_roles(self, node: Node, role: str | None) -> tuple[str, str, PoseAndCause]:
        """Its own, its edge's, and what stands under it. Only a row's latest comes with a role."""
        edge, under = "branch", AT_REST
        if role in _ON_THE_PATH:
            edge = self.labels.link("solved-branch" if role == "solved" else "path")
        elif role is None:
            left_at = min(self.tree.next_try(node.end), len(self.history))
            role = node_role(self.history, node, int(left_at))
            if size := self.tree.nodes_between(node.start + 1, node.end):
                subtree = "solved-subtree" if node.solved_at else "subtree"
                under = (subtree, f"{size:,}"), node.start + 1
        if role == "wiped-out" and under is AT_REST:
            under = ("emptied", "∅"), node.emptied_at
        return self.labels.role_of_node(role, cast(Decision, node.decision)), edge, under


class _Slot:
    """A place in a row: a node or a rejected value, and under it a triangle and a label."""

    def __init__(self, box: Box, pitch: float, above: list[Box]) -> None:
        self.box, self.above, self.rejected = box, above, Text.blank(box.x, box.y + 7, "center")
        left, foot = box.x - pitch / 2 + 3, box.y + TOKEN / 2 + 11
        corners = [(left + _TRIANGLE / 2, foot - 9), (left, foot), (left + _TRIANGLE, foot)]
        self.triangle = Line(corners, closed=True)
        self.label = Text.blank(left + _TRIANGLE + 1, foot - 4)
        self.tried, self.under = Sprite(self._tried_looks), Sprite(self._under_looks)
        self.edge = cache(self._edge)

    def _edge(self, parents_slot: int, is_on_top: bool) -> Line:
        start, x, top = self.above[parents_slot], self.box.x, self.box.y - TOKEN / 2
        bends = [(start.x, top - _RAIL), (x, top - _RAIL)]
        points = [(start.x, start.y + start.height / 2), *bends, (x, top)]
        return Line(points, layer=ACCENTS if is_on_top else LINES)

    def _tried_looks(self, pose: tuple[str, str, str, int], cause: int) -> Looks:
        role, text, edge, parents_slot = pose
        looks: Looks = {self.box: Look(role, text, cause)}
        if role.endswith("rejection"):
            looks = {self.rejected: Look(role, f"{text}\n×", cause)}
        if edge:
            looks[self.edge(parents_slot, edge != "branch")] = Look(edge)
        return looks

    def _under_looks(self, pose: tuple[str, str], cause: int) -> Looks:
        role, text = pose
        if role == "emptied":
            return {self.label: Look(role, text, cause)}
        return {self.triangle: Look(role, "", cause), self.label: Look("count", text, cause)}
