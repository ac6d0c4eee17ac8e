"""Propagation alone as an exercise: a row for each revision."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import inf
from operator import itemgetter

from ...model.errors import TracerError
from ...model.events import ArcEnds, Event, Revise
from ...model.mathematics import written
from ...model.problem import Problem, with_domains
from ...replay.history import History
from ...replay.revisions import queue_after, revisions, waiting_at
from ...replay.words import arc_text
from ...solvers.options import SearchOptions
from ...solvers.parts import Algorithm
from ..marking.attempts import Attempt
from ..marking.revision_marker import RevisionMarker
from ..marking.scoring import Rubric, Scored, Texts, domain_facts
from ..marking.task import Task
from ..marking.verdicts import Verdict, verdict_on
from ..reading.revisions import EXAMPLE, read_revisions
from ..sheets.cells import arcs_in
from ..sheets.rows import Cells, SheetTable
from ..sheets.wording import first_passes
from ..turns import revisions_of

TAKES_CHOICES = True


def usual_size(algorithm: Algorithm) -> range:
    return range(14, 19)


def domain_sizes(algorithm: Algorithm) -> list[int]:
    return [1, 2, 2, 3]


def is_instructive(history: History, algorithm: Algorithm) -> bool:
    return any(isinstance(event, Revise) and event.added for event in history.events)


def rules(problem: Problem, algorithm: Algorithm, options: SearchOptions) -> Iterator[str]:
    yield f"The order of the variables is {', '.join(map(written, problem.variables))}."
    yield from first_passes(problem, algorithm)
    yield from algorithm.rules("alone", "convention")


def table(history: History, algorithm: Algorithm, cells: Cells) -> SheetTable:
    def arcs(queue: Sequence[ArcEnds]) -> str:
        return ", ".join(cells.unbroken(arc_text(arc)) for arc in queue) or "empty"

    rows = []
    for row in revisions(history):
        removed = cells.values(row.removed) if row.removed else "none"
        queue = arcs(queue_after(history, row.step))
        rows.append([str(row.number), arcs([row.arc]), removed, cells.values(row.left), queue])
    start = ["start", "", "", "", arcs(waiting_at(history, history.state(0)))]
    return SheetTable(
        [["#", "arc", "removed", "left", "queue afterwards"], start],
        rows,
        "In each row, write the arc, the values that it removes, those that are left, and the "
        "queue. The last rows may stay empty. Then say which holds: a domain is empty, every "
        "domain has one value, or search is still needed.",
    )


def rubric(problem: Problem, algorithm: Algorithm) -> Rubric:
    def arc(row: Texts) -> ArcEnds:
        for first in arcs_in(row[1], problem):
            return first
        raise TracerError("a row needs an arc")

    values = Scored(lambda text, row: domain_facts(problem, arc(row)[0], text), is_a_domain=True)
    taken = Scored(lambda _, row: frozenset([("taken", arc(row))]))
    queue = Scored(lambda text, _: frozenset(arcs_in(text, problem)), is_carried=True)
    return Rubric([None, taken, values, values, queue], arc)


def granting(
    attempt: Attempt, history: History, key: Sequence[Texts], row: Texts
) -> Attempt | None:
    """It begins afresh, from the row's domain and queue."""
    problem, row = history.problem, [*row[:-1], row[-1] or key[-1][-1]]
    if row == key[-1]:
        return None
    revision = revisions(history)[len(key) - len(attempt.earlier_rows) - 1]
    variable, domains = revision.event.variable, history.state(revision.step).domains
    left = domain_facts(problem, variable, row[3])
    domains[variable] = tuple(x for x in problem.domains[variable] if (variable, x) in left)
    options = replace(attempt.options, arcs=arcs_in(row[4], problem), choices=None)
    return Attempt(with_domains(problem, domains), attempt.algorithm, options, [*key[:-1], row])


def mark(task: Task, answer: Iterable[Event] | str) -> Verdict:
    right = task.right
    if not isinstance(answer, str):
        marker = RevisionMarker(right, revisions_of(answer))
        return verdict_on(marker.first_mistake(), marker.node, right, by_hand=False)
    outcomes = []
    for bare in ("removed", "left"):  # what values mean that stand after an arc with no word
        rows, unclear = read_revisions(right.problem, answer, bare)
        marker = RevisionMarker(right, rows)
        verdict = verdict_on(mistake := marker.first_mistake(), marker.node, right, by_hand=True)
        if not mistake:
            return verdict
        end = next((row.place for row in rows if row.place > mistake.place), inf)
        unclear_lines = [(line, why) for line, why in unclear.items() if line < end]
        outcomes.append((marker.node, verdict, unclear_lines))
    _, verdict, unclear_lines = max(outcomes, key=itemgetter(0))
    for line, why in unclear_lines[-1:]:
        raise TracerError(f"line {line}: {why}; {EXAMPLE}")
    return verdict
