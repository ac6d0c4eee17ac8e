"""A large tree as the search sees it: the path from the root, and what was tried beside it."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache, partial
from itertools import pairwise, zip_longest
from operator import itemgetter
from typing import cast

from ...model.events import Decision, Reject, Solution, Split
from ...model.mathematics import written
from ...model.names import counted
from ...replay.stops import only_rejects
from ...replay.tree import Node
from ...scene.geometry import pill
from ...scene.shapes import (
    ACCENTS,
    HIDDEN,
    UNSEEN,
    Box,
    Changes,
    Line,
    Look,
    Looks,
    Pose,
    Scene,
    Shape,
    Sprite,
    Text,
)
from ...scene.text import balanced, text_width, widest
from ..elements.labels import Labels
from ..elements.tokens import TOKEN, size_for
from ..request import Request
from .node_roles import node_role

_ROW, _TOP = 39, 30  # from row to row, and from the root to the first
_RAIL = 5  # above a row: the line from which its values hang
_TRIANGLE = 9
_NAME_WIDTH = 90
_ON_THE_PATH = ("current", "assigned", "solved")
_STEP = itemgetter(0)
Try = tuple[int, Node | None]  # its step, and its node unless it was rejected
# A row's parent and that one's slot, the number of its tries, and the role of the last.
Row = tuple[Node, int, int, str]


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
        self.width = max(
            (size_for(name).width for name in [*self.labels.names.values(), *halves]), default=TOKEN
        )
        self.pitch = max(self.width, _TRIANGLE + text_width(f"{max(sizes, default=0):,}")) + 6
        most = 2 if halves else max(map(len, problem.domains.values()), default=1)
        self.slots = max(
            min(most, int((request.room.width - self.left) / self.pitch)), min(most, 3)
        )
        self.rows = max(min(len(self.tree.levels), int((request.room.height - _TOP) / _ROW)), 1)
        right, bottom = self.left + self.slots * self.pitch, self._y(self.rows - 1) + 26
        self.root = pill((self.left + right) / 2, 0, 9, 9, "root")
        self.above = Text(self.root.x + 10, 2, "", HIDDEN, align="left")
        self.shapes: list[Shape] = [
            self.root,
            Box(right / 2, bottom / 2, max(right, min(260, request.room.width - 4)), bottom + 12),
        ]
        self.tries = lru_cache(256)(_tries)
        self.slot, self.edge, self.name = cache(self._slot), cache(self._edge), cache(self._name)
        self.sprites = cache(self._sprites)

    def _y(self, row: int) -> float:
        return _TOP + row * _ROW

    def _name(self, row: int) -> Sprite:
        text = Text(0, self._y(row), "", HIDDEN, align="left")
        return Sprite(lambda *look: {text: Look(*look)})

    def _sprites(self, row: int) -> list[tuple[Sprite, Sprite]]:
        """For each slot, what was tried and what stands under it."""
        return [
            (
                Sprite(partial(self._draw_try, row, slot)),
                Sprite(partial(self._draw_under, row, slot)),
            )
            for slot in range(self.slots)
        ]

    def _slot(self, row: int, slot: int) -> tuple[Box, Text, Line, Text]:
        """A node or a rejected value, and under it a triangle and a label."""
        x, y = self.left + (slot + 0.5) * self.pitch, self._y(row)
        edge, foot = x - self.pitch / 2 + 3, y + TOKEN / 2 + 11
        corners = [(edge + _TRIANGLE / 2, foot - 9), (edge, foot), (edge + _TRIANGLE, foot)]
        label = Text(edge + _TRIANGLE + 1, foot - 4, "", HIDDEN, align="left")
        return (
            pill(x, y, self.width, TOKEN, HIDDEN),
            Text(x, y + 7, "", HIDDEN),
            Line(corners, closed=True),
            label,
        )

    def _edge(self, row: int, parent: int, slot: int, on_top: bool) -> Line:
        start, end = self.slot(row - 1, parent)[0] if row else self.root, self.slot(row, slot)[0]
        top, rail = end.y - TOKEN / 2, end.y - TOKEN / 2 - _RAIL
        line = Line(
            [(start.x, start.y + start.height / 2), (start.x, rail), (end.x, rail), (end.x, top)]
        )
        line.layer = ACCENTS if on_top else line.layer
        return line

    def changes(self, steps: Sequence[int]) -> Iterator[Changes]:
        rows, drawn, before = list[Row](), list[Row](), -2
        posed: defaultdict[int, Changes] = defaultdict(dict)  # by row
        for step in steps:
            changes: Changes = {}
            if step == before + 1 and only_rejects(self.history.events, step):
                rows[-1] = (rows[-1][0], rows[-1][1], rows[-1][2] + 1, "now")
                shown, first = [*drawn[:-1], rows[-1]], len(drawn) - 1
            else:
                rows = self._rows_at(step, rows)
                hidden = self._levels_hidden(rows)
                shown, first = rows[hidden : hidden + self.rows], 0
                changes[self.above] = (
                    Look("note", f"{counted(hidden, 'level')} down") if hidden else UNSEEN
                )
            for row, (old, new) in enumerate(zip_longest(drawn[first:], shown[first:]), first):
                if old == new:
                    continue
                has_grown = old and new and old[0] is new[0] and old[2] <= new[2] <= self.slots
                if not has_grown:
                    changes |= dict.fromkeys(posed.pop(row, ()), ())
                if new:
                    poses = self._poses(row, new, old[2] - 1 if has_grown else 0)
                    posed[row] |= poses
                    changes |= poses
            drawn, before = shown, step
            yield changes

    def _levels_hidden(self, rows: list[Row]) -> int:
        if len(rows) <= self.rows:
            return 0
        standing = sum(role in _ON_THE_PATH for *_, role in rows)  # a jump lands under these
        return min(len(rows) - self.rows, standing)

    def _rows_at(self, step: int, earlier: list[Row]) -> list[Row]:
        """A row that the search is still deep beneath stays as it was."""
        rows, parent = list[Row](), 0
        node: Node | None = self.tree.root
        if earlier and type(self.history.events[step - 1]) is not Solution:
            for row, below in pairwise(earlier):
                if row[3] != "assigned" or below[0].end <= step:
                    break
                rows.append(row)
                node, parent = below[:2]
        while node and (count := bisect_right(tries := self.tries(node), step, key=_STEP)):
            at, child = tries[count - 1]
            role = node_role(self.history, child, step) if child else "now" if at == step else ""
            if child and 0 < child.emptied_at <= step < child.end:
                role = "wiped-out"
            rows.append((node, parent, count, role))
            node, parent = child, min(count, self.slots) - 1
        return rows

    def _poses(self, row: int, drawn: Row, first: int) -> Changes:
        """Those of its slots from the `first` on."""
        (above, parent, count, role), poses = drawn, Changes()
        tries, sprites = self.tries(above)[max(count - self.slots, 0) : count], self.sprites(row)
        for slot, (step, node) in enumerate(tries[first:], first):
            event = cast(Decision | Reject, self.history.events[step - 1])
            tried, under = sprites[slot]
            text, latest = self.labels.decided(event), role if slot + 1 == len(tries) else None
            if count > self.slots and not slot:
                poses[tried] = (parent, "note", f"+{count - self.slots + 1}", HIDDEN, 0)
            elif not node:
                poses[tried] = (
                    parent,
                    "new-rejection" if latest else "rejection",
                    text,
                    "branch",
                    step,
                )
            else:
                poses[tried], poses[under] = self._node_poses(node, parent, text, latest)
        if not first:
            variable = cast(Decision, self.history.events[tries[0][0] - 1]).variable
            poses[self.name(row)] = ("heading", self.names[variable], 0)
        return poses

    def _node_poses(
        self, node: Node, parent: int, text: str, role: str | None
    ) -> tuple[Pose, Pose]:
        """Its own, and that of what stands under it. Only a row's latest comes with a `role`."""
        edge, under = "branch", Pose()
        if role in _ON_THE_PATH:
            edge = self.labels.link("solved-branch" if role == "solved" else "path")
        elif role is None:
            role = node_role(
                self.history, node, int(min(self.tree.next_try(node.end), len(self.history)))
            )
            if size := self.tree.nodes_between(node.start + 1, node.end):
                under = (
                    "solved-subtree" if node.solved_at else "subtree",
                    f"{size:,}",
                    node.start + 1,
                )
        if role == "wiped-out" and not under:
            under = "emptied", "∅", node.emptied_at
        role = self.labels.role_of_node(role, cast(Decision, node.decision))
        return (parent, role, text, edge, node.start), under

    def _draw_try(
        self, row: int, slot: int, parent: int, role: str, text: str, edge: str, cause: int
    ) -> Looks:
        box, rejected, _, _ = self.slot(row, slot)
        looks: Looks = {box: Look(role, text, cause)}
        if role.endswith("rejection"):
            looks = {rejected: Look(role, f"{text}\n×", cause)}
        if edge != HIDDEN:
            looks[self.edge(row, parent, slot, edge != "branch")] = Look(edge)
        return looks

    def _draw_under(self, row: int, slot: int, role: str, text: str, cause: int) -> Looks:
        _, _, triangle, label = self.slot(row, slot)
        if role == "emptied":
            return {label: Look(role, text, cause)}
        return {triangle: Look(role, "", cause), label: Look("count", text, cause)}


def _tries(node: Node) -> list[Try]:
    tries: list[Try] = [(child.start, child) for child in node.children]
    return sorted([*tries, *((step, None) for step in node.rejects)], key=_STEP)
