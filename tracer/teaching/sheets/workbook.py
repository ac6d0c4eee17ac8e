"""A worksheet as a workbook, and back. Every cell is text, so that no spreadsheet recasts it."""

import datetime
import io
import json
import warnings
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import openpyxl
from openpyxl.drawing.image import Image
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from ...model.errors import TracerError
from ...model.names import label
from ...results.tables import as_csv

_TRACE, _RULES, _LABELS = "Trace", "Rules", ("Problem", "Algorithm", "Options")
_MOST_UNPACKED, _MOST_ROWS, _MOST_COLUMNS = 30_000_000, 1_000, 60
_BOLD, _LINE = Font("Calibri", 11, b=True), Side("thin", color="BBBBBB")
_GREY, _AMBER = (PatternFill("solid", fgColor=colour) for colour in ("EEEEEE", "FFE699"))


class Setting(NamedTuple):
    """What a workbook says of itself."""

    problem: str
    algorithm: str
    flags: Mapping[str, Any]  # of the search, as the command line has them


def write_workbook(
    rows: Sequence[Sequence[str]],
    given_rows: int,
    rules: Iterable[tuple[str, str]],
    setting: Setting,
    picture: bytes | None,
    path: Path,
) -> None:
    book = openpyxl.Workbook()
    table = book.worksheets[0]
    table.title, table.freeze_panes = _TRACE, "B2"
    _fill(table, rows)
    for number, row in enumerate(table.iter_rows()):
        for cell in row:
            cell.border = Border(_LINE, _LINE, _LINE, _LINE)
            if number < given_rows:
                cell.fill = _GREY
            if not number:
                cell.font = _BOLD
    for place, column in enumerate(zip(*rows[:given_rows], strict=True), 1):
        least = 28 if place == len(rows[0]) else 12
        dimensions = table.column_dimensions[get_column_letter(place)]
        dimensions.width = min(max(least, *(len(text) + 3 for text in column)), 60)
        dimensions.number_format = "@"
    if picture:
        image = Image(io.BytesIO(picture))
        image.width, image.height = image.width // 2, image.height // 2  # it is sharp on any screen
        table.add_image(image, f"{get_column_letter(len(rows[0]) + 2)}2")

    page = book.create_sheet(_RULES)
    own = setting.problem, setting.algorithm, json.dumps(setting.flags) if setting.flags else ""
    said = [(name, text) for name, text in zip(_LABELS, own, strict=True) if text]
    _fill(page, [*rules, ("", ""), *said])
    page.column_dimensions["A"].width, page.column_dimensions["B"].width = 14, 110
    for name, text in page.iter_rows():
        name.font, name.alignment = _BOLD, Alignment(vertical="top")
        page.row_dimensions[text.row or 1].height = 16 * (len(str(text.value)) // 100 + 1) + 2
        text.alignment = Alignment(wrap_text=True, vertical="top")
    book.save(path)


def write_marks(rows: Sequence[Sequence[object]], flagged: Iterable[int], path: Path) -> None:
    """`flagged` has the places of the rows that a person must look at."""
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Marks", "B2"
    _fill(sheet, rows)
    sheet.auto_filter.ref = sheet.dimensions
    for cell in sheet[1]:
        cell.font = _BOLD
    for place in flagged:
        for cell in sheet[place + 1]:
            cell.fill = _AMBER
    for place, column in enumerate(zip(*rows, strict=True), 1):
        width = max(len(str(cell or "")) for cell in column) + 4
        sheet.column_dimensions[get_column_letter(place)].width = min(width, 50)
    book.save(path)


def _fill(sheet: Any, rows: Iterable[Sequence[object]]) -> None:
    for number, row in enumerate(rows, 1):
        for place, value in enumerate(row, 1):
            cell = sheet.cell(number, place)
            if isinstance(value, str):
                cell.value, cell.number_format = label(value) or None, "@"
                cell.data_type = "s" if value else "n"  # and not a formula
            else:
                cell.value = value


def sheets_in(data: bytes) -> dict[str, list[list[str]]]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _MOST_UNPACKED:
                raise TracerError("this workbook is far larger than a worksheet")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, keep_links=False)
            return {sheet.title: _texts(sheet) for sheet in book.worksheets[:5]}
    except TracerError:
        raise
    except Exception:  # openpyxl raises all sorts
        raise TracerError("this is no workbook, or it is damaged; save it again as .xlsx") from None


def read_workbook(data: bytes) -> tuple[str, Setting | None]:
    """The sheet that has the table, or else the first, as CSV in which a line is a row."""
    sheets = sheets_in(data)
    rows = sheets.get(_TRACE) or next(iter(sheets.values()), [])
    width = max((n for row in rows for n, text in enumerate(row, 1) if text), default=0)
    lines = (as_csv([row[:width]]) if any(row) else "\n" for row in rows)
    return "".join(lines), _setting(sheets.get(_RULES, []))


def _texts(sheet: Any) -> list[list[str]]:
    sheet.reset_dimensions()  # some programs state them wrongly
    rows = sheet.iter_rows(max_col=_MOST_COLUMNS, values_only=True)
    return [[*map(_text, row)] for row in islice(rows, _MOST_ROWS)]


def _text(value: object) -> str:
    """A cell that was pasted over may have become a number or a date."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.datetime):
        return "#DATE!"
    return "" if value is None else " ".join(str(value).split())


def _setting(rows: list[list[str]]) -> Setting | None:
    said = {row[0]: row[1] for row in rows if row}
    problem, algorithm, options = (said.get(name, "") for name in _LABELS)
    try:
        flags = json.loads(options or "{}")
    except (ValueError, RecursionError):
        flags = None
    return Setting(problem, algorithm, flags) if algorithm and isinstance(flags, dict) else None
