"""The one function behind every live page: a request comes in, and a page's data goes out.

A request has the `link` that the page shows, its `step`, its ticked `views`, and an `action`.
"""

import json
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ..exporting.options import Options
from ..exporting.runs import ComparedRuns, OneRun, Runs
from ..exporting.stepper import most_steps, stepper_data
from ..model import limits
from ..model.errors import TracerError, TracerWarning, warn
from ..model.names import label, listed
from ..model.problem import Problem
from ..painters.player import page
from ..problems.catalogue import CATALOGUE, file_text
from ..results.comparison import options_for
from ..results.recording import record
from ..solvers.option_text import options_from
from ..solvers.options import SPECIAL, SearchOptions
from . import take_away
from .faulty_line import faulty_line
from .link import Link, read_link
from .menus import menus_for
from .problems import as_in_a_link, as_toml, is_in_the_catalogue, problem_from
from .steering import Refusal, Steering, steering_of

Message = dict[str, Any]
OWN_PROBLEM = "(a problem in Python)"
_MOVES = ("choices", "splits")
_OF_ONE_PROBLEM = ("given", "order", "arcs", "start", "cutset")


class Shown(NamedTuple):
    """A link, and what it comes to."""

    link: Link
    problem: Problem
    options: SearchOptions
    runs: Runs
    steering: Steering  # of the first run


@dataclass
class Host:
    examples: Mapping[str, str]  # what a link holds for each, by title; the first is the usual one
    objects: Mapping[str, Problem] = field(default_factory=dict)  # the user's own, by that text
    functions: Mapping[str, Any] = field(default_factory=dict)  # the user's own heuristics
    _problem: tuple[str, Problem] | None = None
    _latest: Shown | None = None

    def answer_json(self, request: str) -> str:
        return json.dumps(self.answer(json.loads(request)), separators=(",", ":"))

    def answer(self, request: Message) -> Message:
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", TracerWarning)
                reply = self._act(request)
        except Refusal as refusal:
            return {"refusal": label(refusal)}
        except (TracerError, RecursionError, MemoryError) as error:
            message = label(error) if isinstance(error, TracerError) else "it is too large"
            return {"error": message, "line": faulty_line(request.get("problem", ""), message)}
        ours = [label(each.message) for each in caught if each.category is TracerWarning]
        return reply | {"warnings": [*dict.fromkeys(ours)][:3]}

    def _act(self, request: Message) -> Message:
        link = read_link(request["link"], next(iter(self.examples.values())))
        link, views = replace(link, step=request.get("step", link.step)), request.get("views")
        match request["action"]:
            case "steer":
                link = self._steered(link, request["key"])
            case "undo":
                link = self._undone(link)
            case "change":
                own = self.functions if link.problem in self.objects else ()
                link = _changed(link, request, own)
            case "save-page":
                return {"file": page(self._data(self.shown(link), views, on_demand=False))}
            case "save-problem":
                return {"file": as_toml(link.problem, self.shown(link).problem)}
        return {"data": self.live_data(link, views)}

    def shown(self, link: Link) -> Shown:
        """A search goes only as far as the page could show it."""
        if self._latest and str(self._latest.link) == str(link):
            return self._latest._replace(link=link)
        if not self._problem or self._problem[0] != link.problem:
            problem = self.objects.get(link.problem) or problem_from(link.problem)
            self._problem = link.problem, problem
        problem = self._problem[1]
        options = options_from(problem, link.flags)
        options = replace(options, **self.functions) if link.problem in self.objects else options
        most = min(most_steps(problem), link.flags.get("max_steps", limits.DEFAULT_STEPS))
        if not (algorithms := link.algorithms()):
            raise TracerError("name an algorithm, such as fc")
        histories = [
            record(problem, each, replace(options_for(each, algorithms, options), max_steps=most))
            for each in algorithms
        ]
        runs = ComparedRuns(histories) if histories[1:] else OneRun(histories[0])
        self._latest = Shown(link, problem, options, runs, steering_of(histories[0]))
        return self._latest

    def _steered(self, link: Link, key: str) -> Link:
        shown = self.shown(link)
        move = shown.steering.clicked(link.step, key)
        kept = sum(step <= link.step for step in shown.steering.steps)
        own = [number for number in _own(shown) if number < kept]
        link = _dictating(shown, [*shown.steering.moves()[:kept], move], [*own, kept])
        after = self.shown(link).steering
        if kept >= len(after.steps):
            raise Refusal("This is as far as the page goes. Step back, or pick a smaller problem.")
        return replace(link, step=after.landing(kept))

    def _undone(self, link: Link) -> Link:
        shown = self.shown(link)
        if not (own := _own(shown)):
            raise Refusal("You have made no move.")
        *earlier, latest = own
        kept = earlier[-1] + 1 if earlier else 0
        link = _dictating(shown, shown.steering.moves()[:kept], earlier)
        after = self.shown(link).steering
        before = min(latest, len(after.steps))
        return replace(link, step=after.landing(before - 1) if before else 0)

    def _data(self, shown: Shown, views: list[str] | None, on_demand: bool) -> Message:
        data = stepper_data(shown.runs, Options(step=shown.link.step), on_demand, views)
        return data | {"own": [shown.steering.steps[number] for number in _own(shown)]}

    def live_data(self, link: Link, views: list[str] | None = None) -> Message:
        shown, text = self.shown(link), link.problem
        source = text if is_in_the_catalogue(text) else take_away.FILE
        is_an_object = text == OWN_PROBLEM
        return self._data(shown, views, on_demand=True) | {
            "live": {
                "link": str(link),
                "problem": text,
                "text": file_text(text) or text,
                "examples": [*{**self.examples, **{name: name for name in CATALOGUE}}.items()],
                **menus_for(link.algorithm),
                "compare": link.compare,
                "switches": {n: bool(link.flags.get(n)) for n in ("all_solutions", "detail")},
                "can_list_all": _can_list_all(link),
                "hint": "" if link.compare else shown.steering.hint,
                "offers": shown.steering.offers(),
                "command": "" if is_an_object else take_away.command(link, shown.options, source),
                "python": take_away.python(link, shown.options, None if is_an_object else source),
            }
        }


