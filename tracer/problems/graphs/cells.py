"""Cells that are not one name each: lists such as "NT, SA", and the words "and" and "none"."""

import re

from ...model.errors import warn
from ...model.names import label
from .graph import are_one_series
from .lines import GraphFile, Line

_NOBODY = ("none", "nil", "null", "n/a")


def open_cells(file: GraphFile, layout: str | None) -> None:
    """A name that begins a line is always taken whole."""
    heads = {line.names[0] for line in file.lines}
    known = {name for line in file.lines for name in line.names}
    sign = _sign_of_lists(file.lines, heads, known, layout)
    if sign:
        file.remarks.append(f"cells are split at '{sign}'")
    for place, line in enumerate(file.lines):
        head, *cells = line.names
        if sign:
            cells = [name for x in cells for name in ([x] if x in heads else _parts(x, sign))]
        if cells[2:] and cells[-2] == "and" and "and" not in heads:
            del cells[-2]
        elif cells and cells[-1] not in heads and (line.has_colon or cells[1:]):
            cells[-1:] = _around_and(cells[-1], known)
        if len(cells) == 1 and cells[0].lower() in _NOBODY and cells[0] not in heads:
            remark = f"'{cells.pop()}' is read as no name"
            file.remarks += [] if remark in file.remarks else [remark]
        file.lines[place] = line._replace(names=[head, *cells])


def _sign_of_lists(lines: list[Line], heads: set[str], known: set[str], layout: str | None) -> str:
    """What parts the names inside a cell, if the second column holds lists."""
    cells = [(line, cell) for line in lines for cell in line.names[1:] if cell not in heads]
    sign = next((sign for sign in ";, " if any(sign in cell for _, cell in cells)), "")
    is_a_column = len(heads) == len(lines) and not any(line.names[2:] for line in lines)
    if layout == "rosters":
        return sign if sign == ";" or (sign == "," and is_a_column) else ""
    if (
        not (sign and is_a_column)
        or layout == "edges"
        or any(sign in x.names[0] for x in lines[1:])
    ):
        return ""
    packed = [(line, cell) for line, cell in cells if sign in cell]
    lists = [cell for _, cell in packed if known.issuperset(_parts(cell, sign))]
    if sign == " " and not layout:
        if lists:
            warn(f"'{label(lists[0])}' is read as one name; for several add --layout neighbours")
        return ""
    if sign == "," and not (lists or layout):
        raise packed[0][0].fault(
            "has a comma in a cell; add --layout edges if the cell is one name, "
            "and --layout neighbours or --layout rosters if it is a list"
        )
    return sign if lists or sign != " " else ""


def _parts(cell: str, sign: str) -> list[str]:
    return [*filter(None, map(str.strip, cell.split(sign)))]


def _around_and(cell: str, known: set[str]) -> list[str]:
    """The two names that "and" joins; but Trinidad and Tobago is one."""
    parts = re.split(r"(?:^|\s)and\s+", cell)
    if not parts[0] or known.issuperset(parts) or are_one_series(parts):
        return [*filter(None, parts)]
    if known.intersection(parts):
        warn(f"'{label(cell)}' is read as one name; for two put a comma in place of 'and'")
    return [cell]
