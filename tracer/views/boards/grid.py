"""Cells with their candidates: a Sudoku, or any puzzle whose positions form a grid."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from math import ceil, isqrt, sqrt

from ...model.mathematics import written
from ...model.names import Variable, in_natural_order, label
from ...model.problem import Problem
from ...model.rules import common_rule
from ...replay.branch import Choice
from ...scene.shapes import (
    ACCENTS,
    GROUND,
    MARKS,
    UNSEEN,
    Box,
    Look,
    Looks,
    Scene,
    Shape,
    Size,
    Text,
)
from ...scene.text import SMALL, widest
from ..cache import cached
from ..elements import marks
from ..elements.labels import Labels
from ..elements.notes import beneath, in_small_print, print_height
from ..request import Request
from ..roles import Snapshot, click_key
from .cages import Cell, GridRules
from .clues import CLUE_HEIGHT, Clues, clue_width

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


def grid_rules(problem: Problem) -> GridRules:
    return cached(problem, "grid rules", lambda: GridRules(problem, cells_of(problem)))


def grid_view(request: Request) -> Scene:
    grid = _Grid(request)
    return request.scene(grid.shapes, grid.looks, grid.own_looks)


class _Grid:
    def __init__(self, request: Request) -> None:
        self.problem = problem = request.problem
        self.labels, self.rules = Labels(problem), grid_rules(problem)
        self.places, self.is_sudoku = self.rules.places, problem.picture == "sudoku"
        self.gap = _SIGN_GAP if self.rules.signs else 0
        self.slots = self._slots()
        room = request.room
        rule = in_small_print(common_rule(problem) or self.rules.sentence, min(room))
        self.cell_size = self._cell_size(Size(room.width, room.height - print_height(rule)))
        if self.is_sudoku and self.cell_size.height < _AMPLE_SIDE:  # everybody knows this rule
            rule, self.cell_size = "", self._cell_size(room)

        self.cells: dict[Variable, Box] = {}
        self.candidates: dict[Choice, Box] = {}
        self.shapes: list[Shape] = []
        for variable in problem.variables:
            self._add_cell(variable)
        self.clues = Clues(self.rules, {self.places[v]: box for v, box in self.cells.items()})
        self.shapes += self.clues.shapes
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
        clue = max(map(clue_width, self.rules.cages), default=0)
        self.inset = 3 if clue and not self.rules.has_runs else 0  # for the outlines of cages
        self.name_row = _NAME_ROW + 6 if self.inset else 0 if self.is_sudoku else _NAME_ROW
        name_width = 0 if self.is_sudoku else widest(map(written, self.places)) + 8
        name_width += clue + 6 if self.inset else 0
        least = Size(
            max(self.across * pitch + 2 + 2 * self.inset, name_width),
            self.down * _LEAST_PITCH + 2 + self.name_row + self.inset,
        )
        margin = (_NUMBERS if self.is_sudoku else 0) + 5 - self.gap
        sides = {cage.heading for cage in self.rules.cages if cage.heading}  # that have clues
        across = margin + (clue + 2) * len({dx for dx, _ in sides} - {0})
        down = margin + (CLUE_HEIGHT + 2) * len({dy for _, dy in sides} - {0})
        columns, rows = (max(axis) + 1 for axis in zip(*self.places.values(), strict=True))
        free = min((room.width - across) / columns, (room.height - down) / rows) - self.gap
        side = min(free, _MOST_SIDE)
        return Size(max(side, least.width), max(side, least.height))

    def _add_cell(self, variable: Variable) -> None:
        (column, row), (width, height) = self.places[variable], self.cell_size
        left, top = column * (width + self.gap), row * (height + self.gap)
        cell = Box(left + width / 2, top + height / 2, width, height, "cell", layer=GROUND)
        fitting = SMALL * (width - 8) / widest(self.labels.names.values(), bold=True)
        cell.size, cell.name = max(min(width / 2, height / 2, fitting), SMALL), label(variable)
        self.cells[variable] = cell
        self.shapes.append(cell)
        if not self.is_sudoku:
            corner = left + 4 + self.inset, top + 9 + self.inset
            self.shapes.append(Text(*corner, written(variable), "note", align="left"))
        domain = self.problem.domains[variable]
        if len(domain) == 1:
            cell.role, cell.text = "waiting-given", self.labels.names[domain[0]]
            cell.key = click_key(self.problem, variable, domain[0])
            return
        inner = Size(width - 3 - 2 * self.inset, height - 3 - self.name_row - self.inset)
        pitch = Size(inner.width / self.across, inner.height / self.down)
        for value in domain:
            down, across = divmod(self.slots[variable, value], self.across)
            x = left + 1.5 + self.inset + (across + 0.5) * pitch.width
            y = top + 1.5 + self.name_row + (down + 0.5) * pitch.height
            text, tall = self.labels.names[value], min(pitch.height, pitch.width, 26)
            wide = pitch.width if len(text) > 2 else tall
            box = Box(x, y, wide, tall, "candidate", text, radius=tall / 2)
            box.size = max(SMALL, tall * 0.6) if len(text) <= 2 else SMALL
            box.key = click_key(self.problem, variable, value)
            self.candidates[variable, value] = box
            self.shapes.append(box)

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
            for value, standing in roles.items() if len(domain) > 1 else ():
                result.update(self._candidate_looks(self.candidates[variable, value], *standing))
            return result
        value = snapshot.state.assignment[variable]
        is_given = len(domain) == 1 or variable in self.problem.given
        role, cause = roles[value]
        role = "given" if is_given else f"{role}-cell"
        if value in self.labels.colours and role != "conflicted-cell":
            role = self.labels.role("painted-region", value)
        result[self.cells[variable]] = Look(role, self.labels.names[value], cause)
        if len(domain) > 1:
            result.update((self.candidates[variable, x], UNSEEN) for x in domain)
        return result

    def looks(self, snapshot: Snapshot) -> Looks:
        rings: Looks = {self.ring(v): look for v, look in snapshot.turn.outlines("row").items()}
        return rings | self.clues.looks(snapshot)

    def _candidate_looks(self, box: Box, role: str, cause: int) -> Looks:
        if role in ("pruned", "set-aside") and box.height < 16:  # tiny strikes would be fog
            return {box: Look("spent-candidate", "·", cause)}
        return {box: Look(_CANDIDATES.get(role, role), box.text, cause), **self.marks(box, role)}
