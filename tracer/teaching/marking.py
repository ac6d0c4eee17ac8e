"""Mark a student's trace, typed by hand or yielded by their solver."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from html import escape
from typing import Unpack

from ..model import limits
from ..model.errors import TracerError
from ..model.events import Assign, Event, Reject, Revise
from ..model.names import counted
from ..model.problem import Problem
from ..replay.history import History
from ..replay.validation import validated
from ..results.recording import Limited, record
from ..solvers.algorithms import algorithm_named, other_conventions
from ..solvers.options import SearchOptions, reusable
from ..solvers.parts import Algorithm
from .answers import read_answer
from .mistakes import Marker, Mistake
from .revision_answers import read_revisions, revisions_of
from .revision_mistakes import RevisionMarker
from .turns import turns_of, without_given
from .watchdog import Watched

_MOST_STEPS_FOR_HINTS = 20_000


@dataclass(frozen=True, repr=False)
class Verdict:
    """True if the trace is right. In a notebook, a wrong one opens the stepper at its `step`.

    `step` counts the events of the right trace, `node` the values tried or arcs revised, and
    `line` the lines of a typed answer. docs/teaching.md lists the causes.
    """

    correct: bool
    message: str
    cause: str | None = None
    step: int | None = None
    node: int | None = None
    line: int | None = None
    _right: tuple[History, Algorithm] | None = field(default=None, compare=False)

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        if self.correct:
            return self.message
        where = f"line {self.line}" if self.line else f"step {self.step}"
        unit = "revision" if self._right and not self._right[1].searches else "node"
        return f"Wrong at {where} ({unit} {self.node}). {self.message}"

    def _repr_html_(self) -> str:
        words = f"<p><b>{escape(repr(self))}</b></p>"
        if not self._right:
            return words
        from ..exporting.notebook import notebook_html
        from ..exporting.subjects import OneSearch

        return words + notebook_html(OneSearch(*self._right), self.step)


def check(
    problem: Problem,
    events: Iterable[Event] | str,
    algorithm: str = "fc",
    *,
    all_solutions: bool = False,
    **options: Unpack[SearchOptions],
) -> Verdict:
    """Compare a solver's events, or the text of a hand trace, with what the algorithm does.

    >>> from tracer import queens
    >>> check(queens(4), "Q1=1, Q2=2")
    Wrong at line 1 (node 2). Q2 = 3 comes next, not Q2 = 2. That value is already gone: Q1 = 1 took it.
    """  # noqa: E501
    named, options = algorithm_named(algorithm), reusable(options)
    right = _right_trace(problem, named, all_solutions, options)
    answer, note = events, ""
    if not isinstance(events, str):
        answer, ended = _read_solver(right, events, all_solutions or not named.searches)
        note = "" if ended else " Your solver did not end, and was stopped."

    def marked(algorithm: Algorithm, right: History) -> Verdict:
        if not algorithm.searches:
            return _marked_revisions(right, algorithm, answer)
        return _marked_search(right, algorithm, answer, all_solutions, options)

    verdict = marked(named, right)
    if verdict and note:
        return Verdict(False, note.strip(), "never-ends", len(right), _nodes(right))
    if not (verdict or note) and len(right) <= _MOST_STEPS_FOR_HINTS:
        for other in other_conventions(named):
            with suppress(TracerError):
                if marked(other, _right_trace(problem, other, all_solutions, options)):
                    note = (
                        f" By another course's rules the trace is right: {other.name} accepts it."
                    )
                    break
    return replace(verdict, message=verdict.message + note)


def _right_trace(
    problem: Problem, algorithm: Algorithm, all_solutions: bool, options: SearchOptions
) -> History:
    right = record(problem, algorithm, all_solutions, limits.DEFAULT_STEPS, options)
    if not right.complete:
        raise TracerError(f"this search is too long to check: over {len(right):,} steps")
    return right


def _marked_search(
    right: History,
    algorithm: Algorithm,
    answer: Iterable[Event] | str,
    all_solutions: bool,
    options: SearchOptions,
) -> Verdict:
    problem, by_hand = right.problem, isinstance(answer, str)
    turns = read_answer(problem, answer) if isinstance(answer, str) else turns_of(answer)
    turns = without_given(turns, problem.given)
    past_the_end = turns[_nodes(right) :]
    goes_on = past_the_end[1:] or any(turn.returns or turn.restored for turn in past_the_end)
    if by_hand and goes_on and not all_solutions:
        right = record(problem, algorithm, True, limits.DEFAULT_STEPS, options)
    marker = Marker(right, algorithm, turns, by_hand)
    return _verdict(marker.first_mistake(), marker.node, right, algorithm, by_hand)


def _marked_revisions(
    right: History, algorithm: Algorithm, answer: Iterable[Event] | str
) -> Verdict:
    rows = (
        read_revisions(right.problem, answer) if isinstance(answer, str) else revisions_of(answer)
    )
    marker = RevisionMarker(right, rows)
    return _verdict(marker.first_mistake(), marker.node, right, algorithm, isinstance(answer, str))


def _verdict(
    mistake: Mistake | None, node: int, right: History, algorithm: Algorithm, by_hand: bool
) -> Verdict:
    if not mistake:
        amount = counted(_nodes(right), "node" if algorithm.searches else "revision")
        return Verdict(True, f"Right: {amount}, each as it should be.")
    line = max(mistake.place, 1) if by_hand else None
    return Verdict(
        False, mistake.message, mistake.cause, mistake.step, node, line, (right, algorithm)
    )


def _read_solver(
    right: History, events: Iterable[Event], all_solutions: bool
) -> tuple[list[Event], bool]:
    """A solver's events, and whether it came to an end by itself."""
    watched = Watched(events)
    # Ample room for a solver that prunes and restores one value at a time, and shows its working.
    problem = right.problem
    per_event = max(map(len, problem.domains.values()), default=0) + 1
    most = 2 * len(right) * (per_event + min(len(problem.constraints), 100)) + 1000
    source = validated(problem, watched if isinstance(events, Iterable) else events)
    limited = Limited(source, all_solutions, most)
    return list(limited), limited.complete and not watched.stuck


def _nodes(history: History) -> int:
    """Or, with no search, revisions."""
    kinds = Assign | Reject if history.method.searches else Revise
    return sum(isinstance(event, kinds) for event in history.events)
