"""An algorithm that is made to commit a student's slip, so that we can see where it leads."""

import copy
from collections.abc import Callable, Container, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...model.constraint import Constraint
from ...model.events import Event
from ...model.names import Assignment, Value, Variable
from ...model.problem import Problem
from ...solvers.look_ahead import FORWARD_CHECKING
from ...solvers.options import SearchOptions
from ...solvers.parts import Algorithm, Part
from ...solvers.search import Search
from .support import broken_by

Pruner = Callable[..., Iterable[Event]]


class Attempt(NamedTuple):
    problem: Problem
    algorithm: Algorithm
    options: SearchOptions
    earlier_rows: Sequence[Sequence[str]] = ()  # of the table, if this run begins midway


def keeping(attempt: Attempt, node: Assignment, kept: Container[Hashable]) -> Attempt:
    """At this node, it keeps just these pairs of a variable and a value."""

    def varied(prune: Pruner) -> Pruner:
        def as_written(search: Search, *assigned: Variable) -> Iterator[Event]:
            if search.assignment != node:
                yield from prune(search, *assigned)
                return
            for variable in search.unassigned():
                if doomed := [x for x in search.values(variable) if (variable, x) not in kept]:
                    yield search.prune_values(variable, doomed, assigned, None)

        return as_written

    algorithm = attempt.algorithm
    pruners = (FORWARD_CHECKING, algorithm.inference, *algorithm.first_passes)
    slip = Part("slip", "a slip", "convention", varied, varies=pruners)
    return attempt._replace(algorithm=replace(algorithm, parts=(*algorithm.parts, slip)))


def misjudging(attempt: Attempt, trial: Assignment) -> Attempt:
    """It takes this assignment for consistent if it is not, and for inconsistent if it is."""
    problem = copy.copy(attempt.problem)
    broken = broken_by(trial, problem)

    def verdict(*values: Value) -> bool:
        other = dict(zip(trial, values, strict=True))
        return all(constraint.holds(other) for constraint in broken) != (other == trial)

    others = (constraint for constraint in problem.constraints if constraint not in broken)
    problem.constraints = (*others, Constraint([*trial], verdict))
    return attempt._replace(problem=problem)
