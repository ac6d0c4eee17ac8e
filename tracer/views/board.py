"""The problem's own picture: a chessboard for queens, a grid for Sudoku."""

import re
from functools import cache
from math import isqrt

from ..model.errors import TracerError
from ..model.names import Variable, label
from ..model.problem import Problem
from ..replay.history import History
from ..replay.state import State
from ..scene.geometry import connect, pill
from ..scene.shapes import (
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
    returning_to_rest,
)
from ..scene.text import SMALL, widest
from . import roles
from .labels import name_of
from .roles import Choice

# Half of a crown, in a unit square about the origin. No font is needed for it.
_CROWN = [
    (0, -0.36),
    (0.09, 0),
    (0.2, -0.29),
    (0.21, 0.03),
    (0.37, -0.17),
    (0.25, 0.2),
    (0.25, 0.31),
]


def has_board(problem: Problem) -> bool:
    count = len(problem.variables)
    size = count if problem.picture == "queens" else isqrt(count)
    on_board = all(value in range(1, size + 1) for d in problem.domains.values() for value in d)
    is_grid = problem.picture == "sudoku" and count in (16, 81)
    return bool(count) and on_board and (problem.picture == "queens" or is_grid)


def board_view(history: History, room: Size) -> Scene:
    if not has_board(history.problem):
        raise TracerError("only queens and Sudoku have a board; try the view 'graph'")
    return (_chessboard if history.problem.picture == "queens" else _sudoku_grid)(history, room)


def _by_number(problem: Problem) -> list[Variable]:
    """A square's place comes from its name, whatever the order of the search."""
    return sorted(
        problem.variables, key=lambda v: [int(n) for n in re.findall(r"\d{1,9}", label(v))]
    )


def _chessboard(history: History, room: Size) -> Scene:
    problem = history.problem
    rows = {variable: row for row, variable in enumerate(_by_number(problem), 1)}
    margin = widest(map(name_of, rows), 14, bold=True) + 14
    side = max(min((room.width - margin) / len(rows), (room.height - 28) / len(rows), 64), 24)
    text_size = max(SMALL, round(side * 0.3))
    shapes: list[Shape] = []
    squares: dict[Choice, Box] = {}
    names, bands = {}, {}
    for variable, row in rows.items():
        y = (row - 0.5) * side
        names[variable] = Text(-9, y, name_of(variable), "name", 14, "right")
        bands[variable] = Box(len(rows) * side / 2, y, len(rows) * side, side, layer=ACCENTS)
        shapes += [names[variable], Text(y, -13, str(row), "note", 13)]
        for column in range(1, len(rows) + 1):
            role = "dark-square" if (row + column) % 2 else "light-square"
            square = Box((column - 0.5) * side, y, side, side, role, size=text_size, layer=GROUND)
            if column in problem.domains[variable]:
                square.key = roles.click_key(problem, variable, column)
            squares[variable, column] = square
    whole = len(rows) * side
    shapes += [*squares.values(), Box(whole / 2, whole / 2, whole, whole, "frame", layer=ACCENTS)]
    shapes.append(Box(-margin / 2, 0, margin - 4, 1))  # room for a name in bold

    @cache
    def queen(choice: Choice) -> Line:
        crown = [*_CROWN, *((-x, y) for x, y in reversed(_CROWN[1:]))]
        square = squares[choice]
        return Line(
            [(square.x + x * side, square.y + y * side) for x, y in crown], closed=True, layer=MARKS
        )

    @cache
    def badge(choice: Choice) -> Box:
        width = max(side * 0.58, 20)
        box = pill(squares[choice].x, squares[choice].y, width, width, HIDDEN)
        box.size, box.key = text_size, squares[choice].key
        return box

    @cache
    def attack(culprit: Choice, victim: Choice) -> Line:
        line = connect(badge(culprit), badge(victim))
        line.layer = ACCENTS
        return line

    def looks(state: State) -> Looks:
        result: Looks = {}
        for choice, look in roles.value_looks(state).items():
            if removal := state.removals.get(choice):
                takers = [rows[v] for v in removal.prune.because] if removal.by_assignment else []
                mark = str(takers[0]) if len(takers) == 1 else "×"
                role = "just-taken" if look.role == "just-pruned" else "taken"
                result[badge(choice)] = Look(role, mark, look.cause)
            else:
                result[queen(choice)] = look
        for culprit, victim in roles.clashes(state):
            if victim not in state.removals:  # a pruned square already names its taker
                result[attack(culprit, victim)] = Look("clash")
        if (current := roles.current_variable(state)) is not None:
            result[bands[current]] = Look("current-row")
        if (stuck := roles.stuck_variable(state)) is not None:
            result[bands[stuck]] = Look("empty-row")
            result[names[stuck]] = Look("alarm", names[stuck].text)
        return result

    return Scene(shapes, lambda steps: returning_to_rest(map(looks, history.states(steps))))


