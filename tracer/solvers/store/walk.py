"""Where a local search stands: a whole assignment, and the constraints that it breaks."""

from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Sequence
from random import Random
from typing import TypeVar

from ...model.constraint import Constraint
from ...model.events import Move, Start
from ...model.names import Assignment, Value, Variable
from ..search import Search
from .arcs import Arc, Mask, full_mask, places_in

Item = TypeVar("Item")


class Walk:
    """`broken` counts constraints. `conflicted` lists the variables in them that may move."""

    def __init__(self, search: Search, start: Assignment, seed: int) -> None:
        self.search, self.problem, self._random = search, search.problem, Random(seed).random
        fixed, domains = {**start, **search.given}, search.problem.domains
        self.assignment = {v: fixed[v] if v in fixed else self.draw(domains[v]) for v in domains}
        self.moves = self.broken = 0
        self.conflicted: list[Variable] = []
        self._times = Counter[Variable]()  # in how many broken constraints each is
        self._arcs = {variable: [*arcs] for variable, arcs in search.network.arcs_to.items()}
        self._latest: tuple[Variable | None, list[Mask]] = None, []
        for constraint in self.problem.constraints:
            if len(constraint.scope) == 1:  # the network has no arc for these
                (variable,) = constraint.scope
                self._arcs[variable].append(Arc(self.problem, constraint, variable))

    def draw(self, items: Sequence[Item]) -> Item:
        """Of all Python's random functions, only `random` is the same in every version."""
        return items[int(self._random() * len(items))]

    def start(self) -> Start:
        self.search.checks += len(self.problem.constraints)
        for constraint in self.problem.constraints:
            if not constraint.holds(self.assignment):
                self._count(constraint, +1)
        return Start(dict(self.assignment), self.broken)

    def conflicts(self, variable: Variable) -> dict[Value, int]:
        """How many of its own constraints each value would break. No other is looked at."""
        domain = self.problem.domains[variable]
        self.search.checks += len(domain) * len(self._arcs[variable])
        counts = [0] * len(domain)
        for mask in self._ruled_out(variable):
            for place in places_in(mask):
                counts[place] += 1
        return dict(zip(domain, counts, strict=True))

    def move(self, variable: Variable, value: Value) -> Move:
        before, place = self.assignment[variable], self.search.place[variable]
        for arc, mask in zip(self._arcs[variable], self._ruled_out(variable), strict=True):
            if change := (mask >> place[value] & 1) - (mask >> place[before] & 1):
                self._count(arc.constraint, change)
        self.assignment[variable] = value
        self.moves += 1
        return Move(variable, value, before, self.broken)

    def _ruled_out(self, variable: Variable) -> list[Mask]:
        """By each of its constraints. That holds until another variable moves."""
        if self._latest[0] != variable:
            every = full_mask(self.problem.domains[variable])
            masks = [every & arc.conflicts(self.assignment) for arc in self._arcs[variable]]
            self._latest = variable, masks
        return self._latest[1]

    def _count(self, constraint: Constraint, change: int) -> None:
        self.broken += change
        rank = self.search.network.rank.__getitem__
        for variable in (each for each in constraint.scope if each not in self.search.given):
            self._times[variable] += change
            if not self._times[variable]:
                del self.conflicted[bisect_left(self.conflicted, rank(variable), key=rank)]
            elif self._times[variable] == change:
                insort(self.conflicted, variable, key=rank)
