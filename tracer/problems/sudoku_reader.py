"""Sudoku, 4×4 or 9×9: as a grid or on one line, with any borders, titles and comments."""

import csv
import re
import warnings
from collections.abc import Iterator
from itertools import islice
from math import isqrt

from ..model.errors import ProblemError, TracerWarning
from ..model.names import counted, label, shortened
from ..model.problem import Problem
from .builders import sudoku

_BLANKS = "0._xX*?·"
_CELLS = frozenset("123456789" + _BLANKS)
_BORDERS = r"\s|!:+=\-–—\u2500-\u257f\[\]()\"',;"
_Row = tuple[int, str]  # a line's number, and its cells
_ROW_SIZES, _PUZZLE_SIZES = (4, 9), (16, 81)
_OTHER_PUZZLES = re.compile(
    r"(?i)futoshiki|killer|ken ?ken|kakuro|\bcages?\b|jigsaw|hyper|windoku|thermo|inequalit"
    r"|diagonal|sudoku[- ]?x\b|skyscraper|\brel(?:ations?)?:"
)
_RULE_SIGNS = re.compile(r"(?i)[<>^≤≥∧∨]|\br\d ?c\d\b|\b[a-i][1-9]\b.*\b[a-i][1-9]\b")


def has_sudoku_rows(text: str) -> bool:
    """Is it meant as a Sudoku, of any size, even if it cannot be read as one?"""
    rows = [re.sub(f"[{_BORDERS}]", "", line) for line in text.split("\n")]
    cells = [row for row in rows if len(row) > 3 and sum(c in _CELLS for c in row) > len(row) / 2]
    has_blanks = any(c in _BLANKS for row in cells for c in row) or re.search(r"-[-\d]-", text)
    is_full = len(cells) > 3 and len(cells[-1]) in _ROW_SIZES
    has_empty_cells = re.search(r'([,;\t])[ "]*\1', text)
    is_one_line = any(len(row) > 15 for row in cells)
    return bool(has_empty_cells or (cells and has_blanks) or is_full or is_one_line)


def is_a_sound_sudoku(text: str) -> bool:
    try:
        with warnings.catch_warnings(action="error", category=TracerWarning):
            return bool(read_sudoku(text, 1))
    except (ProblemError, TracerWarning):
        return False


def read_sudoku(text: str, puzzle: int | None) -> Problem:
    _refuse_16_by_16(text)
    text = _without_margin(_without_row_numbers(text))
    puzzles = list(_puzzles(_without_spare_rows(list(_rows(text)))))
    if not puzzles:
        raise ProblemError("no problem found; a Sudoku has rows of 4 or 9 cells")
    if puzzle is None and len(puzzles) > 1:
        raise ProblemError(
            f"there are {len(puzzles)} puzzles; pick one with --puzzle 1 (puzzle=1 in Python)"
        )
    if puzzle is not None and not 1 <= puzzle <= len(puzzles):
        raise ProblemError(f"no puzzle {puzzle}: the file has {counted(len(puzzles), 'puzzle')}")
    rows = puzzles[(puzzle or 1) - 1]
    cells = [(number, 0 if c in _BLANKS else int(c)) for number, row in rows for c in row]
    size = isqrt(len(cells))
    for number, digit in cells:
        if digit > size:
            raise ProblemError(f"line {number}: {digit} is too large for a {size}×{size} Sudoku")
    title = f"Sudoku {puzzle}" if len(puzzles) > 1 else "Sudoku"
    return sudoku([digit for _, digit in cells], title)


def _refuse_16_by_16(text: str) -> None:
    lines = [re.sub(r"[|+]", " ", line).strip() for line in text.split("\n")]
    spaced = [line for line in lines if len(re.split(r"\s*[,;\t]\s*|\s+", line)) == 16]
    packed = [line for line in lines if re.fullmatch(r"[\w.]{16}", line.replace(" ", ""))]
    has_large = any(re.search(r"[5-9A-G]", line) for line in packed)
    if len(spaced) == 16 or (len(packed) == 16 and has_large) or 256 in map(len, lines):
        raise ProblemError("this is a 16×16 Sudoku; only 4×4 and 9×9 are read")


