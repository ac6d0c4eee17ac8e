"""Domain splitting as an exercise: a row for each half, with the domains after AC-3."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ...model.events import EmptyDomain, Event, Solution, Split
from ...model.mathematics import written
from ...model.problem import Problem
from ...replay.history import History
from ...replay.stops import settled_after
from ...solvers.options import SearchOptions
from ...solvers.parts import Algorithm
from ..marking.attempts import Attempt
from ..marking.fixed_table import SOLVED, Column, FixedTable, Row, outcome_in
from ..marking.scoring import (
    Facts,
    Rubric,
    Scored,
    Texts,
    domain_column,
    domain_facts,
    plain_column,
)
from ..marking.task import Task
from ..marking.verdicts import Verdict
from ..sheets.cells import folded, one_of, several_of
from ..sheets.rows import Cells, SheetTable
from ..sheets.wording import first_passes

TAKES_CHOICES = False
_OUTCOMES = {"empty": "empty|∅|fail|dead end|wipe", "solution": SOLVED}


def usual_size(algorithm: Algorithm) -> range:
    return range(3, 10)


def domain_sizes(algorithm: Algorithm) -> list[int]:
    return [2, 3, 3]


def is_instructive(history: History, algorithm: Algorithm) -> bool:
    return bool(history.outcome.solutions)


def rules(problem: Problem, algorithm: Algorithm, options: SearchOptions) -> Iterator[str]:
    yield f"The order of the variables is {', '.join(map(written, problem.to_assign))}."
    yield from first_passes(problem, algorithm)
    yield from algorithm.rules("inference")
    for number, (variable, half) in enumerate(options.splits or (), 1):
        values = ", ".join(map(written, half))
        yield f"But cut {number} takes {{{values}}} of {written(variable)} first."
    goal = "Find all solutions" if options.all_solutions else "Stop at the first solution"
    yield f"Every half that is searched gets a row. {goal}."


def table(history: History, algorithm: Algorithm, cells: Cells) -> SheetTable:
    variables, domains = history.problem.to_assign, history.problem.domains
    heading = ["variable", "half", *map(cells.name, variables), "then"]
    start = ["start", "", *(cells.values(domains[variable]) for variable in variables), ""]
    first = settled_after(history.events, 0)
    before = [["before", "", *_state_cells(history, first, cells)]] if first else []
    return SheetTable(
        [heading, start],
        [*before, *(texts for _, texts in _rows(history, cells))],
        "In each row, write the variable, the half that it keeps, and the domains after AC-3. "
        "Under “then”, note an empty domain or a solution. If the first AC-3 removes values, begin "
        "with a row called “before”. The last rows may stay empty.",
        has_domains=True,
    )


def _rows(history: History, cells: Cells) -> Iterator[tuple[int, list[str]]]:
    for step, split in enumerate(history.events, 1):
        if isinstance(split, Split):
            settled = settled_after(history.events, step)
            half = [cells.name(split.variable), cells.values(split.values)]
            yield settled, [*half, *_state_cells(history, settled, cells)]


def _state_cells(history: History, step: int, cells: Cells) -> list[str]:
    state = history.state(step)
    then = "solution" if isinstance(history.following(state), Solution) else ""
    then = "empty" if isinstance(state.event, EmptyDomain) else then
    return [*(cells.values(state.domain(v)) for v in history.problem.to_assign), then]


def rubric(problem: Problem, algorithm: Algorithm) -> Rubric:
    def half(text: str, row: Texts) -> Facts:
        return domain_facts(problem, one_of("variable", row[0], problem.variables), text)

    domains = [domain_column(problem, variable) for variable in problem.to_assign]
    then = plain_column(lambda text: outcome_in(text, _OUTCOMES))
    columns = [plain_column(folded), Scored(half), *domains, then]
    return Rubric(columns, lambda row: half(row[1], row))


def granting(
    attempt: Attempt, history: History, key: Sequence[Texts], row: Texts
) -> Attempt | None:
    return None  # a split leaves no assignment by which to know its node again


def _traced_rows(history: History, fixed: FixedTable) -> list[Row]:
    cells = Cells(history.problem, is_printed=False)
    return [fixed.traced_row(step, texts) for step, texts in _rows(history, cells)]


def mark(task: Task, answer: Iterable[Event] | str) -> Verdict:
    then = Column("then", "wrong-outcome", lambda text, _: outcome_in(text, _OUTCOMES))
    fixed = FixedTable(task.right.problem, "half", several_of, "wrong-domain", [then])
    if isinstance(answer, str):
        theirs = fixed.rows_in(answer)
    else:
        theirs = _traced_rows(replace(task.right, events=list(answer)), fixed)
    right = task.whole_search if len(theirs) > task.right.work else task.right
    ours = _traced_rows(right, fixed)
    # How far AC-3 gets before a domain is empty depends on its order, so that is left open.
    for row in ours:
        if row.cells[-1] == "empty":
            row.cells[2:-1] = [None] * len(right.problem.to_assign)
    return fixed.compare(right, ours, theirs, by_hand=isinstance(answer, str))
