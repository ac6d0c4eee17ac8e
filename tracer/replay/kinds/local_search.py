"""Local search: a whole assignment changes one variable at a time, and no tree grows."""

from typing import TYPE_CHECKING

from ...model.events import Move, Solution, Start, Stuck
from .base import Outcome, RunKind, work_done

if TYPE_CHECKING:
    from ..history import History

# The reasons of a `Stuck`.
LOCAL_MINIMUM, PLATEAU, CYCLE = "local minimum", "plateau", "cycle"
OUT_OF_MOVES, GIVEN_VALUES = "out of moves", "given values conflict"


class LocalSearch(RunKind):
    made_of = frozenset([Start, Move, Solution])
    counters = ("move", "check")
    caveat = "Moves and nodes are different things: a move changes one value of a whole assignment."

    def outcome(self, history: "History") -> Outcome:
        match history.events[-1:]:
            case [Solution(assignment)] if len(history) not in history.flaws:
                return Outcome(self.result(1, complete=True), [assignment])
            case [Stuck(reason)]:
                return Outcome(f"stuck ({reason})", details={"stuck": reason})
        return Outcome(self.result(0, history.complete))

    def effort(self, history: "History") -> str:
        ending = f" and is {history.outcome.summary}" if history.outcome.details else ""
        return f"makes {work_done(history, 'move')}{ending}"

    def result(self, solutions: int | None, complete: bool) -> str:
        return super().result(solutions, complete) if solutions or not complete else "stuck"


LOCAL_SEARCH = LocalSearch()
