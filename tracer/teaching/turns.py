"""A trace cut into turns: each value tried or arc revised, with what follows from it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from ..model.events import (
    ArcEnds,
    Assign,
    Backtrack,
    EmptyDomain,
    Event,
    Prune,
    Reject,
    Restore,
    Revise,
    Solution,
)
from ..model.names import Assignment, Value, Variable
from ..replay.branch import Choice
from ..replay.history import History
from ..replay.sentences import sentence
from ..replay.state import State

# After a turn's prunes, or after its restores. "restored" stands in place of a list of restores.
When = Literal["now", "now or undone", "undone", "restored"]


class Stated(NamedTuple):
    """The values that a typed answer says a variable has left."""

    variable: Variable
    values: frozenset[Value]
    line: int
    when: When

    @property
    def is_undone(self) -> bool:
        return self.when in ("undone", "restored")


class Aside(NamedTuple):
    """What a typed answer claims besides its moves and domains."""

    kind: Literal[
        "culprits", "conflict set", "no-good", "size", "degree", "nodes", "no prunes", "no wipe-out"
    ]
    about: frozenset[Variable]  # the variables that it may be said of
    claim: Any
    line: int


@dataclass
class Turn:
    """Each `int` says where a thing is: a step of a trace, or a line of a typed answer."""

    tried: Choice | None = None  # None for what comes before the search
    place: int = 0
    rejected: bool | None = None  # None if the writer did not say
    pruned: dict[Choice, int] = field(default_factory=dict)
    emptied: dict[Variable, int] = field(default_factory=dict)
    solution: tuple[dict[Variable, Value], int] | None = None
    # By hand: each solution that is announced, as far as it is spelled out; None is "no solution".
    claims: list[tuple[dict[Variable, Value] | None, int]] = field(default_factory=list)
    returns: list[tuple[Variable | None, int]] = field(default_factory=list)
    restored: dict[Choice, int] = field(default_factory=dict)
    withdrawn: list[Variable] = field(default_factory=list)
    exhausted: list[Variable] = field(default_factory=list)  # they have no value left to try
    # By hand: the line that says that this value leads nowhere, and the domains that are shown.
    failed: int = 0
    stated: list[Stated] = field(default_factory=list)
    asides: list[Aside] = field(default_factory=list)
    has_blank_cells: bool = False
    is_after_the_pass: bool = False  # its domains are said to be those after the first pass
    is_printed: bool = False  # it is written event by event, as `tracer run` does


def turns_of(events: Iterable[Event]) -> list[Turn]:
    turns = [Turn()]
    for step, event in enumerate(events, 1):
        turn = turns[-1]
        match event:
            case Assign(variable, value) | Reject(variable, value):
                turns.append(Turn((variable, value), step, isinstance(event, Reject)))
            case Prune(variable, values):
                turn.pruned.update({(variable, value): step for value in values})
            case EmptyDomain(variable):
                turn.emptied[variable] = step
            case Solution(assignment):
                turn.solution = dict(assignment), step
            case Backtrack(variable, to):
                turn.exhausted.append(variable)
                turn.returns.append((to, step))
            case Restore(variable, returning):
                turn.withdrawn.append(variable)
                turn.restored.update({(v, x): step for v, xs in returning.items() for x in xs})
    return turns


def without_given(turns: list[Turn], given: Assignment) -> list[Turn]:
    """Some traces begin by assigning the given values. What follows from those comes first."""
    kept = turns[:1]
    for turn in turns[1:]:
        if turn.tried and turn.tried in given.items():
            kept[-1].pruned |= turn.pruned
            kept[-1].emptied |= turn.emptied
            kept[-1].claims += turn.claims
            kept[-1].stated += turn.stated
            kept[-1].asides += turn.asides
            kept[-1].solution = kept[-1].solution or turn.solution
        else:
            kept.append(turn)
    for turn in kept if given else ():
        ends = [(None, at) for to, at in turn.returns if to is None or to in given]
        turn.returns = [(to, at) for to, at in turn.returns if not (to is None or to in given)]
        turn.returns += ends[:1]
        turn.restored = {c: at for c, at in turn.restored.items() if c not in kept[0].pruned}
    return kept


@dataclass
class RightTrace:
    """The right trace, to mark against."""

    history: History

    @cached_property
    def turns(self) -> list[Turn]:
        return turns_of(self.history.events)

    def pruned_by(self, node: int) -> State:
        """Where the search stands after this node's prunes."""
        turn = self.turns[node]
        return self.history.state(max([turn.place, *turn.pruned.values()]))

    def following(self, node: int) -> Turn | None:
        return self.turns[node + 1] if node + 1 < len(self.turns) else None

    def next_variable(self, node: int) -> Variable | None:
        following = self.following(node)
        return following.tried[0] if following and following.tried else None

    def last_step(self, node: int) -> int:
        following = self.following(node)
        return following.place - 1 if following else len(self.history)

    def told(self, step: int) -> str:
        return sentence(self.history, self.history.state(step))

    def restored_at(self, choice: Choice | None, node: int) -> int | None:
        """The latest step before this node at which a value came back."""
        steps = [turn.restored[choice] for turn in self.turns[:node] if choice in turn.restored]
        return steps[-1] if steps else None


@dataclass
class WrittenRevision:
    """One row. The first of an answer has no arc, and holds what comes before any."""

    arc: ArcEnds | None = None
    place: int = 0  # a line of a typed answer, or a step of a solver
    removed: list[Choice] | None = None  # None where the writer does not say
    domains: dict[Variable, list[Value]] = field(default_factory=dict)
    domains_at: int = 0  # their line, which may be a later one
    before: dict[Variable, list[Value]] = field(default_factory=dict)  # as in {1, 2} -> {2}
    added: list[ArcEnds] | None = None
    queue: list[ArcEnds] | None = None
    conclusions: list[str] = field(default_factory=list)  # "open", "unsolvable" or "solved"


def revisions_of(events: Iterable[Event]) -> list[WrittenRevision]:
    rows = [WrittenRevision()]
    for step, event in enumerate(events, 1):
        row = rows[-1]
        match event:
            case Revise(variable, against, _, added):
                rows.append(WrittenRevision((variable, against), step, [], added=[*added] or None))
            case Prune(variable, values):
                row.removed = [*(row.removed or ()), *((variable, value) for value in values)]
            case EmptyDomain(variable):
                row.domains[variable] = []
            case Solution(assignment):
                row.domains.update((variable, [value]) for variable, value in assignment.items())
    return rows
