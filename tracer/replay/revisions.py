"""The queue of arcs at any step, and the table of revisions that exams ask for."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..model.events import ArcEnds, Decision, Prune, Revise
from ..model.names import Value
from .history import History
from .state import State


@dataclass
class Revision:
    """One row of the table. `number` counts from the latest assignment."""

    number: int
    step: int
    event: Revise
    before: tuple[Value, ...]
    removed: tuple[Value, ...] = ()

    @property
    def arc(self) -> ArcEnds:
        return self.event.variable, self.event.against

    @property
    def left(self) -> tuple[Value, ...]:
        return tuple(value for value in self.before if value not in self.removed)


def revisions(history: History) -> list[Revision]:
    rows: list[Revision] = []
    for state in history.states(range(1, len(history) + 1)):
        event = state.event
        if isinstance(event, Revise):
            follows = rows and rows[-1].step > state.decided_at
            number = rows[-1].number + 1 if follows else 1
            variable = event.variable
            assigned = variable in state.assignment
            before = (state.assignment[variable],) if assigned else state.domain(variable)
            rows.append(Revision(number, state.step, event, before))
        elif isinstance(event, Prune) and rows and state.revision is rows[-1].event:
            rows[-1].removed += event.values
    return rows


def queue_after(history: History, step: int) -> tuple[ArcEnds, ...]:
    """What waits after the revision of this step, in the order in which it will be taken."""
    event = history.events[step - 1]
    assert isinstance(event, Revise)
    waiting = (*event.queue, *event.added)
    # Under some rules an added arc goes ahead of others. The next revision shows where.
    in_order = _next_queue(history, step) if event.added else ()
    return in_order if set(in_order) == set(waiting) else waiting


def waiting_at(history: History, state: State) -> tuple[ArcEnds, ...]:
    """Arcs join the queue at the step at which the values go."""
    if revise := state.revision:
        return revise.queue if state.event is revise else queue_after(history, state.move_began)
    is_about_to_begin = isinstance(history.following(state), Revise) or not state.depth
    return _next_queue(history, state.step) if is_about_to_begin else ()


def _next_queue(history: History, step: int) -> tuple[ArcEnds, ...]:
    """The queue as the next revision finds it; empty if a decision comes first."""
    for place in range(step, len(history)):
        if isinstance(event := history.events[place], Decision):
            break
        if isinstance(event, Revise):
            return (event.variable, event.against), *event.queue
    return ()


def consistent_arcs(state: State) -> Iterator[ArcEnds]:
    """The arcs that have been revised, and whose supports have all stayed since."""
    losses = {removal.step: removal.prune for removal in state.removals.values()}
    for ((variable, against), _), step in state.arcs.revised.items():
        ends = {variable, *against}
        is_shaken = any(state.assigned_at.get(other, 0) > step for other in against) or any(
            lost > step and prune.variable in against and {prune.variable, *prune.because} != ends
            for lost, prune in losses.items()
        )
        if not is_shaken:
            yield variable, against
