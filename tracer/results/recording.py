"""Run a solver, within limits, and keep what it yields."""

from array import array
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from ..model.events import Event, Solution
from ..model.problem import Problem
from ..replay.history import History
from ..solvers.assembly import described, start
from ..solvers.options import SearchOptions
from ..solvers.parts import Algorithm


def record(problem: Problem, algorithm: Algorithm, options: SearchOptions) -> History:
    search, endless = start(problem, algorithm, options)
    limited = LimitedEvents(endless, options)
    events, checks = [], array("q", [0])
    for event in limited:
        events.append(event)
        checks.append(search.checks)
    checks[-1] = search.checks
    info = described(algorithm, search, options)
    return History(search.problem, events, info, None if search.sums else checks, limited.complete)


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
