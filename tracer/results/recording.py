"""Run a solver, within limits, and keep what it yields."""

from array import array
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from ..model.events import Event, Solution
from ..model.names import listed
from ..model.problem import Problem
from ..replay.history import History
from ..replay.method import Measure, Method
from ..solvers.algorithms import PARTS
from ..solvers.assembly import start
from ..solvers.conventions import ALL_NEIGHBOURS
from ..solvers.options import SearchOptions
from ..solvers.parts import Algorithm
from ..solvers.pseudocode import pseudocode


def record(problem: Problem, algorithm: Algorithm, options: SearchOptions) -> History:
    search, endless = start(problem, algorithm, options)
    limited = LimitedEvents(endless, options)
    events, checks = [], array("q", [0])
    for event in limited:
        events.append(event)
        checks.append(search.checks)
    checks[-1] = search.checks
    method = method_of(algorithm, search.problem, bool(options.choose_variable))
    return History(
        search.problem,
        events,
        None if search.sums else checks,
        algorithm.title,
        limited.complete,
        method,
    )


def method_of(algorithm: Algorithm | None, problem: Problem, own_choice: bool = False) -> Method:
    """For the user's own events, the algorithm is None."""
    measures = {p.name: Measure(*p.measure, p.kind == "value") for p in PARTS if p.measure}
    if not algorithm:
        return Method(pseudocode(None, problem), measures=measures, is_trusted=False)
    return Method(
        pseudocode(algorithm, problem),
        algorithm.searches,
        own_choice or bool(algorithm.of_kind("variable")),
        listed(dict.fromkeys(part.title for part in algorithm.first_passes)),
        algorithm.look_back.function if algorithm.look_back else None,
        measures,
        bool(algorithm.of_kind("value")),
        ALL_NEIGHBOURS not in algorithm.parts,
    )


class LimitedEvents:
    """Events up to the first solution or the end, unless `max_steps` comes first."""

    def __init__(self, events: Iterator[Event], options: SearchOptions) -> None:
        self.events, self.options, self.solved = events, options, False

    def __iter__(self) -> Iterator[Event]:
        allowed = islice(self.events, self.options.max_steps)
        return allowed if self.options.all_solutions else self._to_first_solution(allowed)

    @cached_property
    def complete(self) -> bool:
        """Ask only once the events have been read."""
        return self.solved or next(self.events, None) is None

    def _to_first_solution(self, events: Iterator[Event]) -> Iterator[Event]:
        for event in events:
            yield event
            if type(event) is Solution:
                self.solved = True
                return
