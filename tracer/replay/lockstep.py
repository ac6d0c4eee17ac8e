"""Line up several searches of one problem, so that all stand at the same place."""

from collections.abc import Iterator, Sequence
from math import inf

from ..model.events import Assign, Backtrack, Choose, Reject, Revise, Solution
from .history import History
from .stops import is_consequence

Place = tuple[float, ...]


def in_same_order(histories: Sequence[History]) -> bool:
    """Do they all walk the same full tree, from left to right?"""
    levels = zip(*(history.tree.levels for history in histories), strict=False)
    if not all(history.tree.has_fixed_order for history in histories):
        return False
    if any(variables != level[0] for level in levels for variables in level):
        return False
    for history in histories:
        tried = [place for place, is_try in _places(history) if is_try]
        if tried != sorted(tried):
            return False
    return True


def lockstep(histories: Sequence[History]) -> list[tuple[int, ...]]:
    """For each frame, the step of each search. One that is ahead waits for the others.

    Searches that go in different orders have no place in common; they keep pace by nodes.
    """
    measure = _furthest_places if in_same_order(histories) else _node_counts
    if not any(history.method.searches for history in histories):
        measure = _revision_counts
    places = [list(measure(history)) for history in histories]
    steps = [0] * len(histories)
    frames = [tuple(steps)]
    while waiting := {i: ps[steps[i]] for i, ps in enumerate(places) if steps[i] < len(ps)}:
        nearest = min(waiting.values())
        for index, place in waiting.items():
            steps[index] += place == nearest
        frames.append(tuple(steps))
    return frames


def _places(history: History) -> Iterator[tuple[Place, bool]]:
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


def _furthest_places(history: History) -> Iterator[Place]:
    furthest: Place = ()
    for place, _ in _places(history):
        yield (furthest := max(furthest, place))


def _node_counts(history: History) -> Iterator[Place]:
    nodes = 0
    for event in history.events:
        nodes += isinstance(event, Assign | Reject)
        yield (nodes,)


def _revision_counts(history: History) -> Iterator[Place]:
    revisions = 0
    for event in history.events:
        revisions += isinstance(event, Revise)
        yield revisions, not isinstance(event, Revise)
