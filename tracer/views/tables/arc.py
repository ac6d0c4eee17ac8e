"""The revision at work: a line from each value to its first support, if it has one."""

from collections.abc import Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

from ...model.events import Prune, Revise
from ...model.mathematics import runs, with_ranges, written
from ...model.names import Value, Variable, listed
from ...scene.geometry import pill
from ...scene.shapes import GROUND, Box, Line, Look, Looks, Scene, Shape, Text
from ...scene.text import balanced, widest, wrapped
from ..elements import marks
from ..elements.labels import Labels
from ..elements.tokens import TOKEN, widest_token
from ..graphs.pairs import allowed_pairs
from ..request import TABLE_ZOOMS, Request
from ..roles import Snapshot
from .strips import require_revisions

_BETWEEN_ROWS, _PADDING, _WIDEST = 52, 8, 420
_MOST_SINGLY = 10  # values that are worth smaller text
_HEIGHT = _BETWEEN_ROWS + TOKEN + 2 * _PADDING + 4


class Item(NamedTuple):
    """One value, or several that fare alike."""

    values: Sequence[Value]
    role: str


def arc_view(request: Request) -> Scene:
    require_revisions(request)
    drawing = _Drawing(request)
    return request.scene(drawing.shapes, drawing.looks)


class _Drawing:
    def __init__(self, request: Request) -> None:
        problem = request.problem
        self.labels, self.pairs = Labels(problem), allowed_pairs(problem)
        self.names = {variable: balanced(written(variable), 90) for variable in problem.variables}
        self.left = widest(self.names.values(), bold=True) + 2 * _PADDING + 4
        self.token = widest_token(self.labels.names.values())
        most = max(map(len, problem.domains.values()), default=1)
        for frame in request.frames(TABLE_ZOOMS):
            self.width = min(frame.width - 4 - self.left - _PADDING, _WIDEST)
            if min(most, _MOST_SINGLY) * (self.token + 4) <= self.width and frame.height >= _HEIGHT:
                break
        whole = self.left + self.width + _PADDING
        self.headings = [Text.blank(_PADDING, y) for y in (0, _BETWEEN_ROWS)]
        self.others = Text.blank(_PADDING, _BETWEEN_ROWS)
        self.panel = Box(whole / 2, _BETWEEN_ROWS / 2, whole, _HEIGHT - 4, radius=6, layer=GROUND)
        self.shapes: list[Shape] = [self.panel]
        self.box, self.line, self.marks = cache(self._box), cache(_line), cache(marks.looks_on)

    def looks(self, snapshot: Snapshot) -> Looks:
        if not (revise := snapshot.state.revision):
            return {}
        own = self._items(self._own_roles(snapshot, revise))
        result = self._row(0, revise.variable, own) | {self.panel: Look("panel")}
        if len(revise.against) != 1:  # a support is a whole row of values, and no line shows it
            return result | self._wide_arc(snapshot, revise.against)
        (other,) = revise.against
        theirs = self._items(dict.fromkeys(_live(snapshot, other), "value"))
        ends = {x: self._place(1, theirs, n) for n, item in enumerate(theirs) for x in item.values}
        for place, item in enumerate(own):
            for value in item.values if item.role == "value" else ():
                for support, end in ends.items():
                    if self.pairs.allows((revise.variable, value), (other, support)):
                        result[self.line(self._place(0, own, place), end)] = Look("support")
                        break
        return result | self._row(1, other, theirs)

    def _own_roles(self, snapshot: Snapshot, revise: Revise) -> dict[Value, str]:
        """Of the values that the revision began with. Its prune is the step after it."""
        state, variable = snapshot.state, revise.variable
        events = snapshot.history.events
        prune = events[state.move_began] if state.move_began < len(events) else None
        lost = prune.values if isinstance(prune, Prune) and prune.variable == variable else ()
        role = "just-pruned" if state.event is not revise else "lineless"
        roles = dict.fromkeys(_live(snapshot, variable), "value") | dict.fromkeys(lost, role)
        if role == "lineless" and len(revise.against) != 1:
            roles = dict.fromkeys(roles, "value")
        return {value: roles[value] for value in state.problem.domains[variable] if value in roles}

    def _items(self, roles: dict[Value, str]) -> list[Item]:
        """If the values are too many for a row, runs close up; and then all that fare alike."""
        items = [Item([value], role) for value, role in roles.items()]
        if not self._fits(items):
            alike = groupby(roles, roles.__getitem__)
            items = [Item(run, role) for role, values in alike for run in runs(values, 2)]
        if not self._fits(items):
            kinds = dict.fromkeys(roles.values())
            items = [Item([x for x in roles if roles[x] == role], role) for role in kinds]
        return items

    def _text(self, item: Item) -> str:
        if not item.values[1:]:
            return self.labels.names[item.values[0]]
        if len([*runs(item.values, 2)]) == 1:
            return f"{item.values[0]}–{item.values[-1]}"
        return f"{self.labels.names[item.values[0]]} and {len(item.values) - 1:,} more"

    def _token_width(self, items: list[Item]) -> float:
        return max(self.token, widest_token(map(self._text, items)))

    def _fits(self, items: list[Item]) -> bool:
        return len(items) * (self._token_width(items) + 4) <= self.width

    def _place(self, row: int, items: list[Item], place: int) -> Box:
        return self.box(row, place, len(items), self._token_width(items))

    def _box(self, row: int, place: int, count: int, width: float) -> Box:
        pitch = min(self.width / count, width + 22)
        x = self.left + self.width / 2 + (place - (count - 1) / 2) * pitch
        return pill(x, row * _BETWEEN_ROWS, width, TOKEN)

    def _row(self, row: int, variable: Variable, items: list[Item]) -> Looks:
        result: Looks = {self.headings[row]: Look("name", self.names[variable])}
        for place, item in enumerate(items):
            box = self._place(row, items, place)
            role = item.role if item.values[1:] else self.labels.role(item.role, item.values[0])
            result |= {box: Look(role, self._text(item)), **self.marks(box, item.role)}
        return result

    def _wide_arc(self, snapshot: Snapshot, others: Sequence[Variable]) -> Looks:
        def domain(variable: Variable) -> str:
            values = with_ranges(_live(snapshot, variable), "–")
            return f"{written(variable)} ∈ {{{listed(values, ', ')}}}"

        text = wrapped(f"against {listed(map(domain, others))}", self.width + self.left - _PADDING)
        is_long = text.count("\n") > 1
        return {self.others: Look("text", f"against {len(others)} others" if is_long else text)}


def _live(snapshot: Snapshot, variable: Variable) -> Sequence[Value]:
    assignment = snapshot.state.assignment
    return [assignment[variable]] if variable in assignment else snapshot.state.domain(variable)


def _line(top: Box, bottom: Box) -> Line:
    return Line([(top.x, top.y + TOKEN / 2), (bottom.x, bottom.y - TOKEN / 2)])
