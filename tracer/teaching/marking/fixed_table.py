"""Mark a table with fixed headings, cell by cell, against the right one."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

from ...model.errors import TracerError, located
from ...model.names import Value, Variable, label
from ...model.problem import Problem
from ...replay.history import History
from ...replay.sentences import caption
from ..sheets.cells import fixed_rows, one_of
from .mistake import Mistake
from .verdicts import Verdict, verdict_on

SOLVED = r"(?<!no )\bsol(ution|ved)"  # under "then"
ValueReader = Callable[[str, str, Sequence[Value]], object]  # such as `one_of`


class Column(NamedTuple):
    heading: str
    cause: str  # of a mistake in it
    read: Callable[[str, Sequence[object]], object]  # a cell, given those before it in its row
    is_needed: bool = False  # or else a blank cell claims nothing


class Row(NamedTuple):
    """`place` is a line of a typed answer, or a step. A cell of None may hold anything."""

    place: int
    cells: list[object]
    texts: Sequence[str]


class FixedTable:
    """Its columns are a variable, what becomes of it under `heading`, each variable, and `last`."""

    def __init__(
        self, problem: Problem, heading: str, read: ValueReader, cause: str, last: Sequence[Column]
    ) -> None:
        def cell(variable: Variable, text: str, _: Sequence[object] = ()) -> object:
            return read(f"value of {label(variable)}", text, problem.domains[variable])

        def name(text: str, _: Sequence[object]) -> object:
            return one_of("variable", text, problem.to_assign)

        self.columns = [
            Column("variable", "wrong-variable", name, is_needed=True),
            Column(heading, "wrong-value", lambda text, row: cell(row[0], text), is_needed=True),
            *(Column(label(v), cause, partial(cell, v)) for v in problem.to_assign),
            *last,
        ]

    def rows_in(self, text: str) -> list[Row]:
        """Without the rows that the sheet begins with."""
        return [
            self._read(line, texts)
            for line, texts in fixed_rows(text, [column.heading for column in self.columns])
            if texts[1] or texts[0].casefold() not in ("start", "before")
        ]

    def traced_row(self, step: int, texts: Sequence[str]) -> Row:
        """One that is made from events, so that a blank under "then" says that nothing ends."""
        *cells, then = self._read(step, texts).cells
        return Row(step, [*cells, then or ""], texts)

    def _read(self, place: int, texts: Sequence[str]) -> Row:
        cells: list[object] = []
        for column, text in zip(self.columns, texts, strict=True):
            with located(f"line {place}: under {label(column.heading)}"):
                cells.append(column.read(text, cells) if text or column.is_needed else None)
        return Row(place, cells, texts)

    def compare(self, right: History, ours: list[Row], theirs: list[Row], by_hand: bool) -> Verdict:
        place = 1
        for node, (own, other) in enumerate(zip_longest(ours, theirs), 1):
            place = other.place if other else place
            if fault := self._fault(own, other):
                step = own.place if own else len(right)
                message = f"{fault[1]} {caption(right, right.state(step), 'value')}"
                return verdict_on(Mistake(fault[0], message, step, place), node, right, by_hand)
        return verdict_on(None, len(ours), right, by_hand)

    def _fault(self, own: Row | None, other: Row | None) -> tuple[str, str] | None:
        if not own:
            return "extra-step", "The search is over by then."
        if not other:
            return "unfinished", "The table stops too soon."
        for n, column in enumerate(self.columns):
            if None not in (own.cells[n], other.cells[n]) and own.cells[n] != other.cells[n]:
                due = f"“{own.texts[n]}”" if own.texts[n] else "blank"
                written = f"Under {label(column.heading)}, “{label(other.texts[n])}”"
                return column.cause, f"{written} should be {due}."
        return None


def outcome_in(text: str, outcomes: Mapping[str, str]) -> str:
    """What a cell under "then" says. `outcomes` has a pattern for each."""
    found = [name for name, pattern in outcomes.items() if re.search(pattern, text, re.IGNORECASE)]
    if len(found) != 1 and text.strip("-–— "):
        raise TracerError(
            f"'{label(text)}' is not clear; write {' or '.join(outcomes)}, or nothing"
        )
    return "".join(found)
