"""Find the first place where a trace leaves the right one."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from ..model.names import Variable, equations, label, listed
from ..replay.history import History
from ..replay.sentences import taker
from ..replay.state import State
from ..solvers.parts import Algorithm
from .support import unjustified
from .turns import Choice, Solved, Turn
from .wrong_turn import diagnose


class Mistake(NamedTuple):
    cause: str
    message: str
    step: int  # of the right trace
    place: int  # in the student's


def _move(choice: Choice) -> str:
    return equations(dict([choice]))[0]


def _values(choices: Iterable[Choice]) -> str:
    return listed(f"{label(value)} of {label(variable)}" for variable, value in choices)


class Marker:
    """By hand, prunes and restores may be left out altogether. A solver must yield them."""

    def __init__(
        self, history: History, algorithm: Algorithm, theirs: Sequence[Turn], by_hand: bool
    ) -> None:
        self.right, self.algorithm = Solved(history), algorithm
        self.theirs, self.by_hand = theirs, by_hand
        self.wants_prunes = not by_hand or any(turn.pruned for turn in theirs)
        self.wants_restores = not by_hand or any(turn.restored for turn in theirs)
        self.wants_returns = not by_hand and any(turn.returns for turn in theirs)
        self.taken_by: dict[Variable, Iterable[Choice]] = {}
        self.node = 0

    def first_mistake(self) -> Mistake | None:
        """Afterwards, `node` is the number of the value tried that it concerns."""
        aspects = (
            self._try,
            self._prunes,
            self._wipe_out,
            self._solution,
            self._returns,
            self._restores,
        )
        for node, (ours, theirs) in enumerate(zip_longest(self.right.turns, self.theirs)):
            self.node = node
            if not theirs:
                message = f"The trace stops too soon. Next: {self.right.told(ours.place)}"
                return Mistake("unfinished", message, ours.place, self.theirs[-1].place)
            if not ours:
                end = len(self.right.history)
                message = f"The search has ended already. {self.right.told(end)}"
                return Mistake("extra-step", message, end, theirs.place)
            for aspect in aspects:
                if mistake := next(aspect(ours, theirs), None):
                    return mistake
        return None

    def _missing(self, cause: str, what: str, step: int, theirs: Turn) -> Mistake:
        return Mistake(cause, f"{what} {self.right.told(step)}", step, theirs.place)

    def _try(self, ours: Turn, theirs: Turn) -> Iterator[Mistake]:
        if not (ours.tried and theirs.tried):
            return
        self.taken_by[ours.tried[0]] = theirs.pruned if self.wants_prunes else ours.pruned
        if ours.tried != theirs.tried:
            cause, why = diagnose(self.right, self.node, theirs.tried)
            message = f"{_move(ours.tried)} comes next, not {_move(theirs.tried)}. {why}"
            yield Mistake(cause, message, ours.place, theirs.place)
        if ours.rejected and theirs.rejected is False:
            yield self._missing("missed-conflict", "A conflict is missed.", ours.place, theirs)
        marks_a_wipe_out = self.by_hand and ours.emptied
        if theirs.rejected and not ours.rejected and not marks_a_wipe_out:
            message = f"{_move(ours.tried)} conflicts with no earlier value, so it is assigned."
            yield Mistake("wrong-reject", message, ours.place, theirs.place)

    def _prunes(self, ours: Turn, theirs: Turn) -> Iterator[Mistake]:
        if not self.wants_prunes or ours.pruned.keys() == theirs.pruned.keys():
            return
        state = self.right.history.state(ours.place)
        if self._is_another_way_to_a_wipe_out(state, ours, theirs):
            return
        after = f"After {_move(ours.tried)}" if ours.tried else "Before the search"
        for choice, place in theirs.pruned.items():
            if choice in ours.pruned:
                continue
            cause, why = "wrong-prune", "stays: nothing rules it out"
            if removal := state.removals.get(choice):
                cause = "value-already-gone"
                why = f"is already gone: {taker(state.problem, removal)} took it"
            elif ours.emptied and not unjustified(state, [choice], self.algorithm.revises_arcs):
                why = f"stays: pruning goes in order, and stops when {label(*ours.emptied)} empties"
            message = f"{after}, the value {_values([choice])} {why}."
            yield Mistake(cause, message, ours.place, place)
        for choice, step in ours.pruned.items():
            if choice not in theirs.pruned and not self._goes_without_saying(step, theirs):
                yield self._missing("missed-prune", f"{after}, a prune is missing.", step, theirs)

    def _goes_without_saying(self, step: int, theirs: Turn) -> bool:
        """A trace may start from the domains that the given values leave."""
        event, given = self.right.history.events[step - 1], self.right.history.problem.given
        because = getattr(event, "because", ())
        is_by_given = bool(because) and all(variable in given for variable in because)
        return is_by_given and not theirs.tried and not theirs.pruned

    def _is_another_way_to_a_wipe_out(self, state: State, ours: Turn, theirs: Turn) -> bool:
        """Pruning in another order may come to an empty domain by other prunes, and stop there."""
        if (
            self.algorithm.look_back
            or not self.right.history.method.stops_at_empty
            or not ours.emptied
        ):
            return False
        if (ours.pruned.keys() - theirs.pruned.keys()) & theirs.restored.keys():
            return False  # it gives back what it never took, so it did leave a prune out
        taken = theirs.pruned.keys()
        emptied = [v for v, _ in taken if all((v, x) in taken for x in state.domain(v))]
        if set(emptied) != {variable for variable, _ in list(taken)[-1:]} or not emptied:
            return False
        if theirs.emptied.keys() - emptied or not (theirs.emptied or self.by_hand):
            return False
        goes_beyond_arcs = "forbid" in self.algorithm.inference.code
        return goes_beyond_arcs or not unjustified(state, taken, self.algorithm.revises_arcs)

    def _wipe_out(self, ours: Turn, theirs: Turn) -> Iterator[Mistake]:
        if self.wants_prunes and theirs.pruned and ours.pruned.keys() != theirs.pruned.keys():
            return  # another way to a wipe-out, checked above
        for variable, place in theirs.emptied.items():
            if variable not in ours.emptied:
                step = max(ours.pruned.values(), default=ours.place)
                left = self.right.history.state(step).domain(variable)
                message = f"{label(variable)} is not empty: it still has {listed(map(label, left))}"
                if left and all(self.right.restored_at((variable, x), self.node) for x in left):
                    yield Mistake("forgotten-restore", f"{message}, put back earlier.", step, place)
                yield Mistake("wrong-empty-domain", f"{message}.", step, place)
        if ours.emptied and not theirs.emptied and not self.by_hand:
            (step,) = ours.emptied.values()
            yield self._missing("missed-empty-domain", "An event is missing.", step, theirs)

    def _solution(self, ours: Turn, theirs: Turn) -> Iterator[Mistake]:
        for claim, line in theirs.claims:
            found = [turn.solution for turn in self.right.turns[: self.node + 1] if turn.solution]
            if claim is None and found:
                step = found[0][1]
                yield Mistake(
                    "wrong-solution", f"There is one. {self.right.told(step)}", step, line
                )
            if claim is not None and not any(claim.items() <= s.items() for s, _ in found):
                message = "The search has not found that solution."
                yield Mistake("wrong-solution", message, ours.place, line)
        if theirs.solution and not ours.solution:
            yield Mistake("wrong-solution", "This is no solution yet.", ours.place, theirs.place)
        if ours.solution and not self.by_hand:
            assignment, step = ours.solution
            if not theirs.solution or theirs.solution[0] != assignment:
                yield self._missing("wrong-solution", "This should be reported.", step, theirs)

    def _returns(self, ours: Turn, theirs: Turn) -> Iterator[Mistake]:
        due, given = ([to for to, _ in turn.returns] for turn in (ours, theirs))
        # By hand, a chain of backtracks may be cut down to some of its links.
        if not self.wants_returns and given == [to for to in due if to in given]:
            return
        for right, written in zip_longest(ours.returns, theirs.returns):
            if not written:
                yield self._missing("wrong-backtrack", "A backtrack is missing.", right[1], theirs)
                return
            to, place = written
            said = f"The search does not go back to {'the root' if to is None else label(to)} here."
            if not right:
                yield self._too_soon(said, place)
            elif right[0] != to:
                yield Mistake(
                    "wrong-backtrack", f"{said} {self.right.told(right[1])}", right[1], place
                )

    def _too_soon(self, said: str, place: int) -> Mistake:
        cause, step = "wrong-backtrack", len(self.right.history)
        for following in self.right.turns[self.node + 1 : self.node + 2]:
            step = following.place
            if self.right.restored_at(following.tried, self.node + 1):
                cause, said = "forgotten-restore", f"{said} A restored value is still untried."
        return Mistake(cause, f"{said} Next: {self.right.told(step)}", step, place)

    def _restores(self, ours: Turn, theirs: Turn) -> Iterator[Mistake]:
        if not self.wants_restores:
            return
        due = [choice for variable in ours.withdrawn for choice in self.taken_by[variable]]
        first = min(ours.restored.values(), default=ours.place)
        if forgotten := [choice for choice in due if choice not in theirs.restored]:
            step = ours.restored.get(forgotten[0], first)
            missing = (choice for choice in forgotten if ours.restored.get(choice, first) == step)
            what = f"A restore is forgotten: {_values(missing)} must come back."
            yield self._missing("forgotten-restore", what, step, theirs)
        for choice, place in theirs.restored.items():
            if choice not in due:
                message = (
                    f"The value {_values([choice])} stays as it is: no withdrawn move took it."
                )
                yield Mistake("wrong-restore", message, first, place)
