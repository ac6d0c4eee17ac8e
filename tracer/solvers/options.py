"""What users may ask of a search besides its algorithm, checked."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypedDict, cast

from ..model.errors import TracerError, located
from ..model.names import Value, Variable, label, listed, native, require_known
from ..model.problem import Problem, with_given
from .backtracking import Inference
from .branching import ValueOrder, VariableChoice
from .store.arcs import Link
from .store.network import Network


class SearchOptions(TypedDict, total=False):
    """What `solve`, `trace`, `compare` and `check` take."""

    order: Iterable[Variable] | None
    choices: Iterable[tuple[Variable, Value]] | None
    given: Mapping[Any, Value] | None
    arcs: Iterable[tuple[Variable, Any]] | None
    detail: bool
    choose_variable: VariableChoice | None
    order_values: ValueOrder | None
    inference: Inference | None


def reusable(options: SearchOptions) -> SearchOptions:
    """For several searches: the first must not use up an iterator."""
    kept = {name: list(x) if isinstance(x, Iterator) else x for name, x in options.items()}
    return cast(SearchOptions, kept)


def problem_with_options(problem: Problem, options: SearchOptions) -> Problem:
    """The problem in the order, and with the given values, that the options ask for."""
    if not isinstance(problem, Problem):
        raise TracerError(f"expected a Problem, not {problem!r}; tracer.load reads names and files")
    for option in options:
        require_known("option", option, SearchOptions.__annotations__)
    if (given := options.get("given")) is not None:
        problem = with_given(problem, {**problem.given, **with_given(problem, given).given})
    return problem if (order := options.get("order")) is None else problem.reordered(order)


def read_moves(
    problem: Problem, choices: Iterable[tuple[Variable, Value]]
) -> list[tuple[Variable, Value]]:
    """A move that only repeats a given value is left out."""
    moves = list(choices.items() if isinstance(choices, Mapping) else choices)
    with located("choices"):
        if isinstance(choices, set | frozenset) and moves[1:]:
            raise TracerError("a set has no order; give a list")
        for move in moves:
            if not isinstance(move, tuple | list) or len(move) != 2:
                raise TracerError("give pairs of a variable and a value, as in [('WA', 'red')]")
            require_known("variable", move[0], problem.variables)
            require_known(f"value of {label(move[0])}", move[1], problem.domains[move[0]])
    return [native((v, x)) for v, x in moves if (v, x) not in problem.given.items()]


def read_arcs(network: Network, arcs: Iterable[tuple[Variable, Any]]) -> list[Link]:
    links: list[Link] = []
    with located("arcs"):
        for arc in arcs if isinstance(arcs, Iterable) and not isinstance(arcs, set) else [None]:
            if not isinstance(arc, tuple | list) or len(arc) != 2:
                raise TracerError("give a list of pairs of variables, as in [('A', 'B')]")
            if (link := _link_named(network, *arc)) in links:
                raise TracerError(f"{label(link.variable)} → {_names(link.others)} is listed twice")
            links.append(link)
    return links


def _link_named(network: Network, variable: Variable, against: Any) -> Link:
    """The arc of a wide constraint may go by some of its variables, if they tell it apart."""
    variables = network.problem.variables
    is_several = isinstance(against, tuple | list) and against not in variables
    others = list(against) if is_several else [against]
    for name in [variable, *others]:
        require_known("variable", name, variables)
    wider = [link for link in network.links_to(variable) if set(link.others) >= set(others)]
    found = [link for link in wider if len(link.others) == len(others)] or wider
    if len(found) != 1:
        fault = "several constraints join {}; name all the variables of one" if found else ""
        raise TracerError((fault or "no constraint joins {}").format(_names([variable, *others])))
    return found[0]


def _names(variables: Iterable[Variable]) -> str:
    return listed(map(label, variables))
