"""Check the domains that a typed answer shows."""

from collections.abc import Collection, Iterator, Sequence

from ...model.names import Value, Variable, label
from ...replay.state import State
from ...replay.words import set_text
from ..turns import RightTrace, Stated, Turn
from .mistake import Mistake, already_gone
from .support import unjustified

Values = frozenset[Value]


def shows_every_change(right: RightTrace, theirs: Sequence[Turn]) -> bool:
    """Then leaving one out is a mistake. Some show a domain only now and then, or only that of
    the variable whose turn is next."""
    chances = shown = others = 0
    for node, (ours, turn) in enumerate(zip(right.turns, theirs, strict=False)):
        if ours.tried != turn.tried:
            break
        if ours.tried and ours.pruned and not ours.emptied:
            changed = {v for v, _ in ours.pruned} & {each.variable for each in turn.stated}
            chances, shown = chances + 1, shown + bool(changed)
            others += bool(changed - {right.next_variable(node)})
    return bool(others) and 2 * shown >= chances


def spell_out_restores(right: RightTrace, theirs: Sequence[Turn]) -> None:
    """A domain that stands in place of a list of restores is held to the same rules."""
    for node, turn in enumerate(theirs[: len(right.turns)]):
        for variable, values, line, when in turn.stated:
            if when == "restored":
                back = values - set(right.pruned_by(node).domain(variable))
                turn.restored.update({(variable, value): line for value in back})


class DomainCheck:
    """Of one turn. With `is_free_order`, pruning may have come to a wipe-out in another order."""

    def __init__(self, right: RightTrace, node: int, is_free_order: bool, by_arcs: bool) -> None:
        self.right, self.node, self.ours = right, node, right.turns[node]
        self.is_free_order, self.by_arcs = is_free_order, by_arcs
        self.before, self.after = right.history.state(self.ours.place), right.pruned_by(node)
        undone_at = sorted({*self.ours.restored.values(), right.last_step(node)})
        self.undone = [right.history.state(step) for step in undone_at]
        self.next = right.next_variable(node)

    def mistakes(self, theirs: Turn) -> Iterator[Mistake]:
        """A domain that is shown again later, or is the declared one, may be on its way."""
        last = {stated.variable: stated for stated in theirs.stated}
        first = {stated.variable: stated for stated in reversed(theirs.stated)}
        may_be_early = not (self.ours.tried or theirs.is_after_the_pass)
        begins_early = may_be_early and self._are_from_before_the_pass(first.values())
        for stated in dict.fromkeys(theirs.stated):
            is_superseded = stated != last[stated.variable] or stated.variable in theirs.emptied
            is_superseded |= any(
                variable == stated.variable and value in stated.values and line > stated.line
                for (variable, value), line in theirs.pruned.items()
            )
            is_declared = begins_early and stated == first[stated.variable]
            if not self._is_true(stated, theirs, is_superseded or is_declared):
                state = self.undone[-1] if stated.is_undone else self.after
                yield Mistake(*self._why(stated, state), stated.line)

    def _are_from_before_the_pass(self, domains: Collection[Stated]) -> bool:
        """As declared, or as the given values and the constraints on one variable leave them."""
        history, problem = self.right.history, self.right.history.problem
        plain = [0]
        for step in sorted({*self.ours.pruned.values()}):
            if problem.given.keys() >= {*getattr(history.events[step - 1], "because", ())}:
                plain.append(step)
        stages = [problem.domains, *(history.state(step).domains for step in {0, plain[-1]})]
        return any(all(each.values == {*s[each.variable]} for each in domains) for s in stages)

    def _is_true(self, stated: Stated, theirs: Turn, may_be_midway: bool) -> bool:
        variable, values = stated.variable, stated.values
        states = [] if stated.is_undone and not may_be_midway else [self.after]
        if stated.when != "now" or variable == self.next:
            is_home = bool(theirs.returns) and theirs.returns[-1][0] == self.next
            is_home &= not may_be_midway and stated.is_undone
            states += self.undone[-1:] if is_home else self.undone
        if any(values in self._ways_to_write(state, variable) for state in states):
            return True
        before, after = (set(state.domain(variable)) for state in (self.before, self.after))
        if may_be_midway and after <= values <= before:
            return True
        if stated.is_undone or not (self.is_free_order and self.ours.emptied and values <= before):
            return False
        if not theirs.emptied and variable in self.ours.emptied:
            return False
        gone = [
            (each.variable, value)
            for each in theirs.stated
            for value in self.before.domain(each.variable)
            if value not in each.values
        ]
        gone = [*dict.fromkeys([*gone, *self.ours.pruned, *theirs.pruned])]
        left_over = unjustified(self.before, gone, self.by_arcs)
        return not any((variable, value) in left_over for value in before - values)

    def _ways_to_write(self, state: State, variable: Variable) -> list[Values]:
        """An assigned variable may show its value, its domain, or what is still to try."""
        domain = frozenset(state.domain(variable))
        untried = domain - {value for owner, value in state.finished if owner == variable}
        held = [state.assignment[variable]] if variable in state.assignment else []
        if self.ours.tried and self.ours.tried[0] == variable and (held or state is self.after):
            held.append(self.ours.tried[1])
        ways = [domain, *(frozenset([value]) for value in held)]
        if variable in (self.next, *self.ours.exhausted):
            ways += [untried, untried - set(held)]
        return ways

    def _why(self, stated: Stated, state: State) -> tuple[str, str, int]:
        variable, right = stated.variable, self.right
        domain = state.domain(variable)
        said = f"{label(variable)} has {set_text(domain) if domain else 'no value'} left here."
        if variable in state.assignment:
            said = f"{label(variable)} is {label(state.assignment[variable])} here."
            return "wrong-value", said, state.step
        for value in (x for x in self.before.problem.domains[variable] if x in stated.values):
            if not (removal := state.removals.get((variable, value))):
                continue
            if (variable, value) in self.ours.pruned:
                return "missed-prune", f"{said} {right.told(removal.step)}", removal.step
            why = f"{label(value)} {already_gone(state, (variable, value))}."
            cause = "wrong-restore" if stated.is_undone else "value-already-gone"
            return cause, f"{said} The value {why}", state.step
        for value in (x for x in domain if x not in stated.values):
            if step := right.restored_at((variable, value), self.node + stated.is_undone):
                return "forgotten-restore", f"{said} {right.told(step)}", step
            return "wrong-prune", f"{said} Nothing rules {label(value)} out.", state.step
        return "wrong-prune", said, state.step
