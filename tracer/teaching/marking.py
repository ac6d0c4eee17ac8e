"""Mark a student's trace, typed by hand or yielded by their solver."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from html import escape
from typing import Unpack

from ..model import limits
from ..model.errors import TracerError
from ..model.events import Assign, Event, Reject
from ..model.names import counted
from ..model.problem import Problem
from ..replay.history import History
from ..replay.validation import validated
from ..results.recording import Limited, record
from ..solvers.algorithms import algorithm_named
from ..solvers.assembly import SearchOptions
from ..solvers.parts import Algorithm
from .answers import read_answer
from .mistakes import Marker
from .turns import Turn, turns_of
from .watchdog import Watched


@dataclass(frozen=True, repr=False)
class Verdict:
    """True if the trace is right. In a notebook, a wrong one opens the stepper at its `step`.

    `step` counts the events of the right trace, `node` the values tried, and `line` the lines
    of a typed answer. docs/teaching.md lists the causes.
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
        return f"Wrong at {where} (node {self.node}). {self.message}"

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
    named, note = algorithm_named(algorithm), ""
    right = record(problem, named, all_solutions, limits.DEFAULT_STEPS, options)
    if not right.complete:
        raise TracerError(f"this search is too long to check: over {len(right):,} steps")
    if isinstance(events, str):
        turns = read_answer(problem, events)
        if not all_solutions and any(t.returns or t.restored for t in turns[_nodes(right) :]):
            all_solutions = True  # the student went on past the first solution
        if all_solutions or len(turns) > _nodes(right) + 1:
            right = record(problem, named, True, limits.DEFAULT_STEPS, options)
    else:
        turns, ended = _read_solver(right, events, all_solutions)
        note = "" if ended else " Your solver did not end, and was stopped."

    marker = Marker(right, named, turns, by_hand=isinstance(events, str))
    if mistake := marker.first_mistake():
        line = max(mistake.place, 1) if isinstance(events, str) else None
        where = mistake.step, marker.node, line
        return Verdict(False, mistake.message + note, mistake.cause, *where, (right, named))
    if note:
        return Verdict(False, note.strip(), "never-ends", len(right), marker.node)
    return Verdict(True, f"Right: {counted(_nodes(right), 'node')}, each as it should be.")


def _read_solver(
    right: History, events: Iterable[Event], all_solutions: bool
) -> tuple[list[Turn], bool]:
    """A solver's turns, and whether it came to an end by itself."""
    watched = Watched(events)
    # Ample room for a solver that prunes and restores one value at a time.
    most = 2 * len(right) * (max(map(len, right.problem.domains.values()), default=0) + 1) + 1000
    source = validated(right.problem, watched if isinstance(events, Iterable) else events)
    limited = Limited(source, all_solutions, most)
    return turns_of(limited), limited.complete and not watched.stuck


def _nodes(history: History) -> int:
    return sum(isinstance(event, Assign | Reject) for event in history.events)
