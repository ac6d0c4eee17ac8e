"""What is known about a part of an algorithm, and about an algorithm made of parts.

Each part's record stands beside its function, and `algorithms.py` lists them.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

from ..model.names import listed
from .network import Network

Kind = Literal["inference", "look-back", "learning", "variable", "value", "preparation"]


@dataclass(frozen=True, eq=False)
class Part:
    name: str  # as users type it
    title: str
    kind: Kind  # the question that it answers
    function: Callable[..., Any] | None = None
    code: dict[str, str] = field(default_factory=dict)  # its words in `pseudocode.py`, by slot
    rule: str = ""  # for a worksheet
    first_pass: "Part | None" = None  # a preparation that it begins with
    needs: "Part | None" = None  # a part that it brings along, unless one of that kind is named
    cost: Callable[[Network], int] = lambda network: 0  # combinations examined in one pass
    clash: Callable[["Algorithm"], str | None] = lambda algorithm: None  # why it cannot be in it


@dataclass(frozen=True)
class Algorithm:
    """Parts that may go together. `algorithms.algorithm_named` makes one from its name."""

    name: str
    parts: tuple[Part, ...]  # with those that the name implies

    def of_kind(self, *kinds: Kind) -> list[Part]:
        return [part for part in self.parts if part.kind in kinds]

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
        return "revise" in self.inference.code

    @property
    def learns(self) -> bool:
        return bool(self.of_kind("learning"))

    @property
    def first_passes(self) -> list[Part]:
        """What it does before the search, in order."""
        named, own = self.of_kind("preparation"), self.inference.first_pass
        return [*named, own] if own and named != [own] else named

    @property
    def title(self) -> str:
        main = self.of_kind("inference") if self.prunes or not self.look_back else []
        title, *extras = (
            part.title for part in main + self.of_kind("look-back", "learning", "variable", "value")
        )
        if extras:
            title += f" with {listed(extras)}"
        if preparations := self.of_kind("preparation"):
            title += f" after {listed(part.title for part in preparations)}"
        return title[0].upper() + title[1:]
