"""Local search is shown as the problem beside a plot of its progress, and asks about each move."""

from collections.abc import Iterator

from ...model.events import Choose, Move, Stuck
from ...model.mathematics import written
from ...replay import stops
from ...replay.history import History
from ...replay.sentences import sentence
from ...views.catalogue import available_views
from ...views.request import Request
from ...views.roles import click_key
from ..choosing import problem_views
from ..legibility import excess_for
from ..panes import first_that_fits
from ..predictions import Question, last_dictated
from ..wrong_picks import PICK, on_scores

MAIN_VIEW = "progress"


def slide_views(request: Request) -> list[str]:
    """A chessboard has room for the counts; other pictures have them in a strip."""
    pictures = problem_views(request)
    is_on_the_board = request.problem.has_queens and "board" in pictures
    has_a_strip = not is_on_the_board and "scores" in available_views(request.history)
    strips = ["scores"] if has_a_strip else []
    with_the_plot = [*pictures, MAIN_VIEW]
    options = [with_the_plot + strips, pictures + strips, with_the_plot, pictures]
    return first_that_fits(request, options) or (with_the_plot if is_on_the_board else [MAIN_VIEW])


def stepper_views(request: Request) -> list[str]:
    views = (view for view in slide_views(request) if not excess_for(request.problem, view))
    return list(dict.fromkeys([*views, MAIN_VIEW]))


def questions(history: History) -> Iterator[Question]:
    dictated = last_dictated(history, stops.steps_of(history.events, Move))
    for step, event in enumerate(history.events[dictated:], dictated + 1):
        before = step - 1 - isinstance(history.events[step - 2], Choose)
        if isinstance(event, Move | Stuck) and history.algorithm.scores_every_move:
            yield _about_the_move(history, before, step, event)
        elif isinstance(event, Move):
            yield _about_the_values(history, before, step, event)


def _about_the_move(history: History, before: int, step: int, event: Move | Stuck) -> Question:
    state, problem = history.state(before), history.problem
    scores = history.scores_at(state)
    answer, as_good = [], []
    if isinstance(event, Move):
        answer = [click_key(problem, event.variable, event.value)]
        as_good = [click_key(problem, *c) for c, n in scores.items() if n == event.broken]
        tie = f"{PICK} leaves as few broken. The search takes the first variable, then value."
        notes = on_scores(history, state, "leaves {} broken") | dict.fromkeys(as_good, tie)
    else:
        now = f"and that is no fewer than the {len(history.broken_at(before))} now"
        notes = on_scores(history, state, "leaves {} broken", now)
    return Question(
        "Moves",
        before,
        step,
        "Which change comes next? Pick its value. Ties go to the first variable, then value.",
        "It is stuck",
        sentence(history, history.state(step)),
        answer,
        notes=notes,
        as_good=[key for key in as_good if key not in answer],
    )


def _about_the_values(history: History, before: int, step: int, move: Move) -> Question:
    counts = history.scores_at(state := history.state(step))
    return Question(
        "Moves",
        before,
        step,
        f"{written(move.variable)} is next. Which of its values break the fewest of its "
        "constraints? Pick each one.",
        "",
        sentence(history, state),
        [click_key(history.problem, *c) for c, n in counts.items() if n == min(counts.values())],
        many=True,
        notes=on_scores(history, state, "breaks {}"),
    )
