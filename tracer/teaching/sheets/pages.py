"""Text, pictures and tables, set on printed pages."""

from collections.abc import Callable, Sequence
from itertools import accumulate

from ...scene.film import Film
from ...scene.shapes import Box, Line, Scene, Size, Text
from ...scene.text import LINE_HEIGHT, SMALL, text_height, widest, wrapped

_MARGIN, _ROW, _TYPE = 36, 19, 10
_LEAST_TYPE = 9.05
_PADDING, _LEAST_COLUMN = 6, 24
Rows = Sequence[Sequence[str]]


def _column_widths(rows: Rows, points: float, width: float) -> list[float]:
    """If they do not all fit, the widest give way, and keep their words whole if they can."""

    def needs(pieces: Callable[[str], list[str]]) -> list[float]:
        columns = zip(*rows, strict=True)
        texts = ([piece for cell in column for piece in pieces(cell)] for column in columns)
        return [max(widest(each, points, bold=True) + _PADDING, _LEAST_COLUMN) for each in texts]

    whole, least = needs(lambda cell: [cell]), needs(str.split)
    least = least if sum(least) <= width else [0] * len(least)
    most = max(whole)
    while sum(widths := [max(a, min(b, most)) for a, b in zip(least, whole, strict=True)]) > width:
        most *= 0.95
    return [each * width / sum(widths) for each in widths]


class Pages:
    """Things set one under another, on as many pages as they need."""

    def __init__(self, size: Size, title: str) -> None:
        self.size, self.width = size, size.width - 2 * _MARGIN
        self.pages, self.y = [Film.blank(size)], float(_MARGIN)
        self.write(title, points=15, role="name")

    def _place(self, height: float) -> float:
        if self.y + height > self.size.height - _MARGIN:
            self.pages.append(Film.blank(self.size))
            self.y = _MARGIN
        self.y += height
        return self.y - height

    def write(self, text: str, bullet: str = "", points: float = _TYPE, role: str = "text") -> None:
        indent, height = 16 if bullet else 0, points * LINE_HEIGHT
        self.y += 2 if bullet else 6
        lines = wrapped(text, self.width - indent, points, 10_000, bold=role == "name").split("\n")
        for number, line in enumerate(lines):
            y = self._place(height) + height / 2
            self.pages[-1].add(Text(_MARGIN + indent, y, line, role, points, "left"))
            if bullet and not number:
                self.pages[-1].add(Text(_MARGIN, y, bullet, role, points, "left"))
        self.y += 2

    def draw(self, view: Callable[[Size], Scene], step: int, heights: Sequence[float]) -> bool:
        """At the first of the heights that leaves its text large enough; or else not at all."""
        zoom = SMALL / _LEAST_TYPE  # paper allows smaller text than a slide
        for height in heights:
            film = Film.of(view(Size(self.width * zoom, height * zoom)), [step])
            scale = min(self.width / film.size.width, height / film.size.height, 1)
            if film.smallest_text() * scale >= 9:
                top = self._place(film.size.height * scale + 8) + 4
                left = (self.size.width - film.size.width * scale) / 2
                self.pages[-1].paste(film, left, top, scale)
                return True
        return False

    def table(self, rows: Rows, filled: Rows = ()) -> None:
        """With room to write what `filled` has, if it is given."""
        wanted = [*rows, *filled]
        needed = sum(widest(column, _TYPE) + _PADDING for column in zip(*wanted, strict=True))
        points = _LEAST_TYPE if needed > self.width else _TYPE
        widths = _column_widths(wanted, points, self.width)

        def cells(row: Sequence[str]) -> list[str]:
            is_bold, rooms = row is rows[0], (width - _PADDING + 0.1 for width in widths)
            return [wrapped(c, r, points, bold=is_bold) for c, r in zip(row, rooms, strict=True)]

        def height(row: Sequence[str]) -> float:
            return max(_ROW, *(text_height(cell, points) + 4 for cell in cells(row)))

        to_write_in = max(map(height, filled[1:]), default=0)
        self.y += 4
        for number, row in enumerate(rows[1:]):
            own = max(height(row), to_write_in)
            if not (number and self._has_room(own)):
                if not self._has_room(height(rows[0]) + own):
                    self.y += self.size.height
                self._row(cells(rows[0]), widths, height(rows[0]), points, "name")
            self._row(cells(row), widths, own, points, "text")

    def _has_room(self, height: float) -> bool:
        return self.y + height <= self.size.height - _MARGIN

    def _row(
        self, cells: list[str], widths: list[float], height: float, points: float, role: str
    ) -> None:
        top = self._place(height)
        page, y = self.pages[-1], top + height / 2
        page.add(Box(self.size.width / 2, y, self.width, height, "ruled"))
        rules: list[tuple[float, float]] = []  # one line that winds through the row: that is quick
        for text, width, end in zip(cells, widths, accumulate(widths), strict=True):
            right = _MARGIN + end
            rules += [(right, top), (right, top + height), (right, top)]
            if text:
                page.add(Text(right - width / 2, y, text, role, points))
        page.add(Line(tuple(rules), "ruled"))
