"""The usual way to branch: choose a variable, and try its values one by one."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ..model.events import Assign, Reject
from ..model.names import Value, Variable
from .backtracking import ChoicePoint
from .search import Search
from .store.arcs import Arc, Conflicts

VariableChoice = Callable[[Search], Variable]
ValueOrder = Callable[[Search, Variable], Iterable[Value]]
Tests = Sequence[tuple[Conflicts, Arc]]  # what a value must pass before it is taken
TestsFor = Callable[[Search, Variable], Tests]


def by_value(
    choose_variable: VariableChoice, order_values: ValueOrder, tests_for: TestsFor | None
) -> Callable[[Search], ChoicePoint | None]:
    def branch(search: Search) -> ChoicePoint | None:
        if len(search.assignment) == len(search.remaining):
            return None
        variable = choose_variable(search)
        tests = tests_for(search, variable) if tests_for else ()
        return variable, try_values(search, variable, order_values(search, variable), tests)

    return branch


def try_values(
    search: Search, variable: Variable, values: Iterable[Value], tests: Tests
) -> Iterator[Assign | Reject]:
    """Reject a value at its first conflict. Assign one that has none."""
    for value in values:
        for conflicts, arc in tests:
            search.checks += 1
            if (1 << search.place[variable][value]) & conflicts:
                yield search.explained(arc.rejects[value]) if search.why else arc.rejects[value]
                break
        else:
            yield search.assign(variable, value)


def against_the_past(search: Search, variable: Variable) -> Tests:
    """Every constraint whose other variables have values, the earliest assignment first."""
    return search.network.ruled_out_for(variable)
