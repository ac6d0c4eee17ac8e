"""What an answer has said so far, and where its writer's search stands."""

from collections.abc import Iterable, Sequence
from typing import Any

from ...model.names import Value, Variable
from ...replay.branch import Choice
from ..turns import Aside, Stated, Turn, When


class WrittenTrace:
    """`due` holds the right moves. It settles what a phrase means, and never what is right."""

    def __init__(self, due: Sequence[Choice]) -> None:
        self.due, self.turns = due, [Turn()]
        self.path: dict[Variable, Value] = {}
        self.tried: set[Choice] = set()
        self.line = 0
        self.unclear: dict[int, str] = {}  # by line: what was passed over there
        self.bare_mentions: dict[int, str] = {}  # likewise, but may hide only a prune or restore
        self.skipped: list[int] = []  # lines before the first move that name variables, in vain
        self.passed_over: set[int] = set()  # lines that name variables, and say nothing we know
        self.claim: dict[Variable, Value] | None = None  # a solution that is being spelled out
        self.is_retry = False  # the latest move took the place of another value
        self.is_undoing = False

    @property
    def turn(self) -> Turn:
        return self.turns[-1]

    @property
    def has_begun(self) -> bool:
        return len(self.turns) > 1

    @property
    def next_move(self) -> Choice | None:
        made = len(self.turns) - 1
        return self.due[made] if made < len(self.due) else None

    def is_due(self, variable: Variable) -> bool:
        return self.next_move is not None and self.next_move[0] == variable

    @property
    def is_finished(self) -> bool:
        return self.has_begun and self.next_move is None

    def note_unclear(self, why: str) -> None:
        self.unclear.setdefault(self.line, why)

    def holds(self, variable: Variable, value: Value) -> bool:
        return (variable, value) in self.path.items()

    def move(self, variable: Variable, value: Value) -> bool:
        """False if that only says again what holds already."""
        if self.claim is not None and variable not in self.claim:
            self.claim[variable] = value
            return False
        self.claim = None
        if self.holds(variable, value):
            return False
        self.is_retry, self.is_undoing = variable in self.path, False
        while variable in self.path:
            self.path.popitem()
        self.path[variable] = value
        self.tried.add((variable, value))
        self.turns.append(Turn((variable, value), self.line))
        return True

    def prune(self, variable: Variable, values: Iterable[Value]) -> None:
        self.turn.pruned.update({(variable, value): self.line for value in values})

    def restore(self, variable: Variable, values: Iterable[Value]) -> None:
        self._undone_turn().restored.update({(variable, value): self.line for value in values})

    def _undone_turn(self) -> Turn:
        """In "B=g (restore ...)", the restore belongs to the turn before."""
        turn = self.turn
        says_more = turn.pruned or turn.emptied or turn.failed or turn.returns or turn.stated
        is_beside = self.is_retry and turn.place == self.line and not says_more
        return self.turns[-2] if is_beside else turn

    def domain(self, variable: Variable, values: Sequence[Value], when: When = "now") -> None:
        turn = self.turn if when == "now" else self._undone_turn()
        if not values:
            turn.emptied[variable] = self.line
            return
        failures = [*turn.emptied.values(), *filter(None, [turn.failed])]
        if when == "now" and self.is_undoing and (failures or turn.returns):
            when = "undone"
        elif when == "now" and self.line > min(failures or [turn.place]):
            when = "now or undone"
        turn.stated.append(Stated(variable, frozenset(values), self.line, when))

    def fail(self, is_a_rejection: bool) -> None:
        if self.has_begun:
            self.turn.failed = self.turn.failed or self.line
            self.turn.rejected = self.turn.rejected or is_a_rejection or None

    def go_back(self, target: Variable | None) -> None:
        is_there = self.turn.tried is not None and self.turn.tried[0] == target
        if not is_there and target not in (to for to, _ in self.turn.returns):
            self.turn.returns.append((target, self.line))

    def aside(self, kind: Any, claim: object, about: Iterable[Variable] = ()) -> None:
        self.turn.asides.append(Aside(kind, frozenset(about), claim, self.line))

    def blame(self, variable: Variable) -> None:
        """An earlier variable that is named after a value has failed, on its line."""
        turn = self.turn
        has_just_failed = turn.place == turn.failed == self.line and not self.is_undoing
        if has_just_failed and variable in [*self.path][:-1]:
            if not (turn.asides and turn.asides[-1].kind == "culprits"):
                self.aside("culprits", set())
            turn.asides[-1].claim.add(variable)

    def announce(self) -> dict[Variable, Value]:
        self.turn.claims.append((claim := dict[Variable, Value](), self.line))
        return claim
