"""What AC-3 has found when it stops, and whether what a solver has found is a solution."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..model.constraint import Constraint
from ..model.names import Assignment, Value, Variable
from ..model.problem import Problem


class Finding(NamedTuple):
    empty: list[Variable]
    undecided: list[Variable]  # they have several values left
    solution: dict[Variable, Value] | None = None
    broken: Constraint | None = None  # by the single values; a starting queue may miss its arcs

    @property
    def needs_search(self) -> bool:
        return bool(self.undecided) and not self.empty


def finding(problem: Problem, domains: Mapping[Variable, Sequence[Value]]) -> Finding:
    empty = [variable for variable, values in domains.items() if not values]
    undecided = [variable for variable, values in domains.items() if len(values) > 1]
    if empty or undecided:
        return Finding(empty, undecided)
    only = {variable: values[0] for variable, values in domains.items()}
    broken = next((c for c in problem.constraints if not c.holds(only)), None)
    return Finding([], [], None if broken else only, broken)


class Flaw(NamedTuple):
    """Why a claimed solution is none."""

    missing: list[Variable]
    broken: Constraint | None
    changed: list[Variable]  # given variables that have another value


def flaw_in(problem: Problem, claim: Assignment) -> Flaw | None:
    whole = {**problem.given, **claim}
    ready = (c for c in problem.constraints if all(variable in whole for variable in c.scope))
    flaw = Flaw(
        [variable for variable in problem.variables if variable not in whole],
        next((constraint for constraint in ready if not constraint.holds(whole)), None),
        [variable for variable, value in problem.given.items() if whole[variable] != value],
    )
    return flaw if any(flaw) else None
