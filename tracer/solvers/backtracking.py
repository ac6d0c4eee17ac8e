"""The one search loop. Every algorithm is this loop with different arguments."""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from typing import NamedTuple

from ..model.events import Backtrack, EmptyDomain, Event, Reject, Solution
from ..model.names import Value, Variable
from .search import Search
from .store.arcs import Arc, Conflicts

Preparation = Callable[[Search], Iterable[Event]]
VariableChoice = Callable[[Search], Variable]
ValueOrder = Callable[[Search, Variable], Iterable[Value]]
Tests = Sequence[tuple[Conflicts, Arc]]
Inference = Callable[[Search, Variable], Iterable[Event]]
GoingBack = Callable[[Search, Variable], Generator[Event, None, Variable | None]]


class Strategy(NamedTuple):
    """The answers to the chapter's questions."""

    prepare: Preparation  # what to infer before the search
    choose_variable: VariableChoice  # which variable next
    order_values: ValueOrder  # which value next
    tests_for: Callable[[Search, Variable], Tests] | None  # what a value must pass first
    infer: Inference | None  # what to infer after an assignment
    go_back: GoingBack  # how far to go back from a dead end


def backtracking_search(search: Search, strategy: Strategy) -> Iterator[Event]:
    """Depth-first search with an explicit stack. It goes on past each solution."""
    prepare, choose_variable, order_values, tests_for, infer, go_back = strategy
    variables, assignment = search.problem.variables, search.assignment

    def next_level() -> tuple[Variable, Tests, Iterator[Value]]:
        variable = choose_variable(search)
        tests = tests_for(search, variable) if tests_for else ()
        return variable, tests, iter(order_values(search, variable))

    yield from prepared(search, prepare)
    if search.emptied is not None:
        return
    if len(assignment) == len(variables):
        yield Solution({v: assignment[v] for v in variables})
        return

    stack = [next_level()]
    while stack:
        variable, tests, untried = stack[-1]
        for value in untried:
            if tests and (rejection := first_conflict(search, variable, value, tests)):
                yield search.explained(rejection) if search.why else rejection
                continue
            yield search.assign(variable, value)
            if infer:
                yield from infer(search, variable)

            if search.emptied is not None:
                yield search.shared[EmptyDomain, search.emptied]
            elif len(assignment) == len(variables):
                yield Solution({v: assignment[v] for v in variables})
            else:
                stack.append(next_level())
                break
            if restore := search.withdraw():
                yield restore
        else:  # no value is left
            target = yield from go_back(search, variable)
            while stack and stack[-1][0] != target:
                stack.pop()
                if stack and (restore := search.withdraw()):
                    yield restore


def prepared(search: Search, prepare: Preparation) -> Iterator[Event]:
    """What comes before the search. It may show that there is no solution."""
    if search.emptied is None:
        yield from prepare(search)
    if search.emptied is not None:
        yield EmptyDomain(search.emptied)


def first_conflict(search: Search, variable: Variable, value: Value, tests: Tests) -> Reject | None:
    """Test a value against the past, earliest assignment first, and stop at a conflict."""
    this_value = 1 << search.place[variable][value]
    for conflicts, arc in tests:
        search.checks += 1
        if this_value & conflicts:
            return arc.rejects[value]
    return None


def step_back(search: Search, dead_end: Variable) -> Generator[Event, None, Variable | None]:
    """Chronological backtracking: return to the latest assignment, if there is one."""
    latest = next(reversed(search.assignment), None)
    if latest in search.given:
        latest = None
    yield search.shared[Backtrack, dead_end, latest]
    return latest