def _sudoku_grid(history: History, room: Size) -> Scene:
    problem = history.problem
    size = isqrt(len(problem.variables))
    box = isqrt(size)
    side = max(min((min(room) - 24) / size, 80), 13 * box + 2)
    pitch = (side - 3) / box
    cells: dict[Variable, Box] = {}
    candidates: dict[Choice, Box] = {}
    for index, variable in enumerate(_by_number(problem)):
        x, y = (index % size + 0.5) * side, (index // size + 0.5) * side
        cell = cells[variable] = Box(x, y, side, side, "cell", size=side * 0.55, layer=GROUND)
        domain = problem.domains[variable]
        if len(domain) == 1:
            cell.role, cell.text = "waiting-given", str(domain[0])
            cell.key = roles.click_key(problem, variable, domain[0])
        for digit in domain if len(domain) > 1 else ():
            row, column = (place - (box - 1) / 2 for place in divmod(int(digit) - 1, box))
            mark = Box(x + column * pitch, y + row * pitch, pitch, pitch, "candidate", str(digit))
            mark.size, mark.radius = max(SMALL, pitch * 0.45), pitch / 2
            mark.key = roles.click_key(problem, variable, digit)
            candidates[variable, digit] = mark
    shapes: list[Shape] = [*cells.values(), *candidates.values()]
    for n in range(size):
        middle, centre = (n + 0.5) * side, [(place + 0.5) * box * side for place in divmod(n, box)]
        shapes.append(Box(centre[0], centre[1], box * side, box * side, "frame", layer=ACCENTS))
        shapes += [Text(middle, -10, str(n + 1), "note"), Text(-10, middle, str(n + 1), "note")]

    @cache
    def ring(variable: Variable) -> Box:
        return Box(cells[variable].x, cells[variable].y, side, side, layer=MARKS)

    def looks(state: State) -> Looks:
        result: Looks = {}
        for choice, look in roles.value_looks(state).items():
            if choice in candidates:
                loud = look.role in ("just-pruned", "rejected")
                role = "lost-candidate" if loud else "gone-candidate"
                result[candidates[choice]] = Look(role, str(choice[1]) if loud else "·", look.cause)
        for variable, value in state.assignment.items():
            if len(problem.domains[variable]) == 1:
                result[cells[variable]] = Look("given", str(value), state.assigned_at[variable])
            else:
                result[cells[variable]] = Look("filled", str(value), state.assigned_at[variable])
                result.update(
                    (candidates[variable, d], Look(HIDDEN)) for d in problem.domains[variable]
                )
        if (current := roles.current_variable(state)) is not None:
            result[ring(current)] = Look("current-row")
        if (stuck := roles.stuck_variable(state)) is not None:
            result[ring(stuck)] = Look("empty-row")
        return result

    return Scene(shapes, lambda steps: returning_to_rest(map(looks, history.states(steps))))
