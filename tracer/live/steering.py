"""What a click means under each kind of run.

A steered run is an ordinary one. Its dictated moves are all the moves up to the click, whoever
made them, and then the one that was clicked.
"""

from collections.abc import Sequence
from typing import Any

from ..model.errors import TracerError
from ..model.events import Assign, Move, Prune, Reject, Revise, Split
from ..model.names import Value, Variable
from ..replay import stops
from ..replay.branch import Choice
from ..replay.history import History
from ..replay.kinds.base import RunKind
from ..replay.kinds.local_search import LOCAL_SEARCH
from ..replay.kinds.propagation import PROPAGATION
from ..replay.kinds.splitting import SPLITTING
from ..replay.kinds.tree_search import TREE_SEARCH
from ..replay.sentences import sentence
from ..replay.state import State
from ..replay.words import arc_text
from ..solvers.option_text import arcs_text, half_text, moves_text
from ..views.roles import arc_key

_MOST_OFFERS, _MOST_REVISIONS_WITH_OFFERS = 60, 1_000


class Refusal(TracerError):
    """The clicked move cannot be made here. The message says why."""


class Steering:
    """For a tree search, in which a click tries a value."""

    option = "choices"
    hint = "Pick a value to try next."

    def __init__(self, history: History) -> None:
        self.history, self.words = history, history.words
        self.steps = self._steps()  # of the moves that the option would dictate

    def _steps(self) -> list[int]:
        return stops.steps_of(self.history.events, (Assign, Reject))

    def moves(self) -> list[Any]:
        return [self._move(self.history.events[step - 1]) for step in self.steps]

    def _move(self, event: Any) -> Any:
        return event.variable, event.value

    def text(self, moves: Sequence[Any]) -> object:
        return moves_text(moves)

    def offers(self) -> list[Any]:
        """Moves that are no values, each time that they change: the step, and (key, name) pairs."""
        return []

    def landing(self, number: int) -> int:
        """Where to stand after this move, to see what it does."""
        return stops.settled_after(self.history.events, self.steps[number])

    def clicked(self, step: int, key: str) -> Any:
        """The move that a click on this key means."""
        variable, value = self._choice(key)
        state = self._before_the_next_try(step)
        self._require_a_live_value(state, variable, value)
        due, _ = self._move(self.history.events[state.step])
        if variable != due and self._tried(state, due):
            name = self.words.name(due)
            raise Refusal(
                f"The search must try another value of {name} first, so pick one of those."
            )
        if variable != due and variable in state.assignment:
            taken = self._name(variable, state.assignment[variable])
            raise Refusal(f"{taken} stands. To change it, step back to before that move.")
        if (variable, value) in self._tried(state, due):
            raise Refusal(f"{self._name(variable, value)} has been tried here already.")
        return variable, value

    def _tried(self, state: State, variable: Variable) -> list[Choice]:
        """Under the node that the next try hangs from."""
        node = self.history.tree.node_at(state.step)
        node = next((n.parent for n in node.path() if n.variable == variable and n.parent), node)
        steps = [*node.rejects, *(child.start for child in node.children)]
        return [self._move(self.history.events[n - 1]) for n in steps if n <= state.step]

    def _choice(self, key: str) -> Choice:
        problem = self.history.problem
        try:
            place, number = map(int, key.split("."))
            variable = problem.variables[place]
            value = problem.domains[variable][number]
        except (ValueError, IndexError):
            raise Refusal(self.hint) from None
        if variable in problem.given:
            raise Refusal(f"{self.words.name(variable)} is given, and keeps its value.")
        return variable, value

    def _before_the_next_try(self, step: int) -> State:
        following = self.history.tree.next_try(step + 1)
        if following > len(self.history):
            raise Refusal("No move is left to make here. Step back, or undo a move.")
        return self.history.state(int(following) - 1)

    def _require_a_live_value(self, state: State, variable: Variable, value: Value) -> None:
        if removal := state.removals.get((variable, value)):
            why = sentence(self.history, self.history.state(removal.step))
            raise Refusal(f"{self._name(variable, value)} is ruled out. Step {removal.step}: {why}")

    def _name(self, variable: Variable, value: Value) -> str:
        return self.words.equations({variable: value})[0]


