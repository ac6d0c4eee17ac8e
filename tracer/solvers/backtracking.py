"""The one search loop. Every tree search is this loop with different arguments."""

from collections.abc import Callable, Generator, Iterable, Iterator
from typing import NamedTuple

from ..model.events import Backtrack, Decision, EmptyDomain, Event, Reject
from ..model.names import Variable
from .search import Search

# A variable, and the decisions to try on it. Each is taken, or rejected, as the loop draws it.
ChoicePoint = tuple[Variable, Iterator[Decision | Reject]]
Preparation = Callable[[Search], Iterable[Event]]
Inference = Callable[[Search, Variable], Iterable[Event]]
GoingBack = Callable[[Search, Variable], Generator[Event, None, Variable | None]]


class Strategy(NamedTuple):
    """The answers to the chapter's questions."""

    prepare: Preparation  # what to infer before the search
    branch: Callable[[Search], ChoicePoint | None]  # what to decide next, if anything is left
    infer: Inference | None  # what to infer after a decision
    go_back: GoingBack  # how far to go back from a dead end


def backtracking_search(search: Search, strategy: Strategy) -> Iterator[Event]:
    """Depth-first search with an explicit stack. It goes on past each solution."""
    prepare, branch, infer, go_back = strategy
    yield from prepared(search, prepare)
    if search.emptied is not None:
        return
    if not (first := branch(search)):
        yield search.solution()
        return

    stack = [first]
    while stack:
        variable, decisions = stack[-1]
        for decision in decisions:
            yield decision
            if type(decision) is Reject:
                continue
            if infer:
                yield from infer(search, variable)

            if search.emptied is not None:
                yield search.shared[EmptyDomain, search.emptied]
            elif deeper := branch(search):
                stack.append(deeper)
                break
            else:
                yield search.solution()
            if restore := search.withdraw():
                yield restore
        else:  # a dead end: nothing is left to try
            target = yield from go_back(search, variable)
            stack.pop()
            while stack:
                if restore := search.withdraw():
                    yield restore
                if stack[-1][0] == target:
                    break
                stack.pop()


def prepared(search: Search, prepare: Preparation) -> Iterator[Event]:
    """What comes before the search. It may show that there is no solution."""
    if search.emptied is None:
        yield from prepare(search)
    if search.emptied is not None:
        yield EmptyDomain(search.emptied)


def step_back(search: Search, dead_end: Variable) -> Generator[Event, None, Variable | None]:
    """Chronological backtracking: return to the latest decision, if there is one."""
    latest = search.latest()
    yield search.shared[Backtrack, dead_end, latest]
    return latest


def in_turn(steps: list[Callable[..., Iterable[Event]]]) -> Callable[..., Iterable[Event]]:
    """One preparation or inference after another."""

    def until_a_domain_empties(search: Search, *arguments: Variable) -> Iterator[Event]:
        for step in steps:
            if search.emptied is None:
                yield from step(search, *arguments)

    return steps[0] if len(steps) == 1 else until_a_domain_empties
