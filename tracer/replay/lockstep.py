"""Line up several searches of one problem, so that all stand at the same place."""

from collections.abc import Sequence

from .history import History
from .kinds.base import Place, caveat_on


def lockstep(histories: Sequence[History]) -> list[tuple[int, ...]]:
    """For each frame, the step of each search. One that is ahead waits for the others."""
    places: list[list[Place]]
    if caveat_on(history.algorithm.kind for history in histories):  # so one follows another
        places = [[(index,)] * len(history) for index, history in enumerate(histories)]
    else:
        leader = next((history for history in histories if history.tree.levels), histories[0])
        places = [list(own) for own in leader.algorithm.kind.places(histories)]
    steps = [0] * len(histories)
    frames = [tuple(steps)]
    while waiting := {i: ps[steps[i]] for i, ps in enumerate(places) if steps[i] < len(ps)}:
        nearest = min(waiting.values())
        for index, place in waiting.items():
            steps[index] += place == nearest
        frames.append(tuple(steps))
    return frames
