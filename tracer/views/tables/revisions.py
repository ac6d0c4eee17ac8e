"""The table of revisions: each arc, what it removed, what is left, and the queue."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, product
from typing import NamedTuple

from ...model.mathematics import with_ranges, written
from ...model.names import listed
from ...replay.history import History
from ...replay.revisions import Revision, queue_after, revisions
from ...replay.words import arc_text
from ...scene.shapes import GROUND, Box, Line, Look, Looks, Scene, Shape, Size, Text
from ...scene.text import LINE_HEIGHT, SMALL, text_width, widest, wrapped
from ..cache import cached
from ..request import TABLE_ZOOMS, Request
from ..roles import Snapshot
from .strips import require_revisions

_HEADINGS = ("", "Arc", "Removed", "Left", "Queue afterwards", "Added")
_NUMBER, _ARC, _REMOVED, _LEFT, _QUEUE, _ADDED = range(6)
# Where the room is narrow, the queue gives way to what joins it, and then further columns go.
_CHOICES = ((0, 1, 2, 3, 4), (0, 1, 2, 3, 5), (0, 1, 2, 3), (0, 1, 2, 5), (0, 1, 2))
_LOW_ROOM = 250
_BETWEEN, _MOST_SLACK, _LEADING = 12, 70, 7
_LEAST_COLUMN, _WIDEST_ADDED = 75, 190
_ROWS_WANTED, _MOST_SAMPLED = 8, 200


class Cell(NamedTuple):
    """A list, which may be cut short with a count."""

    items: Sequence[str]
    around: str = "{}"

    def text(self, most: int) -> str:
        return self.around.format(listed(self.items, ", ", most))

    def within(self, width: float, lines: int) -> str:
        for most in range(min(len(self.items), 40), 0, -1):
            text = wrapped(self.text(most).replace(" → ", "\u00a0→\u00a0"), width, bold=True)
            if text.count("\n") < lines:
                return text.replace("\u00a0", " ")
        return wrapped(self.text(1), width, bold=True)


def cells_of(history: History, row: Revision) -> list[Cell]:
    """One for each of the headings."""
    name = written(row.event.variable).replace("{", "{{").replace("}", "}}")
    return [
        Cell([str(row.number)]),
        Cell([arc_text(row.arc)]),
        Cell(with_ranges(row.removed, "–", 6) or ["–"]),
        Cell(with_ranges(row.left, "–", 6), name + " = {{{}}}"),
        Cell([*map(arc_text, queue_after(history, row.step))] or ["empty"]),
        Cell([*map(arc_text, row.event.added)] or ["–"]),
    ]


class _Plan(NamedTuple):
    widths: dict[int, float]  # by column
    lines: int  # in a cell
    rows: int


def revisions_view(request: Request) -> Scene:
    """If it is longer than the room, the rows that remove nothing go, and then the oldest."""
    require_revisions(request)
    history = request.history
    every = cached(history.problem, ("revisions", history), lambda: revisions(history))
    steps = [row.step for row in every]
    near = bisect_right(steps, request.focus or 0)
    sample = [*every[:_MOST_SAMPLED], *every[max(near - _ROWS_WANTED, _MOST_SAMPLED) : near]]
    longest = max((row.number for row in every), default=1)
    plan = _plan(request, [cells_of(history, row) for row in sample], longest)
    lefts = dict(zip(plan.widths, accumulate(plan.widths.values(), initial=6.0), strict=False))
    width, height = sum(plan.widths.values()) + 6, _row_height(plan.lines)
    shapes: list[Shape] = [Line([(0, 0), (width, 0)], "ruled")]
    for column, x in lefts.items():
        shapes.append(Text(x, -11, _HEADINGS[column], "heading", align="left"))
    slots = []
    for y in ((row + 0.5) * height + 3 for row in range(plan.rows)):
        texts = {column: Text.blank(x, y) for column, x in lefts.items()}
        slots.append((Box(width / 2, y, width, height, radius=3, layer=GROUND), texts))
        shapes.append(slots[-1][0])
    written_out: dict[int, dict[int, str]] = {}

    def looks(snapshot: Snapshot) -> Looks:
        state, result = snapshot.state, Looks()
        end = bisect_right(steps, state.step)
        if not end or steps[end - 1] < state.decided_at:
            return result
        *earlier, latest = every[end - every[end - 1].number : end]
        if longest > plan.rows:
            earlier = [row for row in earlier if row.removed]
        shown = [*earlier, latest][-plan.rows :]
        for (band, texts), row in zip(slots, shown, strict=False):
            if row.step not in written_out:
                cells = cells_of(history, row)
                written_out[row.step] = {
                    c: cells[c].within(w - _BETWEEN + 1, plan.lines) for c, w in plan.widths.items()
                }
            is_now = state.revision is row.event and state.move_began == row.step
            is_open = row.step == state.step and bool(row.removed)  # its outcome is the next step
            if is_now:
                result[band] = Look("lit-row")
            for column, text in written_out[row.step].items():
                if column <= _ARC or not is_open:
                    result[texts[column]] = Look("name" if is_now else "text", text, row.step)
        return result

    return request.scene(shapes, looks)


def _row_height(lines: int) -> float:
    return lines * SMALL * LINE_HEIGHT + _LEADING


def _plan(request: Request, sample: list[list[Cell]], longest: int) -> _Plan:
    """All the columns, on one line, large; or else the first compromise that fits."""
    needs = [
        widest([heading, *(row[column].text(30) for row in sample)], bold=True) + _BETWEEN
        for column, heading in enumerate(_HEADINGS)
    ]
    # No column is narrower than its longest item, so no name is broken.
    items = [[item for row in sample for item in row[n].items] for n in range(len(_HEADINGS))]
    floors = [widest(own, bold=True) + text_width(", ") + _BETWEEN for own in items]
    floors[_LEFT] += widest((row[_LEFT].around for row in sample), bold=True) / 2
    needs[_NUMBER] = text_width(str(longest), bold=True) + _BETWEEN
    needs[_ADDED] = min(needs[_ADDED], max(_WIDEST_ADDED, needs[_ARC] * 1.4))  # it ends in a count
    is_low = request.room.height < _LOW_ROOM  # then a row on one line is worth a column
    for columns, lines in sorted(product(_CHOICES, (1, 2)), key=lambda way: is_low and way[1]):
        for frame in request.frames(TABLE_ZOOMS):
            widths = _shared_out({c: needs[c] for c in columns}, floors, frame, lines)
            rows = min(longest, max(int((frame.height - 28) / _row_height(lines)), 1))
            is_enlarged = frame.width < request.room.width
            if widths and (rows >= min(longest, _ROWS_WANTED) or not is_enlarged):
                return _Plan(widths, lines, rows)
    rest = max(request.room.width - 10 - needs[_NUMBER] - needs[_ARC], _LEAST_COLUMN + _BETWEEN)
    return _Plan({_NUMBER: needs[_NUMBER], _ARC: needs[_ARC], _REMOVED: rest}, 2, rows)


def _shared_out(
    needs: dict[int, float], floors: list[float], frame: Size, lines: int
) -> dict[int, float] | None:
    least = dict(needs)
    for column in (c for c in needs if c > _ARC and lines > 1):  # words do not break evenly
        wrapped_width = max(needs[column] * 0.62, _LEAST_COLUMN + _BETWEEN, floors[column])
        least[column] = min(needs[column], wrapped_width)
    spare = frame.width - 10 - sum(least.values())
    if spare < 0:
        return None
    slack = min(spare / (len(least) - 1), _MOST_SLACK)
    return {n: width if n == _NUMBER else width + slack for n, width in least.items()}
