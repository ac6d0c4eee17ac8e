"""Which steps are worth stopping at."""

from collections.abc import Sequence
from itertools import pairwise

from ..model.events import (
    Assign,
    Backtrack,
    Decision,
    EmptyDomain,
    Event,
    Forbid,
    Prune,
    Reject,
    Restore,
    Revise,
    Solution,
    Stuck,
)

GRAINS = ("idea", "value", "event", "dead-end")


def rules_out(event: Event) -> bool:
    return isinstance(event, Prune) or (isinstance(event, Forbid) and not event.learned)


def is_consequence(event: Event) -> bool:
    """Is this something that inference found?"""
    return rules_out(event) or isinstance(event, EmptyDomain | Revise)


def settled_after(events: Sequence[Event], step: int) -> int:
    """The step at which all the consequences of this one are in."""
    while step < len(events) and is_consequence(events[step]):
        step += 1
    return step


def dead_ends(events: Sequence[Event]) -> list[int]:
    """The steps at which a domain empties, a variable's last value is rejected, or local search
    is stuck."""
    return [
        step
        for step, (event, following) in enumerate(pairwise([*events, None]), 1)
        if isinstance(event, EmptyDomain | Stuck)
        or (isinstance(event, Reject) and isinstance(following, Backtrack | Forbid))
    ]


def steps_of(events: Sequence[Event], kind: type | tuple[type, ...]) -> list[int]:
    return [step for step, event in enumerate(events, 1) if isinstance(event, kind)]


def for_grain(events: Sequence[Event], grain: str) -> list[int]:
    """The end of each idea; each value or arc once its consequences are in; every event; or dead
    ends and solutions."""
    if grain == "idea":
        return idea_ends(events)
    if grain == "event":
        return list(range(len(events) + 1))
    if grain == "dead-end":
        return sorted(dead_ends(events) + steps_of(events, Solution)) or [len(events)]
    chosen = {0, len(events)}
    for step, event in enumerate(events, 1):
        settled = step == len(events) or not is_consequence(events[step])
        settled = settled or isinstance(events[step], Revise)
        tried = not isinstance(event, Restore | Backtrack)
        if (tried and settled) or (isinstance(event, Backtrack) and event.conflict_set):
            chosen.add(step)
    return sorted(chosen)


def idea_ends(events: Sequence[Event]) -> list[int]:
    """An idea is the start; a value taken, with those rejected just before it and what it prunes;
    a dead end; going back, with what is restored; an arc revised; or any other single event."""
    ends, has_gone_back = [0], False
    for step, (event, following) in enumerate(pairwise(events), 1):
        has_gone_back |= isinstance(event, Backtrack)
        if isinstance(events[ends[-1]], Revise):
            goes_on = isinstance(event, Revise) and isinstance(following, Prune)
        elif isinstance(event, Restore | Backtrack):
            goes_on = isinstance(following, Restore if has_gone_back else Restore | Backtrack)
        elif isinstance(event, Reject):
            goes_on = (
                isinstance(following, Reject | Assign) and following.variable == event.variable
            )
        else:
            goes_on = (isinstance(event, Decision) or rules_out(event)) and rules_out(following)
        if not goes_on:
            ends.append(step)
            has_gone_back = False
    return [*ends, len(events)] if events else ends


def only_rejects(events: Sequence[Event], step: int) -> bool:
    """Does this step reject one more value of a variable, and so leave all else as it was?"""
    if step < 2 or type(event := events[step - 1]) is not Reject:
        return False
    return type(before := events[step - 2]) is Reject and event.variable == before.variable
