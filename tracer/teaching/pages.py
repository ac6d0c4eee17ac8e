"""Text, pictures and tables, set on printed pages."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from ..scene.film import Film
from ..scene.shapes import Box, Scene, Size, Text
from ..scene.text import LINE_HEIGHT, balanced, text_height, widest, wrapped

_MARGIN, _ROW, _TYPE = 36, 18.5, 10
CELL_WIDTH = 70  # at 12 pt; beyond it, values are stacked


def _stacked(cell: str) -> str:
    if "\n" in cell or cell.startswith("= ") or widest([cell]) <= CELL_WIDTH + 20:
        return cell
    return "\n= ".join(balanced(side, CELL_WIDTH + 20) for side in cell.split(" = ", 1))


class Pages:
    """Things set one under another, on as many pages as they need."""

    def __init__(self, size: Size, title: str) -> None:
        self.title, self.size, self.width = title, size, size.width - 2 * _MARGIN
        self.pages, self.y = [Film.blank(size)], float(_MARGIN)
        self.write(title, points=15, role="name")

    def _place(self, height: float) -> float:
        if self.y + height > self.size.height - _MARGIN:
            self.pages.append(Film.blank(self.size))
            self.y = _MARGIN
        self.y += height
        return self.y - height

    def write(self, text: str, bullet: str = "", points: float = _TYPE, role: str = "text") -> None:
        indent, height = 16 * bool(bullet), points * LINE_HEIGHT
        self.y += 2 if bullet else 6
        lines = wrapped(text, self.width - indent, points, 10_000, bold=role == "name").split("\n")
        for number, line in enumerate(lines):
            y = self._place(height) + height / 2
            self.pages[-1].add(Text(_MARGIN + indent, y, line, role, points, "left"))
            if bullet and not number:
                self.pages[-1].add(Text(_MARGIN, y, bullet, role, points, "left"))
        self.y += 2

    def draw(self, scene: Scene, step: int, height: float) -> None:
        scale = min(self.width / scene.size.width, height / scene.size.height, 1)
        top = self._place(scene.size.height * scale + 8) + 4
        left = (self.size.width - scene.size.width * scale) / 2
        self.pages[-1].paste(Film.of(scene, [step]), left, top, scale)

    def table(self, rows: Sequence[list[str]], filled: int, last: float) -> None:
        """A blank table runs to the foot of its page, so its length gives nothing away.
        The text of the last column wraps at the width `last`."""
        rows = [[_stacked(cell) for cell in row[:-1]] + [wrapped(row[-1], last)] for row in rows]
        needs = [
            max(widest(column, _TYPE, bold=True) + 6, 30) for column in zip(*rows, strict=True)
        ]
        needs[-1] = max(needs[-1], 105)
        widths = [need * self.width / sum(needs) for need in needs]
        points = _TYPE * min(1, self.width / sum(needs))
        heights = [max(_ROW, *(text_height(cell, points) + 4 for cell in row)) for row in rows]
        blank = [""] * len(widths)
        self.y += 4
        number = 0
        while number < len(rows) or (filled < len(rows) and self._has_room(max(heights[1:]))):
            height = heights[number] if number < filled else max(heights[1:])
            if number and not self._has_room(height):
                self._row(rows[0], widths, heights[0], points, "name")
            cells = rows[number] if number < filled else blank
            self._row(cells, widths, height, points, "text" if number else "name")
            number += 1

    def _has_room(self, height: float) -> bool:
        return self.y + height <= self.size.height - _MARGIN

    def _row(
        self, cells: list[str], widths: list[float], height: float, points: float, role: str
    ) -> None:
        y = self._place(height) + height / 2
        for text, width, right in zip(cells, widths, accumulate(widths), strict=True):
            x = _MARGIN + right - width / 2
            self.pages[-1].add(Box(x, y, width, height, "ruled"))
            self.pages[-1].add(Text(x, y, text, role, points))

    def film(self) -> Film:
        """One frame a page."""
        return replace(Film.of_pages(self.pages), title=self.title)