class SteeringHalves(Steering):
    option = "splits"
    hint = "Pick a value: its half of the domain is searched next."

    def _steps(self) -> list[int]:
        return self.history.tree.first_children()

    def _move(self, event: Split) -> Any:
        return event.variable, event.values

    def text(self, moves: Sequence[Any]) -> object:
        return [half_text(*half) for half in moves]

    def clicked(self, step: int, key: str) -> Any:
        variable, value = self._choice(key)
        state = self._before_the_next_try(step)
        if state.step + 1 not in self.steps:
            other: Any = self.history.events[state.step]
            raise Refusal(
                f"The other half, {self.words.decision(other)}, comes next. Step forward."
            )
        self._require_a_live_value(state, variable, value)
        left = state.domain(variable)
        if not left[1:]:
            raise Refusal(f"{self.words.name(variable)} has one value left, and cannot be split.")
        first, rest = left[: len(left) // 2], left[len(left) // 2 :]
        return variable, first if value in first else rest


class SteeringMoves(Steering):
    hint = "Pick a variable's new value."

    def _steps(self) -> list[int]:
        return stops.steps_of(self.history.events, Move)

    def clicked(self, step: int, key: str) -> Any:
        variable, value = self._choice(key)
        step = max(step, 1)  # the start
        if not self.history.broken_at(step):
            raise Refusal("Nothing is broken: this is a solution. Step back, or undo a move.")
        if self.history.state(step).assignment[variable] == value:
            raise Refusal(f"{self._name(variable, value)} holds already. Pick another value.")
        return variable, value


class SteeringArcs(Steering):
    hint = "Pick the arc to revise next."

    def _steps(self) -> list[int]:
        return stops.steps_of(self.history.events, Revise)

    def _move(self, event: Revise) -> Any:
        return event.variable, event.against

    def text(self, moves: Sequence[Any]) -> object:
        return arcs_text(moves)

    def landing(self, number: int) -> int:
        step = self.steps[number]
        return step + any(type(event) is Prune for event in self.history.events[step : step + 1])

    def offers(self) -> list[Any]:
        problem, offers = self.history.problem, []
        for step in [0, *self.steps[:_MOST_REVISIONS_WITH_OFFERS]]:
            arcs = self._waiting(step)[:_MOST_OFFERS]
            offers.append([step, [(arc_key(problem, *arc), arc_text(arc)) for arc in arcs]])
        return offers

    def _waiting(self, step: int) -> list[Any]:
        later = self.history.events[step : step + 5_000]
        following = next((event for event in later if type(event) is Revise), None)
        return [self._move(following), *following.queue] if following else []

    def clicked(self, step: int, key: str) -> Any:
        """A click on a value takes the first arc that could remove it."""
        if not (waiting := self._waiting(step)):
            raise Refusal("AC-3 has stopped here. Step back, or undo a move.")
        if key.startswith("arc"):
            arcs = [arc for arc in waiting if arc_key(self.history.problem, *arc) == key]
            fault = "That arc is not in the queue. Pick one that waits."
        else:
            variable, _ = self._choice(key)
            arcs = [arc for arc in waiting if arc[0] == variable]
            fault = f"No arc from {self.words.name(variable)} is in the queue."
        if not arcs:
            raise Refusal(fault)
        return arcs[0]


_BY_KIND: dict[RunKind, type[Steering]] = {
    TREE_SEARCH: Steering,
    SPLITTING: SteeringHalves,
    LOCAL_SEARCH: SteeringMoves,
    PROPAGATION: SteeringArcs,
}


def steering_of(history: History) -> Steering:
    return _BY_KIND[history.algorithm.kind](history)
