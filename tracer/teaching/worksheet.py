"""A sheet to trace on, and its answer key."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from pathlib import Path

from ..exporting.slide import counts_text
from ..files import staged
from ..model.errors import TracerError
from ..model.names import label, require_known
from ..painters.fonts import check_font
from ..painters.mpl import write_pdf
from ..painters.theme import THEMES
from ..replay.history import History
from ..scene.film import Film
from ..scene.shapes import HIDDEN, Box, Look, Scene, Size, Text
from ..scene.text import LINE_HEIGHT, widest, wrapped
from ..solvers.parts import Algorithm
from ..views.labels import name_of, value_names
from ..views.matching import matching_view
from ..views.tree import tree_view
from . import wording
from .turns import turns_of

PAPER = {"a4": Size(595.28, 841.89), "letter": Size(612, 792)}
MOST_NODES, MOST_VARIABLES = 200, 12
_MARGIN, _ROW, _TYPE = 36, 18.5, 10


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
    sheet.write(wording.ABOUT_THE_DIAGRAM)
    height = 195 if sum(map(len, problem.domains.values())) <= 21 else 380
    sheet.draw(matching_view(history.first(0), Size(sheet.width * 1.2, height * 1.2)), 0, height)
    sheet.write(wording.ABOUT_THE_TABLE)
    sheet.table(rows, filled=2)

    key = _Pages(sheet.size, f"Answer key. {history.title}")
    key.table(rows, filled=len(rows))
    key.write(f"In all: {counts_text(history, history.state(len(history)))}.")
    key.draw(tree_view(history, Size(key.width, 420)), len(history), 420)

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
    names = value_names(problem)
    yield ["tried", *map(name_of, problem.variables), "then"]
    yield [
        "start",
        *(" ".join(names[v] for v in values) for values in problem.domains.values()),
        "",
    ]
    for turn in turns_of(history.events):
        if not (turn.tried or turn.pruned):
            continue
        state = history.state(max([turn.place, *turn.pruned.values()]))
        cells = [
            f"= {names[state.assignment[v]]}"
            if v in state.assignment
            else " ".join(names[x] for x in state.domain(v)) or "∅"
            for v in problem.variables
        ]
        notes = ["rejected"] * bool(turn.rejected) + ["solution"] * bool(turn.solution)
        notes += [f"{name_of(variable)} empty" for variable in turn.emptied]
        notes += [
            "the end" if to is None else f"back to {name_of(to)}" for to, _ in turn.returns[-1:]
        ]
        tried = f"{name_of(turn.tried[0])} = {names[turn.tried[1]]}" if turn.tried else "before"
        yield [tried, *cells, ", ".join(notes)]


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
        needs = [
            max(widest(column, _TYPE, bold=True) + 6, 30) for column in zip(*rows[:2], strict=True)
        ]
        needs[0] = widest((row[0] for row in rows), _TYPE, bold=True) + 12
        needs[-1] = max(widest((row[-1] for row in rows), _TYPE) + 6, 105)
        widths = [need * self.width / sum(needs) for need in needs]
        points = _TYPE * min(1, self.width / sum(needs))
        self.y += 4
        number = 0
        while number < len(rows) or (filled < len(rows) and self._has_room()):
            if number and not self._has_room():
                self._row(rows[0], widths, points, "name")
            cells = rows[number] if number < filled else [""] * len(widths)
            self._row(cells, widths, points, "text" if number else "name")
            number += 1

    def _has_room(self) -> bool:
        return self.y + _ROW <= self.size.height - _MARGIN

    def _row(self, cells: list[str], widths: list[float], points: float, role: str) -> None:
        y = self._place(_ROW) + _ROW / 2
        for text, width, right in zip(cells, widths, accumulate(widths), strict=True):
            x = _MARGIN + right - width / 2
            self.pages[-1].add(Box(x, y, width, _ROW, "ruled"))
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
