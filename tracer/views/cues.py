"""What the board and the matching diagram both show, worked out once as poses for their sprites."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import cast

from ..model.events import Reject
from ..model.names import Variable
from ..replay.branch import Choice, choice_of
from ..replay.history import History
from ..scene.changes import PoseAndCause, Sprite
from .roles import OPEN, Snapshot

START, CLASHES, TURN, PATH = "start", "clashes", "turn", "path"
Cue = tuple[Hashable, Hashable]  # what it is about, which is one of those or a Choice; and a pose
ValuePose = tuple[str, Variable]  # its role; and who has pruned it, if one variable did alone
Clashes = tuple[tuple[Choice, Choice, bool, bool], ...]  # culprit, victim, is pruned, just now
Path = tuple[tuple[Choice, ...], bool]  # the assignment, and whether it is a solution
_LONGEST_PATH = 99


class CueSheet:
    """For each step, the cues that are new, with their causes. A long run has few distinct cues,
    and frames that hold only numbers give the garbage collector no work."""

    def __init__(self, history: History, steps: Sequence[int], grain: str) -> None:
        self._numbers: dict[Cue, int] = {}
        self._frames: list[dict[int, int]] = []
        self._shown: dict[Hashable, object] = {}
        now, number = None, self._numbers.setdefault
        for state in history.states(steps):
            now = Snapshot(history, state, grain, now)
            cues = self._one_more_rejection(now) if now.is_quiet else self._changed(now)
            self._frames.append({number(cue, len(self._numbers)): cause for cue, cause in cues})

    def poses(self, sprites: Mapping[Hashable, Sprite]) -> Iterator[dict[Sprite, PoseAndCause]]:
        """`sprites` go by what their cues are about. Other cues are passed over."""
        by_number = [sprites.get(about) for about, _ in self._numbers]
        poses = [pose for _, pose in self._numbers]
        for frame in self._frames:
            yield {
                sprite: (poses[n], cause) for n, cause in frame.items() if (sprite := by_number[n])
            }

    def _one_more_rejection(self, now: Snapshot) -> list[tuple[Cue, int]]:
        """Most steps of a long search."""
        earlier, latest = choice_of(cast(Reject, now.before)), choice_of(cast(Reject, now.event))
        self._shown[earlier], self._shown[latest] = ("failed", now.step - 1), ("rejected", now.step)
        self._shown[CLASHES] = clashes = _clashes(now)
        return [
            ((earlier, ("failed", None)), now.step - 1),
            ((latest, ("rejected", None)), now.step),
            ((CLASHES, clashes), 0),
        ]

    def _changed(self, now: Snapshot) -> list[tuple[Cue, int]]:
        cues: list[tuple[Cue, int]] = []
        shown, removals = self._shown, now.state.removals
        for variable in now.touched:
            roles = now.roles_of(variable)
            for value in now.state.problem.domains[variable]:
                choice, standing = (variable, value), roles.get(value, OPEN)
                if standing != shown.get(choice, OPEN):
                    shown[choice] = standing
                    role, cause = standing
                    taker = removals[choice].taker if choice in removals else None
                    cues.append(((choice, (role, taker)), cause))
        poses = {
            START: True if now.step == 0 else None,
            TURN: now.turn,
            PATH: _path(now),
            CLASHES: _clashes(now),
        }
        for about, pose in poses.items():
            if pose != shown.get(about):
                shown[about] = pose
                cues.append(((about, pose), 0))
        return cues


def _clashes(now: Snapshot) -> Clashes:
    removals, fresh = now.state.removals, now.fresh
    return tuple([(*pair, pair[1] in removals, pair[1] in fresh) for pair in now.clashes()])


def _path(now: Snapshot) -> Path | None:
    """It gives way to an arc that is revised."""
    if now.state.revision or len(now.state.assignment) > _LONGEST_PATH:
        return None
    return tuple(now.state.assignment.items()), now.is_solved
