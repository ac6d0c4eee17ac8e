"""Everything that the stepper shows, worked out in advance: the page itself knows no algorithm."""

from collections.abc import Sequence
from itertools import islice, pairwise
from typing import Any

from ..model.errors import TracerError, warn
from ..model.events import Assign, Move, Solution, Split, Start
from ..model.names import counted, label
from ..model.problem import Problem
from ..painters.player import page, with_style
from ..painters.player.digits import packed, pooled
from ..painters.player.reel import packed_samples, packed_scene
from ..painters.theme import THEMES, theme_of
from ..replay import stops
from ..replay.branch import Branch
from ..replay.history import History, step_within
from ..replay.kinds.base import caveat_on
from ..replay.kinds.tree_search import in_same_order
from ..replay.lockstep import lockstep
from ..replay.sentences import caption
from ..replay.sentences.ideas import first_pass
from ..replay.stats import COUNTERS
from ..scene.shapes import Scene, Size
from ..solvers.options import SearchOptions
from ..solvers.trials import quicker
from ..views.catalogue import DETAIL_VIEWS, VIEWS, available_views
from ..views.graphs.pairs import allowed_pairs
from ..views.key import samples_for
from ..views.request import Request
from ..views.roles import click_key
from .choosing import USUAL_ROOM
from .kinds import presentation_of
from .options import Options
from .predictions import Question
from .runs import Runs
from .stepper_panes import OVERVIEW, is_low, pane_name, scenes_of

MOST_STEPS = 20_000
_MOST_QUESTIONS = 200
_MOST_VALUE_STEPS = 1_400_000  # a step may cost in proportion to the problem's values
_MOST_NAMED_VALUES = 5_000


def stepper_page(runs: Runs, options: Options) -> str:
    return page(stepper_data(runs, options))


