"""What follows from the values that are given."""

from collections.abc import Iterator

from ..model.events import Event
from .backtracking import Inference
from .search import Search


def clash_among_given(search: Search) -> Iterator[Event]:
    """The search never tests a given value, so a constraint on them alone is tested here."""
    for constraint in search.problem.constraints if search.given else ():
        if all(v in search.given for v in constraint.scope) and not constraint.holds(search.given):
            *others, last = search.network.in_order(constraint.scope)
            yield search.prune_values(last, [search.given[last]], tuple(others), constraint)
            return


def check_from_given(search: Search, forward_check: Inference) -> Iterator[Event]:
    for variable in search.given:
        if search.emptied is None:
            yield from forward_check(search, variable)
    search.checked_from.update(search.given)
