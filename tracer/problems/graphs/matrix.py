"""An adjacency matrix."""

import re

from ...model.colours import are_map_colours
from ...model.errors import ProblemError
from .graph import Graph, is_number, numbered
from .lines import TO_MEND, GraphFile, Line


def read_matrix(file: GraphFile) -> Graph | None:
    """None if it is no matrix."""
    return _below_a_preamble(file) or _with_blanks(file.lines) or _whole(file.lines)


def _below_a_preamble(file: GraphFile) -> Graph | None:
    """Lines of counts, of the vertices' names and of the colours' names may stand above it."""
    size = len(file.lines[-1].names) if file.lines else 0
    above, body = file.lines[:-size], file.lines[-size:]
    is_square = all(len(line.names) == size and {*line.names} <= {"0", "1"} for line in body)
    if size < 3 or not is_square or not 1 <= len(above) <= 4:
        return None
    counts = [line for line in above if all(map(is_number, line.names)) and not line.names[2:]]
    lists = [line for line in above if line not in counts]
    numbers = [int(number) for line in counts for number in line.names]
    if not lists[1:] and not (lists and numbers) and numbers[1:] in ([], [size]):
        return None  # one heading, or its size, belongs to the matrix itself
    may_be_names = (line for line in lists if len(line.names) == size)
    names = next((line for line in may_be_names if not are_map_colours(line.names)), None)
    colours = [line for line in lists if line is not names]
    own = names.names if names else numbered(size)
    graph = from_matrix([line.names for line in body], own, [f"line {n.number}" for n in body])
    fitting = {size, len(graph.edges), len(graph.edges) // 2, *(len(c.names) for c in colours)}
    for line in colours:
        is_a_palette = are_map_colours(line.names) or len(line.names) in numbers[1:]
        if line is not colours[0] or not is_a_palette:
            raise line.fault(f"is neither the {size} vertices' names nor the colours'; {TO_MEND}")
        file.take_as_colours(line)
    if numbers and (numbers[0] != size or not fitting.issuperset(numbers)):
        raise counts[0].fault(f"does not count the vertices, edges or colours; {TO_MEND}")
    return graph


def _with_blanks(lines: list[Line]) -> Graph | None:
    """A spreadsheet leaves the diagonal blank, or every 0."""
    rows = [list(line.cells) for line in lines]
    side = [row[0] for row in rows[1:]]
    has_names = len({*side} - {""}) == len(side) > 2 and lines[0].names[-len(side) :] == side
    names = side if has_names else numbered(len(rows))
    cells = [row[1:] for row in rows[1:]] if has_names else rows
    if has_names and not any(any(row[len(names) :]) for row in cells):  # blanks at the end may go
        cells = [(row + [""] * len(names))[: len(names)] for row in cells]
    is_square = len(names) > 2 and all(len(row) == len(names) for row in cells)
    if not is_square or not {cell for row in cells for cell in row} <= {"", "0", "1"}:
        return None
    places = [f"line {line.number}" for line in lines[-len(names) :]]
    return from_matrix([[cell or "0" for cell in row] for row in cells], names, places)


def _whole(lines: list[Line]) -> Graph | None:
    """It may have its size above it, names at its edges, and no spaces."""
    if len(lines) < 2:
        return None
    first, size = lines[0], str(len(lines) - 1)
    if first.names in ([size], [size, size]):
        return _whole(lines[1:]) if len(lines) > 3 or len(first.names) == 1 else None
    if first.has_colon and first.names[1:2] != ["0"]:
        return None
    rows = [line.names for line in lines]
    if all(len(row) == 1 and re.fullmatch(f"[01]{{{len(rows)}}}", row[0]) for row in rows):
        rows = [list(row[0]) for row in rows]
    for top, side in ((0, 0), (1, 1), (1, 0), (0, 1)):  # how many rows and columns hold names
        cells = [row[side:] for row in rows[top:]]
        if _is_a_matrix(cells) and (names := _vertex_names(rows, top, side, first)):
            return from_matrix(cells, names, [f"line {line.number}" for line in lines[top:]])
    if len(rows[-1]) > 2 and all(set(row) <= {"0", "1"} for row in rows[1:]):
        odd = next((line for line in lines if len(line.names) != len(rows[-1])), first)
        raise odd.fault("does not fit an adjacency matrix, which is a square of 0 and 1")
    return None


def _is_a_matrix(rows: list[list[str]]) -> bool:
    """A symmetric one of weights counts, so that it is refused for its weights."""
    cells = {cell for row in rows for cell in row}
    if any(len(row) != len(rows) for row in rows) or not all(map(is_number, cells)):
        return False
    is_symmetric = rows == [list(column) for column in zip(*rows, strict=True)]
    return cells <= {"0", "1"} or (len(rows) > 2 and is_symmetric)


def _vertex_names(rows: list[list[str]], top: int, side: int, first: Line) -> list[str] | None:
    """None if the top row or the side column does not hold names after all."""
    size = len(rows) - top
    if not (top or side):
        return numbered(size)
    down = [row[0] for row in rows[top:]]
    names = rows[0][-size:] if top else down
    if size < 3 or len(set(names)) < size:
        return None
    if side and names != down:
        raise first.fault("must name the columns as the rows are named, in the same order")
    return names


def from_matrix(rows: list[list[str]], names: list[str], lines: list[str]) -> Graph:
    """`lines` says where each row is. Half a matrix will do."""
    size = len(rows)
    ones = {(i, j) for i in range(size) for j in range(size) if rows[i][j] != "0"}
    for i, j in sorted(ones):
        if rows[i][j] != "1":
            raise ProblemError(f"{lines[i]}: an adjacency matrix holds 0 and 1, not {rows[i][j]}")
        if (j, i) not in ones and {i < j for i, j in ones if i != j} == {True, False}:
            raise ProblemError(
                f"{lines[i]}: {names[i]} borders {names[j]}, but {lines[j]} says that it does not"
            )
    if len(set(names)) < size:
        raise ProblemError("two rows of the matrix have the same name")
    is_reflexive = all((i, i) in ones for i in range(size))
    edges = [(names[i], names[j]) for i, j in sorted(ones) if i != j or not is_reflexive]
    return Graph("an adjacency matrix", names, edges)
