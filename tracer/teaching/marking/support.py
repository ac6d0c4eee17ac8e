"""Why a value may stay or must go, worked out from the constraints and not from a trace."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice, product

from ...model.constraint import Constraint
from ...model.names import Assignment, Value, Variable
from ...model.problem import Problem
from ...replay.branch import Choice
from ...replay.state import State

_MOST_ROWS = 200_000
Domains = Mapping[Variable, Sequence[Value]]


def live_values(state: State) -> dict[Variable, list[Value]]:
    past = state.assignment
    return {v: [past[v]] if v in past else [*values] for v, values in state.domains.items()}


def broken_by(trial: Assignment, problem: Problem) -> list[Constraint]:
    return [c for c in problem.constraints if trial.keys() >= {*c.scope} and not c.holds(trial)]


def support_of(
    choice: Choice, constraints: Sequence[Constraint], domains: Domains
) -> Assignment | None:
    """Values of the other variables that satisfy these constraints, which share a scope."""
    others = [variable for variable in constraints[0].scope if variable != choice[0]]
    for row in islice(product(*(domains[other] for other in others)), _MOST_ROWS):
        trial = dict(zip(others, row, strict=True))
        if all(c.holds({**trial, choice[0]: choice[1]}) for c in constraints):
            return trial
    return None


def unjustified(
    state: State, prunes: Iterable[Choice], by_arcs: bool, to_empty: Variable | None = None
) -> list[Choice]:
    """Those of the prunes that the assignment does not force; nor, `by_arcs`, each other.
    If one domain is `to_empty`, no other loses its last value."""
    domains, links = live_values(state), dict[frozenset[Variable], list[Constraint]]()
    for constraint in state.problem.constraints:
        links.setdefault(frozenset(constraint.scope), []).append(constraint)

    def is_forced(variable: Variable, value: Value) -> bool:
        if variable in state.assignment or value not in domains[variable]:
            return False
        if to_empty not in (None, variable) and not domains[variable][1:]:
            return False
        return any(
            support_of((variable, value), constraints, domains) is None
            for scope, constraints in links.items()
            if variable in scope
            and all(domains[v] if by_arcs else v in state.assignment for v in scope - {variable})
        )

    left = list(prunes)
    while forced := next((choice for choice in left if is_forced(*choice)), None):
        left.remove(forced)
        domains[forced[0]].remove(forced[1])
    return left


def can_empty(state: State, variable: Variable, by_arcs: bool) -> bool:
    """Might pruning, in some order, empty this domain before any other?"""
    own = [(variable, value) for value in state.domain(variable)]
    others = [(v, x) for v, values in live_values(state).items() if v != variable for x in values]
    left = unjustified(state, own + others if by_arcs else own, by_arcs, to_empty=variable)
    return not set(own) & set(left)
