"""A large tree as the search sees it: the path from the root, and what was tried beside it."""

from bisect import bisect_right
from collections.abc import Hashable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import zip_longest
from typing import cast

from ...model.events import Decision, Reject, Split
from ...model.mathematics import written
from ...model.names import counted
from ...replay.stops import only_rejects
from ...replay.tree import Node
from ...scene.geometry import pill
from ...scene.shapes import ACCENTS, HIDDEN, Box, Layers, Line, Look, Looks, Scene, Shape, Text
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

    def _y(self, row: int) -> float:
        return _TOP + row * _ROW

    def _name(self, row: int) -> Text:
        return Text(0, self._y(row), "", HIDDEN, align="left")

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

    def changes(self, steps: Sequence[int]) -> Iterator[Looks]:
        layers, before = Layers(), -2
        drawn: Sequence[Row] = []
        rows: list[Row] = []
        for step in steps:
            if step == before + 1 and only_rejects(self.history.events, step):
                rows[-1] = (*rows[-1][:2], rows[-1][2] + 1, "now")
            else:
                rows = self._rows_at(step)
            standing = sum(role in _ON_THE_PATH for *_, role in rows)  # a jump lands under these
            hidden = max(min(len(rows) - self.rows, standing), 0)
            shown, before = rows[hidden : hidden + self.rows], step
            parts: dict[Hashable, Looks] = {}
            for row, (old, new) in enumerate(zip_longest(drawn, shown)):
                if old != new:
                    parts |= self._row_looks(row, old, new)
            drawn = shown
            top = hidden and Look("note", f"{counted(hidden, 'level')} down")
            yield layers.changed(parts, {self.above: top} if top else {})

    def _rows_at(self, step: int) -> list[Row]:
        rows, parent = [], 0
        for node in self.tree.node_at(self.tree.latest_try(step)).path():
            tries = self.tries(node)
            if count := bisect_right(tries, step, key=lambda each: each[0]):
                at, child = tries[count - 1]
                role = (
                    node_role(self.history, child, step) if child else "now" if at == step else ""
                )
                if child and 0 < child.emptied_at <= step < child.end:
                    role = "wiped-out"
                rows.append((node, parent, count, role))
                parent = min(count, self.slots) - 1
        return rows

    def _row_looks(self, row: int, old: Row | None, new: Row | None) -> dict[Hashable, Looks]:
        """By slot. A row that has only grown keeps the looks of its earlier slots."""
        parts: dict[Hashable, Looks] = {}
        if old and new and old[:2] == new[:2] and old[2] <= new[2] <= self.slots:
            first = old[2] - 1
        else:
            first, parts = (
                0,
                {(row, slot): {} for slot in range(min(old[2], self.slots) if old else 0)},
            )
        if not new:
            return parts
        node, parent, count, role = new
        tries = self.tries(node)[max(count - self.slots, 0) : count]
        for slot, each in enumerate(tries[first:], first):
            latest = role if each is tries[-1] else None
            parts[row, slot] = self._try_looks(row, parent, slot, each, latest)
        if count > self.slots:
            parts[row, 0] = {self.slot(row, 0)[0]: Look("note", f"+{count - self.slots + 1}")}
        if not first:
            variable = cast(Decision, self.history.events[tries[0][0] - 1]).variable
            parts[row, 0][self.name(row)] = Look("heading", self.names[variable])
        return parts

    def _try_looks(self, row: int, parent: int, slot: int, tried: Try, role: str | None) -> Looks:
        """`role` is None for all but the latest in its row."""
        (step, node), (box, rejected, triangle, label) = tried, self.slot(row, slot)
        event = cast(Decision | Reject, self.history.events[step - 1])
        text, is_on_path = self.labels.decided(event), role in _ON_THE_PATH
        edge = self.edge(row, parent, slot, is_on_path)
        if not (node and node.decision):
            leaf = Look("new-rejection" if role else "rejection", f"{text}\n×", step)
            return {rejected: leaf, edge: Look("branch")}
        is_past = role is None
        role = role or node_role(
            self.history, node, int(min(self.tree.next_try(node.end), len(self.history)))
        )
        line = (
            self.labels.link("solved-branch" if role == "solved" else "path")
            if is_on_path
            else "branch"
        )
        look = Look(self.labels.role_of_node(role, node.decision), text, step)
        looks: Looks = {box: look, edge: Look(line)}
        if is_past and (size := self.tree.nodes_between(step + 1, node.end)):
            looks[triangle] = Look("solved-subtree" if node.solved_at else "subtree", "", step + 1)
            looks[label] = Look("count", f"{size:,}", step + 1)
        elif role == "wiped-out":
            looks[label] = Look("emptied", "∅", node.emptied_at)
        return looks


def _tries(node: Node) -> list[Try]:
    tries: list[Try] = [(child.start, child) for child in node.children]
    return sorted([*tries, *((step, None) for step in node.rejects)], key=lambda each: each[0])
