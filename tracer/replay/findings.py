"""What AC-3 has found when it stops."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..model.constraint import Constraint
from ..model.names import Value, Variable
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
