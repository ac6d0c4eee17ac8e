"""What is inferred before anything is decided."""

from collections.abc import Iterator
from functools import partial

from ..model.events import Event
from ..model.problem import Problem
from .arc_consistency import node_consistency
from .backtracking import Inference, Preparation
from .look_ahead import FORWARD_CHECKING
from .parts import Algorithm, Line
from .search import Search


def first_passes(algorithm: Algorithm) -> list[Preparation]:
    passes: list[Preparation] = [clash_among_given]
    if algorithm.prunes or algorithm.first_passes:
        forward_check = algorithm.function_of(FORWARD_CHECKING)
        passes.append(partial(check_from_given, forward_check=forward_check))
    return [*passes, node_consistency, *map(algorithm.function_of, algorithm.first_passes)]


def clash_among_given(search: Search) -> Iterator[Event]:
    """The search never tests a given value, so a constraint on them alone is tested here."""
    for constraint in search.problem.constraints:
        if all(v in search.given for v in constraint.scope) and not constraint.holds(search.given):
            *others, last = search.network.in_order(constraint.scope)
            yield search.prune_values(last, [search.given[last]], tuple(others), constraint)
            return


def check_from_given(search: Search, forward_check: Inference) -> Iterator[Event]:
    for variable in search.given:
        if search.emptied is None:
            yield from forward_check(search, variable)
    search.checked_from.update(search.given)


def lines_before(algorithm: Algorithm, problem: Problem) -> Iterator[Line]:
    if problem.given and (algorithm.prunes or algorithm.first_passes):
        yield "given", "forward check from the given values"
    titles = [part.title for part in algorithm.first_passes]
    if any(len(constraint.scope) == 1 for constraint in problem.constraints):
        titles.insert(0, "node consistency")
    if titles:
        yield "prepare", f"first enforce {', then '.join(dict.fromkeys(titles))}"
