"""Sheets to trace on, and their answer keys: to print, or for a spreadsheet."""

import csv
import io
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ...exporting.kinds import presentation_of
from ...exporting.options import PAPER
from ...exporting.slide import Framing
from ...files import staged
from ...model.errors import TracerError, located
from ...model.names import label, require_known
from ...painters.fonts import check_font
from ...painters.mpl import Canvas, new_axes, write_pdf_pages
from ...painters.theme import THEMES
from ...progress import with_progress
from ...replay.history import History
from ...results.tables import as_csv
from ...scene.film import Film
from ...scene.shapes import Size
from ...solvers.options import SearchOptions
from ...solvers.parts import Algorithm
from ...views.boards.board import has_board
from ...views.catalogue import VIEWS
from ...views.request import Request
from ..kinds import exercise_kind
from . import wording
from .pages import Pages
from .rows import Cells, SheetTable
from .workbook import Setting, read_workbook, write_workbook

_PICTURE_HEIGHTS, _TREE_HEIGHTS = (190, 250, 330, 420), (300, 420, 700)
_MOST_ROWS_IN_ONE_BLOCK = 12
_PICTURES = ("board", "matching", "graph", "network", "forest")


class Exercise(NamedTuple):
    name: str  # that of its file, if it is one of a set
    history: History
    algorithm: Algorithm
    options: SearchOptions

    @property
    def title(self) -> str:
        return f"{self.history.title} ({label(self.name)})" if self.name else self.history.title

    def rules(self) -> Iterator[str]:
        kind = exercise_kind(self.algorithm)
        return kind.rules(self.history.problem, self.algorithm, self.options)

    def table(self, is_printed: bool) -> SheetTable:
        cells = Cells(self.history.problem, is_printed)
        return exercise_kind(self.algorithm).table(self.history, self.algorithm, cells)


def write_worksheets(
    exercises: Sequence[Exercise], target: Path, paper: str, setting: Setting
) -> list[Path]:
    require_known("paper", paper.lower(), PAPER)
    key = target.with_stem(f"{target.stem}-key")
    if target.suffix.lower() == ".csv":
        return _write_csv(exercises, target, key)
    if target.suffix.lower() == ".xlsx":
        return _write_workbooks(exercises, target, setting)
    if target.suffix.lower() != ".pdf":
        raise TracerError(f"{label(target)}: a worksheet's name must end in .pdf or .csv, or .xlsx")
    title = target.stem if exercises[1:] else exercises[0].title
    with staged(target) as draft:
        for file, pages_of in ((target, _sheet), (key, _key)):
            watched = with_progress(exercises, f"Laying out {label(file.name)}", len(exercises))
            pages = [page for each in watched for page in pages_of(each, PAPER[paper.lower()])]
            check_font(Film.of_pages(pages), THEMES["print"])
            drawn = with_progress(pages, f"Drawing {label(file.name)}", len(pages))
            write_pdf_pages(drawn, title, THEMES["print"], draft.with_name(file.name))
    return [target, key]


def _write_csv(exercises: Sequence[Exercise], target: Path, key: Path) -> list[Path]:
    """A blank table for each problem, and one file of keys."""
    texts, keys = {}, []
    for exercise in exercises:
        name, table = exercise.name, exercise.table(is_printed=False)
        texts[target.with_stem(f"{target.stem}-{name}") if name else target] = as_csv(table.blank())
        keys.append(as_csv([[label(name)], *table.filled()] if name else table.filled()))
    texts[key] = "\n".join(keys)
    with staged(target) as draft:
        for file, text in texts.items():  # without the mark, Excel guesses another encoding
            draft.with_name(file.name).write_text(text, "utf-8" if text.isascii() else "utf-8-sig")
    return list(texts)


def _write_workbooks(exercises: Sequence[Exercise], target: Path, setting: Setting) -> list[Path]:
    files = []
    with staged(target) as draft:
        for exercise in with_progress(exercises, "Writing workbooks", len(exercises)):
            name, table = exercise.name, exercise.table(is_printed=False)
            stem = f"{target.stem}-{name}" if name else target.stem
            own = setting._replace(problem=name or setting.problem)
            _refuse_to_replace_work(target.with_stem(stem))
            rules, picture = [*_rules(exercise, table)], _png(exercise.history)
            for file, rows in ((stem, table.blank()), (f"{stem}-key", table.filled())):
                write_workbook(rows, len(table.opening), rules, own, picture, draft.with_stem(file))
                files.append(target.with_stem(file))
    return files


