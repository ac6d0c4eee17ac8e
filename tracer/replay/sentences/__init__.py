"""One plain sentence a step, with its reason."""

from ...model.events import Assign, Backtrack, EmptyDomain, Forbid, Prune, Reject, Restore, Revise
from ...model.mathematics import written
from ...model.names import Value, Variable, counted, listed
from ..history import History
from ..state import State
from ..words import Words, arc_text, values_text
from . import detail
from .events import capitalised, falsehood, taker, told, wipe_out

__all__ = ["caption", "falsehood", "sentence", "taker"]


def sentence(history: History, state: State) -> str:
    """What the latest event did, and why."""
    return _in_context(history, state, told(history, state, Words(state.problem)))


def caption(history: History, state: State, *, whole_move: bool = False) -> str:
    """The sentence under a picture. With `whole_move`, it covers a value and its consequences."""
    text = _move(history, state) if whole_move else sentence(history, state)
    text = f"{text} {detail.blame(state)}".rstrip()
    if state.step < len(history):
        return text
    if not history.complete:
        return f"{text} The trace stops here, unfinished."
    return f"{text} {history.outcome.remark}".rstrip()


def _in_context(history: History, state: State, text: str, first: int | None = None) -> str:
    """With what went unsaid before it, and at the end with what the run has found."""
    parts = [detail.silent_pass(history, state.step if first is None else first)]
    parts.append(capitalised(text))
    if state.step == len(history):
        parts.append(history.outcome.conclusion)
    return " ".join(filter(None, parts))


def _move(history: History, state: State) -> str:
    event, events, words = state.event, history.events, Words(state.problem)
    begun = state.step
    while begun and isinstance(events[begun - 1], Prune | EmptyDomain | Forbid):
        begun -= 1
    head = events[begun - 1] if begun else None
    is_learning = isinstance(event, Forbid) and event.learned
    if isinstance(head, Revise) and state.revision and begun < state.step:
        last_prune = history.state(state.step - isinstance(event, EmptyDomain))
        text = f"Revise {arc_text((head.variable, head.against))}. "
        text += capitalised(told(history, last_prune, words))
        if last_prune.step < state.step:
            text += f" {words.name(head.variable)} has no value left."
        return _in_context(history, state, text, begun)
    if is_learning or not isinstance(head, Assign | Reject | None):
        return sentence(history, state)

    before = begun - 1
    while before > 0 and isinstance(events[before - 1], Restore):
        before -= 1
    came_back = events[before - 1] if before > 0 else None
    lead = f"Back to {words.name(came_back.to)}. " if isinstance(came_back, Backtrack) else ""
    if begun == state.step:
        return lead + sentence(history, state)

    lost: dict[Variable, list[Value]] = {}
    for change in events[begun : state.step]:
        if isinstance(change, Prune):
            lost.setdefault(change.variable, []).extend(change.values)
    effects = [f"{words.name(v)} loses {values_text(values)}" for v, values in lost.items()]
    if forbids := sum(isinstance(change, Forbid) for change in events[begun : state.step]):
        effects.append(f"inference forbids {counted(forbids, 'combination')}")
    opening = "Before the search" if Assign in history.event_types else "First"
    if head:
        opening = f"{lead}{head.why} Assign {words.name(head.variable)} = {written(head.value)}"
    opening = " ".join(opening.split())
    if isinstance(event, EmptyDomain):
        text = f"{opening}. {capitalised(wipe_out(state, words, event.variable))}"
    else:
        text = f"{opening}: {listed(effects, '; ', most=6, between='; ')}."
    return _in_context(history, state, text, begun)
