"""A grid's cages and signs, as shapes."""

from collections.abc import Iterator, Mapping
from functools import cache

from ...scene.shapes import ACCENTS, HIDDEN, NODES, Box, Line, Look, Looks, Shape
from ...scene.text import text_width
from ..roles import Snapshot, scope_key
from .cages import Cage, Cell, GridRules

_INSET = 3
_ARROWS = {(1, 0): "→", (0, 1): "↓", (1, 1): "↘", (-1, 1): "↙"}
_ARROWS |= {(-1, 0): "←", (0, -1): "↑", (-1, -1): "↖", (1, -1): "↗"}
CLUE_HEIGHT = 18
_MOST_OUTLINED = 2  # cages at work; more outlines would bury the grid


def clue_text(cage: Cage) -> str:
    if not cage.heading:
        return f"{cage.target}{cage.sign}"
    arrow = _ARROWS[cage.heading]
    return f"{arrow}{cage.target}" if cage.heading[0] < 0 else f"{cage.target}{arrow}"


def clue_width(cage: Cage) -> float:
    return text_width(clue_text(cage), 13, bold=True) + 6


class Clues:
    """A cage has its outline all the time, and a run only while its constraint is at work."""

    def __init__(self, rules: GridRules, boxes: Mapping[Cell, Box]) -> None:
        # A Sudoku's boxes have the thick lines of a KenKen's cages.
        self.boxes, self.is_inset = boxes, rules.has_runs or rules.problem.picture == "sudoku"
        self.parts = [(cage, self._clue(cage), [*self._outline(cage)]) for cage in rules.cages]
        self.on_top = cache(lambda line: Line(line.points, layer=NODES))
        self.shapes: list[Shape] = []
        for cage, clue, lines in self.parts:
            clue.key = scope_key(rules.problem, cage.rule.scope)
            self.shapes += [clue, *lines]
        for smaller, larger in rules.signs.values():
            self.shapes.append(self._sign(rules.places[smaller], rules.places[larger]))

    def looks(self, snapshot: Snapshot) -> Looks:
        at_work, result = set(map(id, snapshot.at_work() if self.parts else ())), Looks()
        busy = [
            (clue, lines) for cage, clue, lines in self.parts if id(cage.rule.stated) in at_work
        ]
        for clue, lines in busy:
            result[clue] = Look("broken" if snapshot.broken else "clue-at-work", clue.text)
            if len(busy) <= _MOST_OUTLINED:
                result.update(dict.fromkeys(map(self.on_top, lines), Look("cage-at-work")))
        return result

    def _clue(self, cage: Cage) -> Box:
        first, width = self.boxes[cage.cells[0]], clue_width(cage)
        if cage.heading:  # just outside its first cell
            x = first.x - cage.heading[0] * (first.width + width + 4) / 2
            y = first.y - cage.heading[1] * (first.height + CLUE_HEIGHT + 4) / 2
        else:  # the cell's name has the other corner
            x = first.x + (first.width - width) / 2 - _INSET - 1
            y = first.y - (first.height - CLUE_HEIGHT) / 2 + _INSET + 1
        return Box(x, y, width, CLUE_HEIGHT - 2, "name", clue_text(cage), radius=3, size=13)

    def _outline(self, cage: Cage) -> Iterator[Line]:
        """A line along each side that faces out of the cage."""
        inside = {complex(*cell) for cell in cage.cells}
        role, depth = ("frame", _INSET) if self.is_inset else ("cage", 0)
        if cage.heading:
            role = HIDDEN
        for cell in cage.cells:
            box, at = self.boxes[cell], complex(*cell)
            for out in (side for side in (1, 1j, -1, -1j) if at + side not in inside):
                ends = []
                for along in (out * 1j, out * -1j):
                    is_open, is_concave = at + along in inside, at + along + out in inside
                    inset = out + (along if not is_open else -along if is_concave else 0)
                    x, y = (out + along).real * box.width / 2, (out + along).imag * box.height / 2
                    ends.append((box.x + x - inset.real * depth, box.y + y - inset.imag * depth))
                yield Line(ends, role, layer=ACCENTS)

    def _sign(self, smaller: Cell, larger: Cell) -> Line:
        start, end = self.boxes[smaller], self.boxes[larger]
        x, y = (start.x + end.x) / 2, (start.y + end.y) / 2
        dx, dy = (4.5 * (b - a) for a, b in zip(smaller, larger, strict=True))
        corners = [(x + dx + dy, y + dy + dx), (x - dx, y - dy), (x + dx - dy, y + dy - dx)]
        return Line(corners, "frame")
