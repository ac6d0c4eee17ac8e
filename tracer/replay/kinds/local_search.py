"""Local search: a whole assignment changes one variable at a time, and no tree grows."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...model.constraint import Constraint
from ...model.events import Choose, Move, Solution, Start, Stuck
from ..branch import Choice
from ..state import State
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
    passes_over_values = False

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

    def broken_at(self, history: "History", step: int) -> Sequence[Constraint]:
        return history.repairs.broken[step]

    def scores_at(self, history: "History", state: State) -> dict[Choice, int]:
        """Each neighbour's count, or the conflicts of each value of the variable at hand."""
        if history.algorithm.scores_every_move:
            goes_on = state.step and history.broken_at(state.step)
            return history.repairs.neighbours(state.assignment, state.step) if goes_on else {}
        if not isinstance(event := state.event, Move | Choose):
            return {}
        counts = history.repairs.conflicts(state.assignment, event.variable)
        return {(event.variable, value): count for value, count in counts.items()}

    def result(self, solutions: int | None, complete: bool) -> str:
        return super().result(solutions, complete) if solutions or not complete else "stuck"


LOCAL_SEARCH = LocalSearch()
