"""Mark the trace of a tree search, as a solver yields it or as a student types it."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import takewhile
from operator import eq, itemgetter

from ...model.errors import TracerError
from ...model.events import Event
from ...model.names import equations, label
from ...model.problem import Problem
from ..reading.answers import answers_in
from ..reading.written_trace import WrittenTrace
from ..turns import RightTrace, Turn, turns_of, without_given
from .mistake import Mistake
from .search_marker import SearchMarker
from .task import Task
from .verdicts import Verdict, verdict_on

_OF_ASIDES = ("wrong-culprit", "wrong-conflict-set", "wrong-no-good", "wrong-count")
_OF_NOTES = ("wrong-backtrack", "wrong-empty-domain", "missed-empty-domain")
_FAR_DOWN = 10**9
_ROOM_FOR_WORDS = 30_000  # characters


def marked_solver(task: Task, events: Iterable[Event]) -> Verdict:
    right = task.right
    turns = without_given(turns_of(events), right.problem.given)
    marker = SearchMarker(RightTrace(right), task.algorithm, turns, by_hand=False)
    verdict = verdict_on(marker.first_mistake(), marker.node, right, by_hand=False)
    if not verdict:
        return verdict
    notes, ours = [verdict.message], marker.right.turns
    if any(turn.restored for turn in ours) and not marker.wants_restores:
        notes.append("It restores nothing, which is right if it works on copies of the domains.")
    if marker.shrinks_own_domains:
        notes.append(
            "It also takes values from the domains of assigned variables, which changes nothing."
        )
    if not any(turn.returns for turn in ours):
        notes.append(
            "This search never backtracks, so it cannot show a fault in going back: "
            "try another problem."
        )
    return replace(verdict, message=" ".join(notes))


def marked_text(task: Task, text: str) -> Verdict:
    """Right if any reading is. If none is, the one with most right moves has the say."""
    problem, first = task.right.problem, RightTrace(task.right)
    if len(text) > _ROOM_FOR_WORDS and len(text) > _ROOM_FOR_WORDS + 200 * len(task.whole_search):
        raise _unreadable(problem, 0, "the answer is far longer than any trace of this search")
    due = [turn.tried for turn in first.turns if turn.tried]
    outcomes: list[tuple[tuple[int, float], Verdict | TracerError]] = []
    right_until, has_a_false_note = 0, False
    for answer in answers_in(problem, text, task.algorithm.prunes, due):
        if answer.ignores_headings and has_a_false_note:
            continue  # it would only pass over what a column claims
        turns = without_given(answer.trace.turns, problem.given)
        agreed = sum(takewhile(bool, map(eq, (turn.tried for turn in turns[1:]), due)))
        if answer.unreadable_at:
            if answer.unreadable_at[0] >= right_until:  # or else a plainer reading understood it
                rank = agreed, agreed + (0.5 if right_until else 1.5)
                outcomes.append((rank, _unreadable(problem, *answer.unreadable_at)))
            continue
        last = turns[len(due) :]
        goes_on = last[1:] or any(turn.returns or turn.restored for turn in last)
        solved = RightTrace(task.whole_search) if goes_on else first
        marker = SearchMarker(solved, task.algorithm, turns, by_hand=True)
        try:
            mistake = marker.first_mistake()
        except TracerError as unchecked:
            outcomes.append(((agreed, marker.node), unchecked))
            continue
        verdict = verdict_on(mistake, marker.node, solved.history, by_hand=True)
        if not mistake and (skipped := answer.trace.skipped) and first.turns[0].pruned:
            why = answer.trace.unclear[skipped[0]]  # it may tell of the first pass
            outcomes.append(((agreed, -1), _unreadable(problem, skipped[0], why)))
            continue
        if not mistake:
            return verdict
        right_until = max(right_until, mistake.place)
        unclear = _unclear_near(answer.trace, turns, marker.node, mistake)
        said = _unreadable(problem, *unclear) if unclear else verdict
        outcomes.append(((agreed, marker.node), said))
        has_a_false_note |= agreed == len(due) and mistake.cause in _OF_NOTES and not unclear
        if agreed == len(due) and mistake.cause in _OF_ASIDES:
            break  # a laxer reading would only pass over that claim
    _, outcome = max(outcomes, key=itemgetter(0))
    if isinstance(outcome, TracerError):
        raise outcome
    return outcome


def _unclear_near(
    trace: WrittenTrace, turns: list[Turn], node: int, mistake: Mistake
) -> tuple[int, str] | None:
    """A line that was not understood, so that what seems a mistake may be none."""
    unclear, line = trace.unclear, mistake.place
    near = range(line, line + 1)
    if mistake.cause in ("missed-prune", "forgotten-restore"):
        unclear = trace.bare_mentions | unclear
    if mistake.cause in ("missed-prune", "forgotten-restore", "unfinished"):
        starts = [*(turn.place for turn in turns), _FAR_DOWN, _FAR_DOWN]
        near = range(min(line, starts[node]), max(line + 1, starts[node + 1]))
    for at, why in sorted(unclear.items()):
        is_a_slip = node <= 1 and why.startswith("unknown")
        if at in near or (at < line and (is_a_slip or at in trace.passed_over)):
            return at, why
    return None


def _unreadable(problem: Problem, line: int, why: str) -> TracerError:
    """The example has the last variable and value, so that it gives nothing away."""
    variables = [variable for variable in problem.to_assign if problem.domains[variable]]
    example = "VARIABLE = VALUE"
    if variables:
        example = equations({variables[-1]: problem.domains[variables[-1]][-1]})[0]
    if variables[1:]:
        other = variables[0]
        example += f", or {example}  prune {label(other)} {{{label(problem.domains[other][-1])}}}"
    where = f"line {line}: " if line else ""
    return TracerError(f"{where}{why}; write a line for each value that you try, as in {example}")
