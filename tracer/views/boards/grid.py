"""Cells with their candidates: a Sudoku, or any puzzle whose positions form a grid."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from math import ceil, isqrt, sqrt

from ...model.constraint import Expression
from ...model.mathematics import written
from ...model.names import Variable, in_natural_order, label
from ...model.problem import Problem
from ...replay.branch import Choice
from ...scene.shapes import (
    ACCENTS,
    GROUND,
    HIDDEN,
    MARKS,
    Box,
    Line,
    Look,
    Looks,
    Scene,
    Shape,
    Size,
    Text,
)
from ...scene.text import SMALL, widest
from ..elements import marks
from ..elements.labels import Labels
from ..elements.notes import beneath, print_height, rule_in_small_print
from ..request import Request
from ..roles import Snapshot, click_key

Cell = tuple[int, int]  # its column and its row, from the top left
_NAME_ROW = 15
_NUMBERS = 22  # room for those of a Sudoku's rows and columns
_SIGN_GAP = 16
_LEAST_PITCH, _AMPLE_SIDE, _MOST_SIDE = 13, 44, 100
_CANDIDATES = {"pruned": "gone-candidate", "just-pruned": "lost-candidate", "solved": "success"}


def cells_of(problem: Problem) -> dict[Variable, Cell]:
    """Where each variable stands; nothing if the problem is no grid."""
    size = isqrt(len(problem.variables))
    if problem.picture == "sudoku" and len(problem.variables) in (16, 81):
        if not all(x in range(1, size + 1) for domain in problem.domains.values() for x in domain):
            return {}
        return {v: (n % size, n // size) for n, v in enumerate(in_natural_order(problem.variables))}
    if problem.picture != "grid" or not problem.positions:
        return {}
    columns = _numbered([x for x, _ in problem.positions.values()])
    rows = _numbered([-y for _, y in problem.positions.values()])
    return {variable: (columns[x], rows[-y]) for variable, (x, y) in problem.positions.items()}


def _numbered(coordinates: list[float]) -> dict[float, int]:
    """Each coordinate's place on the grid. A wide step leaves one line of the grid empty."""
    distinct = sorted(set(coordinates))
    least = min((after - before for before, after in pairwise(distinct)), default=0)
    places = {distinct[0]: 0}
    for before, after in pairwise(distinct):
        places[after] = places[before] + 1 + (after - before > 1.9 * least)
    return places


def grid_view(request: Request) -> Scene:
    grid = _Grid(request)
    return request.scene(grid.shapes, grid.looks, grid.own_looks)


