"""A worksheet's table, filled in."""

from collections.abc import Iterator

from ..model.mathematics import written
from ..replay.history import History
from ..replay.revisions import revisions, waiting_at
from ..replay.words import arc_text
from ..views.labels import Labels, domain_text
from ..views.revisions import cells_of
from .pages import CELL_WIDTH
from .turns import turns_of


def revision_rows(history: History) -> Iterator[list[str]]:
    """The heading, the starting queue, and then a row for each revision."""
    yield ["", "arc", "removed", "left", "queue afterwards"]
    yield ["start", "", "", "", ", ".join(map(arc_text, waiting_at(history, history.state(0))))]
    for row in revisions(history):
        yield [cell.text() for cell in cells_of(history, row)[:5]]


def search_rows(history: History) -> Iterator[list[str]]:
    """The heading, the declared domains, and then a row for each value tried."""
    problem = history.problem
    names = Labels(problem).names
    yield ["tried", *map(written, problem.variables), "then"]
    yield [
        "start",
        *(domain_text(names, values, CELL_WIDTH) for values in problem.domains.values()),
        "",
    ]
    for turn in turns_of(history.events):
        if not (turn.tried or turn.pruned):
            continue
        state = history.state(max([turn.place, *turn.pruned.values()]))
        cells = [
            f"= {names[state.assignment[v]]}"
            if v in state.assignment
            else domain_text(names, state.domain(v), CELL_WIDTH)
            for v in problem.variables
        ]
        notes = ["rejected"] * bool(turn.rejected) + ["solution"] * bool(turn.solution)
        notes += [f"{written(variable)} empty" for variable in turn.emptied]
        notes += [
            "the end" if to is None else f"back to {written(to)}" for to, _ in turn.returns[-1:]
        ]
        tried = f"{written(turn.tried[0])} = {names[turn.tried[1]]}" if turn.tried else "before"
        yield [tried, *cells, ", ".join(notes)]
