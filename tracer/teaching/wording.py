"""A worksheet's words: the problem, and the rules that leave only one right trace."""

from collections.abc import Iterator

from ..model.constraint import Constraint, Table, different
from ..model.names import label, labels
from ..model.problem import Problem
from ..problems.builders import queens
from ..solvers.parts import Algorithm

ABOUT_THE_DIAGRAM = "In the diagram, a line joins two values that may go together."
ABOUT_THE_TABLE = (
    "In each row, write the value tried and the domains after it. Under “then”, note a rejection, "
    "an empty domain, a backtrack or a solution. Some rows may stay empty."
)
_QUEENS = "Qi is the column of the queen in row i. No two may share a column or a diagonal."


def statement(problem: Problem) -> str:
    constraints, task = problem.constraints, "Give each variable a value from its domain"
    if problem.picture == "queens" and constraints == queens(len(problem.variables)).constraints:
        return _QUEENS
    if constraints and all(len(c.scope) == 2 and c == different(*c.scope) for c in constraints):
        pairs = ", ".join("–".join(map(label, c.scope)) for c in constraints)
        return f"{task}. These neighbours must differ: {pairs}."
    return f"{task}, so that: {'; '.join(map(_spelled_out, constraints)) or 'anything goes'}."


def _spelled_out(constraint: Constraint) -> str:
    if not isinstance(constraint, Table):
        return str(constraint)
    which = "one" if constraint.allows else "none"
    return f"({labels(constraint.scope)}) is {which} of {labels(constraint.rows)}"


def rules(problem: Problem, algorithm: Algorithm, all_solutions: bool) -> Iterator[str]:
    arities = {len(constraint.scope) for constraint in problem.constraints}
    ordering = [part.rule for part in algorithm.of_kind("variable", "value")]
    prunes = algorithm.prunes
    yield (
        f"The order of the variables is {labels(problem.variables)}, and that of the values is "
        f"in the table's first row. {'Ties go to the first' if ordering else 'Keep to both'}."
    )
    yield from ordering
    if 1 in arities:
        yield "First, remove the values that break a constraint on one variable."
    for part in algorithm.of_kind("preparation"):
        yield f"Before the search, enforce {part.title}."
    first, *further = algorithm.inference.rule.split("\n")
    yield first
    if prunes and max(arities, default=0) > 2:
        yield "A constraint on three or more variables prunes once only one of them is unassigned."
    yield from further
    yield from (part.rule for part in algorithm.of_kind("learning"))
    undoing = " Undoing an assignment puts the values that it pruned back in their old places."
    going_back = (
        algorithm.look_back.rule if algorithm.look_back else "go back to the previous variable"
    )
    yield f"When a variable has no value left, {going_back}.{undoing * prunes}"
    fails = "empties a domain; a pruned value is not tried" if prunes else "is rejected"
    goal = "Find all solutions" if all_solutions else "Stop at the first solution"
    yield f"Every value tried is a node and gets a row, even one that {fails}. {goal}."
