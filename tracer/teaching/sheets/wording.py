"""A worksheet's words: the problem, and the rules that leave only one right trace."""

from collections.abc import Iterator, Sequence

from ...model.constraint import Table
from ...model.mathematics import written
from ...model.names import Value, labels
from ...model.problem import Problem
from ...model.rules import Rule, as_written, common_rule, is_difference, rules_of, task
from ...replay.words import Words
from ...solvers.parts import Algorithm
from .rows import Cells

ABOUT_THE_DIAGRAM = "In the diagram, a line joins two values that may go together."


def domains(problem: Problem) -> str:
    """Variables with the same values go together."""
    owners: dict[tuple[Value, ...], list[str]] = {}
    for variable in problem.to_assign:
        owners.setdefault(tuple(problem.domains[variable]), []).append(written(variable))
    parts = (
        f"{', '.join(names)} ∈ {{{', '.join(map(written, xs))}}}" for xs, names in owners.items()
    )
    return f"Domains: {'; '.join(parts)}."


def statement(problem: Problem) -> str:
    given = Words(problem).equations(problem.given) if problem.picture != "sudoku" else []
    return f"{_task(problem)} Given: {', '.join(given)}." if given else _task(problem)


def _task(problem: Problem) -> str:
    constraints, opening = problem.constraints, "Give each variable a value from its domain"
    if problem.has_queens and common_rule(problem):
        own, other = (
            ("column", "row") if problem.picture == "queens-by-column" else ("row", "column")
        )
        return f"{task(problem)} Qi is the {other} of the queen in {own} i."
    if problem.picture == "sudoku" and common_rule(problem):
        return f"{task(problem)} r1c2 is the cell in row 1 and column 2."
    if problem.description:
        opening = f"{task(problem)} {opening}"
    if constraints and all(
        rule.stated is rule.constraints[0] and is_difference(rule.stated)
        for rule in rules_of(problem)
    ):
        pairs = ", ".join("–".join(map(written, c.scope)) for c in constraints)
        return f"{opening}. These neighbours must differ: {pairs}."
    rules = "; ".join(map(_spelled_out, as_written(rules_of(problem))))
    return f"{opening}, so that: {rules or 'anything goes'}."


def _spelled_out(rule: Rule) -> str:
    """A student needs a table's rows, however many they are."""
    if not isinstance(table := rule.stated, Table):
        return rule.text
    which = "one" if table.allows else "none"
    return f"({', '.join(map(written, table.scope))}) is {which} of {labels(table.rows)}"


def first_passes(problem: Problem, algorithm: Algorithm) -> Iterator[str]:
    if problem.given:
        yield "A given variable has its one value from the start, and gets no row of its own."
    if problem.given and (algorithm.prunes or algorithm.first_passes):
        yield "First, prune the values that conflict with each given value, in order."
    if any(len(constraint.scope) == 1 for constraint in problem.constraints):
        yield "At the start, remove the values that break a constraint on one variable."
    for part in algorithm.of_kind("preparation"):
        yield f"Before the search, enforce {part.title}."


def examples(problem: Problem, headings: Sequence[str]) -> Iterator[str]:
    """How cells are written. They use the last variable and values, and so give nothing away."""
    cells, variables = Cells(problem, is_printed=False), problem.to_assign
    if not variables or not (values := problem.domains[variables[-1]]):
        return
    last, first = cells.name(variables[-1]), cells.name(variables[0])
    some = cells.values(values[-2:])
    forms = {
        "tried": cells.equation(variables[-1], values[-1]),
        "arc": f"{last} → {first}  (or {last} -> {first})",
        "half": some,
        "left": some,
        "removed": f"{cells.value(values[-1])}  (or none)",
        "queue afterwards": f"{last} → {first}, {first} → {last}  (or empty)",
        "value": cells.value(values[-1]),
    }
    yield from (f"Under “{each}”:  {forms[each]}" for each in headings if each in forms)
    if last in headings and "value" not in headings:
        yield f"Under “{last}”:  {some}  (or ∅, or empty; once it is assigned, just its value)"
        yield "A domain that is the same as in the row above may stay blank."
    if "tried" in headings:
        failure = f"{last} empty" if last in headings else "rejected"
        yield f"Under “then”:  {failure}, back to {first}"