def _without_row_numbers(text: str) -> str:
    """A data frame is saved with a number before each row, under a heading such as ,0,1,2,3."""
    if not re.match(r"[,;\t](0.)?1.2.3(.\d)*\n", text):
        return text
    rows = text.strip("\n").split("\n")[1:]
    if len(rows) not in _ROW_SIZES or rows[0].count(text[0]) != len(rows):
        return text
    return "\n".join(["", *(row.partition(text[0])[2] for row in rows)])


def _without_margin(text: str) -> str:
    """A spreadsheet's grid need not begin in its first column."""
    for separator in ",;\t":
        rows = [line for line in text.split("\n") if separator in line]
        width = max((row.count(separator) + 1 for row in rows), default=0)
        margin = separator * (width - (4 if width < 9 else 9))
        ends_at_the_edge = not all(row.endswith(separator) for row in rows)
        if margin and ends_at_the_edge and all(row.startswith(margin) for row in rows):
            return "\n".join(line.removeprefix(margin) for line in text.split("\n"))
    return text


def _rows(text: str) -> Iterator[_Row]:
    """The lines that hold cells. In a file with sections, only [Puzzle] counts."""
    wanted = not re.search(r"(?im)^[ \t]*\[puzzle\]", text)
    has_sections = not wanted
    # Where blanks are written out, a row of bare separators is an empty line.
    if re.search(r"(?m)(^|[,;\t])[0._](?=[,;\t])", text):
        text = re.sub(r"(?m)^[,;\t ]+$", "", text)
    for number, line in enumerate(text.split("\n"), 1):
        if error := re.search(r"(?:^|[,;\t\"])(#(?:N/A|[A-Z/0]+[!?]))", line):
            raise _not_a_cell(error[1], number)
        line = re.split(r"#|//|%", line, maxsplit=1)[0]
        if has_sections and re.match(r"\s*\[[A-Za-z ]{4,}\]", line):
            _require_a_title(line, number)
            wanted = line.strip().lower().startswith("[puzzle]")
        elif wanted and (cells := _cells(line, number)):
            yield number, cells


def _cells(line: str, number: int) -> str:
    # An id may stand before a puzzle on one line, and a rating or the solution after it.
    if whole := re.findall(rf'(?:^|[\s,;:"])([1-9{_BLANKS}]{{81}})(?=[\s,;:"]|$)', line):
        return str(next((each for each in whole if set(each) & set(_BLANKS)), whole[0]))
    if small := re.fullmatch(rf"\s*\w+[,;\t]([1-4{_BLANKS}]{{16}})(?:[,;\t].*)?", line):
        return small[1]
    if re.fullmatch(r"\s*(4 ?[xX×] ?4|9 ?[xX×] ?9|sep=.)\s*", line):
        return ""
    if re.search(r"[-=\u2500\u2550]{3}", line) and not re.search(r"[\dA-Za-z<>^]", line):
        return ""  # a rule, whose corners may be dots or stars
    for separator in ",;\t":  # a spreadsheet leaves blank cells empty
        fields = _fields(line, separator)
        odd = [field for field in fields if field not in _CELLS and field not in "-"]
        if len(fields) in _ROW_SIZES and not odd:
            blank = "0" if any(fields) else " "  # an empty row may be no part of the grid
            return "".join(field.strip("-") or blank for field in fields)
        is_a_title = not any(fields[1:]) or "[" in line or "]" in line
        if len(fields) in _ROW_SIZES and len(odd) == 1 and not is_a_title:
            raise _not_a_cell(odd[0], number)
    if re.fullmatch(r"(\s*[-1-9]){4}\s*|([\s|]*[-1-9]){9}[\s|]*", line):
        line = line.replace("-", "0")
    cells = re.sub(f"[{_BORDERS}]", "", line)
    strays = [character for character in cells if character not in _CELLS]
    if len(set(strays)) == 1 and len(cells) in (*_ROW_SIZES, *_PUZZLE_SIZES):
        raise _not_a_cell(strays[0], number)
    if strays or (0 < len(cells) <= 2 and not re.fullmatch(r"\W*(\d\d?|(\d)\W+\2)\W*", line)):
        _require_a_title(line, number)
    return "" if strays else cells


