"""What is known about a part of an algorithm, and about an algorithm made of parts.

Each part's record stands beside its function, and `algorithms.py` lists them.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from ..model.events import Event
from ..model.names import listed
from ..model.problem import Problem
from ..replay.algorithm_info import Measure
from ..replay.kinds.base import RunKind
from .options import SearchOptions
from .search import Search
from .store.network import Network

Kind = Literal[
    "inference",
    "look-back",
    "learning",
    "variable",
    "value",
    "structure",
    "preparation",
    "alone",
    "convention",
]


Line = tuple[str, str]  # of pseudocode: the tag of its events, and its text, indented by spaces


class Driver(NamedTuple):
    """How a kind of run is put together from an algorithm's parts."""

    kind: RunKind
    events: Callable[[Search, "Algorithm", SearchOptions], Iterator[Event]]
    pseudocode: Callable[["Algorithm", Problem], Iterator[Line]]
    option: str = ""  # the one of `options.SPECIAL` that it takes


@dataclass(frozen=True, eq=False)
class Part:
    name: str  # as users type it
    title: str
    kind: Kind  # the question that it answers
    function: Callable[..., Any] | None = None
    code: dict[str, str] = field(default_factory=dict)  # its words in the pseudocode, by slot
    rule: str = ""  # for a worksheet
    wording: dict[str, str] = field(default_factory=dict)  # for the {gaps} in rules
    measure: Measure | None = None  # of a heuristic
    varies: tuple["Part", ...] = ()  # of a convention: it needs one of these, and changes them
    drops: "Part | None" = None  # a first pass that it does without
    first_pass: "Part | None" = None  # a preparation that it begins with
    needs: "Part | None" = None  # a part that it brings along, unless one of that kind is named
    driver: Driver | None = None  # if the usual tree search will not do for it
    cost: Callable[[Network], int] = lambda network: 0  # combinations examined in one pass
    clash: Callable[["Algorithm"], str | None] = lambda algorithm: None  # why it cannot be in it


@dataclass(frozen=True)
class Algorithm:
    """Parts that may go together. `algorithms.algorithm_named` makes one from its name."""

    name: str
    parts: tuple[Part, ...]  # with those that the name implies
    driver: Driver

    def of_kind(self, *kinds: Kind) -> list[Part]:
        return [part for part in self.parts if part.kind in kinds]

    def beyond(self, *allowed: Part) -> str:
        """The parts that were named, other than these."""
        typed = self.name.split("+")
        return listed(p.name for p in self.parts if p not in allowed and p.name in typed)

    @property
    def inference(self) -> Part:
        return self.of_kind("inference")[0]

    @property
    def look_back(self) -> Part | None:
        return next(iter(self.of_kind("look-back")), None)

    @property
    def prunes(self) -> bool:
        return self.inference.function is not None

    @property
    def revises_arcs(self) -> bool:
        """Does its inference go further than forward checking?"""
        return any("revise" in part.code for part in self.parts)

    @property
    def is_strong(self) -> bool:
        """Does it do more to avoid dead ends than forward checking does?"""
        return bool(self.revises_arcs or self.first_passes or self.of_kind("variable", "value"))

    @property
    def learns(self) -> bool:
        return bool(self.of_kind("learning"))

    @property
    def first_passes(self) -> list[Part]:
        """What it does before the search, in order."""
        named, own = self.of_kind("preparation"), self.inference.first_pass
        is_dropped = any(part.drops is own for part in self.parts)
        return [*named, own] if own and named != [own] and not is_dropped else named

    @property
    def wording(self) -> dict[str, str]:
        """Conventions come last, and so have the last word."""
        return {gap: words for part in self.parts for gap, words in part.wording.items()}

    def rules(self, *kinds: Kind) -> list[str]:
        """What its parts of these kinds do, in words."""
        texts = (part.rule.format_map(self.wording) for part in self.of_kind(*kinds))
        return [line for text in texts for line in text.splitlines()]

    @property
    def rule_for_dead_ends(self) -> str:
        way = self.look_back.rule if self.look_back else "go back to the previous variable"
        return f"When a variable has no value left, {way}."

    def function_of(self, part: Part) -> Any:
        """As this algorithm's conventions vary it."""
        function = part.function
        for convention in self.parts:
            if part in convention.varies and convention.function:
                function = convention.function(function)
        return function

    @property
    def title(self) -> str:
        main = self.of_kind("inference") if self.prunes or not self.look_back else []
        earlier = self.of_kind("preparation")
        if alone := self.of_kind("alone"):
            main, earlier = alone, main if self.prunes else []
        title, *extras = (
            part.title
            for part in main
            + self.of_kind("look-back", "learning", "structure", "variable", "value")
        )
        if extras:
            title += f" with {listed(extras)}"
        if earlier:
            title += f" after {listed(part.title for part in earlier)}"
        if conventions := self.of_kind("convention"):
            title += f" ({', '.join(part.title for part in conventions)})"
        return title[0].upper() + title[1:]
