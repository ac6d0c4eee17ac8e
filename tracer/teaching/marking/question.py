"""Mark a student's trace, typed by hand or yielded by their solver."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

from ...model.errors import TracerError
from ...model.events import Event, Solution
from ...model.problem import Problem
from ...replay.history import History
from ...replay.validation import validated
from ...results.recording import LimitedEvents
from ...solvers.algorithms import algorithm_named, other_conventions
from ...solvers.options import SearchOptions
from ...solvers.parts import Algorithm
from ..kinds import exercise_kind
from ..kinds.local_search import on_a_sheet
from .sheet_marks import Sheet
from .task import Task
from .verdicts import Verdict, verdict_on
from .watchdog import Watched

_MOST_STEPS_FOR_HINTS = 20_000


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
    """Marks and scores any number of answers to one task."""

    def __init__(self, problem: Problem, algorithm: Algorithm, options: SearchOptions) -> None:
        self.task = Task(problem, algorithm, options)
        self.algorithm, self.right = algorithm, self.task.right
        self.nodes = on_a_sheet(self.right, algorithm).work
        if not self.right.complete:
            raise TracerError(f"this search is too long to check: over {len(self.right):,} steps")

    @cached_property
    def _by_other_conventions(self) -> list[Task]:
        return [replace(self.task, algorithm=other) for other in other_conventions(self.algorithm)]

    @cached_property
    def _sheet(self) -> Sheet:
        return Sheet(self.task)

    def marked(self, answer: Iterable[Event] | str) -> Verdict:
        rows = self._sheet.rows_in(answer) if isinstance(answer, str) else None
        if rows is not None and self._sheet.is_the_key(str(answer)):
            right = on_a_sheet(self.right, self.algorithm)
            return replace(verdict_on(None, self.nodes, right, by_hand=True), score=1.0)
        if rows is not None:
            return self._marked_sheet(str(answer), rows)
        verdict = self._verdict(answer)
        share = min(self.nodes_right(verdict) / max(self.nodes, 1), self.nodes / (self.nodes + 1))
        return replace(verdict, score=1.0 if verdict else _rounded(share))

    def _marked_sheet(self, text: str, rows: Sequence[Sequence[str]]) -> Verdict:
        try:
            verdict = self._verdict(text)
        except TracerError as error:
            cause = str(error).partition("; write a line")[0]  # that advice is for free text
            raise TracerError(cause if rows else "the table is blank") from None
        score = _rounded(self._sheet.score(rows, verdict.correct))
        note = " The cells that are left blank earn nothing." if verdict and score < 1 else ""
        return replace(verdict, message=verdict.message + note, score=score)

    def nodes_right(self, verdict: Verdict) -> int:
        return self.nodes if verdict else min(max((verdict.node or 0) - 1, 0), self.nodes)

    def score_of_the_unreadable(self, text: str) -> float | None:
        """In a table, a cell that cannot be read is just one wrong cell."""
        rows = self._sheet.rows_in(text)
        return None if rows is None else _rounded(self._sheet.score(rows, is_right=False))

    def _verdict(self, answer: Iterable[Event] | str) -> Verdict:
        right, note = self.right, ""
        if not isinstance(answer, str):
            goes_on = self.task.options.all_solutions or Solution not in right.event_types
            answer, ended = _read_solver(right, answer, goes_on)
            note = "" if ended else " Your solver did not end, and was stopped."
        verdict = exercise_kind(self.algorithm).mark(self.task, answer)
        if verdict and note:
            return Verdict(False, note.strip(), "never-ends", len(right), self.nodes)
        if not (verdict or note) and (other := self._convention_that_accepts(answer)):
            note = f" By another course's rules the trace is right: {other.name} accepts it."
        return replace(verdict, message=verdict.message + note)

    def _convention_that_accepts(self, answer: Iterable[Event] | str) -> Algorithm | None:
        if len(self.right) > _MOST_STEPS_FOR_HINTS:
            return None
        for other in self._by_other_conventions:
            with suppress(TracerError):
                if other.right.complete and exercise_kind(other.algorithm).mark(other, answer):
                    return other.algorithm
        return None


def _rounded(score: float) -> float:
    """Only a faultless answer gets 1."""
    return score if score == 1 else min(round(score, 2), 0.99)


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
