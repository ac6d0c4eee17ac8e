"""What the board and the matching diagram both show, worked out once as poses for their sprites."""

from collections.abc import Hashable, Iterator, Sequence
from typing import cast

from ..model.events import Reject
from ..model.names import Variable
from ..replay.branch import Choice
from ..replay.history import History
from ..scene.changes import UNPOSED, Posed
from .roles import Snapshot

# The poses that change at a step. A cue is about a value, by its Choice, or about one of these.
Cues = dict[Hashable, Posed]
START, CLASHES, TURN, PATH = "start", "clashes", "turn", "path"
ValuePose = tuple[str, Variable]  # the role and the taker of its Standing
Clashes = tuple[tuple[Choice, Choice, bool, bool], ...]  # culprit, victim, is pruned, just now
Path = tuple[tuple[Choice, ...], bool]  # the assignment, and whether it is a solution
_FAILED, _REJECTED = ("failed", None), ("rejected", None)
_LONGEST_PATH = 99


def cues_at(history: History, steps: Sequence[int], grain: str) -> Iterator[Cues]:
    now, shown = None, Cues()
    for state in history.states(steps):
        now = Snapshot(history, state, grain, now)
        cues = _one_more_rejection(now) if now.is_quiet else _changed(now, shown)
        shown.update(cues)
        yield cues


def _one_more_rejection(now: Snapshot) -> Cues:
    """Most steps of a long search."""
    earlier, event = cast(Reject, now.before), cast(Reject, now.event)
    return {
        (earlier.variable, earlier.value): (_FAILED, now.step - 1),
        (event.variable, event.value): (_REJECTED, now.step),
        CLASHES: (_clashes(now), 0),
    }


def _changed(now: Snapshot, shown: Cues) -> Cues:
    cues: Cues = {}
    for variable in now.touched:
        roles = now.roles_of(variable)
        for value in now.state.problem.domains[variable]:
            posed = (role[:2], role.cause) if (role := roles.get(value)) else UNPOSED
            if posed != shown.get(choice := (variable, value), UNPOSED):
                cues[choice] = posed
    poses = {START: not now.step or None, TURN: now.turn, PATH: _path(now), CLASHES: _clashes(now)}
    for subject, pose in poses.items():
        if (pose, 0) != shown.get(subject):
            cues[subject] = pose, 0
    return cues


def _clashes(now: Snapshot) -> Clashes:
    removals, fresh = now.state.removals, now.fresh
    return tuple([(*pair, pair[1] in removals, pair[1] in fresh) for pair in now.clashes()])


def _path(now: Snapshot) -> Path | None:
    """It gives way to an arc that is revised."""
    if now.state.revision or len(now.state.assignment) > _LONGEST_PATH:
        return None
    return tuple(now.state.assignment.items()), now.is_solved
