"""A search that grows a tree: it decides, infers, and goes back from dead ends."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from math import inf
from typing import TYPE_CHECKING

from ...model.events import Assign, Backtrack, Choose, Reject, Solution, Split
from ...model.names import counted
from ..stops import is_consequence
from .base import Outcome, Place, RunKind, work_done

if TYPE_CHECKING:
    from ..history import History


class TreeSearch(RunKind):
    made_of: frozenset[type] = frozenset([Assign, Solution])
    counters: tuple[str, ...] = ("node", "assignment", "check", "backtrack")

    def outcome(self, history: "History") -> Outcome:
        solutions = [
            event.assignment
            for step, event in enumerate(history.events, 1)
            if isinstance(event, Solution) and step not in history.flaws
        ]
        summary = self.result(len(solutions), history.complete)
        if history.flaws:
            false = counted(len(history.flaws), "false solution")
            return Outcome(f"{summary} and {false}" if solutions else false, solutions)
        if solutions or not history.complete:
            return Outcome(summary, solutions)
        if history.algorithm.name is None:  # a user's solver may have missed one
            return Outcome("no solution found", remark="The solver found no solution.")
        return Outcome(summary, remark="There is no solution.")

    def effort(self, history: "History") -> str:
        tries = f"tries {work_done(history, 'value')}"
        rejected = sum(isinstance(event, Reject) for event in history.events)
        return f"{tries} and rejects {rejected:,} of them" if rejected else tries

    def places(self, histories: Sequence["History"]) -> list[Iterable[Place]]:
        """Searches that go in different orders have no place in common; they keep pace by nodes."""
        if in_same_order(histories):
            return [_furthest_places(history) for history in histories]
        return super().places(histories)


TREE_SEARCH = TreeSearch()


def in_same_order(histories: Sequence["History"]) -> bool:
    """Do they all walk the same full tree, from left to right?"""
    levels = zip(*(history.tree.levels for history in histories), strict=False)
    if any(Split in h.event_types or not h.tree.has_fixed_order for h in histories):
        return False
    if any(variables != level[0] for level in levels for variables in level):
        return False
    for history in histories:
        tried = [place for place, is_try in _places(history) if is_try]
        if tried != sorted(tried):
            return False
    return True


def _places(history: "History") -> Iterator[tuple[Place, bool]]:
    """Each event's place in the full tree: the positions of the values on its path."""
    position = {
        variable: {value: index for index, value in enumerate(values)}
        for variable, values in history.problem.domains.items()
    }
    depth = {v: d for d, variables in enumerate(history.tree.levels) for v in variables}
    path: Place = ()
    for event in history.events:
        if isinstance(event, Assign | Reject):
            path = (*path[: depth[event.variable]], position[event.variable][event.value])
            yield path, True
        elif is_consequence(event):
            yield (*path, -1), False
        elif isinstance(event, Solution | Choose):
            yield (*path, 0), False
        else:  # leaving: after everything below the place that is left
            if isinstance(event, Backtrack):
                path = path[: depth.get(event.variable, len(path))]
            yield (*path, inf), False


def _furthest_places(history: "History") -> Iterator[Place]:
    return accumulate((place for place, _ in _places(history)), max)
