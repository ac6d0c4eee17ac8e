"""Whether what a user's solver claims to be a solution is one."""

from typing import NamedTuple

from ..model.constraint import Constraint
from ..model.names import Assignment, Variable
from ..model.problem import Problem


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
