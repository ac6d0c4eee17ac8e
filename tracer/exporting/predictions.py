"""The questions that the stepper asks in predict mode, with their answers and reasons."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..model.events import Assign, Backtrack, EmptyDomain, Prune, Reject, Solution
from ..model.names import label
from ..replay import moments
from ..replay.history import History
from ..replay.sentences import caption, sentence
from ..views.roles import click_key

MOST_ROUNDS = 100


@dataclass
class Question:
    """Asked at `step`; once it is answered the stepper shows the step `then`."""

    step: int
    then: int
    prompt: str
    none: str  # the answer that needs no click
    why: str
    answer: list[str] = field(default_factory=list)  # click keys
    many: bool = False
    of_variables: bool = False


def questions(history: History) -> list[Question]:
    events = history.events
    assignments = moments.steps_of(events, Assign)[: MOST_ROUNDS + 1]
    rounds = list(zip(assignments, [*assignments[1:], 0], strict=False))[:MOST_ROUNDS]
    if rounds and not rounds[-1][1] and not history.complete:
        rounds.pop()  # its answers lie beyond the trace
    infers = (
        any(isinstance(event, Prune) for event in events[assignments[0] :]) if rounds else False
    )
    asked: list[Question] = []
    for step, following in rounds:
        settled = step
        while settled < len(events) and moments.is_consequence(events[settled]):
            settled += 1
        solved = len(history.state(step).assignment) == len(history.problem.variables)
        if infers and not solved:
            asked += _about_consequences(history, step, settled)
        asked.append(_about_next_move(history, settled, following))
    return asked


def _told(history: History, first: int, last: int, kinds: tuple[type, ...]) -> list[str]:
    states = history.states(range(first + 1, last + 1))
    return [sentence(history, state) for state in states if isinstance(state.event, kinds)]


def _about_consequences(history: History, step: int, settled: int) -> Iterator[Question]:
    problem, effects, move = history.problem, history.events[step:settled], history.events[step - 1]
    assert isinstance(move, Assign)
    pruned = settled - sum(isinstance(event, EmptyDomain) for event in effects)
    reasons = _told(history, step, pruned, (Prune,))
    if len(reasons) > 3:
        reasons = [caption(history, history.state(pruned), whole_move=True)]
    emptied = [event.variable for event in effects if isinstance(event, EmptyDomain)]
    yield Question(
        step,
        pruned,
        f"{label(move.variable)} = {label(move.value)}. Which values go? Click each one. "
        "Pruning goes in order, and stops if a domain empties.",
        "None go",
        " ".join(reasons) or "Every remaining value still fits.",
        [
            click_key(problem, e.variable, v)
            for e in effects
            if isinstance(e, Prune)
            for v in e.values
        ],
        many=True,
    )
    yield Question(
        pruned,
        settled,
        "Does that empty a domain? If so, click any value of that variable.",
        "None empties",
        " ".join(_told(history, step, settled, (EmptyDomain,)))
        or "Every variable has a value left.",
        [click_key(problem, variable) for variable in emptied],
        of_variables=True,
    )


def _about_next_move(history: History, step: int, following: int) -> Question:
    last = following or len(history)
    story = _told(history, step, last, (Assign, Backtrack, Solution))
    rejected = _told(history, step, last, (Reject,))
    if len(rejected) <= 3:
        story = _told(history, step, last, (Assign, Reject, Backtrack, Solution))
    move = history.events[last - 1]
    return Question(
        step,
        last,
        "Where does the search go next? Click the next value to be assigned.",
        "The search ends",
        " ".join(story if len(story) <= 5 else [*story[:2], "…", *story[-2:]]),
        [click_key(history.problem, move.variable, move.value)]
        if isinstance(move, Assign) and following
        else [],
    )
