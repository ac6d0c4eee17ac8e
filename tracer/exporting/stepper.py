"""Everything that the stepper shows, worked out in advance: the page itself knows no algorithm."""

from dataclasses import asdict
from typing import Any

from ..model.errors import TracerError, warn
from ..model.events import Assign, Solution
from ..model.names import label
from ..painters.player import packed_film, page, pooled
from ..painters.theme import THEMES, theme_of
from ..replay import moments
from ..replay.history import History, step_within
from ..replay.lockstep import in_same_order, lockstep
from ..replay.sentences import caption
from ..scene.film import Film
from ..scene.shapes import Size
from ..solvers.parts import Algorithm
from ..solvers.pseudocode import pseudocode, tag_of
from ..views.catalogue import VIEWS, Request, available_views, default_views
from ..views.roles import click_key
from ..views.tree import whole_tree_view
from .options import Options
from .predictions import questions
from .subjects import Subject

MOST_STEPS = 20_000
_MOST_VALUE_STEPS = 1_400_000  # each step costs in proportion to the problem's values
_PANE, _BOARD = Size(430, 385), Size(330, 330)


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
    views = list(dict.fromkeys([*(v for h in histories for v in available_views(h)), *shown]))
    frames = lockstep(histories) if several else None
    data: dict[str, Any] = {
        "notice": " ".join(notices),
        "views": [[name, name.capitalize(), name in shown] for name in views],
        "tracks": [
            _track(history, algorithm, views, options)
            for history, (_, algorithm) in zip(histories, subject.searches, strict=True)
        ],
        "lockstep": frames,
        "start": step_within(len(frames) - 1 if frames else len(histories[0]), options.step or 0),
        "clickable": (clickable := [view for view in ("board", "matching") if view in views]),
        "questions": [],
    }
    if clickable and not several:
        problem = histories[0].problem
        data["questions"] = [asdict(question) for question in questions(histories[0])]
        data["names"] = {
            click_key(problem, variable, value): f"{label(variable)} = {label(value)}"
            for variable, domain in problem.domains.items()
            for value in domain
        }
    light, dark = THEMES["light"], THEMES["dark"]
    if options.theme:
        light = dark = theme_of(options.theme)
    return page(label(options.title) if options.title else subject.title, data, light, dark)


def _first_views(history: History, algorithm: Algorithm | None, options: Options) -> list[str]:
    views, available = default_views(history), available_views(history)
    views = list(dict.fromkeys([*views, "tree"]))  # here it can pan
    shows_arcs = algorithm and (algorithm.revises_arcs or algorithm.first_passes)
    if (
        (shows_arcs or options.mark_arcs)
        and "matching" in available
        and len(history.problem.variables) <= 8
    ):
        views = ["matching", "tree"]
    if "no-goods" not in available:
        return views
    return ["tree" if algorithm and algorithm.learns else views[0], "no-goods"]


def _track(
    history: History, algorithm: Algorithm | None, views: list[str], options: Options
) -> dict[str, Any]:
    steps, events = range(len(history) + 1), history.events
    code = pseudocode(algorithm, any(len(c.scope) == 1 for c in history.problem.constraints))
    line_of = {tag: number for number, (tag, _) in enumerate(code)}
    sentences, lines, counts = [], [], []
    for state in history.states(steps):
        sentences.append(caption(history, state))
        tag = tag_of(state.event, state.assignment)
        lines.append(line_of.get(tag, line_of.get("prune", -1)))
        checks = None if history.checks is None else history.checks[state.step]
        counts.append([state.nodes, state.assignments, checks, state.backtracks])
    panes = {}
    for name in views:
        request = Request(
            history, _BOARD if name == "board" else _PANE, mark_arcs=options.mark_arcs
        )
        scene = whole_tree_view(history, _PANE) if name == "tree" else VIEWS[name](request)
        panes[name] = packed_film(Film.of(scene, steps), follows=name == "tree")
    return {
        "name": history.name,
        "sentences": pooled(sentences),
        "code": [text for _, text in code],
        "lines": lines,
        "counts": counts,
        "panes": panes,
        "marks": {
            "assignment": moments.steps_of(events, Assign),
            "dead-end": moments.dead_ends(events),
            "solution": moments.steps_of(events, Solution),
        },
    }
