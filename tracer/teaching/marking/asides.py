"""Check what a typed answer says on the side: culprits, conflict sets, no-goods and counts."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from ...model.errors import TracerError
from ...model.events import Backtrack, Forbid
from ...model.names import Variable, counted, label, listed
from ...replay.state import State
from ...replay.words import braces, set_text
from ..turns import Aside, RightTrace, Turn
from .mistake import Mistake, move_text
from .support import broken_by


class AsideCheck:
    """Of one turn. A claim is true if it holds at some step of it."""

    def __init__(self, right: RightTrace, node: int) -> None:
        self.right, self.history, self.ours = right, right.history, right.turns[node]
        self.node, self.first, self.last = node, self.ours.place, right.last_step(node)

    @cached_property
    def states(self) -> list[State]:
        steps = range(max(self.first - 1, 0), self.last + 1)
        return [state.copy() for state in self.history.states(steps)]

    def mistakes(self, theirs: Turn) -> Iterator[Mistake]:
        checks = {  # each with the cause of a mistake in it
            "culprits": (self._culprits, "wrong-culprit"),
            "conflict set": (self._conflict_set, "wrong-conflict-set"),
            "no-good": (self._no_good, "wrong-no-good"),
            "size": (self._size, "wrong-count"),
            "degree": (self._degree, "wrong-count"),
            "nodes": (self._nodes, "wrong-count"),
            "no prunes": (self._no_prunes, "missed-prune"),
            "no wipe-out": (self._no_wipe_out, "missed-empty-domain"),
        }
        for aside in theirs.asides:
            check, cause = checks[aside.kind]
            if message := check(aside):
                yield Mistake(cause, message, self.last, aside.line)

    def _in_conflict(self) -> set[Variable]:
        """All the earlier variables that the rejected value conflicts with, not just the first."""
        if not (self.ours.rejected and self.ours.tried):
            return set()
        variable, value = self.ours.tried
        trial = {**self.history.state(self.first).assignment, variable: value}
        found = {v for broken in broken_by(trial, self.history.problem) for v in broken.scope}
        return {*found, *getattr(self.history.events[self.first - 1], "because", ())} - {variable}

    def _culprits(self, aside: Aside) -> str:
        guilty = self._in_conflict()
        if not (self.ours.tried and guilty) or guilty & aside.claim:
            return ""
        innocent = listed(sorted(map(label, aside.claim)), " or ")
        told = self.right.told(self.first)
        return f"{move_text(self.ours.tried)} does not conflict with {innocent}. {told}"

    def _conflict_set(self, aside: Aside) -> str:
        jumps = [e for e in self.history.events[self.first : self.last] if isinstance(e, Backtrack)]
        owners: Iterable[Variable] = aside.about
        if len(aside.about) != 1:  # those that this turn is about
            ends = [v for jump in jumps for v in (jump.variable, jump.to) if v is not None]
            others = self.ours.emptied if jumps else (variable for variable, _ in self.ours.pruned)
            owners = [*ends, *(self.ours.tried or ())[:1], *others]
        settled = self.right.pruned_by(self.node)
        sets: list[tuple[Variable, Iterable[Variable] | None]] = [
            *((jump.variable, jump.conflict_set) for jump in jumps if jump.variable in owners),
            *(
                (to, self.history.state(n).conflict_set(to))
                for to, n in self.ours.returns
                if to in owners
            ),
            *((variable, settled.conflict_set(variable)) for variable in owners),
        ]
        due = [(variable, [*culprits]) for variable, culprits in sets if culprits is not None]
        if not (due or self.ours.rejected):
            raise TracerError(f"line {aside.line}: this set of variables cannot be checked")
        true = [{*culprits} for _, culprits in due]
        if not (aside.about and due):  # it may be a rejection's reason, or a part of a union
            true += [aside.claim] if aside.claim <= self._in_conflict() else []
            true += [{*(jump.conflict_set or ())} - {jump.to} for jump in jumps]
            true += [{jump.to} for jump in jumps]
        if aside.claim in true:
            return ""
        if aside.about and due:
            return f"The conflict set of {label(due[0][0])} is {set_text(due[0][1])} here."
        steps = [step for _, step in self.ours.returns] or [self.first]
        said = set_text(sorted(aside.claim, key=label))
        return f"{said} is not what is to blame. {' '.join(map(self.right.told, steps))}"

    def _no_good(self, aside: Aside) -> str:
        known = [e.combination for e in self.history.events[: self.last] if isinstance(e, Forbid)]
        if aside.claim in known:
            return ""
        if not known:
            raise TracerError(f"line {aside.line}: this algorithm has kept no no-good by then")
        return f"{braces(aside.claim)} is no no-good here; the latest is {braces(known[-1])}."

    def _size(self, aside: Aside) -> str:
        (variable,), sizes = aside.about, []
        for state in self.states:
            others = {v: x for v, x in state.assignment.items() if v != variable}
            own = (c for c in state.problem.constraints if variable in c.scope)
            ready = [c for c in own if others.keys() >= {*c.scope} - {variable}]
            sizes += [len(domain := state.domain(variable))]
            sizes += [sum(all(c.holds({**others, variable: x}) for c in ready) for x in domain)]
        if aside.claim in sizes or (aside.claim == 1 and variable in self.states[-1].assignment):
            return ""
        return f"{label(variable)} has {counted(sizes[1], 'legal value')} here."

    def _degree(self, aside: Aside) -> str:
        """Some count all its neighbours."""
        (variable,) = aside.about
        near = self.history.problem.neighbours(variable)
        states = self.states[0], self.history.state(self.first)
        before, after = (sum(v not in state.assignment for v in near) for state in states)
        if aside.claim in (before, after, len(near)):
            return ""
        return f"{label(variable)} has {counted(after, 'unassigned neighbour')}."

    def _nodes(self, aside: Aside) -> str:
        """Some count the root, and some only the values that are taken."""
        nodes, taken = (self.history.count(c, self.last) or 0 for c in ("node", "assignment"))
        is_true = aside.claim in (nodes, nodes + 1, taken, taken + 1)
        return "" if is_true else f"The search has tried {counted(nodes, 'value')} by then."

    def _no_prunes(self, aside: Aside) -> str:
        steps = self.ours.pruned.values()
        return f"Something is pruned. {self.right.told(min(steps))}" if steps else ""

    def _no_wipe_out(self, aside: Aside) -> str:
        return " ".join(map(self.right.told, self.ours.emptied.values()))
