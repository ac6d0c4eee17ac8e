"""Which steps are worth stopping at."""

from collections.abc import Sequence

from ..model.events import (
    Assign,
    Backtrack,
    Choose,
    EmptyDomain,
    Event,
    Forbid,
    Prune,
    Reject,
    Revise,
    Solution,
)

GRAINS = ("event", "value", "dead-end")


def is_consequence(event: Event) -> bool:
    """Is this something that inference found?"""
    if isinstance(event, Forbid):
        return not event.learned
    return isinstance(event, Prune | EmptyDomain | Revise)


def dead_ends(events: Sequence[Event]) -> list[int]:
    """The steps at which a domain empties, or a variable's last value is rejected."""
    return [
        step
        for step, (event, following) in enumerate(zip(events, [*events[1:], None], strict=False), 1)
        if isinstance(event, EmptyDomain)
        or (isinstance(event, Reject) and isinstance(following, Backtrack | Forbid))
    ]


def steps_of(events: Sequence[Event], kind: type | tuple[type, ...]) -> list[int]:
    return [step for step, event in enumerate(events, 1) if isinstance(event, kind)]


def for_grain(events: Sequence[Event], grain: str) -> list[int]:
    """Every event; each value or arc once its consequences are in; or dead ends and solutions."""
    if grain == "event":
        return list(range(len(events) + 1))
    if grain == "dead-end":
        return sorted(dead_ends(events) + steps_of(events, Solution)) or [len(events)]
    chosen = {0, len(events)}
    for step, event in enumerate(events, 1):
        settled = step == len(events) or not is_consequence(events[step])
        settled = settled or isinstance(events[step], Revise)
        tried = isinstance(event, Assign | Reject | Solution | Forbid | Choose)
        tried = tried or is_consequence(event)
        if (tried and settled) or (isinstance(event, Backtrack) and event.conflict_set):
            chosen.add(step)
    return sorted(chosen)


def only_rejects(events: Sequence[Event], step: int) -> bool:
    """Does this step reject one more value of a variable, and so leave all else as it was?"""
    if step < 2 or type(event := events[step - 1]) is not Reject:
        return False
    return type(before := events[step - 2]) is Reject and event.variable == before.variable
