"""Find the first place where a trace leaves the right one."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import zip_longest

from ...model.names import Variable, label
from ...replay.branch import Choice
from ...solvers.parts import Algorithm
from ..turns import RightTrace, Turn
from .asides import AsideCheck
from .mistake import Mistake, choices_text, missing, move_text
from .prune_mistakes import PruneMarker
from .stated_domains import spell_out_restores
from .wrong_turn import diagnose


def _drop_own_prunes(right: RightTrace, theirs: Sequence[Turn]) -> bool:
    """Of an assigned variable's other values, and of a value that has failed: they change nothing
    in the search. Were there any?"""
    dropped: set[Choice] = set()
    for ours, turn in zip(right.turns[1:], theirs[1:], strict=False):
        if ours.tried != turn.tried or not ours.tried:
            break
        if turn.pruned.keys() <= ours.pruned.keys() and not dropped:
            continue
        held = dict([*right.history.state(ours.place).assignment.items(), ours.tried])
        left = {*ours.withdrawn, *ours.exhausted, *(to for to, _ in ours.returns)}
        left |= {ours.tried[0]} if ours.rejected or ours.emptied else set()
        own = {(v, x) for v, x in turn.pruned if v in held and (x != held[v] or v in left)}
        own -= ours.pruned.keys()
        dropped |= own
        turn.pruned = {choice: at for choice, at in turn.pruned.items() if choice not in own}
        turn.restored = {
            choice: at
            for choice, at in turn.restored.items()
            if choice not in dropped or choice in ours.restored
        }
    return bool(dropped)


class SearchMarker:
    """Restores and backtracks may be left out altogether."""

    def __init__(
        self, right: RightTrace, algorithm: Algorithm, theirs: Sequence[Turn], by_hand: bool
    ) -> None:
        self.right, self.theirs, self.by_hand = right, theirs, by_hand
        self.shrinks_own_domains = _drop_own_prunes(right, theirs)
        spell_out_restores(right, theirs)
        self.prunes = PruneMarker(right, algorithm, theirs, by_hand)
        self.wants_restores = any(turn.restored for turn in theirs)
        self.wants_returns = not by_hand and any(turn.returns for turn in theirs)
        self.taken_by: dict[Variable, Iterable[Choice]] = {}
        self.node = 0

    def first_mistake(self) -> Mistake | None:
        """Afterwards, `node` is the number of the value tried that it concerns."""
        aspects = (
            self._try,
            lambda _, theirs: self.prunes.mistakes(self.node, theirs),
            lambda _, theirs: AsideCheck(self.right, self.node).mistakes(theirs),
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

    def _try(self, ours: Turn, theirs: Turn) -> Iterator[Mistake]:
        if not (ours.tried and theirs.tried):
            return
        is_their_own_way = self.prunes.lists_prunes and theirs.pruned and ours.emptied
        self.taken_by[ours.tried[0]] = theirs.pruned if is_their_own_way else ours.pruned
        if ours.tried != theirs.tried:
            cause, why = diagnose(self.right, self.node, theirs.tried)
            message = f"{move_text(ours.tried)} comes next, not {move_text(theirs.tried)}. {why}"
            yield Mistake(cause, message, ours.place, theirs.place)
        if ours.rejected and theirs.rejected is False:
            what = "A conflict is missed."
            yield missing(self.right, "missed-conflict", what, ours.place, theirs)
        marks_a_wipe_out = self.by_hand and ours.emptied
        if theirs.rejected and not ours.rejected and not marks_a_wipe_out:
            message = f"{move_text(ours.tried)} conflicts with no earlier value, so it is assigned."
            yield Mistake("wrong-reject", message, ours.place, theirs.failed or theirs.place)
        is_a_dead_end = ours.rejected or ours.emptied or ours.returns
        if theirs.failed and not is_a_dead_end and not self._marks_in_hindsight:
            message = f"{move_text(ours.tried)} is no dead end: the search goes on from there."
            yield Mistake("wrong-reject", message, ours.place, theirs.failed)

    @cached_property
    def _marks_in_hindsight(self) -> bool:
        """In a tree, some cross out every value that leads to no solution, and only those."""
        end = self.right.history.state(len(self.right.history))
        kept = set(end.assigned_at.values()) if self.right.history.tree.solved_at else set()
        return all(
            bool(theirs.failed or theirs.emptied) != (ours.place in kept)
            for ours, theirs in zip(self.right.turns[1:], self.theirs[1:], strict=False)
        )

    def _solution(self, ours: Turn, theirs: Turn) -> Iterator[Mistake]:
        for claim, line in theirs.claims:
            is_a_heading = not self.node
            so_far = self.right.turns if is_a_heading else self.right.turns[: self.node + 1]
            found = [turn.solution for turn in so_far if turn.solution]
            if claim is None and found:
                step = found[0][1]
                message = f"There is one. {self.right.told(step)}"
                yield Mistake("wrong-solution", message, step, line)
            if claim is not None and not any(claim.items() <= s.items() for s, _ in found):
                message = "The search has not found that solution."
                yield Mistake("wrong-solution", message, ours.place, line)
        if theirs.solution and not ours.solution:
            yield Mistake("wrong-solution", "This is no solution yet.", ours.place, theirs.place)
        if ours.solution and not self.by_hand:
            assignment, step = ours.solution
            if not theirs.solution or theirs.solution[0] != assignment:
                what = "This should be reported."
                yield missing(self.right, "wrong-solution", what, step, theirs)

    def _returns(self, ours: Turn, theirs: Turn) -> Iterator[Mistake]:
        due, given = ([to for to, _ in turn.returns] for turn in (ours, theirs))
        # By hand, a chain of backtracks may be cut down to some of its links.
        if not self.wants_returns and given == [to for to in due if to in given]:
            return
        if self.by_hand and self._goes_back_to_parents:
            return
        for right, written in zip_longest(ours.returns, theirs.returns):
            if not written:
                what = "A backtrack is missing."
                yield missing(self.right, "wrong-backtrack", what, right[1], theirs)
                return
            to, place = written
            said = f"The search does not go back to {'the root' if to is None else label(to)} here."
            if not right:
                yield self._too_soon(said, place)
            elif right[0] != to:
                message = f"{said} {self.right.told(right[1])}"
                yield Mistake("wrong-backtrack", message, right[1], place)

    @cached_property
    def _goes_back_to_parents(self) -> bool:
        """In a tree, some go "back to" the node above the next value. It takes two to tell."""
        agree = []
        for node, theirs in enumerate(self.theirs):
            if theirs.returns and (following := self.right.following(node)):
                path = self.right.history.state(following.place).path
                above = [None, *(v for v in path if v != self.right.next_variable(node))]
                agree.append(theirs.returns[-1][0] == above[-1])
        return len(agree) > 1 and all(agree)

    def _too_soon(self, said: str, place: int) -> Mistake:
        cause, step = "wrong-backtrack", len(self.right.history)
        if following := self.right.following(self.node):
            step = following.place
            if self.right.restored_at(following.tried, self.node + 1):
                cause, said = "forgotten-restore", f"{said} A restored value is still untried."
        return Mistake(cause, f"{said} Next: {self.right.told(step)}", step, place)

    @cached_property
    def _undoes_wipe_outs_silently(self) -> bool:
        """Many just drop a value that fails at once, and write only what a backtrack restores."""
        return self.by_hand and not any(
            theirs.is_printed or ours.pruned.keys() & theirs.restored.keys()
            for ours, theirs in zip(self.right.turns, self.theirs, strict=False)
        )

    def _restores(self, ours: Turn, theirs: Turn) -> Iterator[Mistake]:
        if not self.wants_restores:
            return
        due = [choice for variable in ours.withdrawn for choice in self.taken_by[variable]]
        first = min(ours.restored.values(), default=ours.place)
        shown = {stated.variable for stated in theirs.stated if stated.when == "undone"}
        said = {*theirs.restored, *(ours.pruned if self._undoes_wipe_outs_silently else ())}
        if forgotten := [choice for choice in due if choice not in said and choice[0] not in shown]:
            step = ours.restored.get(forgotten[0], first)
            lacking = (choice for choice in forgotten if ours.restored.get(choice, first) == step)
            what = f"A restore is forgotten: {choices_text(lacking)} must come back."
            yield missing(self.right, "forgotten-restore", what, step, theirs)
        for choice, place in theirs.restored.items():
            if choice not in due:
                subject = f"The value {choices_text([choice])}"
                message = f"{subject} stays as it is: no withdrawn move took it."
                yield Mistake("wrong-restore", message, first, place)
