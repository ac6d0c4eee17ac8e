"""Put the search loop together from an algorithm's name and the user's options."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import Any, TypedDict, Unpack

from ..model.errors import TracerError, located
from ..model.events import Event
from ..model.names import Value, Variable, label, require_known
from ..model.problem import Problem
from . import custom, look_back, ordering
from .algorithms import algorithm_named
from .arc_consistency import node_consistency
from .backtracking import (
    Inference,
    Strategy,
    Tests,
    ValueOrder,
    VariableChoice,
    backtracking_search,
    step_back,
)
from .costs import refuse_explosions
from .parts import Algorithm, Part
from .search import Search


class SearchOptions(TypedDict, total=False):
    """What `solve`, `trace` and `compare` take besides the algorithm."""

    order: Iterable[Variable] | None
    choices: Iterable[tuple[Variable, Value]] | None
    choose_variable: VariableChoice | None
    order_values: ValueOrder | None
    inference: Inference | None


def solve(
    problem: Problem, algorithm: str = "fc", **options: Unpack[SearchOptions]
) -> Iterator[Event]:
    """The events of a search, lazily. It goes on past a solution for as long as you iterate.

    `order` declares the variables in another order, and `choices` dictates the first moves.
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
    return start(problem, algorithm_named(algorithm), options)[1]


def start(
    problem: Problem, algorithm: Algorithm, options: SearchOptions
) -> tuple[Search, Iterator[Event]]:
    """A search, which counts the checks, and its events. Bad options are refused at once."""
    if not isinstance(problem, Problem):
        raise TracerError(f"expected a Problem, not {problem!r}; tracer.load reads names and files")
    for option in options:
        require_known("option", option, SearchOptions.__annotations__)
    order = options.get("order")
    search = Search(problem if order is None else problem.reordered(order))
    refuse_explosions(search.network, algorithm)

    choose_variable = _variable_choice(algorithm, options.get("choose_variable"))
    order_values = _value_order(algorithm, options.get("order_values"))
    if moves := _moves(problem, options.get("choices") or ()):
        dictation = ordering.Dictation(moves, choose_variable, order_values)
        choose_variable, order_values = dictation.choose_variable, dictation.order_values
    strategy = Strategy(
        prepare=_in_turn([node_consistency, *_functions(algorithm.first_passes)]),
        choose_variable=choose_variable,
        order_values=order_values,
        tests_for=_tests(algorithm),
        infer=_inference(algorithm, options.get("inference")),
        go_back=step_back,
    )
    if not algorithm.look_back:
        return search, backtracking_search(search, strategy)
    jumps = look_back.Backjumping(*_functions(algorithm.of_kind("look-back", "learning")))
    events = backtracking_search(search, strategy._replace(go_back=jumps.go_back))
    return search, jumps.listening(search, events)


def _functions(parts: Iterable[Part]) -> list[Any]:
    return [part.function for part in parts if part.function]


def _in_turn(steps: list[Callable[..., Iterable[Event]]]) -> Callable[..., Iterable[Event]]:
    def until_a_domain_empties(search: Search, *arguments: Variable) -> Iterator[Event]:
        for step in steps:
            if search.emptied is None:
                yield from step(search, *arguments)

    return steps[0] if len(steps) == 1 else until_a_domain_empties


def _tests(algorithm: Algorithm) -> Callable[[Search, Variable], Tests] | None:
    if not algorithm.prunes:
        return lambda search, variable: search.network.ruled_out_for(variable)
    return look_back.no_goods_only if algorithm.learns else None


def _inference(algorithm: Algorithm, own: Inference | None) -> Inference | None:
    steps = _functions([algorithm.inference])
    if own and algorithm.look_back:
        raise TracerError(f"{algorithm.look_back.name} cannot tell what your inference blames")
    if own:
        steps.append(custom.guarded_inference(own))
    return _in_turn(steps) if steps else None


def _variable_choice(algorithm: Algorithm, own: VariableChoice | None) -> VariableChoice:
    if not (heuristics := algorithm.of_kind("variable")):
        return custom.guarded_choice(own) if own else ordering.first_unassigned
    if own:
        raise TracerError(f"{algorithm.name} already chooses the variable; drop choose_variable")
    return partial(ordering.best_variable, heuristics=heuristics)


def _value_order(algorithm: Algorithm, own: ValueOrder | None) -> ValueOrder:
    heuristics: list[ValueOrder] = _functions(algorithm.of_kind("value"))
    if not heuristics:
        return custom.guarded_order(own) if own else ordering.in_declared_order
    if own:
        raise TracerError(f"{algorithm.name} already orders the values; drop order_values")
    return heuristics[0]


def _moves(
    problem: Problem, choices: Iterable[tuple[Variable, Value]]
) -> list[tuple[Variable, Value]]:
    moves = list(choices.items() if isinstance(choices, Mapping) else choices)
    with located("choices"):
        for move in moves:
            if not isinstance(move, tuple | list) or len(move) != 2:
                raise TracerError("give pairs of a variable and a value, as in [('WA', 'red')]")
            require_known("variable", move[0], problem.variables)
            require_known(f"value of {label(move[0])}", move[1], problem.domains[move[0]])
    return moves
