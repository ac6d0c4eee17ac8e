"""The score of an answer that is the worksheet's table."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

from ...model.errors import TracerError
from ...replay.history import History
from ...results.recording import record
from ...solvers.options import SearchOptions
from ...solvers.parts import Algorithm
from ..kinds import exercise_kind
from ..kinds.local_search import on_a_sheet
from ..sheets.limits import MOST_NODES
from ..sheets.rows import Cells, SheetTable
from .scoring import Scorer, Texts, key_rows, rows_of

_MOST_WRONG_MOVES, _MOST_STEPS = 12, 20_000


class Sheet:
    def __init__(self, right: History, algorithm: Algorithm, options: SearchOptions) -> None:
        self.right, self.algorithm, self.options = right, algorithm, options
        self.kind = exercise_kind(algorithm)
        self.rubric = self.kind.rubric(right.problem, algorithm)

    def _table(self, history: History) -> SheetTable:
        cells = Cells(history.problem, is_printed=False)
        return self.kind.table(on_a_sheet(history, self.algorithm), self.algorithm, cells)

    @cached_property
    def table(self) -> SheetTable:
        return self._table(self.right)

    @cached_property
    def key(self) -> list[Texts]:
        return key_rows(self.table)

    def rows_in(self, text: str) -> list[Texts] | None:
        """None if the answer is no such table."""
        is_on_a_sheet = on_a_sheet(self.right, self.algorithm).work <= MOST_NODES
        return rows_of(text, self.table) if is_on_a_sheet else None

    def is_the_key(self, text: str) -> bool:
        return rows_of(text, self.table, only_rows=True) == self.key

    def score(self, rows: Sequence[Texts], is_right: bool) -> float:
        """Against the key; or, if that is better, against where the student's own moves lead."""
        score = Scorer(self.table, self.rubric, is_right).score(rows)
        with suppress(TracerError):
            table, void = self._along(rows)
            score = max(score, Scorer(table, self.rubric, is_right).score(rows, void))
        return score

    def _along(self, rows: Sequence[Texts]) -> tuple[SheetTable, list[int]]:
        """The key, made to take each wrong move of the student's that can be taken."""
        table, void = self.table, list[int]()
        theirs = self._moves(rows)
        for _ in range(_MOST_WRONG_MOVES if self.kind.TAKES_CHOICES else 0):
            ours = self._moves(key_rows(table))
            pairs = enumerate(zip(ours, theirs, strict=False))
            if (place := next((n for n, (due, made) in pairs if due != made), None)) is None:
                break
            options = replace(self.options, choices=theirs[: place + 1], max_steps=_MOST_STEPS)
            history = record(self.right.problem, self.algorithm, options)
            following = self._table(history)
            if self._moves(key_rows(following))[: place + 1] != theirs[: place + 1]:
                break
            table = following
            if not self.kind.was_free(history, self.algorithm, place):
                void.append(place + len(table.answer) - len(self._moves(key_rows(table))))
        return table, void

    def _moves(self, rows: Sequence[Texts]) -> list[Any]:
        return [self.rubric.move(row) for row in rows if row[0].casefold() != "before"]
