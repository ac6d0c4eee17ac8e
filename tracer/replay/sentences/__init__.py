"""One plain sentence a step, with its reason."""

from ..history import History
from ..state import State
from . import detail
from .events import capitalised, falsehood, taker, told
from .ideas import idea, whole_move

__all__ = ["caption", "falsehood", "sentence", "taker"]


def sentence(history: History, state: State) -> str:
    """What the latest event did, and why."""
    return _in_context(history, state, told(history, state), state.step)


def caption(history: History, state: State, grain: str = "event") -> str:
    """The words under a picture. They cover all that a frame of this grain shows."""
    if grain == "idea" and (events := history.idea_so_far(state.step)):
        first = state.step - len(events) + 1
        text = _in_context(history, state, idea(history, state, events), first)
    elif grain == "value" and state.step:
        text = _in_context(history, state, whole_move(history, state), state.move_began)
        text = f"{text} {detail.blame(state)}".rstrip()
    else:
        text = f"{sentence(history, state)} {detail.blame(state)}".rstrip()
    text = f"{text} {detail.unsaid_return(history, state.step)}".rstrip()
    if state.step < len(history):
        return text
    if not history.complete:
        return f"{text} The trace stops here, unfinished."
    return f"{text} {history.outcome.remark}".rstrip()


def _in_context(history: History, state: State, text: str, first: int) -> str:
    """With what went unsaid before step `first`, and at the end with what the run has found."""
    parts = [detail.silent_pass(history, first), detail.pass_from_the_leaves(history, first)]
    parts += [capitalised(text), detail.about_the_forest(history, state)]
    if state.step == len(history):
        parts.append(history.outcome.conclusion)
    return " ".join(filter(None, parts))
