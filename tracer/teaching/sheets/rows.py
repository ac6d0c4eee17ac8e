"""A worksheet's table, filled in. It has only the columns that its algorithm needs."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ...model.events import ArcEnds
from ...model.mathematics import runs, written
from ...model.names import Value, label
from ...replay.history import History
from ...replay.revisions import queue_after, revisions, waiting_at
from ...replay.words import arc_text
from ...solvers.parts import Algorithm
from ...views.elements.labels import Labels
from ..turns import RightTrace, Turn

_SPARE = 4  # a blank table's rows are a multiple of this, so that their number gives little away


class SheetTable(NamedTuple):
    opening: list[list[str]]  # the heading, and what the student starts from
    answer: list[list[str]]

    def filled(self) -> list[list[str]]:
        return [*self.opening, *self.answer]

    def blank(self) -> list[list[str]]:
        count, (first, *others) = (len(self.answer) // _SPARE + 1) * _SPARE, self.opening[0]
        numbers = [str(n) * (first == "#") for n in range(1, count + 1)]
        return [*self.opening, *([number, *[""] * len(others)] for number in numbers)]


def shows_domains(algorithm: Algorithm) -> bool:
    return algorithm.prunes or bool(algorithm.first_passes)


def sheet_table(history: History, algorithm: Algorithm, is_printed: bool) -> SheetTable:
    """In a spreadsheet, names and values are as they would be typed."""
    names, space = Labels(history.problem).names, "\u00a0" if is_printed else " "
    value: Callable[[Value], str] = names.__getitem__ if is_printed else label

    def values(domain: Sequence[Value]) -> str:
        groups = runs(domain, 6) if is_printed else ([x] for x in domain)
        texts = [f"{run[0]}–{run[-1]}" if run[1:] else value(run[0]) for run in groups]
        gap = ", " if any(" " in text for text in texts) else " "
        return gap.join(text.replace(" ", space) for text in texts) or "∅"

    if not algorithm.searches:
        heading, start, *answer = _revision_rows(history, values, space)
        return SheetTable([heading, start], answer)
    name, solved = written if is_printed else label, RightTrace(history)
    variables = history.problem.to_assign if shows_domains(algorithm) else []
    start = ["start", *(values(history.problem.domains[v]) for v in variables), ""]
    answer = []
    for node, turn in enumerate(solved.turns):
        if not (turn.tried or (turn.pruned and variables)):
            continue
        state = solved.pruned_by(node)
        cells = [
            "= " * is_printed + value(state.assignment[v])
            if v in state.assignment
            else values(state.domain(v))
            for v in variables
        ]
        tried = f"{name(turn.tried[0])} = {value(turn.tried[1])}" if turn.tried else "before"
        answer.append([*[str(node)] * (not variables), tried, *cells, _outcome(turn, name)])
    if variables:
        return SheetTable([["tried", *map(name, variables), "then"], start], answer)
    return SheetTable([["#", "tried", "then"]], answer)


def _outcome(turn: Turn, name: Callable[[object], str]) -> str:
    notes = ["rejected"] * bool(turn.rejected) + ["solution"] * bool(turn.solution)
    notes += [f"{name(variable)} empty" for variable in turn.emptied]
    notes += ["the end" if to is None else f"back to {name(to)}" for to, _ in turn.returns[-1:]]
    return ", ".join(notes)


def _revision_rows(
    history: History, values: Callable[[Sequence[Value]], str], space: str
) -> Iterator[list[str]]:
    def arcs(queue: Sequence[ArcEnds]) -> str:
        return ", ".join(arc_text(arc).replace(" ", space) for arc in queue) or "empty"

    yield ["#", "arc", "removed", "left", "queue afterwards"]
    yield ["start", "", "", "", arcs(waiting_at(history, history.state(0)))]
    for row in revisions(history):
        queue = arcs(queue_after(history, row.step))
        removed = values(row.removed) if row.removed else "none"
        yield [str(row.number), arcs([row.arc]), removed, values(row.left), queue]
