"""How sentences speak of variables, values, constraints and arcs."""

from collections.abc import Iterable

from ..model.constraint import Constraint
from ..model.events import ArcEnds
from ..model.mathematics import formula, with_ranges, written
from ..model.names import Assignment, Value, Variable, listed
from ..model.problem import Problem
from ..model.rules import is_obvious


class Words:
    """How sentences speak of one problem's variables and values."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem

    def name(self, variable: Variable) -> str:
        """A bare number would be taken for a value."""
        if not (name := written(variable)).isdecimal():
            return name
        return f"{'vertex' if self.problem.picture == 'map' else 'variable'} {name}"

    def names(self, variables: Iterable[Variable], last: str = " and ") -> str:
        return listed(map(self.name, variables), last)

    def equations(self, assignment: Assignment) -> list[str]:
        return [f"{self.name(variable)} = {written(x)}" for variable, x in assignment.items()]

    def takers(self, culprits: Assignment, values: Iterable[Value]) -> str:
        """ "Biology takes Annexe" does not need "Biology = Annexe" to say the word again."""
        taken = list(values)
        if list(culprits.values()) == taken and isinstance(taken[0], str) and taken[0][1:]:
            return self.names(culprits)
        return listed(self.equations(culprits))

    def rule(self, constraint: Constraint | None) -> str:
        """Name the constraint, unless the kind of problem makes it obvious."""
        if constraint is None or is_obvious(self.problem, constraint):
            return ""
        text = formula(constraint)
        return f", since {text}" if text.startswith("(") else f" ({text})"


def values_text(values: Iterable[Value]) -> str:
    return listed(with_ranges(values))


def braces(combination: Assignment) -> str:
    pairs = (f"{written(variable)} = {written(value)}" for variable, value in combination.items())
    return "{" + listed(pairs, ", ") + "}"


def arc_text(arc: ArcEnds) -> str:
    variable, against = arc
    others = ", ".join(map(written, against))
    return f"{written(variable)} → {f'({others})' if against[1:] else others}"


def set_text(members: Iterable[object], most: int = 8) -> str:
    return "{" + listed(map(written, members), ", ", most) + "}"
