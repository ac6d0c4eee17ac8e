"""Short lists that change from step to step, as chips in fixed slots."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import ceil
from typing import NamedTuple

from ...scene.geometry import pill
from ...scene.shapes import Box, Look, Looks, Scene, Size, Text
from ...scene.text import widest
from ..request import TABLE_ZOOMS, Request
from ..roles import Snapshot

_ROW, _CHIP, _GAP = 23, 19, 4
_WIDE_FRAME = 520  # has room for any heading at the side
_MOST_SAMPLED = 1_500
_LEAST_SLOTS = 4  # so that the head of a queue shows, however long its names


class Strip(NamedTuple):
    """A group of chips stays on one line, if it can."""

    heading: str
    groups: Sequence[Sequence[Look]]


Place = tuple[int, int]  # a row and a column; column -1 is the heading's


def chips_view(request: Request, strips_at: Callable[[Snapshot], list[Strip]]) -> Scene:
    """It has the rows that its fullest step needs. If the room has fewer, the rest are counted."""
    samples = [strips_at(snapshot) for snapshot in _sampled(request)]
    every = [strip for strips in samples for strip in strips]
    chips = (chip for strip in every for group in strip.groups for chip in group)
    texts = {chip.text for chip in chips if chip.role != "note"}
    heading_width = widest({strip.heading for strip in every}, bold=True) + 10
    for frame in request.frames(TABLE_ZOOMS):
        indent = heading_width if frame.width >= min(5 * heading_width, _WIDE_FRAME) else 0
        pitch = max(widest(texts, bold=True) + 11, _CHIP + 8) + _GAP
        columns = max(int((frame.width - 4 - indent + _GAP) / pitch), 1)
        needed = max(_rows_of(_placed(strips, columns, bool(indent))) for strips in samples)
        least = max(ceil(_LEAST_SLOTS / columns) + (not indent), 2)
        rows = min(needed, max(int((frame.height - 4) / _ROW), least))
        if rows == needed:
            break
    shapes: dict[Place, Box | Text] = {}
    for row in range(rows):
        y = (row + 0.5) * _ROW
        shapes[row, -1] = Text.blank(0, y)
        for column in range(columns):
            x = indent + (column + 0.5) * pitch - _GAP / 2
            shapes[row, column] = pill(x, y, pitch - _GAP, _CHIP)
    claim = Size(max(frame.width - 4, heading_width), rows * _ROW)

    def looks(snapshot: Snapshot) -> Looks:
        placed = _placed(strips_at(snapshot), columns, bool(indent))
        if _rows_of(placed) > rows:
            last = rows - 1, columns - 1
            left_out = sum(at >= last and "chip" in look.role for at, look in placed.items())
            placed = {place: look for place, look in placed.items() if place < last}
            placed[last] = Look("note", f"+{left_out} more" if pitch > 60 else f"+{left_out}")
        return {shapes[place]: look for place, look in placed.items()}

    return request.scene([Box(claim.width / 2, claim.height / 2, *claim), *shapes.values()], looks)


def _sampled(request: Request) -> Iterator[Snapshot]:
    history = request.history
    steps: Iterable[int] = range(min(len(history), _MOST_SAMPLED) + 1)
    if request.focus is not None and request.focus > _MOST_SAMPLED:
        steps = [request.focus]
    return (Snapshot(history, state) for state in history.states(steps))


def _placed(strips: list[Strip], columns: int, side_headings: bool) -> dict[Place, Look]:
    placed: dict[Place, Look] = {}
    for strip in strips:
        row, column = _rows_of(placed), 0
        placed[row, -1] = Look("heading", strip.heading)
        row += not side_headings
        for group in strip.groups:
            if column and column + len(group) > columns:
                row, column = row + 1, 0
            for chip in group:
                if column == columns:
                    row, column = row + 1, int(len(group) > 1 and columns > 1)
                placed[row, column] = chip
                column += 1
    return placed


def _rows_of(placed: dict[Place, Look]) -> int:
    return max(placed, default=(-1, 0))[0] + 1
