"""Check what a trace says that each value prunes, leaves and empties."""

from collections.abc import Iterator, Sequence

from ...model.names import Variable, label, listed
from ...replay.state import State
from ...solvers.parts import Algorithm
from ..turns import RightTrace, Turn
from .mistake import Mistake, already_gone, choices_text, missing, move_text
from .stated_domains import DomainCheck, shows_every_change
from .support import can_empty, unjustified


def _gives_back_more(ours: Turn, theirs: Turn) -> bool:
    """It restores what it never took, so it did leave a prune out."""
    return bool((ours.pruned.keys() - theirs.pruned.keys()) & theirs.restored.keys())


class PruneMarker:
    """By hand, prunes may be left out altogether. A solver must yield them."""

    def __init__(
        self, right: RightTrace, algorithm: Algorithm, theirs: Sequence[Turn], by_hand: bool
    ) -> None:
        self.right, self.algorithm, self.by_hand = right, algorithm, by_hand
        # A prune that only explains a wipe-out does not promise all the others.
        self.lists_prunes = not by_hand or any(
            variable not in ours.emptied
            for ours, turn in zip(right.turns, theirs, strict=False)
            for variable, _ in turn.pruned
        )
        self.wants_prunes = self.lists_prunes or shows_every_change(right, theirs)
        # Which domain empties may depend on the order of pruning, if nothing else does.
        self.is_free_order = not algorithm.look_back and right.history.algorithm.stops_at_empty

    def mistakes(self, node: int, theirs: Turn) -> Iterator[Mistake]:
        ours = self.right.turns[node]
        yield from self._prunes(ours, theirs)
        if theirs.stated:
            check = DomainCheck(self.right, node, self.is_free_order, self.algorithm.revises_arcs)
            yield from check.mistakes(theirs)
        yield from self._wipe_out(node, ours, theirs)

    def _prunes(self, ours: Turn, theirs: Turn) -> Iterator[Mistake]:
        if not (self.wants_prunes or theirs.pruned) or ours.pruned.keys() == theirs.pruned.keys():
            return
        state = self.right.history.state(ours.place)
        if self._is_another_way_to_a_wipe_out(state, ours, theirs):
            return
        after = f"After {move_text(ours.tried)}" if ours.tried else "Before the search"
        for choice, place in theirs.pruned.items():
            if choice in ours.pruned:
                continue
            cause, why = "wrong-prune", "stays: nothing rules it out"
            if choice in state.removals:
                cause, why = "value-already-gone", already_gone(state, choice)
            elif ours.emptied and not unjustified(state, [choice], self.algorithm.revises_arcs):
                why = f"stays: pruning goes in order, and stops when {label(*ours.emptied)} empties"
            message = f"{after}, the value {choices_text([choice])} {why}."
            yield Mistake(cause, message, ours.place, place)
        if not self.wants_prunes or self._tells_enough_of_a_wipe_out(ours, theirs):
            return
        shown = {stated.variable for stated in theirs.stated if not stated.is_undone}
        if self.by_hand:
            shown |= theirs.emptied.keys() - {v for v, _ in [*theirs.pruned, *theirs.restored]}
        for choice, step in ours.pruned.items():
            is_said = choice in theirs.pruned or choice[0] in shown
            if not is_said and not self._goes_without_saying(step, theirs):
                what = f"{after}, a prune is missing."
                yield missing(self.right, "missed-prune", what, step, theirs)

    def _tells_enough_of_a_wipe_out(self, ours: Turn, theirs: Turn) -> bool:
        """By hand, "C is empty" says that C has lost its values, and the rest no longer matters."""
        if not (self.by_hand and ours.emptied):
            return False
        if not self.lists_prunes:
            return bool(theirs.emptied or theirs.failed or theirs.has_blank_cells or theirs.returns)
        is_half_told = theirs.emptied.keys() & {v for v, _ in theirs.pruned}
        return bool(theirs.emptied and self.is_free_order) and not (
            is_half_told or _gives_back_more(ours, theirs)
        )

    def _goes_without_saying(self, step: int, theirs: Turn) -> bool:
        """A trace may start from the domains that the given values leave."""
        event, given = self.right.history.events[step - 1], self.right.history.problem.given
        because = getattr(event, "because", ())
        is_by_given = bool(because) and all(variable in given for variable in because)
        return (is_by_given or not self.lists_prunes) and not theirs.tried and not theirs.pruned

    def _is_another_way_to_a_wipe_out(self, state: State, ours: Turn, theirs: Turn) -> bool:
        """Pruning in another order may come to an empty domain by other prunes, and stop there."""
        if not (self.is_free_order and ours.emptied) or _gives_back_more(ours, theirs):
            return False
        taken = theirs.pruned.keys()
        emptied = [v for v, _ in taken if all((v, x) in taken for x in state.domain(v))]
        if set(emptied) != {variable for variable, _ in list(taken)[-1:]} or not emptied:
            return False
        is_announced = theirs.emptied or self.by_hand
        if theirs.emptied.keys() - {*emptied, *ours.exhausted} or not is_announced:
            return False
        goes_beyond_arcs = "forbid" in self.algorithm.inference.code
        return goes_beyond_arcs or not unjustified(state, taken, self.algorithm.revises_arcs)

    def _wipe_out(self, node: int, ours: Turn, theirs: Turn) -> Iterator[Mistake]:
        for variable, place in theirs.emptied.items():
            after = self.right.pruned_by(node)
            left, step = after.domain(variable), after.step
            is_empty = not left or variable in ours.exhausted
            if is_empty or self._may_empty_first(ours, theirs, variable):
                continue
            message = f"{label(variable)} is not empty: it still has {listed(map(label, left))}"
            if all(self.right.restored_at((variable, x), node) for x in left):
                yield Mistake("forgotten-restore", f"{message}, put back earlier.", step, place)
            yield Mistake("wrong-empty-domain", f"{message}.", step, place)
        if ours.emptied and not theirs.emptied and not self.by_hand:
            (step,) = ours.emptied.values()
            yield missing(self.right, "missed-empty-domain", "An event is missing.", step, theirs)

    def _may_empty_first(self, ours: Turn, theirs: Turn, variable: Variable) -> bool:
        if not (self.is_free_order and ours.emptied) or ours.emptied.keys() & theirs.emptied:
            return False
        state = self.right.history.state(ours.place)
        if all((variable, value) in theirs.pruned for value in state.domain(variable)):
            return True  # those prunes have passed
        return self.by_hand and can_empty(state, variable, self.algorithm.revises_arcs)
