"""A tree search is shown as the problem beside its tree, and asks about prunes and moves."""

from collections.abc import Iterator
from itertools import islice

from ...model.events import (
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
from ...model.names import label
from ...replay import stops
from ...replay.history import History
from ...replay.sentences import caption, sentence
from ...views.catalogue import available_views, strips_of
from ...views.request import Request
from ...views.roles import click_key
from ..choosing import default_views
from ..legibility import excess_for
from ..panes import fits
from ..predictions import Question, about_arcs, pruned_keys

MAIN_VIEW = "tree"


def slide_views(request: Request) -> list[str]:
    """Strips join where there is room. Those that `detail` asked for may push other views out."""
    usual, strips = default_views(request.problem, request.room), strips_of(request.history)
    options = [usual] if strips else []
    if request.history.event_types & {Revise, Choose}:
        options += [[view for view in usual if view != MAIN_VIEW], usual[:1]]
    return next((views + strips for views in options if fits(request, views + strips)), usual)


def stepper_views(request: Request) -> list[str]:
    problem, algorithm = request.problem, request.history.algorithm
    available = available_views(request.history)
    views = [view for view in default_views(problem) if not excess_for(problem, view)]
    views = list(dict.fromkeys([*views, MAIN_VIEW]))
    is_small = len(problem.variables) <= 8 and views[0] in ("board", "matching")
    shows_arcs = (algorithm.revises_arcs or algorithm.first_pass) and "constraints" not in views
    if "matching" in available and (request.mark_arcs or (shows_arcs and is_small)):
        views = ["matching", MAIN_VIEW]
    if "no-goods" in available:
        views = [MAIN_VIEW if algorithm.learns else views[0], "no-goods"]
    return views + strips_of(request.history)


def questions(history: History) -> Iterator[Question]:
    events, variables = history.events, len(history.problem.variables)
    assignments = stops.steps_of(events, Assign)
    infers = any(isinstance(event, Prune) for event in events[min(assignments, default=0) :])
    for step, following in zip([0, *assignments], [*assignments, 0], strict=True):
        settled = step
        while settled < len(events) and stops.is_consequence(events[settled]):
            settled += 1
        is_solved = len(history.state(step).assignment) == variables
        if Revise in history.event_types:
            yield from about_arcs(history, step, settled)
        elif step and infers and not is_solved:
            yield _about_prunes(history, step, settled)
        if following or not is_solved:
            yield from _about_moves(history, settled, following)


def _about_prunes(history: History, step: int, settled: int) -> Question:
    move = history.events[step - 1]
    assert isinstance(move, Assign)
    reasons = _told(history, step, settled, (Prune, EmptyDomain))
    if len(reasons) > 3:
        reasons = [caption(history, history.state(settled), "value")]
    rule = (
        " Pruning goes in order, and stops if a domain empties."
        if history.algorithm.stops_at_empty
        else ""
    )
    return Question(
        step,
        settled,
        f"{label(move.variable)} = {label(move.value)}. Which values go? Pick each one.{rule}",
        "None go",
        " ".join(reasons) or "Every remaining value still fits.",
        pruned_keys(history, step, settled),
        many=True,
    )


def _about_moves(history: History, step: int, following: int) -> Iterator[Question]:
    """From a settled step to the next assignment, or to the end."""
    events, last, algorithm = history.events, following or len(history), history.algorithm
    has_cells = history.problem.picture in ("sudoku", "grid")
    for place in range(step + 1, last + 1):
        if isinstance(jump := events[place - 1], Backtrack) and jump.conflict_set is not None:
            yield _about_a_jump(history, place, jump)
            step = place
        elif isinstance(jump, Restore | Backtrack) and has_cells:
            step = place  # until then, a cell shows none of its other values
    first = events[step] if step < last else None
    state = history.state(step)
    goes_deeper = isinstance(first, Assign | Reject | Choose) and not state.tried.withdrawn
    goes_deeper = goes_deeper and getattr(first, "variable", None) not in state.assignment
    has_a_choice = len(history.problem.to_assign) > state.depth + 1
    if goes_deeper and has_a_choice and not algorithm.has_fixed_order and following:
        yield _about_the_variable(history, step)
        if not algorithm.orders_values:
            return
    if step < last and (step or algorithm.orders_values):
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
    told: tuple[type, ...] = (Assign, Backtrack, Solution)
    if sum(isinstance(event, Reject) for event in history.events[step:last]) <= 3:
        told += (Reject,)
    story = _told(history, step, last, told)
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


def _told(history: History, first: int, last: int, kinds: tuple[type, ...]) -> list[str]:
    states = history.states(range(first + 1, last + 1))
    return [sentence(history, state) for state in states if isinstance(state.event, kinds)]
