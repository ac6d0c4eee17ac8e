"""Rows of counts, as aligned text, HTML or CSV."""

import csv
import io
from collections.abc import Container, Sequence
from html import escape

Row = Sequence[object]
_CELL = 'style="padding:0.2em 0.7em;text-align:right"'  # some hosts style no table


def as_text(rows: Sequence[Row], left: Container[int] = (0,)) -> str:
    """The first row is the heading. Columns are aligned right, but for those in `left`."""
    widths = [max(len(str(cell)) for cell in column) for column in zip(*rows, strict=True)]
    lines = [
        "  ".join(
            str(cell).ljust(width) if column in left else str(cell).rjust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        for row in rows
    ]
    return "\n".join(map(str.rstrip, lines))


def as_html(rows: Sequence[Row]) -> str:
    def line(row: Row, tag: str) -> str:
        cells = "".join(f"<{tag} {_CELL}>{escape(str(cell))}</{tag}>" for cell in row)
        return f"<tr>{cells}</tr>"

    body = "".join(line(row, "td") for row in rows[1:])
    return f"<table><thead>{line(rows[0], 'th')}</thead><tbody>{body}</tbody></table>"


def as_csv(rows: Sequence[Row]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_inert(cell) for cell in row] for row in rows)
    return text.getvalue()


def _inert(cell: object) -> object:
    """A spreadsheet would run text that starts like a formula."""
    is_formula = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if is_formula else cell
