"""What inference has ruled out, and who is to blame for it."""

from typing import NamedTuple

from ..model.events import Forbid, Prune, Restore
from ..model.names import Assignment, Variable
from .branch import Choice

Combination = frozenset[Choice]


class Removal(NamedTuple):
    """When and why a value left its domain."""

    step: int
    depth: int
    prune: Prune
    culprits: Assignment  # those of `prune.because` that had values
    is_split_off: bool = False  # it lies in the half that is not being searched

    @property
    def by_assignment(self) -> bool:
        """False if the value only lacked support among the values of future variables."""
        return len(self.culprits) == len(self.prune.because)

    @property
    def taker(self) -> Variable | None:
        """The one variable whose value is to blame, if there is just one."""
        return self.prune.because[0] if len(self.culprits) == 1 and self.by_assignment else None


class Pruning:
    def __init__(self) -> None:
        self.removals: dict[Choice, Removal] = {}
        self.forbidden: dict[Combination, int] = {}  # with the step of each

    def remove(self, removal: Removal) -> None:
        for value in removal.prune.values:
            self.removals[removal.prune.variable, value] = removal

    def forbid(self, step: int, event: Forbid) -> None:
        self.forbidden[frozenset(event.combination.items())] = step

    def restore(self, event: Restore) -> None:
        for variable, values in event.values.items():
            for value in values:
                self.removals.pop((variable, value), None)
        for combination in event.combinations:
            self.forbidden.pop(frozenset(combination.items()), None)
