"""Tables as students hand them in: Markdown, tabs, or a spreadsheet's CSV."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest
from typing import Generic, NamedTuple, TypeVar

Column = TypeVar("Column")
_RULE = re.compile(r"(?=.*(?:[-=]{3}|:-))[\s|:+=-]*|[\s|]*")
_CHUNK = re.compile(r"\S+(?:\s\S+)*")


class Row(NamedTuple, Generic[Column]):
    """A row of a table, or a line outside one, whose `cells` are None."""

    line: int
    text: str
    cells: list[tuple[Column | None, str]] | None = None


def rows_of(
    text: str, columns_for: Callable[[Sequence[str]], list[Column | None] | None]
) -> Iterator[Row[Column]]:
    """A table begins at a line whose cells `columns_for` knows as headings."""
    lines = text.split("\n")
    columns: list[Column | None] | None = None
    number, separator, heading = 0, "", ""
    while number < len(lines):
        line, number = lines[number], number + 1
        if _RULE.fullmatch(line) or line.startswith("sep="):
            continue
        headings = ((s, columns_for(_cells(line, s))) for s in _separators_in(line))
        if found := next((each for each in headings if each[1]), None):
            (separator, columns), heading = found, line
            continue
        if columns is None or separator not in _separators_in(line):
            yield Row(number, line)
            continue
        first = number
        while separator in ",;\t" and line.count('"') % 2 and number < len(lines):
            line, number = f"{line}\n{lines[number]}", number + 1  # a cell of several lines
        cells = _cells(line, separator)
        if separator == "  " and len(cells) != len(columns):
            cells = _aligned(line, heading)
            yield Row(first, line, list(zip([None, *columns, None], cells, strict=True)))
        elif separator in ",;" and len(cells) < len(columns) - 1:
            yield Row(first, line)  # a sentence under the table
        else:
            yield Row(first, line, list(zip_longest(columns[: len(cells)], cells)))


def _aligned(line: str, heading: str) -> list[str]:
    """Where cells are blank, each goes to the nearest heading. A cell is added at each end."""
    spans = [match.span() for match in _CHUNK.finditer(heading)]
    cells = [""] * (len(spans) + 2)
    for chunk in _CHUNK.finditer(line):
        gaps = [max(start - chunk.end(), chunk.start() - end) for start, end in spans]
        place = gaps.index(min(gaps)) + 1 if chunk.end() >= spans[0][0] else 0
        place += chunk.start() > spans[-1][1] and bool(cells[place])
        cells[place] = f"{cells[place]} {chunk[0]}".strip()
    return cells


def _separators_in(line: str) -> list[str]:
    signs = [sign for sign in "|\t;," if sign in line]
    return [*signs, "  "] if "  " in line.strip() else signs


def _cells(line: str, separator: str) -> list[str]:
    if separator == "  ":
        return _CHUNK.findall(line)
    if separator == "|":
        inner = line.strip().removeprefix(separator).removesuffix(separator)
        return [cell.strip() for cell in inner.split(separator)]
    try:
        cells = next(csv.reader(io.StringIO(line), delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        cells = line.split(separator)
    return [" ".join(cell.split()).removeprefix("'") for cell in cells]
