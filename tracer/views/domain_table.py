"""The domain table: a row for each assignment on the current path, a column for each variable."""

from collections.abc import Sequence
from functools import lru_cache

from ..model.events import Solution
from ..model.names import Value, Variable
from ..model.problem import Problem
from ..replay.history import History
from ..replay.state import State
from ..scene.shapes import Box, Line, Look, Looks, Scene, Shape, Size, Text, returning_to_rest
from ..scene.text import text_width, widest
from .labels import domain_text, name_of, value_names

_LEAST_ROW, _MOST_ROW = 20, 30
_MOST_CELL = 110


class _Grid:
    """The empty table, and the looks that fill one of its rows from a state."""

    def __init__(self, problem: Problem, rows: int, row_height: float, width: float) -> None:
        self.problem = problem
        self.names = names = value_names(problem)
        self.text = lru_cache(4096)(self._text)
        stub = widest(
            ["start", *(self.heading(v, x) for v, d in problem.domains.items() for x in d[:200])],
            bold=True,
        )
        count = len(problem.variables) or 1
        self.cell_room = max(min((width - stub - 16) / count - 8, _MOST_CELL), 66)
        needs = [
            max(
                min(self.cell_room, text_width(" ".join(names[value] for value in domain[:50]))),
                widest([name_of(variable), *(names[value] for value in domain)], bold=True),
            )
            + 8
            for variable, domain in problem.domains.items()
        ]
        extra = max(min((width - stub - 16 - sum(needs)) / count, 22), 0)
        self.headings = [
            Text(0, (r + 1.5) * row_height, "", "hidden", align="left") for r in range(rows)
        ]
        self.shapes: list[Shape] = [*self.headings]
        self.cells: list[dict[Variable, Box]] = [{} for _ in range(rows)]
        x = stub + 10
        for variable, need in zip(problem.variables, needs, strict=True):
            middle = x + (need + extra) / 2
            self.shapes.append(Text(middle, row_height / 2, name_of(variable), "name"))
            for row, cells in enumerate(self.cells):
                y = (row + 1.5) * row_height
                cells[variable] = Box(middle, y, need + extra - 2, row_height - 4, radius=4)
                self.shapes.append(cells[variable])
            x += need + extra
        header, *self.rules = (
            Line([(0, row * row_height), (x, row * row_height)]) for row in range(1, rows + 2)
        )
        header.role = "border"
        self.shapes += [header, *self.rules]

    def _text(self, values: tuple[Value, ...]) -> str:
        return domain_text([self.names[value] for value in values], self.cell_room)

    def heading(self, variable: Variable, value: Value) -> str:
        return f"{name_of(variable)} = {self.names[value]}"

    def row(self, row: int, state: State, depth: int) -> Looks:
        """The domains as they stood after the first `depth` assignments of this state."""
        path = dict(list(state.assignment.items())[:depth])
        latest = depth == len(state.assignment)
        heading = self.heading(*next(reversed(path.items()))) if path else "start"
        looks: Looks = {self.headings[row]: Look("name" if latest else "text", heading)}
        looks[self.rules[row]] = Look("guide")
        lost: dict[Variable, set[Value]] = {}
        changed = {}
        for (variable, value), removal in state.removals.items():
            if removal.depth <= depth:
                lost.setdefault(variable, set()).add(value)
            if removal.depth == depth:
                changed[variable] = removal.step
        for variable, cell in self.cells[row].items():
            values = self.problem.domains[variable]
            if variable in path:
                role = "settled"
                if variable == next(reversed(path)):
                    solved = isinstance(state.event, Solution)
                    role = "solved" if solved else "current" if latest else "assigned"
                looks[cell] = Look(role, self.names[path[variable]])
                continue
            if variable in lost:
                values = tuple(value for value in values if value not in lost[variable])
            role = "empty-oval" if not values else "shrunk" if variable in changed else "text"
            looks[cell] = Look(role, self.text(values), changed.get(variable, 0))
        return looks


def domain_view(history: History, room: Size) -> Scene:
    """A path that is deeper than the room shows its latest rows."""
    wanted = len(history.tree.levels) + 1
    rows = min(wanted, max(int(room.height / _LEAST_ROW) - 1, 2))
    height = max(min((room.height - 4) / (rows + 1), _MOST_ROW), _LEAST_ROW - 1)
    grid = _Grid(history.problem, rows, height, room.width)

    def looks(state: State) -> Looks:
        depths: Sequence[int] = range(len(state.assignment) + 1)[-rows:]
        return {s: look for r, d in enumerate(depths) for s, look in grid.row(r, state, d).items()}

    return Scene(grid.shapes, lambda steps: returning_to_rest(map(looks, history.states(steps))))
