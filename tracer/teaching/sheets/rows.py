"""A worksheet's table, and how its cells are written."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...model.mathematics import runs, written
from ...model.names import Value, Variable, label
from ...model.problem import Problem
from ...replay.state import State
from ...views.elements.labels import Labels

_SPARE = 4  # a blank table's rows are a multiple of this, so that their number gives little away


class SheetTable(NamedTuple):
    opening: list[list[str]]  # the heading, and what the student starts from
    answer: list[list[str]]
    instructions: str
    has_domains: bool = False

    def filled(self) -> list[list[str]]:
        return [*self.opening, *self.answer]

    def blank(self) -> list[list[str]]:
        count, (first, *others) = (len(self.answer) // _SPARE + 1) * _SPARE, self.opening[0]
        numbers = [str(n) if first == "#" else "" for n in range(1, count + 1)]
        return [*self.opening, *([number, *[""] * len(others)] for number in numbers)]


class Cells:
    """In a spreadsheet, names and values are as they would be typed."""

    def __init__(self, problem: Problem, is_printed: bool) -> None:
        self.is_printed = is_printed
        self.name: Callable[[Variable], str] = written if is_printed else label
        self.value: Callable[[Value], str] = (
            Labels(problem).names.__getitem__ if is_printed else label
        )

    def unbroken(self, text: str) -> str:
        return text.replace(" ", "\u00a0") if self.is_printed else text

    def equation(self, variable: Variable, value: Value) -> str:
        return f"{self.name(variable)} = {self.value(value)}"

    def values(self, domain: Sequence[Value]) -> str:
        groups = runs(domain, 6) if self.is_printed else ([x] for x in domain)
        texts = [f"{run[0]}–{run[-1]}" if run[1:] else self.value(run[0]) for run in groups]
        gap = ", " if any(" " in text for text in texts) else " "
        return gap.join(map(self.unbroken, texts)) or "∅"

    def domain(self, state: State, variable: Variable) -> str:
        if variable not in state.assignment:
            return self.values(state.domain(variable))
        value = self.value(state.assignment[variable])
        return f"= {value}" if self.is_printed else value