def most_steps(problem: Problem) -> int:
    values = sum(map(len, problem.domains.values()))
    return max(min(MOST_STEPS, _MOST_VALUE_STEPS // (values or 1)), 20)


def stepper_data(
    runs: Runs, options: Options, on_demand: bool = False, ticked: Sequence[str] | None = None
) -> dict[str, Any]:
    """A page with a host gets its panes `on_demand`: at first, only those that show."""
    problem = runs.histories[0].problem
    histories = [history.first(most_steps(problem)) for history in runs.histories]
    views, shown = _views(runs, histories, options)
    wanted = {"tree" if view == OVERVIEW else view for view in ticked or shown}
    drawn = [view for view in views if view in wanted or not on_demand]
    scenes = [scenes_of(history, drawn, shown, options, not histories[1:]) for history in histories]
    if any(OVERVIEW in own for own in scenes):
        views.insert(views.index("tree") + 1, OVERVIEW)
    frames = lockstep(histories) if histories[1:] else None
    clickable = [view for view, scene in scenes[0].items() if _has_every_value(scene, problem)]
    if not (clickable or frames):
        spare = [view for view in views[::-1] if view in ("values", "board") and view not in drawn]
        scenes[0] |= scenes_of(histories[0], spare[:1], shown, options, True)
        clickable = [view for view, scene in scenes[0].items() if _has_every_value(scene, problem)]
    asked = _questions(histories[0]) if clickable and not frames else []
    shown = [view for view in ticked or () if view in views] or shown
    is_small = sum(map(len, problem.domains.values())) <= _MOST_NAMED_VALUES
    data: dict[str, Any] = {
        "title": label(options.title) if options.title else runs.title,
        "notice": " ".join(_notices(runs, histories, most_steps(problem))),
        "views": [[v, pane_name(v, problem), v in shown, is_low(v, problem)] for v in views],
        "tracks": list(map(_track, histories, scenes)),
        "lockstep": frames and [packed(_rises(steps)) for steps in zip(*frames, strict=True)],
        "start": step_within(len(frames) - 1 if frames else len(histories[0]), options.step or 0),
        "clickable": clickable,
        **_packed_questions(asked),
        "names": _names(problem) if is_small else {},
        "queens": problem.picture if problem.has_queens else None,
        "partners": _partners(problem) if "matching" in drawn else {},
        "own": [],
    }
    light, dark = THEMES["light"], THEMES["dark"]
    if options.theme:
        light = dark = theme_of(options.theme)
    return with_style(data, light, dark)


def _questions(history: History) -> list[Question]:
    every = islice(presentation_of(history).questions(history), _MOST_QUESTIONS)
    return [question for question in every if history.complete or question.then < len(history)]


def _packed_questions(asked: list[Question]) -> dict[str, Any]:
    """Each note and each key stands once. A question's notes are pairs of their places."""
    words, places = pooled(word for each in asked for pair in each.notes.items() for word in pair)
    rest = iter(places)
    questions = [
        vars(each) | {"notes": packed(islice(rest, 2 * len(each.notes)))} for each in asked
    ]
    return {"questions": questions, "notes": words}


def _views(runs: Runs, histories: list[History], options: Options) -> tuple[list[str], list[str]]:
    """All that the reader can choose from, and those that show at first."""
    presentation = presentation_of(histories[0])
    if options.view is None and not histories[1:]:
        request = Request(histories[0], USUAL_ROOM, mark_arcs=options.mark_arcs)
        shown = presentation.stepper_views(request)
    else:
        shown = runs.views(options)
    if "overlay" in shown:
        raise TracerError("the overlay is a picture; export it as .png, .svg or .pdf")
    shown = [view for view in shown if view != "code"]  # the page has its own
    shown = shown or [presentation.MAIN_VIEW]
    views = list(dict.fromkeys(view for history in histories for view in available_views(history)))
    for view in (each for each in shown if each in DETAIL_VIEWS and each not in views):
        VIEWS[view](Request(histories[0], Size(400, 300)))  # it says why it has nothing to show
    return list(dict.fromkeys([*views, *shown])), shown


def _notices(runs: Runs, histories: list[History], most: int) -> list[str]:
    notices, longest = [], max(runs.histories, key=len)
    if len(longest) > most:
        warn(f"the stepper shows the first {most:,} of {len(longest):,} steps")
        fits = "A smaller problem would fit, and a figure can show any step."
        to_solve = min(longest.tree.solved_at, default=len(longest))
        is_for_all = to_solve < len(longest)
        if to_solve <= most:
            fits = f"The search to the first solution would fit: {counted(to_solve, 'step')}."
        elif (name := longest.algorithm.name) and (
            found := quicker(longest.problem, [name], SearchOptions(is_for_all), most)
        ):
            fits = f"Under {found[0]} it would fit: {counted(found[1], 'step')}."
        notices += [f"Showing the first {most:,} of {len(longest):,} steps.", fits]
    if not all(history.complete for history in runs.histories):
        notices.append("The search was cut short by its limit on steps.")
    if caveat := caveat_on(history.algorithm.kind for history in histories):
        notices.append(f"{caveat} So these go one after the other, and not in lockstep.")
    elif histories[1:] and not in_same_order(histories):
        notices.append("These searches go in different orders, so they keep pace by nodes.")
    return notices


def _has_every_value(scene: Scene, problem: Problem) -> bool:
    keys = {key for shape in scene.shapes if "." in (key := getattr(shape, "key", ""))}
    given = sum(len(problem.domains[variable]) for variable in problem.given)
    return bool(keys) and len(keys) >= sum(map(len, problem.domains.values())) - given


def _names(problem: Problem) -> dict[str, str]:
    """By click key."""
    names = {}
    for place, (variable, domain) in enumerate(problem.domains.items()):
        names[str(place)] = label(variable)
        names |= {f"{place}.{n}": f"{label(variable)} = {label(x)}" for n, x in enumerate(domain)}
    return names


def _partners(problem: Problem) -> dict[str, str]:
    """For each value, the places of the variables and values that may go with it."""
    pairs, found = allowed_pairs(problem), {}
    rank = {variable: place for place, variable in enumerate(problem.variables)}
    for variable, domain in problem.domains.items():
        for value in domain:
            every = (
                p for v in pairs.between[variable] for p in pairs.partners((variable, value), v)
            )
            places = (n for v, x in every for n in (rank[v], problem.domains[v].index(x)))
            found[click_key(problem, variable, value)] = packed(places)
    return found


def _rises(numbers: Any) -> list[int]:
    """Counts that never fall are short as differences."""
    return [after - before for before, after in pairwise([0, *numbers])]


def _track(history: History, scenes: dict[str, Scene]) -> dict[str, Any]:
    counters = history.algorithm.kind.counters
    sentences, lines = [], []
    for state in history.states(range(len(history) + 1)):
        sentences.append(caption(history, state))
        lines.append(history.line_of_code(state) + 1)
    texts, picks = pooled(sentences)
    return {
        "name": history.algorithm.title,
        "sentences": [texts, packed(picks)],
        "code": [text for _, text in history.algorithm.code],
        "isSource": bool(history.source_lines),
        "lines": packed(lines),
        "firstPass": first_pass(history),
        "counts": [[f"{counter}s", _counts(history, counter)] for counter in counters],
        "solves": Solution in history.event_types,
        "panes": {view: _pane(scene, len(history), view) for view, scene in scenes.items()},
        "assignments": _assignments(history),
        "marks": {
            "assignment": packed(_rises(stops.steps_of(history.events, (Assign, Split, Move)))),
            "dead-end": packed(_rises(history.dead_ends)),
            "solution": packed(_rises(history.tree.solved_at)),
        },
    }


def _counts(history: History, counter: str) -> str | None:
    """By how much it rises at each step."""
    if counter == "backtrack" and history.unsaid:
        return packed(_rises(history.count(counter, step) for step in range(len(history) + 1)))
    if counter != "check":
        return packed([0, *(isinstance(event, COUNTERS[counter]) for event in history.events)])
    return packed(_rises(history.checks[: len(history) + 1])) if history.checks else None


def _pane(scene: Scene, last_step: int, view: str) -> dict[str, Any]:
    data = packed_scene(scene, last_step, follows=view == "tree")
    return data | {"key": packed_samples(samples_for(data["roles"]))}


def _assignments(history: History) -> str:
    """So that the page can say what is assigned: a step, a variable and its value counted from 1,
    or 0 if it loses its value."""
    problem, branch, numbers = history.problem, Branch({}), list[int]()
    rank = {variable: place for place, variable in enumerate(problem.variables)}
    for step, event in enumerate([Start(problem.given, 0), *history.events]):
        for _, decision in branch.follow(step, event) if step else ():
            numbers += [step, rank[decision.variable], 0]
        values = {event.variable: event.value} if isinstance(event, Assign | Move) else {}
        for variable, value in (event.assignment if isinstance(event, Start) else values).items():
            numbers += [step, rank[variable], problem.domains[variable].index(value) + 1]
    return packed(numbers)
