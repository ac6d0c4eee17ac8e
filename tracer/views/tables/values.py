"""A row for each variable, with all its values written out."""

from math import ceil, inf
from typing import NamedTuple

from ...model.events import EmptyDomain
from ...model.mathematics import written
from ...model.names import Variable, label
from ...scene.shapes import GROUND, HIDDEN, Box, Look, Looks, Scene, Shape, Size, Text
from ...scene.text import balanced, text_height, widest
from ..cache import cached
from ..elements.tokens import Block, Tokens, can_close_up
from ..request import ZOOMS, Request
from ..roles import Snapshot, click_key

_NAME_WIDTH = 125
_PADDING = 6  # inside a row's band, at each end and after the name
_EMPTY_SIGN = 14
_LEAST_SPACING, _MOST_SPACING = 4, 12
_LEAST_COLUMN = 90
_MOST_TOKENS = 600


class _Row(NamedTuple):
    variable: Variable
    name: str
    block: Block

    @property
    def height(self) -> float:
        return max(self.block.size.height, text_height(self.name))


class _Column(NamedTuple):
    rows: list[_Row]

    @property
    def name_width(self) -> float:
        return widest((row.name for row in self.rows), bold=True)

    @property
    def width(self) -> float:
        tokens = max(row.block.size.width for row in self.rows)
        return self.name_width + tokens + 3 * _PADDING + _EMPTY_SIGN

    def height(self, spacing: float) -> float:
        return sum(row.height + spacing for row in self.rows)


def values_view(request: Request) -> Scene:
    tokens = Tokens(request.problem)
    key = "values", request.room, request.may_wrap
    columns, spacing = cached(request.problem, key, lambda: _best_columns(request, tokens))
    shapes: list[Shape] = []
    bands, names, signs = {}, {}, {}
    left = 0.0
    for column in columns:
        top, width, indent = 0.0, column.width, column.name_width + 2 * _PADDING
        for row in column.rows:
            variable, y = row.variable, top + (row.height + spacing) / 2
            height = row.height + min(spacing, 7)
            bands[variable] = Box(left + width / 2, y, width, height, radius=5, layer=GROUND)
            bands[variable].key = click_key(request.problem, variable)
            names[variable] = Text(left + _PADDING, y, row.name, "name", align="left")
            names[variable].name = label(variable)
            signs[variable] = Text(left + width - _PADDING / 2, y, "∅", HIDDEN, align="right")
            corner = left + indent, y - row.block.size.height / 2
            shapes += [bands[variable], names[variable]]
            shapes += tokens.add_block(variable, row.block, *corner)
            top += row.height + spacing
        left += width + _PADDING

    def looks(snapshot: Snapshot) -> Looks:
        result: Looks = {bands[v]: look for v, look in snapshot.turn.outlines("band").items()}
        if (stuck := snapshot.stuck) is not None:
            result[names[stuck]] = Look("alarm", names[stuck].text)
            if isinstance(snapshot.state.event, EmptyDomain):
                result[signs[stuck]] = Look("alarm", "∅")
        return result

    return request.scene(shapes, looks, tokens.looks)


def _best_columns(request: Request, tokens: Tokens) -> tuple[list[_Column], float]:
    """The first arrangement that fits, and the space between its rows. Rows of one line come
    first, then large text, then few columns. Ranges are a last resort, and then shrinking."""
    problem = request.problem
    names = {v: balanced(written(v), _NAME_WIDTH) for v in problem.variables}
    may_close_up = any(map(can_close_up, problem.domains.values()))
    attempts = [(frame, False, False) for frame in request.frames()]
    if request.may_wrap:
        attempts += [(frame, True, False) for frame in request.frames()]
    if may_close_up and sum(map(len, problem.domains.values())) > _MOST_TOKENS:
        attempts = []
    shrinking = request.frames([*(ZOOMS if may_close_up else ()), *(0.8**n for n in range(1, 30))])
    attempts += [(frame, request.may_wrap, True) for frame in shrinking]
    for frame, wraps, as_ranges in attempts:
        for count in range(1, min(len(names), int(frame.width / _LEAST_COLUMN)) + 1):
            columns = _columns(tokens, names, count, frame.width - 4 if wraps else inf, as_ranges)
            if (spacing := _spacing(columns, frame)) >= _LEAST_SPACING:
                return columns, min(spacing, _MOST_SPACING)
    return _columns(tokens, names, 1, request.room.width, True), _LEAST_SPACING


def _columns(
    tokens: Tokens, names: dict[Variable, str], count: int, width: float, as_ranges: bool
) -> list[_Column]:
    variables, columns = list(names), []
    each = ceil(len(variables) / count) or 1
    for start in range(0, len(variables), each):
        own = variables[start : start + each]
        room = width / count - widest(map(names.__getitem__, own), bold=True)
        room -= 4 * _PADDING + _EMPTY_SIGN
        columns.append(_Column([_Row(v, names[v], tokens.block(v, room, as_ranges)) for v in own]))
    return columns


def _spacing(columns: list[_Column], frame: Size) -> float:
    """What the frame leaves between the rows; negative if the columns do not fit it."""
    if sum(column.width + _PADDING for column in columns) - _PADDING > frame.width - 4:
        return -1
    return min((frame.height - 4 - column.height(0)) / len(column.rows) for column in columns)
