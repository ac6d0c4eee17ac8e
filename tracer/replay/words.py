"""How sentences speak of variables, values, constraints and arcs."""

from collections.abc import Hashable, Iterable

from ..model.constraint import Constraint
from ..model.events import ArcEnds, Decision, Split
from ..model.mathematics import formula, with_ranges, written
from ..model.names import Assignment, Value, Variable, counted, listed
from ..model.problem import Problem
from ..model.rules import is_obvious

_LONGEST_CHANGES = 150  # in characters


class Words:
    """How sentences speak of one problem's variables and values."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.said: dict[Hashable, str] = {}  # sentences that a long search repeats

    def name(self, variable: Variable) -> str:
        """A bare number would be taken for a value."""
        if not (name := written(variable)).isdecimal():
            return name
        return f"{'vertex' if self.problem.picture == 'map' else 'variable'} {name}"

    def names(self, variables: Iterable[Variable], last: str = " and ") -> str:
        return listed(map(self.name, variables), last)

    def equations(self, assignment: Assignment) -> list[str]:
        return [f"{self.name(variable)} = {written(x)}" for variable, x in assignment.items()]

    def decision(self, decision: Decision) -> str:
        if isinstance(decision, Split):
            return f"{self.name(decision.variable)} ∈ {half_text(decision.values)}"
        return f"{self.name(decision.variable)} = {written(decision.value)}"

    def changes(self, choices: Iterable[tuple[Variable, Value]], verb: str) -> str:
        """ "A and C lose b; D loses r". If that would be long, the values are only counted."""
        changed: dict[Variable, set[Value]] = {}
        for variable, value in choices:
            changed.setdefault(variable, set()).add(value)
        alike: dict[str, list[Variable]] = {}
        for variable, values in changed.items():
            in_order = (value for value in self.problem.domains[variable] if value in values)
            alike.setdefault(values_text(in_order), []).append(variable)
        phrases = (
            f"{self.names(vs)} {verb}{'' if vs[1:] else 's'} {xs}" for xs, vs in alike.items()
        )
        if len(text := "; ".join(phrases)) <= _LONGEST_CHANGES or not [*changed][1:]:
            return text
        total = counted(sum(map(len, changed.values())), "value")
        return f"{len(changed):,} variables {verb} {total} in all"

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


def half_text(values: Iterable[Value]) -> str:
    return "{" + listed(with_ranges(values, "–", 5), ", ") + "}"