def _refuse_to_replace_work(path: Path) -> None:
    if not (path.is_file() and path.stat().st_size):
        return
    with located(label(path)):
        text, setting = read_workbook(path.read_bytes())
    rows = [row for row in csv.reader(text.splitlines()[1:]) if row and row[0] != "start"]
    if not setting or any(any(row[1:]) or not row[0].isdecimal() for row in rows):
        raise TracerError(f"{label(path)} exists, and is no blank sheet; choose another name")


def _rules(exercise: Exercise, table: SheetTable) -> Iterator[tuple[str, str]]:
    problem = exercise.history.problem
    yield "Exercise", exercise.title
    yield "Task", wording.statement(problem)
    yield "Values", wording.domains(problem)
    for number, rule in enumerate(exercise.rules(), 1):
        yield f"Rule {number}", rule
    yield "The table", f"It is on the sheet “Trace”. {table.instructions}"
    yield from (("Example", example) for example in wording.examples(problem, table.opening[0]))


def _png(history: History) -> bytes | None:
    """The problem alone, which gives nothing away."""
    if (view := _picture(history)) not in _PICTURES:
        return None
    request = Request(history.first(0), Size(440, 330), shown_with=["constraints"])
    film = Film.of(VIEWS[view](request), [0])
    Canvas(film, THEMES["light"], ax := new_axes(film.size, THEMES["light"]))
    ax.figure.figure.savefig(png := io.BytesIO(), format="png", dpi=230)
    return png.getvalue()


def _sheet(exercise: Exercise, paper: Size) -> list[Film]:
    history = exercise.history
    problem, sheet = history.problem, Pages(paper, exercise.title)
    sheet.write("Name: ______________________________________")
    sheet.write(wording.statement(problem))
    table = exercise.table(is_printed=True)
    if not table.has_domains:
        sheet.write(wording.domains(problem))
    for number, rule in enumerate(exercise.rules(), 1):
        sheet.write(rule, bullet=f"{number}.")
    view, start = _picture(history), history.first(0)
    is_drawn = view in _PICTURES and sheet.draw(
        lambda room: VIEWS[view](Request(start, room, shown_with=["constraints"])),
        0,
        _PICTURE_HEIGHTS[view == "board" and not problem.has_queens :],
    )
    if is_drawn and view == "matching":
        sheet.write(wording.ABOUT_THE_DIAGRAM)
    sheet.write(table.instructions)
    blank = _in_blocks(table.blank())
    sheet.table(blank, _in_blocks(table.filled(), len(blank[0]) > len(table.opening[0])))
    return sheet.pages


def _picture(history: History) -> str:
    if has_board(history.problem):
        return "board"
    if history.problem.picture == "map":
        return "graph"
    return presentation_of(history).slide_views(Request(history, Framing().room))[0]


def _key(exercise: Exercise, paper: Size) -> list[Film]:
    history, key = exercise.history, Pages(paper, f"Answer key. {exercise.title}")
    key.table(_in_blocks(exercise.table(is_printed=True).filled()))
    key.write(f"In all: {history.counts_text(len(history))}.")
    if history.outcome.report:
        key.write(f"{history.outcome.report}. {history.outcome.conclusion}")
    if history.tree.levels:
        key.draw(lambda room: VIEWS["tree"](Request(history, room)), len(history), _TREE_HEIGHTS)
    return key.pages


def _in_blocks(rows: list[list[str]], is_wanted: bool | None = None) -> list[list[str]]:
    """The second half of a long, narrow table stands beside the first."""
    heading, *body = rows
    is_narrow = heading == ["#", "tried", "then"]
    if not (is_narrow and len(body) > _MOST_ROWS_IN_ONE_BLOCK if is_wanted is None else is_wanted):
        return rows
    half = (len(body) + 1) // 2
    pairs = zip(body[:half], [*body[half:], [""] * len(heading)], strict=False)
    return [heading * 2, *(left + right for left, right in pairs)]
