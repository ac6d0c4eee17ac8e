"""Everything that can happen in a search. Solvers yield these; all else is derived from them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, TypeAlias

from .constraint import Constraint
from .deferred import Deferred
from .errors import TracerError
from .names import Assignment, Value, Variable, in_order

ArcEnds: TypeAlias = tuple[Variable, tuple[Variable, ...]]  # a variable, and what it is set against


@dataclass(frozen=True, slots=True)
class Assign:
    """A value joins the assignment, before any inference. `why` is a heuristic's reason."""

    kind: ClassVar[str] = "assign"
    variable: Variable
    value: Value
    why: str = field(default="", compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Reject:
    """A value conflicts with the variables in `because`, and is not taken."""

    kind: ClassVar[str] = "reject"
    variable: Variable
    value: Value
    because: tuple[Variable, ...] = ()
    constraint: Constraint | None = None
    why: str = field(default="", compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Prune:
    """Values, in domain order, leave one domain for one reason."""

    kind: ClassVar[str] = "prune"
    variable: Variable
    values: tuple[Value, ...]
    because: tuple[Variable, ...] = ()
    constraint: Constraint | None = None


@dataclass(frozen=True, slots=True)
class EmptyDomain:
    """A prune left nothing. Inference stops at once."""

    kind: ClassVar[str] = "empty-domain"
    variable: Variable


@dataclass(frozen=True, slots=True)
class Restore(Deferred):
    """The latest decision on `variable` is withdrawn, and what it ruled out comes back."""

    kind: ClassVar[str] = "restore"
    variable: Variable
    values: Mapping[Variable, tuple[Value, ...]] = field(hash=False)
    combinations: tuple[Assignment, ...] = field(default=(), hash=False)


@dataclass(frozen=True, slots=True)
class Backtrack:
    """`variable` has no value left. The search returns to `to`; None is the root."""

    kind: ClassVar[str] = "backtrack"
    variable: Variable
    to: Variable | None
    conflict_set: tuple[Variable, ...] | None = None


@dataclass(frozen=True, slots=True)
class Forbid:
    """A combination is ruled out, since it leaves the variable in `because` no value.

    A `learned` no-good stays for good; any other goes with the assignment it came from.
    """

    kind: ClassVar[str] = "forbid"
    combination: Assignment = field(hash=False)
    because: tuple[Variable, ...] = ()
    learned: bool = False


@dataclass(frozen=True, slots=True)
class Solution:
    """Every variable has a value."""

    kind: ClassVar[str] = "solution"
    assignment: Assignment = field(hash=False)


@dataclass(frozen=True, slots=True)
class Revise(Deferred):
    """An arc is taken off the queue. Its prune, if it has one, follows.

    `queue` has the arcs that still wait, and `added` those that this revision puts behind them.
    """

    kind: ClassVar[str] = "revise"
    variable: Variable
    against: tuple[Variable, ...]
    queue: tuple[ArcEnds, ...] = ()
    added: tuple[ArcEnds, ...] = ()


@dataclass(frozen=True, slots=True)
class Choose:
    """The heuristic `by` picks a variable, or orders its values, by their `scores`."""

    kind: ClassVar[str] = "choose"
    variable: Variable
    by: str
    scores: Mapping[Value, float] = field(hash=False)


@dataclass(frozen=True, slots=True)
class Split:
    """A domain is cut in two, and the search goes on with this half, before any inference."""

    kind: ClassVar[str] = "split"
    variable: Variable
    values: tuple[Value, ...]


@dataclass(frozen=True, slots=True)
class Start:
    """Local search begins with a value for every variable. `broken` counts constraints."""

    kind: ClassVar[str] = "start"
    assignment: Assignment = field(hash=False)
    broken: int


@dataclass(frozen=True, slots=True)
class Move:
    """Local search gives a variable a value in place of `before`, which may be the same."""

    kind: ClassVar[str] = "move"
    variable: Variable
    value: Value
    before: Value
    broken: int


@dataclass(frozen=True, slots=True)
class Stuck:
    """Local search gives up. That does not show that there is no solution."""

    kind: ClassVar[str] = "stuck"
    reason: str


Decision: TypeAlias = Assign | Split  # what a search branches on; it stands until it is withdrawn
Event: TypeAlias = (
    Assign
    | Reject
    | Prune
    | EmptyDomain
    | Restore
    | Backtrack
    | Forbid
    | Solution
    | Revise
    | Choose
    | Split
    | Start
    | Move
    | Stuck
)


def listed_values(values: object, domain: Sequence[Value]) -> list[Value]:
    """The `values` of a user's event. A bare word would be taken letter by letter."""
    is_a_word = isinstance(values, str) and not all(letter in domain for letter in values)
    is_one_value = isinstance(values, str | tuple) and len(values) > 1 and values in domain
    if is_a_word or is_one_value or not isinstance(values, Iterable):
        raise TracerError(f"give a list of values, such as [{values!r}]")
    return list(values)


def listed_variables(because: Iterable[Variable]) -> tuple[Variable, ...]:
    return (because,) if isinstance(because, str) else in_order(because)
