"""Ways of keeping the books that differ from ours, and change nothing in the search."""

from collections.abc import Sequence

from ...replay.branch import Choice
from ..turns import RightTrace, Turn

SHRINKS = "It also takes values from the domains of assigned variables, which changes nothing."
NEVER_RESTORES = "It restores nothing, which is right if it works on copies of the domains."
NEVER_BACKTRACKS = (
    "This search never backtracks, so it cannot show a fault in going back: try another problem."
)


def drop_own_prunes(right: RightTrace, theirs: Sequence[Turn]) -> bool:
    """Of an assigned variable's other values, and of a value that has failed. Were there any?"""
    dropped: set[Choice] = set()
    for ours, turn in zip(right.turns[1:], theirs[1:], strict=False):
        if ours.tried != turn.tried or not ours.tried:
            break
        if turn.pruned.keys() <= ours.pruned.keys() and not dropped:
            continue
        held = dict([*right.history.state(ours.place).assignment.items(), ours.tried])
        left = {*ours.withdrawn, *ours.exhausted, *(to for to, _ in ours.returns)}
        left |= {ours.tried[0]} if ours.rejected or ours.emptied else set()
        own = {(v, x) for v, x in turn.pruned if v in held and (x != held[v] or v in left)}
        own -= ours.pruned.keys()
        dropped |= own
        turn.pruned = {choice: at for choice, at in turn.pruned.items() if choice not in own}
        turn.restored = {
            choice: at
            for choice, at in turn.restored.items()
            if choice not in dropped or choice in ours.restored
        }
    return bool(dropped)
