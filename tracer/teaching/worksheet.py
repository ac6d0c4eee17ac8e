"""A sheet to trace on, and its answer key."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from pathlib import Path

from ..exporting.choosing import default_views
from ..exporting.slide import counts_text
from ..files import staged
from ..model.errors import TracerError
from ..model.mathematics import written
from ..model.names import label, require_known
from ..painters.fonts import check_font
from ..painters.mpl import write_pdf
from ..painters.theme import THEMES
from ..replay.history import History
from ..scene.film import Film
from ..scene.shapes import HIDDEN, Box, Look, Scene, Size, Text
from ..scene.text import LINE_HEIGHT, balanced, text_height, widest, wrapped
from ..solvers.parts import Algorithm
from ..views.catalogue import VIEWS
from ..views.labels import Labels, domain_text
from ..views.request import Request
from ..views.tree import tree_view
from . import wording
from .turns import turns_of

PAPER = {"a4": Size(595.28, 841.89), "letter": Size(612, 792)}
MOST_NODES, MOST_VARIABLES = 200, 12
_MARGIN, _ROW, _TYPE = 36, 18.5, 10
_SMALL_PICTURE, _LARGE_PICTURE = 205, 290
_ZOOM = 1.3  # a picture is laid out this much larger, since paper allows smaller text
_CELL_WIDTH = 70  # at 12 pt; beyond it, values are stacked


def write_worksheet(
    history: History, algorithm: Algorithm, all_solutions: bool, target: Path, paper: str
) -> list[Path]:
    require_known("paper", paper.lower(), PAPER)
    if target.suffix.lower() != ".pdf":
        raise TracerError(f"{label(target)}: a worksheet's name must end in .pdf")
    nodes, problem = len(history.tree.tried_at), history.problem
    if nodes > MOST_NODES or not history.complete or len(problem.variables) > MOST_VARIABLES:
        raise TracerError(
            f"too much to trace by hand: a sheet holds {MOST_VARIABLES} variables and {MOST_NODES} "
            "nodes; `tracer invent` makes a small problem"
        )
    rows = list(_rows(history))

    sheet = _Pages(PAPER[paper.lower()], history.title)
    sheet.write("Name: ______________________________________")
    sheet.write(wording.statement(problem))
    for number, rule in enumerate(wording.rules(problem, algorithm, all_solutions), 1):
        sheet.write(rule, bullet=f"{number}.")
    if (view := default_views(problem)[0]) in ("board", "matching", "graph"):
        if view == "matching":
            sheet.write(wording.ABOUT_THE_DIAGRAM)
        is_small = view == "matching" or problem.has_queens
        height = _SMALL_PICTURE if is_small else _LARGE_PICTURE
        room = Size(sheet.width * _ZOOM, height * _ZOOM)
        sheet.draw(VIEWS[view](Request(history.first(0), room, company=["constraints"])), 0, height)
    sheet.write(wording.ABOUT_THE_TABLE)
    sheet.table(rows, filled=2)

    key = _Pages(sheet.size, f"Answer key. {history.title}")
    key.table(rows, filled=len(rows))
    key.write(f"In all: {counts_text(history, history.state(len(history)))}.")
    key.draw(tree_view(Request(history, Size(key.width, 420))), len(history), 420)

    files = [target, target.with_stem(f"{target.stem}-key")]
    with staged(target) as draft:
        for pages, file in zip((sheet, key), files, strict=True):
            film = pages.film()
            check_font(film, THEMES["print"])
            write_pdf(film, film.frames, THEMES["print"], draft.with_name(file.name), False)
    return files


def _rows(history: History) -> Iterator[list[str]]:
    """The heading, the declared domains, and then a row for each value tried."""
    problem = history.problem
    names = Labels(problem).names
    yield ["tried", *map(written, problem.variables), "then"]
    yield [
        "start",
        *(domain_text(names, values, _CELL_WIDTH) for values in problem.domains.values()),
        "",
    ]
    for turn in turns_of(history.events):
        if not (turn.tried or turn.pruned):
            continue
        state = history.state(max([turn.place, *turn.pruned.values()]))
        cells = [
            f"= {names[state.assignment[v]]}"
            if v in state.assignment
            else domain_text(names, state.domain(v), _CELL_WIDTH)
            for v in problem.variables
        ]
        notes = ["rejected"] * bool(turn.rejected) + ["solution"] * bool(turn.solution)
        notes += [f"{written(variable)} empty" for variable in turn.emptied]
        notes += [
            "the end" if to is None else f"back to {written(to)}" for to, _ in turn.returns[-1:]
        ]
        tried = f"{written(turn.tried[0])} = {names[turn.tried[1]]}" if turn.tried else "before"
        yield [tried, *cells, ", ".join(notes)]


def _stacked(cell: str) -> str:
    if "\n" in cell or cell.startswith("= ") or widest([cell]) <= _CELL_WIDTH + 20:
        return cell
    return "\n= ".join(balanced(side, _CELL_WIDTH + 20) for side in cell.split(" = ", 1))


class _Pages:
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

    def table(self, rows: Sequence[list[str]], filled: int) -> None:
        """A blank table runs to the foot of its page, so its length gives nothing away."""
        rows = [[_stacked(cell) for cell in row[:-1]] + [wrapped(row[-1], 130)] for row in rows]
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
        while number < len(rows) or (filled < len(rows) and self._has_room(heights[1])):
            height = heights[number if number < filled else 1]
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
        film = Film.blank(self.size, len(self.pages))
        for number, page in enumerate(self.pages):
            hidden = dict.fromkeys(page.frames[0], Look(HIDDEN))
            frames = [
                page.frames[0] if each == number else hidden for each in range(len(self.pages))
            ]
            film.paste(Film(self.size, page.shapes, frames), 0, 0)
        return film
