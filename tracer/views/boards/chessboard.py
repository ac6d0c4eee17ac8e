"""Queens on their board. A pruned square names the queen that took it."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cache, partial

from ...model.events import Move, Start
from ...model.mathematics import written
from ...model.names import Variable, in_natural_order, label
from ...model.problem import Problem
from ...replay.branch import Choice
from ...scene.changes import Sprite
from ...scene.geometry import connect, pill, with_head
from ...scene.shapes import ACCENTS, GROUND, MARKS, Box, Line, Look, Looks, Scene, Shape, Text
from ...scene.text import SMALL, widest
from ..cues import CLASHES, TURN, Clashes, ValuePose
from ..elements import marks
from ..elements.notes import beneath, print_height, rule_in_small_print
from ..request import Request
from ..roles import Snapshot, Turn, click_key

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
_NAME_SIZE = 14
_HEADING = 24
_LEAST_SIDE, _MOST_SIDE = 18, 64


def is_a_chessboard(problem: Problem) -> bool:
    squares = range(1, len(problem.variables) + 1)
    on_board = all(value in squares for domain in problem.domains.values() for value in domain)
    return problem.has_queens and bool(squares) and on_board


def chessboard_view(request: Request) -> Scene:
    board = _Board(request)
    sprites: dict[Hashable, Sprite] = {
        TURN: Sprite(board.turn_looks),
        CLASHES: Sprite(board.clash_looks),
        **{choice: Sprite(partial(board.square_looks, choice)) for choice in board.squares},
    }
    is_local = Start in request.history.event_types
    return request.scene(board.shapes, board.move_looks if is_local else None, sprites=sprites)


class _Board:
    def __init__(self, request: Request) -> None:
        problem, room = request.problem, request.room
        self.by_column = problem.picture == "queens-by-column"
        # A queen's place comes from its name, whatever the order of the search.
        self.lines = {v: line for line, v in enumerate(in_natural_order(problem.variables), 1)}
        count, rule = len(self.lines), rule_in_small_print(request)
        names_width = widest(map(written, self.lines), _NAME_SIZE, bold=True)
        margin = _HEADING + 4 if self.by_column else names_width + 14
        free = min(room.width - margin - 4, room.height - _HEADING - 4 - print_height(rule))
        least = max(_LEAST_SIDE, names_width + 3 if self.by_column else 0)
        self.side = max(min(free / count, _MOST_SIDE), least)

        self.shapes: list[Shape] = [Box(-margin / 2, 0, margin - 4, 1)]  # room for a name in bold
        self.squares: dict[Choice, Box] = {}
        self.names: dict[Variable, Text] = {}
        self.bands: dict[Variable, Box] = {}
        for variable in self.lines:
            self._add_line(problem, variable)
        whole = count * self.side
        self.shapes.append(Box(whole / 2, whole / 2, whole, whole, "frame", layer=ACCENTS))
        self.shapes += [beneath(self.shapes, rule)] if rule else []
        # These shapes are made when a step first needs them.
        self.queen, self.badge = cache(self._queen), cache(self._badge)
        self.strike, self.sign = cache(self._strike), cache(self._sign)
        self.attack, self.arrow = cache(self._attack), cache(self._arrow)
        self.corner = cache(self._corner)

    def _turned(self, along: float, across: float) -> tuple[float, float]:
        """Lengths along a variable's line and across it, as x and y."""
        return (across, along) if self.by_column else (along, across)

    def _heading(self, text: str, role: str, size: float, at: float, on_top: bool) -> Text:
        if on_top:
            return Text(at, -_HEADING / 2, text, role, size)
        return Text(-9, at, text, role, size, "right")

    def _add_line(self, problem: Problem, variable: Variable) -> None:
        line, side, count = self.lines[variable], self.side, len(self.lines)
        middle = (line - 0.5) * side
        name = self._heading(written(variable), "name", _NAME_SIZE, middle, self.by_column)
        self.names[variable], name.name = name, label(variable)
        self.shapes += [name, self._heading(str(line), "note", 13, middle, not self.by_column)]
        centre, size = self._turned(count * side / 2, middle), self._turned(count * side, side)
        self.bands[variable] = Box(*centre, *size, layer=ACCENTS)
        for value in range(1, count + 1):
            role = "dark-square" if (line + value) % 2 else "light-square"
            x, y = self._turned((value - 0.5) * side, middle)
            square = Box(x, y, side, side, role, layer=GROUND)
            if value in problem.domains[variable]:
                square.key = click_key(problem, variable, value)
            self.squares[variable, value] = square
            self.shapes.append(square)

    def _queen(self, choice: Choice) -> Line:
        crown, square = [*_CROWN, *((-x, y) for x, y in reversed(_CROWN[1:]))], self.squares[choice]
        points = [(square.x + x * self.side, square.y + y * self.side) for x, y in crown]
        return Line(points, closed=True, layer=MARKS)

    def _badge(self, choice: Choice) -> Box:
        width, square = max(self.side * 0.5, 16), self.squares[choice]
        box = pill(square.x, square.y, width, width)
        box.size, box.key = max(SMALL, round(self.side * 0.28)), square.key
        return box

    def _strike(self, choice: Choice) -> Line:
        return replace(marks.strike(self.squares[choice]), layer=ACCENTS)  # behind the badge

    def _sign(self, mark: str, choice: Choice) -> Line:
        return marks.sign(mark, self.squares[choice].x, self.squares[choice].y, self.side * 0.16)

    def _attack(self, culprit: Choice, victim: Choice) -> Line:
        return replace(connect(self.badge(culprit), self.badge(victim)), layer=ACCENTS)

    def _arrow(self, start: Choice, end: Choice) -> tuple[Line, Line]:
        """Along the side of the squares, clear of their counts."""
        dx, dy = self._turned(0, self.side * 0.39)
        ends = self.squares[start], self.squares[end]
        return with_head(Line([(box.x + dx, box.y + dy) for box in ends]))

    def _corner(self, choice: Choice) -> Box:
        square, half = self.squares[choice], self.side / 2
        badge = pill(square.x + half - 9, square.y - half + 9, 18, 18, layer=MARKS + 1)
        return replace(badge, key=square.key)

    def square_looks(self, choice: Choice, pose: ValuePose, cause: int) -> Looks:
        role, taker = pose
        if role in ("value", "passed-over", "moved-from"):
            return {}
        if role == "set-aside":
            return {self.squares[choice]: Look("set-aside-square", cause=cause)}
        if role == "restored":
            return {self.badge(choice): Look(role)}
        if role in marks.SIGNS and role != "rejected":
            mark = marks.SIGNS[role]
            return {self.sign(mark, choice): Look(f"square-{mark}", cause=cause)}
        if role not in marks.STRIKES:
            return {self.queen(choice): Look(role, cause=cause)}
        result: Looks = {self.strike(choice): Look(marks.STRIKES[role], cause=cause)}
        if taker is not None:
            badge = "just-taken" if role == "just-pruned" else "taken"
            result[self.badge(choice)] = Look(badge, str(self.lines[taker]), cause)
        elif role == "just-pruned":
            result[self.squares[choice]] = Look("lost-square", cause=cause)
        return result

    def clash_looks(self, clashes: Clashes, _: int) -> Looks:
        """A pruned square already names its taker."""
        return {self.attack(a, b): Look("clash") for a, b, is_pruned, _ in clashes if not is_pruned}

    def move_looks(self, snapshot: Snapshot) -> Looks:
        result: Looks = {}
        if isinstance(move := snapshot.event, Move) and move.value != move.before:
            line, head = self.arrow((move.variable, move.before), (move.variable, move.value))
            result[line], result[head] = Look("move"), Look("move-head")
        for choice, look in snapshot.scores().items():
            has_a_queen = snapshot.state.assignment[choice[0]] == choice[1]
            result[self.corner(choice) if has_a_queen else self.badge(choice)] = look
        return result

    def turn_looks(self, turn: Turn, _: int) -> Looks:
        result: Looks = {self.bands[v]: look for v, look in turn.outlines("row").items()}
        if turn.stuck is not None:
            result[self.names[turn.stuck]] = Look("alarm", self.names[turn.stuck].text)
        return result
