"""Partial credit for a worksheet's table. docs/teaching.md states the rule."""

from collections.abc import Callable, Container, Hashable, Iterator, Sequence
from contextlib import suppress
from itertools import product, zip_longest
from typing import NamedTuple

from ...model.errors import TracerError
from ...model.names import Value, Variable, label
from ...model.problem import Problem
from ...results.tables import as_csv
from ..sheets.cells import fixed_rows, folded, several_of
from ..sheets.rows import SheetTable

Facts = frozenset[Hashable]  # what a cell says, such as each value that a variable has
Texts = Sequence[str]
_MOST_WITHOUT_DOMAINS = 0.5
_DITTO = ('"', "''", "〃", "same")


class Scored(NamedTuple):
    """How a column is scored."""

    facts: Callable[[str, Texts], Facts]  # of a cell, given its row
    is_a_domain: bool = False
    may_repeat: bool = False  # the cell above; then it earns nothing, and may stay blank
    is_carried: bool = False  # a mistake in it can be carried forward, as in a domain


class Rubric(NamedTuple):
    columns: Sequence[Scored | None]  # None for the rows' numbers
    move: Callable[[Texts], Hashable]  # what a row is about; rows are aligned by it


def domain_column(problem: Problem, variable: Variable) -> Scored:
    return Scored(lambda text, _: domain_facts(problem, variable, text), True, True)


def plain_column(read: Callable[[str], Hashable]) -> Scored:
    return Scored(lambda text, _: frozenset({("is", read(text))} - {("is", "")}))


def domain_facts(problem: Problem, variable: Variable, text: str) -> Facts:
    values: Sequence[Value] = problem.domains[variable]
    bare = text if text in map(label, values) else text.removeprefix("=").strip()
    return frozenset((variable, value) for value in several_of("value", bare, values))


def rows_of(text: str, table: SheetTable, only_rows: bool = False) -> list[Texts] | None:
    """What has been filled in; None if the answer is not this table."""
    heading, rows = table.opening[0], list[Texts]()
    try:
        for _, cells in fixed_rows(text, heading, only_rows):
            above = rows[-1] if rows else cells
            if any(cells[heading[0] == "#" :]) and (folded(cells[0]) != "start" or rows):
                pairs = zip(above, cells, strict=True)
                rows.append([old if new in _DITTO else new for old, new in pairs])
    except TracerError:
        return None
    return rows


def key_rows(table: SheetTable) -> list[Texts]:
    """As they come back from a file."""
    return rows_of(as_csv(table.filled()), table) or []


class Scorer:
    """`is_right` says that all which is written is true, so that only blanks can cost."""

    def __init__(self, table: SheetTable, rubric: Rubric, is_right: bool) -> None:
        self.rubric, self.is_right = rubric, is_right
        self.key, self.start = key_rows(table), table.opening[-1]
        self.faults = 0
        self.carried: set[Hashable] = set()  # the facts that are wrong, and have cost already

    def score(self, rows: Sequence[Texts], void: Container[int] = (), slips: int = 0) -> float:
        """If the key follows the student, `void` has its rows with their wrong moves, and `slips`
        counts their other mistakes that it has taken over."""
        self.faults = slips
        worth = [self._worth(number) for number in range(len(self.key))]
        due, made = ([*map(self._move, each)] for each in (self.key, rows))
        for ours, own in _aligned(due, made):
            theirs = [rows[n] for n in own]
            leading = {*(due[n] for n in ours[:1]), *(made[n] for n in own[:1])}
            are_alike = bool(ours and own) and len(leading) == 1
            goes_on = own.stop < len(rows) or bool(theirs and theirs[-1][-1])
            if not are_alike and goes_on and self.carried & leading:
                continue
            for number, row in zip_longest(ours, theirs):
                if number is None:
                    self.faults += not self.is_right
                elif row is None or number in void:
                    self.faults += len(worth[number])
                else:
                    self._compare(self.key[number], row, worth[number])
        points = sum(map(len, worth)) or 1
        score = max(1 - max(self.faults, not self.is_right) / points, 0)
        domains = [n for n, each in enumerate(self.rubric.columns) if each and each.is_a_domain]
        if domains and self.key and not any(row[n] for row in rows for n in domains):
            return min(score, _MOST_WITHOUT_DOMAINS)
        return score

    def _worth(self, number: int) -> list[int]:
        """The cells that say something new."""
        row, above = self.key[number], self.key[number - 1] if number else self.start
        return [
            n
            for n, column in enumerate(self.rubric.columns)
            if column and row[n] and not (column.may_repeat and row[n] == above[n])
        ]

    def _move(self, row: Texts) -> Hashable:
        with suppress(TracerError):
            return self.rubric.move(row)
        return folded(row[self.rubric.columns[0] is None])

    def _compare(self, ours: Texts, theirs: Texts, worth: list[int]) -> None:
        for n, column in enumerate(self.rubric.columns):
            if not column or not theirs[n]:
                self.faults += n in worth
            elif not self.is_right:
                due, said = (facts_of(column, row[n], row) for row in (ours, theirs))
                self.faults += bool((due ^ said) - self.carried)
                if column.is_a_domain or column.is_carried:
                    self.carried = (self.carried - (due & said)) | (due ^ said)


def _aligned(due: Sequence[Hashable], made: Sequence[Hashable]) -> Iterator[tuple[range, range]]:
    """The pairs of a longest common subsequence, and the stretches between them. difflib would
    take the longest block first, and so pair far fewer where moves recur."""
    longest = [[0] * (len(made) + 1) for _ in range(len(due) + 1)]  # from each pair of places on
    for i, j in product(reversed(range(len(due))), reversed(range(len(made)))):
        pairing = longest[i + 1][j + 1] + 1 if due[i] == made[j] else 0
        longest[i][j] = max(pairing, longest[i + 1][j], longest[i][j + 1])
    i = j = first = start = 0
    while longest[i][j]:
        if due[i] == made[j]:
            yield range(first, i), range(start, j)
            yield range(i, i + 1), range(j, j + 1)
            first, start = i, j = i + 1, j + 1
        elif longest[i + 1][j] == longest[i][j]:
            i += 1
        else:
            j += 1
    yield range(first, len(due)), range(start, len(made))


def facts_of(column: Scored, text: str, row: Texts) -> Facts:
    with suppress(TracerError):
        return column.facts(text, row) if text else frozenset()
    return frozenset([folded(text)])
