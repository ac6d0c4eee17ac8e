"""Where a search stands: the assignment, what remains of each domain, and a trail to undo by."""

import operator
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from ..model.constraint import Constraint
from ..model.deferred import deferred
from ..model.events import Assign, Choose, Forbid, Prune, Reject, Restore, Solution, Split
from ..model.names import Assignment, Value, Variable
from ..model.problem import Problem
from ..replay.algorithm_info import Forest
from .store.arcs import Mask, full_mask, values_in
from .store.memo import Memo
from .store.network import Network
from .store.sums import Sum

Try = TypeVar("Try", Assign, Reject)


class Search:
    """What a heuristic or an inference procedure is given to look at.

    Your own may read `problem` and `assignment`, add to `checks`, and call `unassigned`,
    `values`, `legal_values`, `future_neighbours` and `explain`. The rest is for our own parts.
    A method that changes the search returns the event that tells of it, for its caller to yield.
    """

    def __init__(self, problem: Problem, detail: bool = False) -> None:
        self.problem, self.given, self.detail = problem, problem.given, detail
        self.assignment: dict[Variable, Value] = dict(problem.given)
        self.remaining = {variable: full_mask(d) for variable, d in problem.domains.items()}
        self.place = {v: {x: n for n, x in enumerate(d)} for v, d in problem.domains.items()}
        self.remaining |= {v: self.mask(v, [value]) for v, value in problem.given.items()}
        self.checked_from: set[Variable] = set()  # the given variables, once they have pruned
        self.choices: list[tuple[int, Choose]] = []  # not yet told, each with the checks so far
        self.sums: dict[Constraint, list[Sum]] = {}  # with any of these, checks are not counted
        self.network = Network(problem, self.assignment)
        self.emptied = next((v for v, domain in problem.domains.items() if not domain), None)
        self.forest: Forest | None = None  # if the search goes by a cutset
        self.checks = 0
        self.why = ""
        # For the root, and then for each decision: its variable, its prunes, and the domains as
        # they were before those. Few decisions forbid anything.
        self._trail: list[tuple[Variable | None, list[Prune], dict[Variable, Mask]]] = [
            (None, [], {})
        ]
        self._forbidden: dict[Variable | None, list[Assignment]] = {}
        # Events are immutable, so a long trace can hold the same few many times.
        self.shared: Memo[tuple[Any, ...], Any] = Memo(lambda call: operator.call(*call))
        self._assigns = {
            variable: Memo(partial(Assign, variable)) for variable in problem.variables
        }
        self.values_of = {v: Memo(partial(values_in, d)) for v, d in problem.domains.items()}

    def unassigned(self) -> list[Variable]:
        """The future variables, in declared order."""
        return [v for v in self.problem.variables if v not in self.assignment]

    def future_neighbours(self, variable: Variable) -> list[Variable]:
        """The unassigned variables that share a constraint with this one, in declared order."""
        return [v for v in self.network.neighbours(variable) if v not in self.assignment]

    def values(self, variable: Variable) -> list[Value]:
        """What the variable can still be, in declared order."""
        if variable in self.assignment:
            return [self.assignment[variable]]
        return [*self.values_of[variable][self.remaining[variable]]]

    def legal_values(self, variable: Variable) -> list[Value]:
        """The remaining values that do not conflict with the assignment. No check is counted."""
        legal = self.remaining[variable]
        if variable in self.assignment:
            legal = self.mask(variable, self.values(variable))
        for arc in self.network.arcs_to[variable]:
            if all(map(self.assignment.__contains__, arc.others)):
                legal ^= legal & arc.conflicts(self.assignment)
        return [*self.values_of[variable][legal]]

    def explain(self, reason: str) -> None:
        """Give a reason, which joins the sentence of the next value tried."""
        self.why = f"{self.why} {reason}".lstrip()

    def show_scores(self, variable: Variable, by: str, scores: Mapping[Value, int]) -> None:
        if self.detail:
            self.choices.append((self.checks, Choose(variable, by, scores)))

    def mask(self, variable: Variable, values: Iterable[Value]) -> Mask:
        return sum(1 << self.place[variable][value] for value in values)

    def latest(self) -> Variable | None:
        """The variable of the latest decision; None at the root."""
        return self._trail[-1][0]

    def solution(self) -> Solution:
        if len(self.assignment) < len(self.remaining):  # every domain has one value
            return Solution({variable: self.values(variable)[0] for variable in self.remaining})
        return Solution({variable: self.assignment[variable] for variable in self.remaining})

    def assign(self, variable: Variable, value: Value) -> Assign:
        self.assignment[variable] = value
        self._trail.append((variable, [], {}))
        event = self._assigns[variable][value]
        return self.explained(event) if self.why else event

    def split(self, variable: Variable, half: Sequence[Value]) -> Split:
        """Set the other half aside. It comes back with the prunes."""
        self._trail.append((variable, [], {}))
        self.prune_values(variable, [x for x in self.values(variable) if x not in half], (), None)
        return Split(variable, tuple(half))

    def prune(self, doomed: Mask, event: Prune) -> Prune:
        """Take values away. If none is left, `emptied` names the variable until a withdrawal."""
        variable = event.variable
        _, prunes, before = self._trail[-1]
        prunes.append(event)
        values = self.remaining[variable]
        before.setdefault(variable, values)
        self.remaining[variable] = values ^ doomed
        if values == doomed and self.emptied is None:
            self.emptied = variable
        return event

    def prune_values(
        self,
        variable: Variable,
        values: Sequence[Value],
        because: tuple[Variable, ...],
        constraint: Constraint | None,
    ) -> Prune:
        """The same, for values that are listed one by one."""
        event = Prune(variable, tuple(values), because, constraint)
        return self.prune(self.mask(variable, values), event)

    def forbid(self, combination: Assignment, because: Variable) -> Forbid:
        """Rule a combination out, for as long as the latest assignment stands."""
        self.network.forbid(combination)
        self._forbidden.setdefault(self.latest(), []).append(combination)
        return Forbid(combination, (because,))

    def withdraw(self) -> Restore | None:
        """Undo the latest decision and its changes. If there were none, there is no event."""
        variable, prunes, before = self._trail.pop()
        self.assignment.pop(variable, None)  # a split has none
        forbidden = self._forbidden.pop(variable, ()) if self._forbidden else ()
        if not (prunes or forbidden):
            return None
        self.emptied = None
        self.remaining |= before
        for combination in forbidden:
            self.network.allow(combination)
        return deferred(Restore, (_restored, self.problem.domains, variable, prunes, forbidden))

    def explained(self, event: Try) -> Try:
        event, self.why = replace(event, why=self.why), ""
        return event


def _restored(
    domains: Mapping[Variable, Sequence[Value]],
    variable: Variable,
    prunes: Iterable[Prune],
    forbidden: Iterable[Assignment],
) -> tuple[object, ...]:
    """The fields of a `Restore`."""
    values: dict[Variable, tuple[Value, ...]] = {}
    for prune in prunes:
        back = prune.values
        if prune.variable in values:
            both = {*back, *values[prune.variable]}
            back = tuple(value for value in domains[prune.variable] if value in both)
        values[prune.variable] = back
    return variable, values, tuple(forbidden)
