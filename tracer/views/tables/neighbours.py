"""What hill-climbing goes by: the constraints that each change to one variable leaves broken."""

from itertools import chain, product
from math import ceil

from ...model.mathematics import written
from ...model.names import Value, Variable
from ...scene.geometry import pill
from ...scene.shapes import Box, Look, Looks, Scene, Shape, Size, Text
from ...scene.text import text_width, widest
from ..elements.labels import Labels
from ..request import TABLE_ZOOMS, Request
from ..roles import Snapshot

_HEADING = "Broken after a change"
_ROW, _CELL, _GAP, _BETWEEN_BLOCKS = 19, 17, 3, 14


def neighbours_view(request: Request) -> Scene:
    """A row for each variable. Where the room has too few, the best are shown."""
    for frame in request.frames(TABLE_ZOOMS):
        table = _Table(request, frame)
        if table.has_columns and len(table.rows) >= len(request.problem.to_assign):
            break
    return request.scene(table.shapes, table.looks)


class _Table:
    def __init__(self, request: Request, frame: Size) -> None:
        problem, names = request.problem, Labels(request.problem).names
        longest = max(problem.domains.values(), key=len)
        self.names = {value: names[value] for value in chain(longest, names)}
        indent = widest(map(written, problem.to_assign), bold=True) + 8
        largest = "8" * len(str(len(problem.constraints)))
        pitch = widest([largest, *self.names.values()], bold=True) + 11 + _GAP
        slots = len(self.names)
        # Either each value has a column, or each cell names its value.
        self.has_columns = indent + slots * pitch <= frame.width - 4
        if not self.has_columns:
            pitch += text_width(f": {largest}", bold=True)
            changes = max(map(len, problem.domains.values())) - 1
            slots = max(min(changes, int((frame.width - 4 - indent) / pitch)), 1)
        width, top = indent + slots * pitch + _BETWEEN_BLOCKS, _ROW * (1 + self.has_columns)
        blocks = max(int((frame.width - 4 + _BETWEEN_BLOCKS) / width), 1)
        most = max(int((frame.height - 4 - top) / _ROW), 2)
        needed = ceil(len(problem.to_assign) / blocks)
        is_cut = needed > most or not (self.has_columns or slots >= changes)
        lines = min(needed, most - is_cut)

        self.note = Text.blank(0, top + (lines + 0.5) * _ROW)
        claim = Size(frame.width - 4, top + (lines + is_cut) * _ROW)
        self.shapes: list[Shape] = [Box(claim.width / 2, claim.height / 2, *claim)]
        self.shapes.append(Text(0, _ROW / 2, _HEADING, "heading", align="left"))
        self.rows: list[tuple[Text, list[Box]]] = []
        for block, line in [*product(range(blocks), range(lines))][: len(problem.to_assign)]:
            xs = [block * width + indent + (slot + 0.5) * pitch for slot in range(slots)]
            y = top + (line + 0.5) * _ROW
            cells = [pill(x, y, pitch - _GAP, _CELL) for x in xs]
            self.rows.append((Text.blank(block * width, y), cells))
            if self.has_columns and not line:
                heads = zip(xs, self.names.values(), strict=True)
                self.shapes += [Text(x, 1.5 * _ROW, name, "note") for x, name in heads]

    def looks(self, snapshot: Snapshot) -> Looks:
        scores, result = snapshot.scores(), Looks()
        best_first: dict[Variable, list[Value]] = {}
        for variable, value in sorted(scores, key=lambda choice: int(scores[choice].text)):
            best_first.setdefault(variable, []).append(value)
        chosen = [*best_first][: len(self.rows)]
        in_order = (variable for variable in snapshot.state.problem.variables if variable in chosen)
        for variable, (name, cells) in zip(in_order, self.rows, strict=False):
            result[name] = Look("name", written(variable))
            shown = best_first[variable][: len(cells)]
            columns = (value for value in self.names if self.has_columns or value in shown)
            for value, cell in zip(columns, cells, strict=False):
                if look := scores.pop((variable, value), None):
                    text = look.text if self.has_columns else f"{self.names[value]}: {look.text}"
                    result[cell] = Look("best-chip" if look.role == "best-score" else "chip", text)
        if scores:
            least = min(int(look.text) for look in scores.values())
            result[self.note] = Look("note", f"+{len(scores):,} more, none below {least}")
        return result
