"""Find the first revision at which a table leaves AC-3's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from ...model.events import ArcEnds
from ...model.names import equations, label, listed
from ...model.problem import Problem
from ...replay.branch import Choice
from ...replay.history import History
from ...replay.revisions import Revision, queue_after, revisions, waiting_at
from ...replay.state import State
from ...replay.words import arc_text, set_text, values_text
from ..turns import WrittenRevision
from .mistake import Mistake, already_gone, choices_text
from .support import live_values, support_of

Fault = tuple[str, str]  # its cause, and the reason in words


def _same(one: ArcEnds, other: ArcEnds) -> bool:
    return one[0] == other[0] and set(one[1]) == set(other[1])


def _spelled_out(problem: Problem, row: WrittenRevision) -> WrittenRevision:
    """A wide constraint's arc may go by some of its variables, if they tell it apart."""

    def whole(arc: ArcEnds) -> ArcEnds:
        ends = {arc[0], *arc[1]}
        scopes = {frozenset(c.scope): c.scope for c in problem.constraints if ends <= set(c.scope)}
        if len(scopes) != 1:
            return arc
        return arc[0], tuple(v for v in scopes.popitem()[1] if v != arc[0])

    added, queue = (arcs and list(map(whole, arcs)) for arcs in (row.added, row.queue))
    return replace(row, arc=row.arc and whole(row.arc), added=added, queue=queue)


def _arcs(arcs: Sequence[ArcEnds]) -> str:
    return listed(map(arc_text, arcs), ", ", most=12) or "nothing"


