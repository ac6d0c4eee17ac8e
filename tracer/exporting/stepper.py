"""Everything that the stepper shows, worked out in advance: the page itself knows no algorithm."""

from dataclasses import asdict
from typing import Any

from ..model.errors import TracerError, warn
from ..model.events import Assign
from ..model.names import label
from ..model.problem import Problem
from ..painters.player import packed_film, page, pooled
from ..painters.theme import THEMES, theme_of
from ..replay import moments
from ..replay.history import History, step_within
from ..replay.lockstep import in_same_order, lockstep
from ..replay.sentences import caption
from ..scene.film import Film
from ..scene.shapes import Size, Text
from ..solvers.parts import Algorithm
from ..views.catalogue import STRIPS, VIEWS, WORKING, available_views
from ..views.network import is_a_labelled_row
from ..views.pairs import Pairs
from ..views.request import Request
from ..views.roles import click_key
from ..views.tree import panned_tree_view
from .choosing import default_views, views_for
from .legibility import excess_for
from .options import Options
from .predictions import questions
from .subjects import Subject

MOST_STEPS = 20_000
_MOST_VALUE_STEPS = 1_400_000  # each step costs in proportion to the problem's values
_PANE, _BOARD, _LIST = Size(430, 385), Size(340, 350), Size(220, 340)
_STRIP, _TABLE = Size(620, 78), Size(540, 260)


def stepper_page(subject: Subject, options: Options) -> str:
    whole = [history for history, _ in subject.searches]
    values = sum(map(len, whole[0].problem.domains.values()))
    most = max(min(MOST_STEPS, _MOST_VALUE_STEPS // (values or 1)), 20)
    histories = [history.first(most) for history in whole]
    several = len(histories) > 1

    notices = []
    if (longest := max(map(len, whole))) > most:
        notices.append(f"Showing the first {most:,} of {longest:,} steps.")
        warn(f"the stepper shows the first {most:,} of {longest:,} steps")
    if not all(history.complete for history in whole):
        notices.append("The search was cut short by its limit on steps.")
    if several and not in_same_order(histories):
        notices.append("These searches go in different orders, so they keep pace by nodes.")

    shown = subject.views(options)
    if "overlay" in shown:
        raise TracerError("the overlay is a picture; export it as .png, .svg or .pdf")
    if options.view is None and not several:
        shown = _first_views(histories[0], subject.searches[0][1], options)
    shown = [view for view in shown if view != "code"]  # the page has its own
    shown = shown or ["tree" if histories[0].method.searches else "revisions"]
    views = list(dict.fromkeys(view for history in histories for view in available_views(history)))
    for view in (each for each in shown if each in WORKING and each not in views):
        VIEWS[view](Request(histories[0], _PANE))  # it says why it has nothing to show
    views = list(dict.fromkeys([*views, *shown]))
    problem = histories[0].problem
    frames = lockstep(histories) if several else None
    data: dict[str, Any] = {
        "notice": " ".join(notices),
        "views": [[v, _pane_name(v, problem), v in shown, _is_low(v, problem)] for v in views],
        "tracks": [_track(history, views, options) for history in histories],
        "lockstep": frames,
        "start": step_within(len(frames) - 1 if frames else len(histories[0]), options.step or 0),
        "clickable": (
            clickable := [view for view in ("board", "matching", "values") if view in views]
        ),
        "questions": [],
    }
    if clickable and not several:
        data["questions"] = [asdict(question) for question in questions(histories[0])]
        data["names"] = {
            click_key(problem, variable, value): f"{label(variable)} = {label(value)}"
            for variable, domain in problem.domains.items()
            for value in domain
        }
    light, dark = THEMES["light"], THEMES["dark"]
    if options.theme:
        light = dark = theme_of(options.theme)
    roles = {
        look.role for t in data["tracks"] for pane in t["panes"].values() for look in pane["looks"]
    }
    return page(label(options.title) if options.title else subject.title, data, roles, light, dark)


def _first_views(history: History, algorithm: Algorithm | None, options: Options) -> list[str]:
    if not history.method.searches:
        return views_for(history)
    strips = [view for view in STRIPS if view in available_views(history)]
    return _main_views(history, algorithm, options) + strips


def _main_views(history: History, algorithm: Algorithm | None, options: Options) -> list[str]:
    views, available = default_views(history.problem), available_views(history)
    views = [view for view in views if not excess_for(history.problem, view)]
    views = list(dict.fromkeys([*views, "tree"]))  # here it can pan
    shows_arcs = algorithm and (algorithm.revises_arcs or algorithm.first_passes)
    is_small = len(history.problem.variables) <= 8 and views[0] in ("board", "matching")
    if "matching" in available and (
        options.mark_arcs or (shows_arcs and is_small and "constraints" not in views)
    ):
        views = ["matching", "tree"]
    if "no-goods" not in available:
        return views
    return ["tree" if algorithm and algorithm.learns else views[0], "no-goods"]


def _pane_name(view: str, problem: Problem) -> str:
    return (
        "Map"
        if view == "board" and problem.outlines
        else view.replace("-sets", " sets").capitalize()
    )


def _is_low(view: str, problem: Problem) -> bool:
    return view in STRIPS or (view == "network" and is_a_labelled_row(problem))


def _pane(history: History, view: str, options: Options) -> Film:
    is_square = view == "board" and not history.problem.outlines
    room = _LIST if view == "constraints" else _BOARD if is_square else _PANE
    if _is_low(view, history.problem):
        room = _STRIP if view in STRIPS else _STRIP._replace(height=125)
    elif view == "revisions":
        room = _TABLE
    request = Request(history, room, mark_arcs=options.mark_arcs)
    scene = panned_tree_view(request) if view == "tree" else VIEWS[view](request)
    film = Film.of(scene, range(len(history) + 1))
    if view == "matching" and Pairs(history.problem).all_if_clear() is None:
        width, height = film.size
        film.size = Size(width, height + 18)
        film.add(Text(width / 2, height + 9, "Only this step’s lines are drawn.", "note"))
    return film


def _track(history: History, views: list[str], options: Options) -> dict[str, Any]:
    steps, events = range(len(history) + 1), history.events
    counted = ["nodes", "assignments", "checks", "backtracks"]
    counted = counted if history.method.searches else ["revisions", "checks"]
    sentences, lines, counts = [], [], []
    for state in history.states(steps):
        sentences.append(caption(history, state))
        lines.append(history.line_of_code(state))
        checks = None if history.checks is None else history.checks[state.step]
        counts.append([checks if name == "checks" else getattr(state, name) for name in counted])
    own = [view for view in views if view not in WORKING or view in available_views(history)]
    panes = {name: packed_film(_pane(history, name, options), name == "tree") for name in own}
    return {
        "name": history.name,
        "sentences": pooled(sentences),
        "code": [text for _, text in history.method.code],
        "lines": lines,
        "counted": counted,
        "counts": counts,
        "panes": panes,
        "marks": {
            "assignment": moments.steps_of(events, Assign),
            "dead-end": moments.dead_ends(events),
            "solution": history.tree.solved_at,
        },
    }
