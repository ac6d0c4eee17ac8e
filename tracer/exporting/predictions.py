"""The questions that the stepper asks in predict mode, with their answers and reasons.

Each is asked at a step whose picture does not yet show the answer.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..model.events import Decision, EmptyDomain, Prune, Revise
from ..replay.history import History
from ..replay.sentences import caption, sentence
from ..replay.words import arc_text
from ..views.roles import click_key
from .wrong_picks import Notes, on_a_revision, on_prunes


@dataclass
class Question:
    """Asked at `step`; once it is answered the stepper shows the step `then`."""

    topic: str  # the missed ones are listed by this
    step: int
    then: int
    prompt: str
    none: str  # the answer that needs no click, if there can be one
    why: str
    answer: list[str] = field(default_factory=list)  # click keys
    many: bool = False
    of_variables: bool = False
    notes: Notes = field(default_factory=dict)
    as_good: list[str] = field(default_factory=list)  # picks that only lose a tie


def last_dictated(history: History, moves: Iterable[int]) -> int:
    """Among these steps, or 0. Until then the algorithm does not choose, so no move is asked."""
    events: Sequence[Any] = history.events
    later, last = iter(moves), 0
    for variable in history.algorithm.dictated:
        last = next((n for n in later if events[n - 1].variable == variable), len(events))
    return last


def pruned_keys(history: History, first: int, last: int) -> list[str]:
    prunes = (event for event in history.events[first:last] if isinstance(event, Prune))
    return [click_key(history.problem, each.variable, x) for each in prunes for x in each.values]


def about_arcs(history: History, first: int, last: int) -> Iterator[Question]:
    for step, event in enumerate(history.events[first:last], first + 1):
        if isinstance(event, Revise):
            yield _about_an_arc(history, step, event)


def _about_an_arc(history: History, step: int, event: Revise) -> Question:
    then = step + (step < len(history) and isinstance(history.events[step], Prune))
    return Question(
        "Revisions",
        step - 1,
        then,
        f"Next is {arc_text((event.variable, event.against))}. Which values does it remove? "
        "Pick each one.",
        "None go",
        sentence(history, history.state(then)),
        pruned_keys(history, step, then),
        many=True,
        notes=on_a_revision(history, step, then, event),
    )


def about_prunes(history: History, step: int, settled: int) -> Question:
    decision = history.events[step - 1]
    assert isinstance(decision, Decision)
    reasons = told(history, step, settled, (Prune, EmptyDomain))
    if len(reasons) > 3:
        reasons = [caption(history, history.state(settled), "value")]
    rule = " Pruning goes in order, and stops if a domain empties."
    prompt = f"{history.words.decision(decision)}. Which values go? Pick each one."
    return Question(
        "Prunes",
        step,
        settled,
        prompt + rule if history.algorithm.stops_at_empty else prompt,
        "None go",
        " ".join(reasons) or "Every remaining value still fits.",
        pruned_keys(history, step, settled),
        many=True,
        notes=on_prunes(history, step, settled),
    )


def told(history: History, first: int, last: int, kinds: tuple[type, ...]) -> list[str]:
    states = history.states(range(first + 1, last + 1))
    return [sentence(history, state) for state in states if isinstance(state.event, kinds)]
