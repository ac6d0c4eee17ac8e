"""A constraint as the search asks it: which values of one variable does it rule out?

A set of values is a bit mask. Bit i stands for value i of the variable's declared domain, so
`a & b` is an intersection, `a.bit_count()` a size, and 0 the empty set.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import compress, count, repeat
from operator import itemgetter, not_
from typing import NamedTuple, TypeAlias

from ...model.constraint import Conjunction, Constraint
from ...model.events import Prune, Reject
from ...model.names import Assignment, Value, Variable
from ...model.problem import Problem
from .memo import Memo

Mask: TypeAlias = int
_MOST_PAIRS_TO_REMEMBER = 40_000


def full_mask(domain: Sequence[Value]) -> Mask:
    return (1 << len(domain)) - 1


def places_in(mask: Mask) -> list[int]:
    places = []
    while mask:
        places.append((mask & -mask).bit_length() - 1)  # the lowest bit
        mask &= mask - 1
    return places


def values_in(domain: Sequence[Value], mask: Mask) -> tuple[Value, ...]:
    return tuple(map(domain.__getitem__, places_in(mask)))


class Arc:
    """One constraint, as it judges the values of one `variable`, given the `others`."""

    def __init__(self, problem: Problem, constraint: Constraint, variable: Variable) -> None:
        self.constraint = constraint
        self.variable = variable
        self.others = tuple(other for other in constraint.scope if other != variable)
        self.domain = problem.domains[variable]
        # The events that give this arc as their reason: by the mask pruned, or the value rejected.
        self.prunes, self.rejects = Memo(self._prune), Memo(self._reject)
        self._known: dict[Value, Conflicts] | None = None  # by the value of the one other variable
        if len(self.others) == 1:
            pairs = len(self.domain) * len(problem.domains[self.others[0]])
            self._known = {} if pairs <= _MOST_PAIRS_TO_REMEMBER else None

    def conflicts(self, assignment: Assignment) -> "Conflicts":
        """The values that break the constraint. Use it as `values & arc.conflicts(...)`."""
        if self._known is None:
            return Untested(self, assignment)
        given = assignment[self.others[0]]
        try:
            return self._known[given]
        except KeyError:
            self._known[given] = conflicts = self._tested(given)
            return conflicts

    def failing(self, values: Mask, assignment: Assignment) -> Mask:
        trial, failing = {other: assignment[other] for other in self.others}, 0
        for place in places_in(values):
            trial[self.variable] = self.domain[place]
            if not self.constraint.holds(trial):
                failing |= 1 << place
        return failing

    def _tested(self, given: Value) -> "Conflicts":
        sides = [self.domain, repeat(given)]
        if self.constraint.scope[0] != self.variable:
            sides.reverse()
        try:
            failures = compress(count(), map(not_, map(self.constraint.test, *sides)))
            return sum([1 << place for place in failures])
        except Exception:  # perhaps on a value that the search will never ask about
            return Untested(self, {self.others[0]: given})

    def _prune(self, doomed: Mask) -> Prune:
        return Prune(self.variable, values_in(self.domain, doomed), self.others, self.constraint)

    def _reject(self, value: Value) -> Reject:
        return Reject(self.variable, value, self.others, self.constraint)


class NoGoodArc(Arc):
    """An arc of no-goods, which come and go while the search runs."""

    def __init__(self, problem: Problem, constraint: Constraint, variable: Variable) -> None:
        super().__init__(problem, constraint, variable)
        self._known = None
        self._values_of_others: Callable[[Assignment], object] = (
            itemgetter(*self.others) if self.others else lambda _: ()
        )
        self._forbidden: dict[object, Mask] = {}

    def toggle(self, combination: Assignment) -> None:
        key, value = self._values_of_others(combination), combination[self.variable]
        self._forbidden[key] = self._forbidden.get(key, 0) ^ 1 << self.domain.index(value)

    def failing(self, values: Mask, assignment: Assignment) -> Mask:
        return values & self._forbidden.get(self._values_of_others(assignment), 0)


@dataclass(slots=True)
class Untested:
    """Stands in for a mask of conflicts, and tests just the values that `&` asks about."""

    arc: Arc
    assignment: Assignment

    def __rand__(self, values: Mask) -> Mask:
        return self.arc.failing(values, self.assignment)


Conflicts: TypeAlias = Mask | Untested


class Link(NamedTuple):
    """All the arcs between a variable and the same others. A support must satisfy them all."""

    variable: Variable
    others: tuple[Variable, ...]
    arcs: tuple[Arc, ...]

    @property
    def constraint(self) -> Constraint:
        parts = [arc.constraint for arc in self.arcs]
        return Conjunction(parts) if parts[1:] else parts[0]
