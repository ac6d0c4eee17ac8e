"""The stepper's panes: which there are, which show at first, and their scenes."""

from dataclasses import replace

from ..model.problem import Problem
from ..replay.history import History
from ..scene.shapes import Scene, Size
from ..views.catalogue import DETAIL_VIEWS, STRIPS, VIEWS, available_views
from ..views.elements.notes import beneath
from ..views.graphs.network import is_a_labelled_row
from ..views.graphs.pairs import allowed_pairs
from ..views.request import Request
from ..views.trees.path import path_view
from ..views.trees.tree import panned_tree_view, tree_view
from .options import Options

# Small enough for two to stand side by side in a notebook, with text of 11 px.
_PANE = Size(420, 345)
_ROOMS = {"board": Size(320, 335), "constraints": Size(220, 340), "revisions": Size(470, 280)}
_STRIP, _TABLE, _ROW_OF_VARIABLES = Size(820, 78), Size(820, 140), Size(700, 105)
OVERVIEW = "overview"  # the whole of a large tree, folded to fit


def pane_name(view: str, problem: Problem) -> str:
    if view == "board" and problem.outlines:
        return "Map"
    return "Conflict sets" if view == "conflict-sets" else view.capitalize()


def is_low(view: str, problem: Problem) -> bool:
    """Such a pane goes right across the page."""
    return view in STRIPS or (view == "network" and is_a_labelled_row(problem))


def scenes_of(
    history: History, views: list[str], shown: list[str], options: Options, is_alone: bool
) -> dict[str, Scene]:
    """A tree that is too large to follow gives way to its path, and to an overview."""
    available, scenes = available_views(history), {}
    common = Request(history, _PANE, mark_arcs=options.mark_arcs)
    for view in (each for each in views if each not in DETAIL_VIEWS or each in available):
        request = common.within(*_room(view, history))
        if view == "tree" and "progress" in available:
            continue
        if is_alone and view in ("tree", "progress"):
            request = replace(request, states_the_problem=True, shown_with=shown)
        if view != "tree":
            scenes[view] = VIEWS[view](request)
        elif whole := panned_tree_view(request):
            scenes[view] = whole
        else:
            scenes[view] = path_view(request)
            scenes[OVERVIEW] = tree_view(replace(request, states_the_problem=False))
    if (scene := scenes.get("matching")) and allowed_pairs(history.problem).all_if_clear() is None:
        note = beneath(scene.shapes, "Only this step’s lines are drawn.")
        scenes["matching"] = Scene([*scene.shapes, note], scene.changes)
    return scenes


def _room(view: str, history: History) -> Size:
    problem = history.problem
    if view == "scores" and history.algorithm.scores_every_move:
        return _TABLE
    if is_low(view, problem):
        return _ROW_OF_VARIABLES if view in ("network", "arc") else _STRIP
    if view == "matching":
        return Size(_PANE.width, _PANE.height - 16)
    return _PANE if view == "board" and problem.outlines else _ROOMS.get(view, _PANE)
