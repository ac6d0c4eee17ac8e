"""The questions that the stepper asks in predict mode, with their answers and reasons.

Each is asked at a step whose picture does not yet show the answer.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from ..model.events import (
    Assign,
    Backtrack,
    Choose,
    EmptyDomain,
    Forbid,
    Prune,
    Reject,
    Restore,
    Revise,
    Solution,
)
from ..model.names import label
from ..replay import stops
from ..replay.history import History
from ..replay.sentences import caption, sentence
from ..replay.words import arc_text
from ..views.roles import click_key

MOST_QUESTIONS = 200


@dataclass
class Question:
    """Asked at `step`; once it is answered the stepper shows the step `then`."""

    step: int
    then: int
    prompt: str
    none: str  # the answer that needs no click, if there can be one
    why: str
    answer: list[str] = field(default_factory=list)  # click keys
    many: bool = False
    of_variables: bool = False


def questions(history: History) -> list[Question]:
    def is_within_the_trace(question: Question) -> bool:
        return history.complete or question.then < len(history)

    return list(filter(is_within_the_trace, islice(_questions(history), MOST_QUESTIONS)))


def _questions(history: History) -> Iterator[Question]:
    events, variables = history.events, len(history.problem.variables)
    assignments = stops.steps_of(events, Assign)
    infers = any(isinstance(event, Prune) for event in events[min(assignments, default=0) :])
    for step, following in zip([0, *assignments], [*assignments, 0], strict=True):
        settled = step
        while settled < len(events) and stops.is_consequence(events[settled]):
            settled += 1
        is_solved = len(history.state(step).assignment) == variables
        if Revise in history.kinds:
            taken = (n for n in range(step + 1, settled + 1) if isinstance(events[n - 1], Revise))
            yield from (_about_an_arc(history, each) for each in taken)
        elif step and infers and not is_solved:
            yield _about_prunes(history, step, settled)
        if history.method.searches and (following or not is_solved):
            yield from _about_moves(history, settled, following)


def _told(history: History, first: int, last: int, kinds: tuple[type, ...]) -> list[str]:
    states = history.states(range(first + 1, last + 1))
    return [sentence(history, state) for state in states if isinstance(state.event, kinds)]


def _pruned(history: History, first: int, last: int) -> list[str]:
    prunes = (event for event in history.events[first:last] if isinstance(event, Prune))
    return [click_key(history.problem, each.variable, x) for each in prunes for x in each.values]


def _about_prunes(history: History, step: int, settled: int) -> Question:
    move = history.events[step - 1]
    assert isinstance(move, Assign)
    reasons = _told(history, step, settled, (Prune, EmptyDomain))
    if len(reasons) > 3:
        reasons = [caption(history, history.state(settled), whole_move=True)]
    rule = " Pruning goes in order, and stops if a domain empties." * history.method.stops_at_empty
    return Question(
        step,
        settled,
        f"{label(move.variable)} = {label(move.value)}. Which values go? Pick each one.{rule}",
        "None go",
        " ".join(reasons) or "Every remaining value still fits.",
        _pruned(history, step, settled),
        many=True,
    )


def _about_an_arc(history: History, step: int) -> Question:
    event = history.events[step - 1]
    assert isinstance(event, Revise)
    then = step + (step < len(history) and isinstance(history.events[step], Prune))
    return Question(
        step - 1,
        then,
        f"Next is {arc_text((event.variable, event.against))}. Which values does it remove? "
        "Pick each one.",
        "None go",
        sentence(history, history.state(then)),
        _pruned(history, step, then),
        many=True,
    )


def _about_moves(history: History, step: int, following: int) -> Iterator[Question]:
    """From a settled step to the next assignment, or to the end."""
    events, last, method = history.events, following or len(history), history.method
    for place in range(step + 1, last + 1):
        if isinstance(jump := events[place - 1], Backtrack) and jump.conflict_set is not None:
            yield _about_a_jump(history, place, jump)
            step = place
        elif isinstance(jump, Restore | Backtrack) and history.problem.picture in (
            "sudoku",
            "grid",
        ):
            step = place  # until then, a cell shows none of its other values
    first = events[step] if step < last else None
    state = history.state(step)
    goes_deeper = isinstance(first, Assign | Reject | Choose) and not state.failures.withdrawn
    goes_deeper = goes_deeper and getattr(first, "variable", None) not in state.assignment
    has_a_choice = len(history.problem.to_assign) > state.depth + 1
    if goes_deeper and has_a_choice and method.chooses_variables and following:
        yield _about_the_variable(history, step)
        if not method.orders_values:
            return
    if step < last and (step or method.orders_values):
        yield _about_the_value(history, step, last, bool(following))


def _about_a_jump(history: History, step: int, jump: Backtrack) -> Question:
    return Question(
        step - 1 - isinstance(history.events[step - 2], Forbid),
        step,
        f"{label(jump.variable)} has no value left. Where does the search jump to? Pick any value "
        "of that variable.",
        "The search ends",
        sentence(history, history.state(step)),
        [] if jump.to is None else [click_key(history.problem, jump.to)],
        of_variables=True,
    )


def _about_the_variable(history: History, step: int) -> Question:
    first = next(e for e in islice(history.events, step, None) if isinstance(e, Assign | Reject))
    return Question(
        step,
        step,
        "Which variable comes next? Pick any of its values.",
        "",
        first.why.partition(". ")[0].removesuffix(".") + "."
        if first.why
        else f"It is {label(first.variable)}.",
        [click_key(history.problem, first.variable)],
        of_variables=True,
    )


def _about_the_value(history: History, step: int, last: int, assigns: bool) -> Question:
    few = len(_told(history, step, last, (Reject,))) <= 3
    story = _told(history, step, last, (Assign, Backtrack, Solution, *[Reject] * few))
    move = history.events[last - 1]
    return Question(
        step,
        last,
        "Where does the search go next? Pick the next value to be assigned.",
        "The search ends",
        " ".join(story if len(story) <= 5 else [*story[:2], "…", *story[-2:]]),
        [click_key(history.problem, move.variable, move.value)]
        if isinstance(move, Assign) and assigns
        else [],
    )
