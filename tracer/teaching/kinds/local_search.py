"""Local search as an exercise: a row for each move, with the assignment after it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ...model.events import Event, Move, Solution, Start, Stuck
from ...model.mathematics import written
from ...model.names import Assignment, counted, label, listed
from ...model.problem import Problem
from ...replay.branch import Choice
from ...replay.history import History
from ...replay.stops import steps_of
from ...results.recording import record
from ...solvers.local_search import LEFTMOST, MIN_CONFLICTS
from ...solvers.options import SearchOptions
from ...solvers.parts import Algorithm
from ..marking.attempts import Attempt
from ..marking.fixed_table import SOLVED, Column, FixedTable, Row, outcome_in
from ..marking.mistake import Mistake
from ..marking.scoring import Rubric, Scored, Texts, domain_column, plain_column
from ..marking.task import Task
from ..marking.verdicts import Verdict, verdict_on
from ..sheets.cells import folded, one_of, whole_number
from ..sheets.rows import Cells, SheetTable

TAKES_CHOICES = True
MOST_FREE_MOVES = 10  # on a sheet where any legal move will do
_OUTCOMES = {"solution": SOLVED, "stuck": "stuck|minimum|plateau|cycle"}


def usual_size(algorithm: Algorithm) -> range:
    return range(2, 8)


def domain_sizes(algorithm: Algorithm) -> list[int]:
    return [2, 3, 3]


def is_instructive(history: History, algorithm: Algorithm) -> bool:
    return bool(history.outcome.solutions)


def _draws(algorithm: Algorithm) -> bool:
    return MIN_CONFLICTS in algorithm.parts and LEFTMOST not in algorithm.parts


def on_a_sheet(history: History, algorithm: Algorithm) -> History:
    moves = steps_of(history.events, Move)[MOST_FREE_MOVES - 1 :]
    return history.first(moves[0]) if _draws(algorithm) and moves[1:] else history


def rules(problem: Problem, algorithm: Algorithm, options: SearchOptions) -> Iterator[str]:
    yield f"The order of the variables is {', '.join(map(written, problem.to_assign))}."
    if problem.given:
        yield "A given variable keeps its one value, and never moves."
    yield from algorithm.rules("alone", "convention")
    end = f"after {MOST_FREE_MOVES} moves" if _draws(algorithm) else "when you are stuck"
    yield f"Stop at a solution, or {end}."


def table(history: History, algorithm: Algorithm, cells: Cells) -> SheetTable:
    heading = ["variable", "value", *map(cells.name, history.problem.to_assign), "broken", "then"]
    start = ["start", "", *_state_cells(history, 1, cells)[:-1], ""]
    return SheetTable(
        [heading, start],
        [texts for _, texts in _rows(history, cells)],
        "In each row, write the variable that moves, its new value, the whole assignment, and how "
        "many constraints are then broken. Under “then”, note a solution, or that you are stuck. "
        "The last rows may stay empty.",
    )


def _rows(history: History, cells: Cells) -> Iterator[tuple[int, list[str]]]:
    for step, move in enumerate(history.events, 1):
        if isinstance(move, Move):
            move_cells = [cells.name(move.variable), cells.value(move.value)]
            yield step, [*move_cells, *_state_cells(history, step, cells)]


def _state_cells(history: History, step: int, cells: Cells) -> list[str]:
    state = history.state(step)
    values = (cells.value(state.assignment[variable]) for variable in history.problem.to_assign)
    then = history.following(state)
    broken = getattr(state.event, "broken", "")
    return [*values, str(broken), then.kind if isinstance(then, Solution | Stuck) else ""]


def rubric(problem: Problem, algorithm: Algorithm) -> Rubric:
    def move(row: Texts) -> Choice:
        variable = one_of("variable", row[0], problem.to_assign)
        return variable, one_of("value", row[1], problem.domains[variable])

    value = Scored(lambda _, row: frozenset([("moves", move(row)[1])]))
    assignment = [domain_column(problem, variable) for variable in problem.to_assign]
    ending = map(plain_column, [whole_number, lambda text: outcome_in(text, _OUTCOMES)])
    return Rubric([plain_column(folded), value, *assignment, *ending], move)


def could_be_drawn(history: History, algorithm: Algorithm, number: int) -> bool:
    """Could the algorithm itself have made this dictated move? Only one that draws could."""
    return _draws(algorithm) and not _illegal(history, steps_of(history.events, Move)[number])


def granting(
    attempt: Attempt, history: History, key: Sequence[Texts], row: Texts
) -> Attempt | None:
    return None  # the moves alone decide the assignment, and those can be dictated


def _fixed_table(problem: Problem) -> FixedTable:
    broken = Column("broken", "wrong-count", lambda text, _: whole_number(text))
    then = Column("then", "wrong-outcome", lambda text, _: outcome_in(text, _OUTCOMES))
    return FixedTable(problem, "value", one_of, "wrong-value", [broken, then])


def _traced_rows(history: History, fixed: FixedTable) -> list[Row]:
    cells = Cells(history.problem, is_printed=False)
    return [fixed.traced_row(step, texts) for step, texts in _rows(history, cells)]


def mark(task: Task, answer: Iterable[Event] | str) -> Verdict:
    right, algorithm, options = task.right, task.algorithm, task.options
    fixed, by_hand, start = _fixed_table(right.problem), isinstance(answer, str), _start(right)
    if isinstance(answer, str):
        theirs = fixed.rows_in(answer)
    else:
        own = replace(right, events=list(answer))
        start = _start(own)  # a solver draws what the question leaves open
        if not start or not dict(options.start or {}).items() <= start.items():
            message = "Begin with a Start that has the start's values."
            return verdict_on(Mistake("wrong-value", message, 1, 1), 0, right, by_hand)
        theirs = _traced_rows(own, fixed)
    own_moves = [(row.cells[0], row.cells[1]) for row in theirs]
    moves = own_moves if _draws(algorithm) else options.choices
    right = record(right.problem, algorithm, replace(options, start=start, choices=moves))
    ours = _traced_rows(right, fixed)
    if _draws(algorithm):
        ours = ours[: max(len(theirs), MOST_FREE_MOVES)]
        for node, (row, their_row) in enumerate(zip(ours, theirs, strict=False), 1):
            if fault := _illegal(right, row.place):
                earlier = fixed.compare(right, ours[: node - 1], theirs[: node - 1], by_hand)
                mistake = Mistake(*fault, row.place, their_row.place)
                return earlier and verdict_on(mistake, node, right, by_hand)
    verdict = fixed.compare(right, ours, theirs, by_hand)
    return verdict and Verdict(True, f"Right: {counted(len(ours), 'move')}, each as it should be.")


def _start(history: History) -> Assignment:
    return next((e.assignment for e in history.events[:1] if isinstance(e, Start)), {})


def _illegal(history: History, step: int) -> tuple[str, str] | None:
    """Why min-conflicts could not have made this move, whatever it drew."""
    move, state = history.events[step - 1], history.state(step)
    assert isinstance(move, Move)
    if not any(move.variable in constraint.scope for constraint in history.broken_at(step - 1)):
        return "wrong-variable", f"{label(move.variable)} is in no broken constraint."
    counts = history.repairs.conflicts(state.assignment, move.variable)
    if (fewest := min(counts.values())) < counts[move.value]:
        best = listed((label(value) for value in counts if counts[value] == fewest), " or ")
        own = f"{label(move.value)} breaks {counts[move.value]} of its constraints"
        return "wrong-value", f"For {label(move.variable)}, {own}, and {best} only {fewest}."
    return None
