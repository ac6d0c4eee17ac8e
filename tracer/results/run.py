"""A recorded search."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Unpack

from ..model import limits
from ..model.errors import TracerError, warn
from ..model.events import Event, Solution
from ..model.names import Value, Variable, counted
from ..model.problem import Problem
from ..replay.history import History, step_within
from ..replay.sentences import sentence
from ..replay.state import State
from ..replay.stats import Stats
from ..replay.validation import validated
from ..solvers.algorithms import algorithm_named
from ..solvers.assembly import SearchOptions
from ..solvers.parts import Algorithm
from ..solvers.pseudocode import pseudocode
from .drawable import Drawable
from .recording import Limited, record

if TYPE_CHECKING:
    from ..exporting.subjects import Subject


class Run(Drawable):
    """What `trace` returns. In a notebook it shows as the stepper."""

    def __init__(self, history: History, algorithm: Algorithm | None) -> None:
        self._history = history
        self._algorithm = algorithm

    @property
    def problem(self) -> Problem:
        return self._history.problem

    @property
    def algorithm(self) -> str | None:
        """Its name, such as "fc+mrv"; None for events from your own generator."""
        return self._algorithm.name if self._algorithm else None

    @property
    def events(self) -> list[Event]:
        return self._history.events

    @property
    def complete(self) -> bool:
        """False when a limit cut the search short."""
        return self._history.complete

    @cached_property
    def solutions(self) -> list[dict[Variable, Value]]:
        return [dict(event.assignment) for event in self.events if type(event) is Solution]

    @cached_property
    def stats(self) -> Stats:
        checks = self._history.checks
        return Stats.of(Counter(map(type, self.events)), checks[-1] if checks else None)

    def state(self, step: int) -> State:
        """The assignment and domains after this many events. 0 is the start, -1 the end."""
        return self._history.state(step_within(len(self.events), step))

    def sentence(self, step: int) -> str:
        """What happened at this step, and why."""
        return sentence(self.state(step))

    def __repr__(self) -> str:
        return f"<{self._history.title}. {summary(self.stats, len(self.solutions), self.complete)}>"

    def _subject(self) -> "Subject":
        from ..exporting.subjects import OneSearch

        return OneSearch(self._history, self._algorithm)


def trace(
    problem: Problem,
    algorithm: str | Iterable[Event] = "fc",
    *,
    all_solutions: bool = False,
    max_steps: int | None = limits.DEFAULT_STEPS,
    **options: Unpack[SearchOptions],
) -> Run:
    """Record a search, to its first solution or to the end. The options are those of `solve`.

    In place of an algorithm's name you may give the events of your own solver.

    >>> from tracer import queens
    >>> run = trace(queens(4), "fc")
    >>> run.solutions
    [{'Q1': 2, 'Q2': 4, 'Q3': 1, 'Q4': 3}]
    >>> run.sentence(2)
    'Q1 = 1 takes 1 and 2 from Q2.'
    """
    if isinstance(algorithm, str):
        named = algorithm_named(algorithm)
        run = Run(record(problem, named, all_solutions, max_steps, options), named)
    elif options:
        raise TracerError(f"{next(iter(options))} is for our solvers, not for your own events")
    else:
        own = Limited(validated(problem, algorithm), all_solutions, max_steps)
        code = pseudocode(None, problem)
        run = Run(History(problem, list(own), None, "Your solver", own.complete, code), None)
    if not run.complete and max_steps == limits.DEFAULT_STEPS:
        warn(f"incomplete: stopped after {max_steps:,} steps; raise max_steps to go on")
    return run


def outcome(solutions: int, complete: bool) -> str:
    if not complete:
        return f"at least {counted(solutions, 'solution')}" if solutions else "unfinished"
    return counted(solutions, "solution") if solutions else "no solution"


def summary(stats: Stats, solutions: int, complete: bool) -> str:
    counts = [counted(n, name[:-1]) for name, n in vars(stats).items() if n is not None]
    bound = "" if complete else "at least "
    return f"{outcome(solutions, complete).capitalize()}: {bound}{', '.join(counts)}"
