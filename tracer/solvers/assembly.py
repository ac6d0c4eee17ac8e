"""Put the search loop together from an algorithm's name and the user's options."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from ..model.errors import TracerError
from ..model.events import Event
from ..model.problem import Problem, warn_of_slips
from ..replay.conflict_sets import Blame
from . import custom, given, look_back, ordering
from .algorithms import algorithm_named
from .arc_consistency import AC3_ALONE, node_consistency
from .backtracking import (
    Inference,
    Preparation,
    Strategy,
    backtracking_search,
    in_turn,
    prepared,
    step_back,
)
from .branching import TestsFor, ValueOrder, VariableChoice, against_the_past, by_value
from .costs import refuse_explosions, sums_for, supports_or_sums
from .look_ahead import FORWARD_CHECKING
from .options import SearchOptions, problem_with_options, read_arcs, read_moves
from .parts import Algorithm
from .search import Search


def solve(problem: Problem, algorithm: str = "fc", **options: Any) -> Iterator[Event]:
    """The events of a search, lazily. It goes on past a solution for as long as you iterate.

    `order` declares the variables in another order, and `choices` dictates the first moves.
    `given` values are there from the start. `detail` adds the working: `Revise` and `Choose`
    events. `arcs` is the starting queue of AC-3 alone.
    `choose_variable`, `order_values` and `inference` take functions of your own.

    >>> for event in solve(Problem({"A": [2, 1], "B": [1, 2]}, ["A < B"]), "fc"):
    ...     print(event)
    Assign(variable='A', value=2)
    Prune(variable='B', values=(1, 2), because=('A',), constraint=<A < B>)
    EmptyDomain(variable='B')
    Restore(variable='A', values={'B': (1, 2)}, combinations=())
    Assign(variable='A', value=1)
    Prune(variable='B', values=(1,), because=('A',), constraint=<A < B>)
    Assign(variable='B', value=2)
    Solution(assignment={'A': 1, 'B': 2})
    Backtrack(variable='B', to='A', conflict_set=None)
    Restore(variable='A', values={'B': (1,)}, combinations=())
    Backtrack(variable='A', to=None, conflict_set=None)
    """
    return start(problem, algorithm_named(algorithm), SearchOptions().with_keywords(options))[1]


def start(
    problem: Problem, algorithm: Algorithm, options: SearchOptions
) -> tuple[Search, Iterator[Event]]:
    """A search, which counts the checks, and its events. Bad options are refused at once."""
    search = Search(
        problem_with_options(problem, options),
        options.detail or not algorithm.searches,
    )
    refuse_explosions(search.network, algorithm)
    warn_of_slips(search.problem)
    if any(part.cost is supports_or_sums for part in algorithm.parts):
        search.sums = sums_for(search.network)
    if not algorithm.searches:
        return search, _without_search(search, algorithm, options)
    if options.arcs is not None:
        raise TracerError(f"arcs are the starting queue of {AC3_ALONE.name}; name that algorithm")

    choose_variable = _variable_choice(algorithm, options.choose_variable)
    order_values = _value_order(algorithm, options.order_values)
    if moves := read_moves(search.problem, options.choices or ()):
        dictation = ordering.Dictation(moves, choose_variable, order_values)
        choose_variable, order_values = dictation.choose_variable, dictation.order_values
    strategy = Strategy(
        prepare=in_turn(_first_passes(algorithm)),
        branch=by_value(choose_variable, order_values, _tests(algorithm)),
        infer=_inference(algorithm, options.inference),
        go_back=step_back,
    )
    if algorithm.look_back:
        blame = Blame(search.problem, algorithm.function_of(algorithm.look_back))
        jumps = look_back.Backjumping(blame, look_back.learn if algorithm.learns else None)
        events = backtracking_search(search, strategy._replace(go_back=jumps.go_back))
        events = jumps.listening(events)
    else:
        events = backtracking_search(search, strategy)
    return search, ordering.with_choices(search, events) if search.detail else events


def _without_search(
    search: Search, algorithm: Algorithm, options: SearchOptions
) -> Iterator[Event]:
    for option in ("choices", "choose_variable", "order_values", "inference"):
        if getattr(options, option):
            advice = "; fix values with given" if option == "choices" else ""
            raise TracerError(
                f"{algorithm.name} does not search, so {option} means nothing{advice}"
            )
    arcs = options.arcs
    queue = None if arcs is None else read_arcs(search.network, arcs)
    ac3 = partial(algorithm.function_of(AC3_ALONE), start=queue)
    return prepared(search, in_turn([*_first_passes(algorithm), ac3]))


def _first_passes(algorithm: Algorithm) -> list[Preparation]:
    passes: list[Preparation] = [given.clash_among_given]
    if algorithm.prunes or algorithm.first_passes:
        forward_check = algorithm.function_of(FORWARD_CHECKING)
        passes.append(partial(given.check_from_given, forward_check=forward_check))
    return [*passes, node_consistency, *map(algorithm.function_of, algorithm.first_passes)]


def _tests(algorithm: Algorithm) -> TestsFor | None:
    if not algorithm.prunes:
        return against_the_past
    return look_back.no_goods_only if algorithm.learns else None


def _inference(algorithm: Algorithm, own: Inference | None) -> Inference | None:
    steps = [algorithm.function_of(algorithm.inference)] * algorithm.prunes
    if own and algorithm.look_back:
        raise TracerError(f"{algorithm.look_back.name} cannot tell what your inference blames")
    if own:
        steps.append(custom.guarded_inference(own))
    return in_turn(steps) if steps else None


def _variable_choice(algorithm: Algorithm, own: VariableChoice | None) -> VariableChoice:
    if not (heuristics := algorithm.of_kind("variable")):
        return custom.guarded_choice(own) if own else ordering.first_unassigned
    if own:
        raise TracerError(f"{algorithm.name} already chooses the variable; drop choose_variable")
    return partial(ordering.best_variable, heuristics=heuristics)


def _value_order(algorithm: Algorithm, own: ValueOrder | None) -> ValueOrder:
    heuristics: list[ValueOrder] = [*map(algorithm.function_of, algorithm.of_kind("value"))]
    if not heuristics:
        return custom.guarded_order(own) if own else ordering.in_declared_order
    if own:
        raise TracerError(f"{algorithm.name} already orders the values; drop order_values")
    return heuristics[0]
