"""Propagation alone is shown as its arcs beside the table of revisions, and asks about each."""

from collections.abc import Iterator

from ...replay.history import History
from ...views.catalogue import available_views, strips_of
from ...views.graphs.network import edge_count, is_a_labelled_row
from ...views.request import Request
from ..choosing import list_of_rules, problem_views
from ..panes import fits
from ..predictions import Question, about_arcs

MAIN_VIEW = "revisions"
_MOST_EDGES = 14
_HIGH_ROOM = 320


def slide_views(request: Request) -> list[str]:
    """The revision at work joins them, if the table keeps some rows."""
    views = stepper_views(request)
    has_room = "arc" in available_views(request.history) and request.room.height >= _HIGH_ROOM
    has_room = has_room and not is_a_labelled_row(request.problem)  # that has the top of the slide
    if has_room and MAIN_VIEW in views and fits(request, [*views, "arc"]):
        return [*views, "arc"]
    return views


def stepper_views(request: Request) -> list[str]:
    problem, strips = request.problem, strips_of(request.history)
    pictures = problem_views(request)
    options = [[*pictures, MAIN_VIEW], [*pictures[:1], MAIN_VIEW], pictures[:1]]
    if "network" in available_views(request.history) and edge_count(problem) <= _MOST_EDGES:
        rules = [] if is_a_labelled_row(problem) else list_of_rules(problem)
        options.insert(0, ["network", *rules, MAIN_VIEW])
    return next((views for views in options if fits(request, views + strips)), [MAIN_VIEW]) + strips


def questions(history: History) -> Iterator[Question]:
    return about_arcs(history, 0, len(history))
