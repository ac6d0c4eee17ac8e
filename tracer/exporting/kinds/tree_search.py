"""A tree search is shown as the problem beside its tree, and asks about prunes and moves."""

from collections.abc import Iterator
from itertools import islice

from ...model.events import (
    Assign,
    Backtrack,
    Choose,
    Forbid,
    Prune,
    Reject,
    Restore,
    Revise,
    Solution,
    Split,
)
from ...model.names import label
from ...replay import stops
from ...replay.history import History
from ...replay.sentences import sentence
from ...views.catalogue import available_views, strips_of
from ...views.request import Request
from ...views.roles import click_key
from ..choosing import default_views, list_of_rules
from ..legibility import excess_for
from ..panes import first_that_fits
from ..predictions import Question, about_arcs, about_prunes, last_dictated, told
from ..wrong_picks import on_a_jump, on_the_next_value, on_variables

MAIN_VIEW = "tree"


def slide_views(request: Request) -> list[str]:
    """Strips join where there is room. Those that `detail` asked for may push other views out."""
    usual, strips = _with_the_forest(request), strips_of(request.history)
    options = [usual] if strips else []
    if request.history.event_types & {Revise, Choose}:
        options += [[view for view in usual if view != MAIN_VIEW], usual[:1]]
    return first_that_fits(request, (views + strips for views in options)) or usual


def _with_the_forest(request: Request) -> list[str]:
    """Under a cutset, the graph takes the place of the problem's usual picture."""
    problem, usual = request.problem, default_views(request.problem, request.room)
    if problem.has_queens or "forest" not in available_views(request.history):
        return usual
    pictures = ["forest", *list_of_rules(problem)]
    return first_that_fits(request, [[*pictures, MAIN_VIEW], pictures]) or usual


def stepper_views(request: Request) -> list[str]:
    problem, algorithm = request.problem, request.history.algorithm
    available = available_views(request.history)
    views = [view for view in _with_the_forest(request) if not excess_for(problem, view)]
    views = list(dict.fromkeys([*views, MAIN_VIEW]))
    is_small = len(problem.variables) <= 8 and views[0] in ("board", "matching")
    shows_arcs = (algorithm.revises_arcs or algorithm.first_pass) and "constraints" not in views
    shows_arcs = shows_arcs and Split not in request.history.event_types
    if "matching" in available and (request.mark_arcs or (shows_arcs and is_small)):
        views = ["matching", MAIN_VIEW]
    if "no-goods" in available:
        views = [MAIN_VIEW if algorithm.learns else views[0], "no-goods"]
    return views + strips_of(request.history)


def questions(history: History) -> Iterator[Question]:
    events, variables = history.events, len(history.problem.variables)
    assignments = stops.steps_of(events, Assign)
    infers = any(isinstance(event, Prune) for event in events[min(assignments, default=0) :])
    dictated = last_dictated(history, stops.steps_of(events, (Assign, Reject)))
    for step, following in zip([0, *assignments], [*assignments, 0], strict=True):
        settled = stops.settled_after(events, step)
        is_solved = len(history.state(step).assignment) == variables
        if Revise in history.event_types:
            yield from about_arcs(history, step, settled)
        elif step and infers and not is_solved:
            yield about_prunes(history, step, settled)
        if following or not is_solved:
            yield from _about_moves(history, settled, following, dictated)


def _about_moves(history: History, step: int, following: int, dictated: int) -> Iterator[Question]:
    """From a settled step to the next assignment, or to the end."""
    events, last, algorithm = history.events, following or len(history), history.algorithm
    has_cells = history.problem.picture in ("sudoku", "grid")
    for place in range(step + 1, last + 1):
        if isinstance(jump := events[place - 1], Backtrack) and jump.conflict_set is not None:
            yield _about_a_jump(history, place, jump)
            step = place
        elif isinstance(jump, Restore | Backtrack) and has_cells:
            step = place  # until then, a cell shows none of its other values
    if step < dictated:
        return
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
        yield _about_the_value(history, step, last)


def _about_a_jump(history: History, step: int, jump: Backtrack) -> Question:
    return Question(
        "Jumps",
        step - 1 - isinstance(history.events[step - 2], Forbid),
        step,
        f"{label(jump.variable)} has no value left. Where does the search jump to? Pick any value "
        "of that variable.",
        "The search ends",
        sentence(history, history.state(step)),
        [] if jump.to is None else [click_key(history.problem, jump.to)],
        of_variables=True,
        notes=on_a_jump(history, jump),
    )


def _about_the_variable(history: History, step: int) -> Question:
    first = next(e for e in islice(history.events, step, None) if isinstance(e, Assign | Reject))
    notes, as_good = on_variables(history, step, first.variable)
    rule = " A tie goes to the one declared first."
    if history.algorithm.forest:
        rule = " The cutset comes first, and then each tree, breadth first from its root."
    why = first.why.partition(". ")[0].removesuffix(".")
    return Question(
        "Next variable",
        step,
        step,
        f"Which variable comes next? Pick any of its values.{rule}",
        "",
        f"{why}." if first.why else f"It is {label(first.variable)}.",
        [click_key(history.problem, first.variable)],
        of_variables=True,
        notes=notes,
        as_good=as_good,
    )


def _about_the_value(history: History, step: int, last: int) -> Question:
    kinds: tuple[type, ...] = (Assign, Backtrack, Solution)
    if sum(isinstance(event, Reject) for event in history.events[step:last]) <= 3:
        kinds += (Reject,)
    story = told(history, step, last, kinds)
    answer = []
    if isinstance(move := history.events[last - 1], Assign):
        answer = [click_key(history.problem, move.variable, move.value)]
    notes, as_good = on_the_next_value(history, step, last)
    rule = " A tie goes to the one declared first." if history.algorithm.orders_values else ""
    return Question(
        "Next value",
        step,
        last,
        f"Where does the search go next? Pick the next value to be assigned.{rule}",
        "The search ends",
        " ".join(story if len(story) <= 5 else [*story[:2], "…", *story[-2:]]),
        answer,
        notes=notes,
        as_good=as_good,
    )
