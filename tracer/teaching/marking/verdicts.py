"""Mark a student's trace, typed by hand or yielded by their solver."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from html import escape
from itertools import takewhile
from operator import eq, itemgetter
from typing import Any

from ...model.errors import TracerError
from ...model.events import Event
from ...model.names import counted
from ...model.problem import Problem
from ...replay.history import History
from ...replay.validation import validated
from ...results.recording import LimitedEvents, record
from ...solvers.algorithms import algorithm_named, other_conventions
from ...solvers.options import SearchOptions
from ...solvers.parts import Algorithm
from ..reading.answers import answers_in, unreadable
from ..reading.revisions import read_revisions, revisions_of
from ..turns import RightTrace, nodes_in, turns_of, without_given
from . import bookkeeping
from .mistake import Mistake
from .revision_marker import RevisionMarker
from .search_marker import Marker
from .watchdog import Watched

_MOST_STEPS_FOR_HINTS = 20_000
_ROOM_FOR_WORDS = 30_000  # characters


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
        from ...exporting.notebook import notebook_html
        from ...exporting.subjects import OneSearch

        return words + notebook_html(OneSearch(*self._right), self.step)


def check(
    problem: Problem,
    events: Iterable[Event] | str,
    algorithm: str = "fc",
    *,
    all_solutions: bool = False,
    **options: Any,
) -> Verdict:
    """Compare a solver's events, or the text of a hand trace, with what the algorithm does.

    >>> from tracer import queens
    >>> check(queens(4), "Q1=1, Q2=2")
    Wrong at line 1 (node 2). Q2 = 3 comes next, not Q2 = 2. That value is already gone: Q1 = 1 took it.
    """  # noqa: E501
    asked = SearchOptions(all_solutions).with_keywords(options)
    return Question(problem, algorithm_named(algorithm), asked).marked(events)


class Question:
    """A problem under an algorithm. Its right traces are worked out once, for all the answers."""

    def __init__(self, problem: Problem, algorithm: Algorithm, options: SearchOptions) -> None:
        self.problem, self.algorithm, self.options = problem, algorithm, options
        self._traces: dict[tuple[str, bool], History] = {}
        self.right = self._trace(algorithm)
        self.nodes = nodes_in(self.right)
        if not self.right.complete:
            raise TracerError(f"this search is too long to check: over {len(self.right):,} steps")

    def _trace(self, algorithm: Algorithm, to_the_end: bool = False) -> History:
        options = replace(self.options, all_solutions=True) if to_the_end else self.options
        if (key := (algorithm.name, options.all_solutions)) not in self._traces:
            self._traces[key] = record(self.problem, algorithm, options)
        return self._traces[key]

    def marked(self, answer: Iterable[Event] | str) -> Verdict:
        right, note = self.right, ""
        if not isinstance(answer, str):
            goes_on = self.options.all_solutions or not self.algorithm.searches
            answer, ended = _read_solver(right, answer, goes_on)
            note = "" if ended else " Your solver did not end, and was stopped."
        verdict = self._under(self.algorithm, answer)
        if verdict and note:
            return Verdict(False, note.strip(), "never-ends", len(right), self.nodes)
        if not (verdict or note) and (other := self._convention_that_accepts(answer)):
            note = f" By another course's rules the trace is right: {other.name} accepts it."
        return replace(verdict, message=verdict.message + note)

    def _convention_that_accepts(self, answer: Iterable[Event] | str) -> Algorithm | None:
        is_short = len(self.right) <= _MOST_STEPS_FOR_HINTS
        for other in other_conventions(self.algorithm) if is_short else ():
            with suppress(TracerError):
                if self._trace(other).complete and self._under(other, answer):
                    return other
        return None

    def _under(self, algorithm: Algorithm, answer: Iterable[Event] | str) -> Verdict:
        right = self._trace(algorithm)
        if not algorithm.searches:
            return _marked_revisions(right, algorithm, answer)
        if not isinstance(answer, str):
            return _marked_solver(right, algorithm, answer)
        return _marked_text(right, algorithm, answer, lambda: self._trace(algorithm, True))


def _marked_solver(right: History, algorithm: Algorithm, events: Iterable[Event]) -> Verdict:
    turns = without_given(turns_of(events), right.problem.given)
    marker = Marker(RightTrace(right), algorithm, turns, by_hand=False)
    verdict = _verdict(marker.first_mistake(), marker.node, right, algorithm, by_hand=False)
    ours = marker.right.turns
    notes = {
        bookkeeping.NEVER_RESTORES: any(t.restored for t in ours) and not marker.wants_restores,
        bookkeeping.SHRINKS: marker.shrinks_own_domains,
        bookkeeping.NEVER_BACKTRACKS: not any(turn.returns for turn in ours),
    }
    said = [note for note, applies in notes.items() if applies and verdict]
    return replace(verdict, message=" ".join([verdict.message, *said]))


def _marked_text(
    right: History, algorithm: Algorithm, text: str, whole_search: Callable[[], History]
) -> Verdict:
    """Right if any reading is. If none is, the one with most right moves has the say."""
    problem, first = right.problem, RightTrace(right)
    if len(text) > _ROOM_FOR_WORDS and len(text) > _ROOM_FOR_WORDS + 200 * len(whole_search()):
        raise unreadable(problem, 0, "the answer is far longer than any trace of this search")
    due = [turn.tried for turn in first.turns if turn.tried]
    outcomes: list[tuple[tuple[int, float], Verdict | TracerError]] = []
    right_until = 0
    for answer in answers_in(problem, text, algorithm.prunes, due):
        turns = without_given(answer.trail.turns, problem.given)
        agreed = sum(takewhile(bool, map(eq, (turn.tried for turn in turns[1:]), due)))
        if answer.stop:
            if answer.stop[0] >= right_until:  # or else a plainer reading made sense of that line
                outcomes.append(((agreed, agreed + 0.5), unreadable(problem, *answer.stop)))
            continue
        last = turns[len(due) :]
        goes_on = last[1:] or any(turn.returns or turn.restored for turn in last)
        solved = RightTrace(whole_search()) if goes_on else first
        marker = Marker(solved, algorithm, turns, by_hand=True)
        mistake = marker.first_mistake()
        verdict = _verdict(mistake, marker.node, solved.history, algorithm, by_hand=True)
        if not mistake:
            return verdict
        right_until = max(right_until, mistake.place)
        doubt = answer.unclear_near(turns, marker.node, mistake.cause, mistake.place)
        outcomes.append(((agreed, marker.node), unreadable(problem, *doubt) if doubt else verdict))
    _, outcome = max(outcomes, key=itemgetter(0))
    if isinstance(outcome, TracerError):
        raise outcome
    return outcome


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
        amount = counted(nodes_in(right), "node" if algorithm.searches else "revision")
        return Verdict(True, f"Right: {amount}, each as it should be.")
    line = max(mistake.place, 1) if by_hand else None
    return Verdict(
        False, mistake.message, mistake.cause, mistake.step, node, line, (right, algorithm)
    )


def _read_solver(
    right: History, events: Iterable[Event], goes_on: bool
) -> tuple[list[Event], bool]:
    """A solver's events, and whether it came to an end by itself."""
    watched = Watched(events)
    # Ample room for a solver that prunes and restores one value at a time, and shows its working.
    problem = right.problem
    per_event = max(map(len, problem.domains.values()), default=0) + 1
    most = 2 * len(right) * (per_event + min(len(problem.constraints), 100)) + 1000
    source = validated(problem, watched if isinstance(events, Iterable) else events)
    limited = LimitedEvents(source, SearchOptions(goes_on, most))
    return list(limited), limited.complete and not watched.stuck