class _Grid:
    def __init__(self, request: Request) -> None:
        self.problem = problem = request.problem
        self.labels, self.places = Labels(problem), cells_of(problem)
        self.is_sudoku = problem.picture == "sudoku"
        signs = list(self._inequalities())
        self.gap = _SIGN_GAP if signs else 0
        self.slots = self._slots()
        rule = rule_in_small_print(request)
        room = request.room
        self.cell_size = self._cell_size(Size(room.width, room.height - print_height(rule)))
        if self.is_sudoku and self.cell_size.height < _AMPLE_SIDE:  # everybody knows this rule
            rule, self.cell_size = "", self._cell_size(room)

        self.cells: dict[Variable, Box] = {}
        self.candidates: dict[Choice, Box] = {}
        self.shapes: list[Shape] = []
        for variable in problem.variables:
            self._add_cell(variable)
        self.shapes += [self._sign(*pair) for pair in signs]
        self.shapes += self._sudoku_frames() if self.is_sudoku else []
        self.shapes += [beneath(self.shapes, rule)] if rule else []
        self.ring, self.marks = cache(self._ring), cache(marks.looks_on)

    def _slots(self) -> dict[Choice, int]:
        """A candidate has the same place in every cell, unless the values are too many."""
        every = list(self.labels.names)
        if all(type(value) is int for value in every):
            every.sort()
        most = max(map(len, self.problem.domains.values()))
        shared = {value: n for n, value in enumerate(every)} if len(every) <= max(9, most) else None
        return {
            (variable, value): shared[value] if shared else n
            for variable, domain in self.problem.domains.items()
            for n, value in enumerate(domain)
        }

    def _cell_size(self, room: Size) -> Size:
        count = max(self.slots.values(), default=0) + 1
        pitch = max(_LEAST_PITCH, widest(self.labels.names.values()) + 5)
        self.across = max(ceil(sqrt(count * _LEAST_PITCH / pitch) - 0.01), 1)
        self.down = ceil(count / self.across)
        self.name_row = 0 if self.is_sudoku else _NAME_ROW
        name_width = 0 if self.is_sudoku else widest(map(written, self.places)) + 8
        least = Size(
            max(self.across * pitch + 2, name_width), self.down * _LEAST_PITCH + 2 + self.name_row
        )
        margin = (_NUMBERS if self.is_sudoku else 0) + 5 - self.gap
        columns, rows = (max(axis) + 1 for axis in zip(*self.places.values(), strict=True))
        free = Size(
            (room.width - margin) / columns - self.gap, (room.height - margin) / rows - self.gap
        )
        side = min(*free, _MOST_SIDE)
        return Size(max(side, least.width), max(side, least.height))

    def _add_cell(self, variable: Variable) -> None:
        (column, row), (width, height) = self.places[variable], self.cell_size
        left, top = column * (width + self.gap), row * (height + self.gap)
        size = min(
            min(width, height) * 0.5,
            12 * (width - 8) / widest(self.labels.names.values(), bold=True),
        )
        cell = Box(
            left + width / 2, top + height / 2, width, height, "cell", size=size, layer=GROUND
        )
        cell.size, cell.name = max(size, SMALL), label(variable)
        self.cells[variable] = cell
        self.shapes.append(cell)
        if self.name_row:
            self.shapes.append(Text(left + 4, top + 9, written(variable), "note", align="left"))
        domain = self.problem.domains[variable]
        if len(domain) == 1:
            cell.role, cell.text = "waiting-given", self.labels.names[domain[0]]
            cell.key = click_key(self.problem, variable, domain[0])
            return
        pitch = Size((width - 3) / self.across, (height - 3 - self.name_row) / self.down)
        for value in domain:
            down, across = divmod(self.slots[variable, value], self.across)
            x = left + 1.5 + (across + 0.5) * pitch.width
            y = top + 1.5 + self.name_row + (down + 0.5) * pitch.height
            text, tall = self.labels.names[value], min(pitch.height, pitch.width, 26)
            wide = pitch.width if len(text) > 2 else tall
            box = Box(x, y, wide, tall, "candidate", text, radius=tall / 2)
            box.size = max(SMALL, tall * 0.6) if len(text) <= 2 else SMALL
            box.key = click_key(self.problem, variable, value)
            self.candidates[variable, value] = box
            self.shapes.append(box)

    def _inequalities(self) -> Iterator[tuple[Variable, Variable]]:
        """The smaller and the larger of two cells that touch, as in a Futoshiki."""
        for constraint in self.problem.constraints:
            plain = re.fullmatch(r"(?:\w+|`[^`]*`)\s*([<>])\s*(?:\w+|`[^`]*`)", constraint.name)
            if plain and isinstance(constraint, Expression) and len(constraint.scope) == 2:
                first, second = constraint.scope[:: 1 if plain[1] == "<" else -1]
                (x, y), (other_x, other_y) = self.places[first], self.places[second]
                if abs(x - other_x) + abs(y - other_y) == 1:
                    yield first, second

    def _sign(self, smaller: Variable, larger: Variable) -> Line:
        start, end = self.cells[smaller], self.cells[larger]
        x, y = (start.x + end.x) / 2, (start.y + end.y) / 2
        dx, dy = (
            4.5 * (b - a) for a, b in zip(self.places[smaller], self.places[larger], strict=True)
        )
        return Line(
            [(x + dx + dy, y + dy + dx), (x - dx, y - dy), (x + dx - dy, y + dy - dx)], "frame"
        )

    def _sudoku_frames(self) -> Iterator[Shape]:
        size, side = isqrt(len(self.cells)), self.cell_size.width
        box = isqrt(size) * side
        for n in range(size):
            column, row = divmod(n, isqrt(size))
            yield Box((column + 0.5) * box, (row + 0.5) * box, box, box, "frame", layer=ACCENTS)
            yield Text((n + 0.5) * side, -_NUMBERS / 2, str(n + 1), "note")
            yield Text(-_NUMBERS / 2, (n + 0.5) * side, str(n + 1), "note")

    def _ring(self, variable: Variable) -> Box:
        return Box(self.cells[variable].x, self.cells[variable].y, *self.cell_size, layer=MARKS)

    def own_looks(self, snapshot: Snapshot, variable: Variable) -> Looks:
        result, roles = Looks(), snapshot.roles_of(variable)
        domain = self.problem.domains[variable]
        if variable not in snapshot.state.assignment:
            for value, look in roles.items() if len(domain) > 1 else ():
                result.update(self._candidate_looks(self.candidates[variable, value], look))
            return result
        value = snapshot.state.assignment[variable]
        is_given = len(domain) == 1 or variable in self.problem.given
        role = "given" if is_given else f"{roles[value].role}-cell"
        if value in self.labels.colours:
            role = self.labels.role("painted-region", value)
        result[self.cells[variable]] = Look(role, self.labels.names[value], roles[value].cause)
        if len(domain) > 1:
            result.update((self.candidates[variable, x], Look(HIDDEN)) for x in domain)
        return result

    def looks(self, snapshot: Snapshot) -> Looks:
        return {self.ring(variable): look for variable, look in snapshot.outlines("row").items()}

    def _candidate_looks(self, box: Box, look: Look) -> Looks:
        if look.role == "pruned" and box.height < 16:  # hundreds of tiny strikes would be fog
            return {box: Look("spent-candidate", "·", look.cause)}
        role = _CANDIDATES.get(look.role, look.role)
        return {box: Look(role, box.text, look.cause), **self.marks(box, look.role)}