def _own(shown: Shown) -> list[int]:
    """The student's moves, as places among all the moves."""
    if shown.link.compare:
        return []
    steering = shown.steering
    dictated = min(len(getattr(shown.options, steering.option) or ()), len(steering.steps))
    return [n for n in range(dictated) if shown.link.own is None or n in shown.link.own]


def _dictating(shown: Shown, moves: list[Any], own: list[int]) -> Link:
    """The link with these moves. `own` are the places of the student's among them."""
    flags = {**shown.link.flags, shown.steering.option: shown.steering.text(moves) or None}
    return replace(shown.link, flags=flags, own=None if len(own) == len(moves) else tuple(own))


def _changed(link: Link, request: Message, own_functions: Iterable[str]) -> Link:
    """What the new problem or algorithm cannot use is dropped."""
    new = replace(link, **{key: request[key] for key in ("algorithm", "compare") if key in request})
    new = replace(new, problem=as_in_a_link(request.get("problem", link.problem), link.problem))
    unused = SPECIAL.keys() - {algorithm.driver.option for algorithm in new.algorithms()}
    if not _can_list_all(new):
        unused.add("all_solutions")
    if new != link:
        unused, new = unused | {*_MOVES}, replace(new, own=None)
    flags = {**link.flags, **request.get("switches", {})}
    flags = {name: value for name, value in flags.items() if name not in unused}
    lost = [*filter(flags.get, _OF_ONE_PROBLEM), *own_functions]
    if lost and new.problem != link.problem:
        warn(f"this is another problem, so these options are dropped: {listed(lost)}.")
        flags = {name: value for name, value in flags.items() if name not in lost}
    return replace(new, flags=flags, step=0)


def _can_list_all(link: Link) -> bool:
    """Local search cannot."""
    return all(algorithm.driver.option != "start" for algorithm in link.algorithms())
