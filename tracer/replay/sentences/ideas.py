"""A sentence or two for several events that make one idea."""

import re
from collections.abc import Sequence

from ...model.constraint import NoGoods
from ...model.events import (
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
    Split,
)
from ...model.names import Value, counted, listed
from ..history import History
from ..state import State
from ..stops import rules_out, settled_after
from ..words import Words, arc_text, set_text, values_text
from .events import capitalised, deciding, going_back, rejection, told, undoing, undone_by, wipe_out

_LONGEST_REASONS = 130  # in characters, so that a caption keeps to two lines

_SHORTEST_FIRST_PASS = 4  # that is worth passing over


def idea(history: History, state: State, events: Sequence[Event]) -> str:
    """`events` are those of the idea, up to the state's own."""
    words, first = history.words, events[0]
    if isinstance(first, Restore | Backtrack):
        return _retreat(history, state, events)
    if isinstance(first, Revise) and events[1:]:
        return _revision(history, state, first)
    if not (isinstance(first, Decision | Reject) or rules_out(first)):
        return told(history, state)
    tries = [event for event in events if isinstance(event, Decision | Reject)]
    parts = []
    if rejected := [event for event in tries if isinstance(event, Reject)]:
        parts.append(_rejections(state, words, rejected))
    if tries and isinstance(tries[-1], Decision):
        parts.append(f"{deciding(state, words, tries[-1])}{_consequences(history, state, events)}")
    elif not tries:
        parts.append(f"{_opening(history, state, events)}: {_effects(words, events)}")
    elif history.is_a_dead_end(state.step):
        parts.append(f"That leaves {words.name(tries[0].variable)} no value to try")
    if not (why := tries and getattr(tries[0], "why", "").removesuffix(".")):
        return f"{'. '.join(parts)}."
    reasons = re.split(r"\. (?=Of its |Its only )", why)  # for the variable, and for the value
    return f"{_as_one(reasons)}. {_as_one(parts)}."


def whole_move(history: History, state: State) -> str:
    """A value or an arc with all its consequences, an empty domain among them."""
    words, begun = history.words, state.step
    while begun and isinstance(history.events[begun - 1], Prune | EmptyDomain | Forbid):
        begun -= 1
    head = history.events[begun - 1] if begun else None
    consequences = history.events[begun : state.step]
    if isinstance(head, Revise) and state.revision and consequences:
        if not isinstance(state.event, EmptyDomain):
            return _revision(history, state, head)
        text = _revision(history, history.state(state.step - 1), head)
        return f"{text} {words.name(head.variable)} has no value left."
    if getattr(state.event, "learned", False) or not isinstance(head, Decision | Reject | None):
        return told(history, state)
    lead = _came_back(history, begun)
    if not consequences:
        return lead + told(history, state)
    if head:
        opening = told(history, history.state(begun))[:-1]
    else:
        opening = _opening(history, state, consequences)
    if isinstance(state.event, EmptyDomain):
        return f"{lead}{opening}. {capitalised(wipe_out(state, words, state.event.variable))}"
    if not head:
        return f"{lead}{opening}: {_effects(words, consequences)}."
    return f"{lead}{opening}{_consequences(history, state, consequences)}."


def _opening(history: History, state: State, events: Sequence[Event]) -> str:
    if state.depth:
        return "Next"
    reasons = {v for event in events for v in getattr(event, "because", ())}
    if history.algorithm.forest and reasons - state.assignment.keys():
        return "In the pass from the leaves"
    return "Before the search" if history.event_types & {Assign, Split} else "First"


def _came_back(history: History, step: int) -> str:
    earlier = (history.events[place] for place in range(step - 2, -1, -1))
    event = next((each for each in earlier if not isinstance(each, Restore)), None)
    return f"Back to {history.words.name(event.to)}. " if isinstance(event, Backtrack) else ""


def _as_one(sentences: Sequence[str]) -> str:
    """Each but the first begins with a word of ours, and not with a name."""
    return "; ".join([sentences[0], *(each[0].lower() + each[1:] for each in sentences[1:])])


def _revision(history: History, state: State, revise: Revise) -> str:
    return f"Revise {arc_text((revise.variable, revise.against))}: {told(history, state)}"


