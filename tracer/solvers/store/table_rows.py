"""Supports in a wide table of allowed rows, found among its rows and not among all combinations."""

from collections.abc import Iterator, Mapping, Sequence

from ...model.constraint import Table
from ...model.names import Value, Variable
from .arcs import Link


def table_of(link: Link) -> Table | None:
    tables = (arc.constraint for arc in link.arcs if isinstance(arc.constraint, Table))
    return next((table for table in tables if table.allows and link.others[1:]), None)


def live_rows(
    table: Table, link: Link, live: Mapping[Variable, Sequence[Value]]
) -> Iterator[tuple[int, dict[Variable, Value]]]:
    """Each row whose values all remain, after its place among the others' combinations."""
    places = {v: {x: n for n, x in enumerate(values)} for v, values in live.items()}
    for row in table.rows:
        trial, place = dict(zip(table.scope, row, strict=True)), 0
        if all(value in places[variable] for variable, value in trial.items()):
            for other in link.others:
                place = place * len(places[other]) + places[other][trial[other]]
            yield place, trial
