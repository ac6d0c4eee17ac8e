"""A recorded search."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..model import limits
from ..model.errors import TracerError, warn
from ..model.events import Assign, Event, Reject, Solution
from ..model.names import Value, Variable, label
from ..model.problem import Problem, with_given
from ..replay.flaws import flaw_in
from ..replay.history import History, step_within
from ..replay.sentences import falsehood, sentence
from ..replay.state import State
from ..replay.stats import Stats
from ..replay.unsaid import with_culprits
from ..replay.validation import validated
from ..replay.words import Words
from ..solvers.algorithms import algorithm_named
from ..solvers.assembly import guessed
from ..solvers.options import SearchOptions, problem_with_options
from .advice import cut_short
from .drawable import Drawable
from .own_source import SourceWatch
from .recording import LimitedEvents, record

if TYPE_CHECKING:
    from ..exporting.runs import Runs


class Run(Drawable):
    """What `trace` returns. In a notebook it shows as the stepper."""

    def __init__(self, history: History, events: list[Event] | None = None) -> None:
        """`events` are a user's own, as they came. The history has them with their reasons."""
        self._history, self._events = history, history.events if events is None else events

    @property
    def problem(self) -> Problem:
        return self._history.problem

    @property
    def algorithm(self) -> str | None:
        """Its name, such as "fc+mrv"; None for events from your own generator."""
        return self._history.algorithm.name

    @property
    def events(self) -> list[Event]:
        return self._events

    @property
    def complete(self) -> bool:
        """False when a limit cut the search short."""
        return self._history.complete

    @cached_property
    def solutions(self) -> list[dict[Variable, Value]]:
        return list(map(dict, self._history.outcome.solutions))

    @cached_property
    def stats(self) -> Stats:
        checks = self._history.checks
        return Stats.of(Counter(map(type, self.events)), checks[-1] if checks else None)

    def state(self, step: int) -> State:
        """The assignment and domains after this many events. 0 is the start, -1 the end."""
        return self._history.state(step_within(len(self.events), step))

    def sentence(self, step: int) -> str:
        """What happened at this step, and why."""
        return sentence(self._history, self.state(step))

    def __repr__(self) -> str:
        return f"<{self._history.title}. {summary(self._history)}>"

    def _runs(self) -> "Runs":
        from ..exporting.runs import OneRun

        return OneRun(self._history)


def trace(
    problem: Problem,
    algorithm: str | Iterable[Event] = "fc",
    *,
    all_solutions: bool = False,
    max_steps: int | None = limits.DEFAULT_STEPS,
    **options: Any,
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
    asked = SearchOptions(all_solutions, max_steps).with_keywords(options)
    if isinstance(algorithm, str):
        run = Run(record(problem, algorithm_named(algorithm), asked))
    elif ours := [option for option in options if option != "given"]:
        raise TracerError(f"{ours[0]} is for our solvers, not for your own events")
    else:
        run = _own_run(problem_with_options(problem, asked), algorithm, asked)
    if not run.complete and max_steps == limits.DEFAULT_STEPS:
        used = [run.algorithm] if run.algorithm else []
        warn(cut_short(run.problem, used, asked, "raise max_steps to go on"))
    return run


def _own_run(problem: Problem, source: Iterable[Event], options: SearchOptions) -> Run:
    watch = SourceWatch(source)
    checked = validated(problem, watch if isinstance(source, Iterable) else source)
    limited = LimitedEvents(checked, options)
    events = list(limited)
    tried = {event.variable for event in events if isinstance(event, Assign | Reject)}
    if tried & problem.given.keys():  # this solver assigns them like any other
        problem = with_given(problem, {})
    claims = {step: e.assignment for step, e in enumerate(events, 1) if isinstance(e, Solution)}
    flaws = {step: flaw for step, claim in claims.items() if (flaw := flaw_in(problem, claim))}
    if flaws:
        step = min(flaws)
        more = f" (and {len(flaws) - 1:,} more)" if len(flaws) > 1 else ""
        why = falsehood(flaws[step], claims[step], Words(problem))
        warn(f"event {step} is a false solution{more}: {why}")
    explained, info = list(with_culprits(problem, events)), guessed(problem, events)
    code, lines = watch.listing()
    info = replace(info, code=[("", label(text)) for text in code])
    return Run(History(problem, explained, info, None, limited.complete, flaws, lines), events)


def summary(history: History) -> str:
    counts = history.counts_text(len(history), history.algorithm.kind.counters)
    bound = "" if history.complete else "at least "
    return f"{history.outcome.summary.capitalize()}: {bound}{counts}"
