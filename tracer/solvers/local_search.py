"""Local search: begin with a value for every variable, and change one at a time."""

from collections.abc import Callable, Iterator, Sequence
from operator import itemgetter
from typing import Any

from ..model import limits
from ..model.errors import TracerError
from ..model.events import Choose, Event, Move, Solution, Stuck
from ..model.names import Assignment, Value, Variable, label
from ..model.problem import Problem, checked_assignment
from ..replay.algorithm_info import Measure
from ..replay.kinds.local_search import (
    CYCLE,
    GIVEN_VALUES,
    LOCAL_MINIMUM,
    LOCAL_SEARCH,
    OUT_OF_MOVES,
    PLATEAU,
)
from .options import OWN_FUNCTIONS, SearchOptions, read_moves
from .parts import Algorithm, Driver, Line, Part
from .search import Search
from .store.walk import Walk

Pick = Callable[[Sequence[Any]], Any]


def min_conflicts(walk: Walk, pick: Pick | None = None) -> Iterator[Event]:
    """Give a conflicted variable a value that breaks the fewest of its constraints."""
    pick = pick or walk.draw
    while walk.broken:
        if walk.moves >= limits.MOVES or not walk.conflicted:
            yield Stuck(OUT_OF_MOVES if walk.conflicted else GIVEN_VALUES)
            return
        variable = pick(walk.conflicted)
        conflicts = walk.conflicts(variable)
        yield Choose(variable, MIN_CONFLICTS.name, conflicts)
        fewest = min(conflicts.values())
        yield walk.move(variable, pick([x for x in conflicts if conflicts[x] == fewest]))


def leftmost(walk: Walk) -> Iterator[Event]:
    """With nothing drawn, an assignment that comes again would come again for ever."""
    met = {tuple(walk.assignment.values())}
    for event in min_conflicts(walk, pick=itemgetter(0)):
        yield event
        if isinstance(event, Move):
            if (values := tuple(walk.assignment.values())) in met:
                yield Stuck(CYCLE)
                return
            met.add(values)


def hill_climbing(walk: Walk) -> Iterator[Event]:
    """Make the change that leaves the fewest constraints broken, for as long as that is fewer."""
    while walk.broken:
        scores = neighbours(walk)
        best = min(scores, key=scores.__getitem__, default=None)
        if best is None or scores[best] >= walk.broken:
            yield Stuck(PLATEAU if walk.broken in scores.values() else LOCAL_MINIMUM)
            return
        yield Choose(best[0], HILL_CLIMBING.name, scores)
        yield walk.move(*best)


def neighbours(walk: Walk) -> dict[tuple[Variable, Value], int]:
    """How many constraints would be broken after each change to one variable."""
    scores: dict[tuple[Variable, Value], int] = {}
    for variable in walk.problem.to_assign:
        conflicts = walk.conflicts(variable)
        others = walk.broken - conflicts.pop(walk.assignment[variable])
        scores |= {(variable, value): others + own for value, own in conflicts.items()}
    return scores


def _events(search: Search, algorithm: Algorithm, options: SearchOptions) -> Iterator[Event]:
    (part,), problem = algorithm.of_kind("alone"), search.problem
    if options.all_solutions:
        raise TracerError(f"{part.name} cannot list all solutions; drop --all, or use fc")
    options.refuse(OWN_FUNCTIONS, f"{part.name} grows no tree, so {{}} means nothing")
    if search.emptied is not None:
        raise TracerError(f"{label(search.emptied)} has no values, so {part.name} cannot start")
    moves = read_moves(problem, options.choices or ())
    for variable, _ in moves:
        if variable in problem.given:
            raise TracerError(f"choices: {label(variable)} is given, and never moves")
    walk = Walk(search, _read_start(problem, options.start or {}), options.seed)

    def every_event() -> Iterator[Event]:
        yield walk.start()
        for variable, value in moves:
            if not walk.broken:
                break
            scores = neighbours(walk) if part is HILL_CLIMBING else walk.conflicts(variable)
            yield Choose(variable, part.name, scores)
            yield walk.move(variable, value)
        yield from algorithm.function_of(part)(walk)
        if not walk.broken:
            yield Solution(dict(walk.assignment))

    return (event for event in every_event() if search.detail or type(event) is not Choose)


def _read_start(problem: Problem, start: Assignment) -> Assignment:
    for variable, value in (values := checked_assignment(problem, start, "start")).items():
        if problem.given.get(variable, value) != value:
            raise TracerError(f"start: {label(variable)} is given another value, and never moves")
    return values


def _pseudocode(algorithm: Algorithm, problem: Problem) -> Iterator[Line]:
    code = {tag: text for part in algorithm.parts for tag, text in part.code.items()}
    yield "start", "give every variable a value"
    yield "", "while a constraint is broken:"
    yield from ((tag, f"  {text}") for tag, text in code.items())
    yield "solution", "a solution"


def _needs_a_tree(algorithm: Algorithm) -> str | None:
    part = algorithm.of_kind("alone")[-1]
    others = algorithm.beyond(part, *algorithm.of_kind("convention"))
    return others and f"{part.name} changes a whole assignment, and grows no tree; drop {others}"


_DRIVER = Driver(LOCAL_SEARCH, _events, _pseudocode, "start")
MIN_CONFLICTS = Part(
    "min-conflicts",
    "min-conflicts",
    "alone",
    min_conflicts,
    code={
        "variable": "draw a variable X that is in a broken constraint",
        "choose": "count the constraints that each value of X breaks",
        "move": "give X a value with the fewest, drawing among ties",
        "stuck": f"after {limits.MOVES:,} moves: stuck",
    },
    rule="Take {variable} that is in a broken constraint. Give it {value} that breaks the fewest "
    "of its constraints, which may be the one that it has.",
    wording={"variable": "any variable", "value": "any value"},
    measure=Measure("fewest", "constraints broken", "values"),
    clash=_needs_a_tree,
    driver=_DRIVER,
)
LEFTMOST = Part(
    "leftmost",
    "leftmost",
    "convention",
    lambda _: leftmost,
    code={
        "variable": "X = the first variable in a broken constraint",
        "move": "give X the first value with the fewest",
        "stuck": "if this assignment was met before: stuck",
    },
    rule="You are stuck when a move gives an assignment that you have met before.",
    wording={"variable": "the first variable", "value": "the first value"},
    varies=(MIN_CONFLICTS,),
)
HILL_CLIMBING = Part(
    "hill-climbing",
    "hill-climbing",
    "alone",
    hill_climbing,
    code={
        "choose": "count what each change to one variable leaves broken",
        "stuck": "if none leaves fewer than now: stuck",
        "move": "make the first change that leaves the fewest",
    },
    rule="Of all changes to one variable, make the one that leaves the fewest constraints broken. "
    "Ties go to the first variable, and then to the first value.\n"
    "You are stuck when no change leaves fewer broken than now.",
    measure=Measure("fewest", "constraints broken", "moves"),
    clash=_needs_a_tree,
    driver=_DRIVER,
)
