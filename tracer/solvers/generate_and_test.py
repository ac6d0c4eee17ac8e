"""Generate and test: every whole assignment is made before anything is tested."""

from collections.abc import Iterable, Iterator

from ..model.events import Assign, Event, Reject
from ..model.names import Value, Variable
from ..model.problem import Problem
from ..replay.kinds.tree_search import TREE_SEARCH
from .backtracking import ChoicePoint, Strategy, backtracking_search, step_back
from .first_passes import clash_among_given
from .options import SearchOptions
from .parts import Algorithm, Driver, Line, Part
from .search import Search
from .tree_search import orders


def generate(
    search: Search, variable: Variable, values: Iterable[Value]
) -> Iterator[Assign | Reject]:
    """Only the last variable's value is tested, against every constraint in turn."""
    tests = search.problem.constraints if search.unassigned() == [variable] else ()
    for value in values:
        whole = {**search.assignment, variable: value}
        for constraint in tests:
            search.checks += 1
            if not constraint.holds(whole):
                others = tuple(other for other in constraint.scope if other != variable)
                yield search.explained(Reject(variable, value, others, constraint))
                break
        else:
            yield search.assign(variable, value)


def _events(search: Search, algorithm: Algorithm, options: SearchOptions) -> Iterator[Event]:
    options.refuse(["inference"], f"{algorithm.name} tests only whole assignments; drop {{}}")
    choose_variable, order_values = orders(search, algorithm, options)

    def branch(search: Search) -> ChoicePoint | None:
        if not search.unassigned():
            return None
        variable = choose_variable(search)
        return variable, generate(search, variable, order_values(search, variable))

    return backtracking_search(search, Strategy(clash_among_given, branch, None, step_back))


def _pseudocode(algorithm: Algorithm, problem: Problem) -> Iterator[Line]:
    yield "start", "search:"
    yield "solution", "  if all have values: a solution"
    yield "", "  X = the next variable"
    yield "", "  for each value v of X:"
    yield "reject", "    if X is the last, and a constraint is broken: reject v"
    yield "assign", "    assign X = v"
    yield "", "    search deeper, then undo X = v"
    yield "backtrack", "  no value left: go back one variable"


def _tests_early(algorithm: Algorithm) -> str | None:
    others = algorithm.beyond(GENERATE_AND_TEST)
    return others and f"gt tests nothing until every variable has a value; drop {others}, or use bt"


GENERATE_AND_TEST = Part(
    "gt",
    "generate and test",
    "inference",
    rule="Test nothing until the last variable gets a value. Reject that value if the whole "
    "assignment then breaks any constraint.",
    clash=_tests_early,
    driver=Driver(TREE_SEARCH, _events, _pseudocode),
)
