"""Mark the trace of a tree search, as a solver yields it or as a student types it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import takewhile
from operator import eq, itemgetter

from ...model.errors import TracerError
from ...model.events import Event
from ...replay.history import History
from ...solvers.parts import Algorithm
from ..reading.answers import answers_in, unreadable
from ..turns import RightTrace, turns_of, without_given
from . import bookkeeping
from .search_marker import SearchMarker
from .verdicts import Verdict, verdict_on

_ROOM_FOR_WORDS = 30_000  # characters


def marked_solver(right: History, algorithm: Algorithm, events: Iterable[Event]) -> Verdict:
    turns = without_given(turns_of(events), right.problem.given)
    marker = SearchMarker(RightTrace(right), algorithm, turns, by_hand=False)
    verdict = verdict_on(marker.first_mistake(), marker.node, right, by_hand=False)
    ours = marker.right.turns
    notes = {
        bookkeeping.NEVER_RESTORES: any(t.restored for t in ours) and not marker.wants_restores,
        bookkeeping.SHRINKS: marker.shrinks_own_domains,
        bookkeeping.NEVER_BACKTRACKS: not any(turn.returns for turn in ours),
    }
    said = [note for note, applies in notes.items() if applies and verdict]
    return replace(verdict, message=" ".join([verdict.message, *said]))


def marked_text(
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
        turns = without_given(answer.trace.turns, problem.given)
        agreed = sum(takewhile(bool, map(eq, (turn.tried for turn in turns[1:]), due)))
        if answer.unreadable_at:
            if (
                answer.unreadable_at[0] >= right_until
            ):  # or else a plainer reading made sense of that line
                outcomes.append(
                    ((agreed, agreed + 0.5), unreadable(problem, *answer.unreadable_at))
                )
            continue
        last = turns[len(due) :]
        goes_on = last[1:] or any(turn.returns or turn.restored for turn in last)
        solved = RightTrace(whole_search()) if goes_on else first
        marker = SearchMarker(solved, algorithm, turns, by_hand=True)
        mistake = marker.first_mistake()
        verdict = verdict_on(mistake, marker.node, solved.history, by_hand=True)
        if not mistake:
            return verdict
        right_until = max(right_until, mistake.place)
        unclear = answer.unclear_near(turns, marker.node, mistake.cause, mistake.place)
        outcomes.append(
            ((agreed, marker.node), unreadable(problem, *unclear) if unclear else verdict)
        )
    _, outcome = max(outcomes, key=itemgetter(0))
    if isinstance(outcome, TracerError):
        raise outcome
    return outcome
