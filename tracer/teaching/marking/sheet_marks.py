"""The score of an answer that is the worksheet's table."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

from ...model.errors import TracerError, without_warnings
from ...replay.history import History
from ...results.recording import record
from ..kinds import exercise_kind
from ..kinds.local_search import could_be_drawn, on_a_sheet
from ..sheets.limits import MOST_NODES
from ..sheets.rows import Cells, SheetTable
from .attempts import Attempt
from .scoring import Scorer, Texts, facts_of, key_rows, rows_of
from .task import Task

_MOST_MISTAKES, _MOST_STEPS = 12, 20_000


class Sheet:
    def __init__(self, task: Task) -> None:
        self.right, self.algorithm, self.options = task.right, task.algorithm, task.options
        self.kind = exercise_kind(self.algorithm)
        self.rubric = self.kind.rubric(self.right.problem, self.algorithm)

    def table_of(self, history: History) -> SheetTable:
        cells = Cells(history.problem, is_printed=False)
        return self.kind.table(on_a_sheet(history, self.algorithm), self.algorithm, cells)

    @cached_property
    def table(self) -> SheetTable:
        return self.table_of(self.right)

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
        """Against the key; or, if that is better, against where the student's mistakes lead."""
        own_way = _OwnWay(self)
        with suppress(TracerError), without_warnings():
            own_way.follow(rows)
        by_the_key = Scorer(self.table, self.rubric, is_right).score(rows)
        following = Scorer(own_way.table, self.rubric, is_right)
        return max(by_the_key, following.score(rows, own_way.void, len(own_way.slips)))


class _OwnWay:
    """The key, made to repeat each of the student's mistakes that can be repeated."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.kind, self.rubric = sheet, sheet.kind, sheet.rubric
        options = replace(sheet.options, max_steps=_MOST_STEPS)
        self.attempt = Attempt(sheet.right.problem, sheet.algorithm, options)
        self.history, self.table, self.key = sheet.right, sheet.table, sheet.key
        self.void: list[int] = []
        self.slips: set[Hashable] = set()  # what is wrong in each; the same again costs nothing

    def follow(self, rows: Sequence[Texts]) -> None:
        for place, row in enumerate(rows):
            if place >= len(self.key) or len(self.void) + len(self.slips) >= _MOST_MISTAKES:
                return
            if self._moves([row]) != self._moves([self.key[place]]) and not self._take(rows, place):
                return
            goes_astray = self._moves(rows[place:][:2]) != self._moves(self.key[place:][:2])
            self._slip(place, row, goes_astray)

    def _take(self, rows: Sequence[Texts], place: int) -> bool:
        """Make this row's move, if it can be made."""
        if not self.kind.TAKES_CHOICES:
            return False
        moves = self._moves(rows[len(self.attempt.earlier_rows) : place + 1])
        self._run(self.attempt._replace(options=replace(self.attempt.options, choices=moves)))
        if not could_be_drawn(self.history, self.sheet.algorithm, len(moves) - 1):
            self.void.append(place)
        return self._moves(self.key[place:][:1]) == moves[-1:]

    def _slip(self, place: int, row: Texts, goes_astray: bool) -> None:
        ours, wrong, wipe_outs = self.key[place], dict[int, Hashable](), set[Hashable]()
        for n, column in enumerate(self.rubric.columns):
            if column and row[n] and (column.is_a_domain or column.is_carried):
                due, said = (facts_of(column, each[n], each) for each in (ours, row))
                if due != said:
                    wrong[n] = due ^ said
                if bool(due) != bool(said):
                    wipe_outs.add(due ^ said)
        if not (wrong or goes_astray):
            return
        written = [*(row[n] if n in wrong else text for n, text in enumerate(ours[:-1])), row[-1]]
        with suppress(TracerError):
            key = self.key[: place + 1]
            if attempt := self.kind.granting(self.attempt, self.history, key, written):
                self._run(attempt)
                # Pruning stops at an empty domain, so the rest of the row follows from that.
                self.slips |= wipe_outs or {*wrong.values()} or {*self._moves([row])}

    def _run(self, attempt: Attempt) -> None:
        self.history = record(attempt.problem, attempt.algorithm, attempt.options)
        rows = [*map(list, attempt.earlier_rows), *self.sheet.table_of(self.history).answer]
        self.attempt, self.table = attempt, self.table._replace(answer=rows)
        self.key = key_rows(self.table)

    def _moves(self, rows: Sequence[Texts]) -> list[Any]:
        return [self.rubric.move(row) for row in rows if row[0].casefold() != "before"]