def _effects(words: Words, events: Sequence[Event]) -> str:
    lost = [(e.variable, value) for e in events if isinstance(e, Prune) for value in e.values]
    effects = [words.changes(lost, "lose")] if lost else []
    if forbids := sum(isinstance(event, Forbid) for event in events):
        effects.append(f"inference forbids {counted(forbids, 'combination')}")
    return "; ".join(effects)


def _consequences(history: History, state: State, events: Sequence[Event]) -> str:
    """The rest of a decision's sentence. What it takes by itself stands apart from what follows."""
    later = [
        event
        for event in events
        if isinstance(event, Prune) and not state.assignment.keys() >= {*event.because}
    ]
    own = _effects(history.words, [event for event in events if event not in later])
    text = f": {own}" if own else ""
    if not later:
        return text
    how = "in the pass from the leaves" if history.algorithm.forest else "for lack of support"
    then = f", and then {how}" if own else f": {how}"
    return f"{text}{then} {_effects(history.words, later)}"


def _rejections(state: State, words: Words, rejected: Sequence[Reject]) -> str:
    """The values together, and then who rules out which."""
    if not rejected[1:]:
        return rejection(state, words, rejected[0])[:-1]
    values = values_text(event.value for event in rejected)
    opening = f"Reject {words.name(rejected[0].variable)} = {values}"
    if any(e.constraint and e.variable not in e.constraint.scope for e in rejected):
        return f"{opening}: each whole assignment breaks a constraint"
    by_reason: dict[tuple[str, str], list[Value]] = {}
    for event in rejected:
        culprits = listed(words.equations(state.culprits(event.because))) or "nothing"
        reason = culprits, words.rule(event.constraint)
        if isinstance(event.constraint, NoGoods):
            reason = "a no-good", ""
        by_reason.setdefault(reason, []).append(event.value)
    reasons = [
        f"{who} {'rule' if ' and ' in who else 'rules'} out "
        f"{values_text(values) if len(by_reason) > 1 else 'each'}{rule}"
        for (who, rule), values in by_reason.items()
    ]
    if sum(map(len, reasons)) > _LONGEST_REASONS:
        blamed = state.culprits(variable for event in rejected for variable in event.because)
        reasons = [f"each conflicts with one or more of {listed(words.equations(blamed), most=5)}"]
    return f"{opening}: {'; '.join(reasons)}"


def _retreat(history: History, state: State, events: Sequence[Event]) -> str:
    words = history.words
    restores, undone, text = [], list[str](), ""
    for then in history.states(range(state.step - len(events) + 1, state.step + 1)):
        if isinstance(event := then.event, Restore):
            restores.append(event)
            undone.append(undone_by(then, words, event.variable))
        elif isinstance(event, Backtrack):
            undone += [undone_by(then, words, variable) for variable in then.left_behind]
            text = going_back(history, then, event)
            if (handed := (event.conflict_set or ())[:-1]) and then.conflict_set(event.to):
                text = f"{text[:-1]}, which inherits {set_text(handed)}."
    return f"{text} {undoing(words, dict.fromkeys(undone), restores)}".lstrip() if undone else text


def first_pass(history: History) -> tuple[int, str] | None:
    """The last step before the search's first move, and all up to there in one sentence."""
    end = settled_after(history.events, 0)
    if end < _SHORTEST_FIRST_PASS or history.algorithm.kind.unit != "node":
        return None
    state, problem = history.state(end), history.problem
    doers = [history.algorithm.first_pass] if history.algorithm.first_pass else []
    prunes = [event for event in history.events[:end] if isinstance(event, Prune)]
    if any(not prune.because for prune in prunes):
        doers.insert(0, "the constraints on one variable")
    if any(prune.because and problem.given.keys() >= {*prune.because} for prune in prunes):
        doers.insert(0, "the clues" if problem.picture == "sudoku" else "the given values")
    losers = counted(len({prune.variable for prune in prunes}), "variable")
    taken = f"{counted(len(state.removals), 'value')} from {losers}" if prunes else "no value"
    text = f"Before the search, {listed(doers) or 'a first pass'} took {taken}"
    if isinstance(last := state.event, EmptyDomain):
        return end, f"{text}, and left {history.words.name(last.variable)} none."
    return end, f"{text}, in {counted(end, 'step')}."