def _fields(line: str, separator: str) -> list[str]:
    """Without the empty ones that a spreadsheet adds beyond the grid."""
    try:
        read = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:  # a field is too long
        return []
    fields = [re.sub(r"(?<=\d)\.0$", "", field.strip(' "')) for field in read]
    while len(fields) > 4 and len(fields) != 9 and not fields[-1]:
        fields.pop()
    return fields


def _require_a_title(line: str, number: int) -> None:
    """Anything else could be part of the puzzle, or a rule of some other kind of puzzle."""
    letters = "".join(re.findall(r"[^\W\d]", line)).lower()
    is_words = re.search(r"[^\W\d]{2}", line) or (letters and "abcdefghi".startswith(letters))
    has_one_word = len(set(re.findall(r"[^\W\d]+", line))) == 1
    is_columns = has_one_word and re.search(r"\w1\W+\w+2\W+\w+3", line)
    has_data = _RULE_SIGNS.search(line) or len(re.findall(r"\d+(?:[-./:]\d+)*", line)) > 3
    if _OTHER_PUZZLES.search(line) or not (is_columns or (is_words and not has_data)):
        raise _not_understood(line, number)


def _not_understood(line: str, number: int) -> ProblemError:
    return ProblemError(
        f"line {number}: '{shortened(label(line.strip()), 30)}' is not understood, and could be "
        "part of the puzzle; only plain Sudoku is read, and a remark needs # before it"
    )


def _without_spare_rows(rows: list[_Row]) -> Iterator[_Row]:
    """A spreadsheet may add a row of column numbers, or empty rows, to a grid."""
    size = len(rows[0][1]) if rows else 0
    filled = [row for row in rows if row[1].strip()]
    if size in _ROW_SIZES and len(rows) % size and filled:
        first, end = rows.index(filled[0]), rows.index(filled[-1]) + 1
        options = [filled, rows[first:end]]
        if first == 0 and end <= size:
            options.append(rows[:size])
        if end == len(rows) and end - first <= size:
            options.append(rows[-size:])
        if rows[0][1] in ("012345678"[:size], "123456789"[:size]):
            options.append(rows[1:])
        rows = next((each for each in options if len(each) % size == 0), rows)
    return ((number, cells.replace(" ", "0")) for number, cells in rows)


def _not_a_cell(found: str, number: int) -> ProblemError:
    return ProblemError(f"line {number}: '{label(found[:20])}' is not a cell; write . for a blank")


def _puzzles(rows: Iterator[_Row]) -> Iterator[list[_Row]]:
    count: _Row | None = None  # a puzzle's number, or how many there are: a puzzle must follow
    for number, cells in rows:
        size = len(cells)
        count = (number, cells) if size <= 2 else None
        if size in _PUZZLE_SIZES:
            yield [(number, cells)]
        elif size in _ROW_SIZES:
            yield _grid([(number, cells), *islice(rows, size - 1)], size)
        elif not count:
            raise ProblemError(
                f"line {number}: {size} cells; a Sudoku has rows of 4 or 9, or 16 or 81 on one line"
            )
    if count and count[1] != "0":  # contests end their input with 0
        raise _not_understood(count[1], count[0])


def _grid(rows: list[_Row], size: int) -> list[_Row]:
    first = rows[0][0]
    for number, row in rows:
        if len(row) != size:
            raise ProblemError(
                f"line {number}: {counted(len(row), 'cell')}, but the row on line {first} "
                f"has {size}; write . for a blank"
            )
    if len(rows) < size:
        raise ProblemError(f"line {first}: this puzzle has {len(rows)} of its {size} rows")
    return rows
