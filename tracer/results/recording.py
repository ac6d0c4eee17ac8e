"""Run a solver, within limits, and keep what it yields."""

from array import array
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from ..model.errors import TracerError
from ..model.events import Event, Solution
from ..model.problem import Problem
from ..replay.history import History
from ..solvers.assembly import SearchOptions, start
from ..solvers.parts import Algorithm
from ..solvers.pseudocode import pseudocode


def record(
    problem: Problem,
    algorithm: Algorithm,
    all_solutions: bool,
    max_steps: int | None,
    options: SearchOptions,
) -> History:
    search, endless = start(problem, algorithm, options)
    limited = Limited(endless, all_solutions, max_steps)
    events, checks = [], array("q", [0])
    for event in limited:
        events.append(event)
        checks.append(search.checks)
    return History(
        search.problem,
        events,
        checks,
        algorithm.title,
        limited.complete,
        pseudocode(algorithm, problem),
        bool(algorithm.of_kind("variable") or options.get("choose_variable")),
    )


class Limited:
    """Events up to the first solution or the end, unless `max_steps` comes first."""

    def __init__(self, events: Iterator[Event], all_solutions: bool, max_steps: int | None) -> None:
        if max_steps is not None and (not isinstance(max_steps, int) or max_steps < 0):
            raise TracerError(
                f"the most steps must be a whole number, 0 or more, not {max_steps!r}"
            )
        self.events, self.all_solutions, self.max_steps = events, all_solutions, max_steps
        self.solved = False

    def __iter__(self) -> Iterator[Event]:
        allowed = islice(self.events, self.max_steps)
        return allowed if self.all_solutions else self._to_first_solution(allowed)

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
