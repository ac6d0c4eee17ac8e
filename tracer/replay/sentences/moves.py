"""What each event of a local search does, and why."""

from ...model import limits
from ...model.events import Move, Start, Stuck
from ...model.mathematics import written
from ...model.names import counted, listed
from ..history import History
from ..kinds.local_search import CYCLE, GIVEN_VALUES, LOCAL_MINIMUM, OUT_OF_MOVES, PLATEAU
from ..state import State

_WHY_STUCK = {
    LOCAL_MINIMUM: "in a local minimum: {}, and every change to one variable would break more",
    PLATEAU: "on a plateau: {}, and the best change to one variable would leave as many",
    CYCLE: "in a cycle: {}, and as this assignment was met before, the same moves would follow",
    OUT_OF_MOVES: f"at its limit of {limits.MOVES:,} moves: {{}}",
    GIVEN_VALUES: "on the given values, which never move: {} among them",
}


def told_locally(history: History, state: State, event: Start | Move | Stuck) -> str:
    count = len(history.repairs.broken[state.step])
    broken = f"{counted(count, 'constraint')} {'is' if count == 1 else 'are'} broken"
    broken = broken if count else "no constraint is broken"
    if isinstance(event, Start):
        values = ", ".join(history.words.equations(event.assignment))
        values = values if 0 < len(values) < 110 else "a value for every variable"
        return f"Start with {values}: {broken}."
    if isinstance(event, Move):
        return _moving(history, state, event, broken)
    why = _WHY_STUCK.get(event.reason, "({1}): {0}").format(broken, written(event.reason))
    may_exist = "" if event.reason == GIVEN_VALUES else " A solution may still exist."
    return f"Stuck {why}.{may_exist}"


def _moving(history: History, state: State, event: Move, broken: str) -> str:
    name, value = history.words.name(event.variable), written(event.value)
    move = f"Move {name} from {written(event.before)} to {value}"
    move = f"Keep {name} at {value}" if event.value == event.before else move
    now, before = (len(history.repairs.broken[step]) for step in (state.step, state.step - 1))
    if history.algorithm.scores_every_move:
        earlier = {**state.assignment, event.variable: event.before}
        scores = list(history.repairs.neighbours(earlier, state.step - 1).values())
        least, ties = min(scores, default=now), scores.count(now)
        verdict = f"one of the {ties} best changes" if ties > 1 else "the best change"
        verdict = verdict if now == least else f"though the best change would leave {least}"
        return f"{move}, {verdict}. Now {broken}, where {before} {'were' if before > 1 else 'was'}."
    counts = history.repairs.conflicts(state.assignment, event.variable)
    own, fewest = counts[event.value], min(counts.values())
    best = [x for x in counts if counts[x] == fewest]
    rivals = listed((written(x) for x in best if x != event.value), most=4)
    verdict = f"the fewest, in a tie with {rivals}" if rivals else "the fewest"
    if own > fewest:
        verdict = f"though {rivals} would break {fewest or 'none'}"
    return f"{move}: that breaks {own or 'none'} of its constraints, {verdict}. In all, {broken}."
