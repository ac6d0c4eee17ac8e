"""`explore`: from a problem and the options of `trace` to a live page in a notebook."""

from collections.abc import Mapping
from dataclasses import replace
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from ..model import limits
from ..model.errors import TracerError
from ..model.events import Revise, listed_values
from ..model.names import plain
from ..model.problem import Problem
from ..results.recording import record
from ..solvers.algorithms import algorithm_named
from ..solvers.option_text import arcs_text, half_text, moves_text
from ..solvers.options import OWN_FUNCTIONS, SearchOptions

if TYPE_CHECKING:
    from .widget import Explorer


def explore(
    problem: Problem,
    algorithm: str = "fc",
    *,
    all_solutions: bool = False,
    max_steps: int | None = limits.DEFAULT_STEPS,
    **options: Any,
) -> "Explorer":
    """A stepper in which you can steer the search, and change the algorithm or the problem.

    It takes the options of `trace`. Its `run` is the search that it shows just now.
    """
    if not find_spec("anywidget"):
        raise TracerError(
            "explore needs anywidget; run %pip install anywidget, and reload the page"
        )
    from .host import OWN_PROBLEM, Host
    from .link import Link
    from .problems import text_of
    from .widget import Explorer

    named = algorithm_named(algorithm)
    asked = SearchOptions(all_solutions, max_steps).with_keywords(options)
    # This refuses bad options as `trace` does.
    history = record(problem, named, replace(asked, max_steps=0))
    text = text_of(problem) or OWN_PROBLEM
    functions = {name: options[name] for name in OWN_FUNCTIONS if options.get(name)}
    host = Host({problem.title or "Your problem": text}, {text: problem}, functions)
    choices_are_arcs = Revise in history.algorithm.kind.made_of
    return Explorer(host, Link(text, named.name, flags=_as_text(problem, asked, choices_are_arcs)))


def _as_text(problem: Problem, options: SearchOptions, choices_are_arcs: bool) -> dict[str, Any]:
    def pairs(given: Any) -> Any:
        return given.items() if isinstance(given, Mapping) else given

    def arcs(given: Any) -> str:
        return arcs_text((v, [x] if x in list(problem.variables) else x) for v, x in pairs(given))

    def halves(given: Any) -> list[str]:
        return [half_text(v, listed_values(x, problem.domains[v])) for v, x in pairs(given)]

    writers: dict[str, Any] = {
        **dict.fromkeys(["order", "cutset"], lambda given: ",".join(map(plain, given))),
        **dict.fromkeys(["given", "start", "choices"], lambda given: moves_text(pairs(given))),
        **dict.fromkeys(["arcs", "choices"] if choices_are_arcs else ["arcs"], arcs),
        "splits": halves,
    }
    usual = vars(SearchOptions())
    return {
        name: writers[name](value) if name in writers else value
        for name, value in vars(options).items()
        if name not in OWN_FUNCTIONS and value is not None and value != usual[name]
    }