class RevisionMarker:
    """Removals, and arcs that are added, may be left out altogether. The rest is checked where
    it is written."""

    def __init__(self, history: History, theirs: Sequence[WrittenRevision]) -> None:
        self.history, self.right = history, revisions(history)
        self.theirs = [_spelled_out(history.problem, row) for row in theirs]
        self.wants_removals = any(row.removed is not None for row in theirs[1:])
        self.wants_added = any(row.added for row in theirs)
        self.node = 0

    def first_mistake(self) -> Mistake | None:
        """Afterwards, `node` is the number of the revision that it concerns."""
        start = self.right[0].step - 1 if self.right else len(self.history)
        if mistake := next(self._start(self.history.state(start), self.theirs[0]), None):
            return mistake
        for node, (ours, theirs) in enumerate(zip_longest(self.right, self.theirs[1:]), 1):
            self.node = node
            if not theirs:
                message = f"The table stops too soon: {arc_text(ours.arc)} still waits."
                return Mistake("unfinished", message, ours.step, self.theirs[-1].place)
            if not ours:
                message = f"AC-3 has ended already. {self.history.outcome.conclusion}"
                return Mistake("extra-step", message, len(self.history), theirs.place)
            if mistake := next(self._row(ours, theirs), None):
                return mistake
        return next(self._conclusion(), None)

    def _start(self, state: State, theirs: WrittenRevision) -> Iterator[Mistake]:
        if theirs.removed:
            opening = "Before the first revision, the value"
            for choice in (each for each in theirs.removed if each not in state.removals):
                message = f"{opening} {choices_text([choice])} stays."
                yield Mistake("wrong-prune", message, state.step, 1)
            for choice in (each for each in state.removals if each not in theirs.removed):
                message = f"{opening} {choices_text([choice])} goes."
                yield Mistake("missed-prune", message, state.step, 1)
        for owner, values in theirs.domains.items():
            if set(values) not in ({*state.domain(owner)}, {*state.problem.domains[owner]}):
                message = f"{label(owner)} starts as {set_text(state.domain(owner))}."
                yield Mistake("wrong-domain", message, state.step, max(theirs.place, 1))
        start = waiting_at(self.history, state)
        if theirs.queue is not None and not _agree(theirs.queue, start):
            yield Mistake("wrong-queue", f"The queue starts as {_arcs(start)}.", state.step, 1)

    def _row(self, ours: Revision, theirs: WrittenRevision) -> Iterator[Mistake]:
        assert theirs.arc
        if not _same(theirs.arc, ours.arc):
            yield Mistake("wrong-arc", self._why_not(ours, theirs.arc), ours.step, theirs.place)
        is_later = theirs.domains_at > theirs.place  # as the final domains are
        own = {v: xs for v, xs in theirs.domains.items() if v == ours.arc[0] or not is_later}
        opening = f"Revision {self.node} is {arc_text(ours.arc)}."
        step = ours.step + bool(ours.removed)
        after = self.history.state(step)
        for cause, why in self._values(ours, replace(theirs, domains=own), after):
            yield Mistake(cause, f"{opening} {why}", step, theirs.place)
        for owner in (v for v in theirs.domains if v not in own):
            left = after.domain(owner)
            if set(theirs.domains[owner]) != set(left):
                cause = "missed-prune" if {*theirs.domains[owner]} - {*left} else "wrong-prune"
                message = f"After revision {self.node}, {label(owner)} is {set_text(left)}."
                yield Mistake(cause, message, step, theirs.domains_at or theirs.place)
        for cause, why in self._queue(ours, theirs):
            yield Mistake(cause, f"{opening} {why}", step, theirs.place)

    def _why_not(self, ours: Revision, written: ArcEnds) -> str:
        opening = f"Revision {self.node} is {arc_text(ours.arc)}, not {arc_text(written)}"
        why = "must wait its turn"
        if not any(_same(written, arc) for arc in ours.event.queue):
            why = "is not in the queue"
        adders = [row for row in self.right[: self.node - 1] if ours.arc in row.event.added]
        if not adders:
            return f"{opening}, which {why}."
        shrank = f"{label(adders[-1].event.variable)} shrank in revision {adders[-1].number}"
        return f"{opening}, which {why}. {arc_text(ours.arc)} joined the queue when {shrank}."

    def _values(self, ours: Revision, theirs: WrittenRevision, after: State) -> Iterator[Fault]:
        variable, before = ours.event.variable, self.history.state(ours.step)
        removed = theirs.removed
        if removed is None and self.wants_removals and variable not in theirs.domains:
            removed = []
        due = [(variable, value) for value in ours.removed]
        for choice in removed or ():
            if choice not in due:
                yield self._stays(ours, before, choice)
        if removed is not None and (missed := [x for v, x in due if (v, x) not in removed]):
            yield self._goes(ours, missed)
        for owner, values in theirs.before.items():
            if set(values) != set(domain := before.domain(owner)):
                yield "wrong-domain", f"Before it, {label(owner)} is {set_text(domain)}."
        for owner, values in theirs.domains.items():
            left = after.domain(owner)
            for value in (x for x in left if x not in values):
                yield self._stays(ours, before, (owner, value))
            if missed := [x for x in values if (owner, x) in due]:
                yield self._goes(ours, missed)
            if set(values) != set(left):
                yield "value-already-gone", f"{label(owner)} is {set_text(left)} by now."

    def _goes(self, ours: Revision, values: list[object]) -> Fault:
        others, them = self.history.words.names(ours.event.against), "them" if values[1:] else "it"
        loss = f"{label(ours.event.variable)} loses {values_text(values)}"
        return "missed-prune", f"{loss}: nothing left in {others} supports {them}."

    def _stays(self, ours: Revision, before: State, choice: Choice) -> Fault:
        value, variable = f"The value {choices_text([choice])}", ours.event.variable
        if choice in before.removals:
            return "value-already-gone", f"{value} {already_gone(before, choice)}."
        if choice[0] != variable:
            why = f"this arc takes values only from {label(variable)}"
        else:
            constraints = self.history.constraints_of(ours.event)
            support = support_of(choice, constraints, live_values(before))
            why = f"{listed(equations(support or {})) or 'something'} supports it"
        return "wrong-prune", f"{value} stays: {why}."

    def _queue(self, ours: Revision, theirs: WrittenRevision) -> Iterator[Fault]:
        added, queue = ours.event.added, queue_after(self.history, ours.step)
        if not ours.left:
            return  # AC-3 stops here, so the queue no longer matters
        written = theirs.added
        if written is None and self.wants_added and theirs.queue is None:
            written = []
        # An arc that waits already may be named again; the next rows show whether it moved.
        new = [a for a in written or () if not any(_same(a, each) for each in ours.event.queue)]
        if written is not None and not _agree(_in_order(new), _in_order(added)):
            why = f"{label(ours.arc[0])} has {'shrunk' if ours.removed else 'lost nothing'}"
            yield "wrong-queue", f"As {why}, it adds {_arcs(added)}."
        orders = queue, (*ours.event.queue, *added)
        if theirs.queue is not None and not any(_agree(theirs.queue, each) for each in orders):
            yield "wrong-queue", f"The queue afterwards holds {_arcs(queue)}."

    def _conclusion(self) -> Iterator[Mistake]:
        outcome = self.history.outcome
        due = "solved" if outcome.solutions else "unsolvable"
        due = "open" if outcome.details["needs_search"] else due
        for row in self.theirs:
            if set(row.conclusions) - {due}:
                yield Mistake("wrong-solution", outcome.conclusion, len(self.history), row.place)


def _agree(written: Sequence[ArcEnds], right: Sequence[ArcEnds]) -> bool:
    return len(written) == len(right) and all(map(_same, written, right))


def _in_order(arcs: Sequence[ArcEnds]) -> list[ArcEnds]:
    return sorted(arcs, key=lambda arc: [label(arc[0]), *sorted(map(label, arc[1]))])
