"""What events do not say about the algorithm that made them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .conflict_sets import JumpRule
from .kinds.base import RunKind
from .kinds.tree_search import TREE_SEARCH


class Measure(NamedTuple):
    """What a heuristic scores."""

    best: str  # "fewest" or "most"
    of: str  # such as "legal values"
    ranks_values: bool  # or else variables


@dataclass(frozen=True, kw_only=True)
class AlgorithmInfo:
    name: str | None = None  # such as "fc+mrv"; None for a user's own solver
    title: str = ""
    kind: RunKind = TREE_SEARCH
    rules: Sequence[str] = ()  # how it goes, in a few sentences
    code: Sequence[tuple[str, str]] = ()  # lines of pseudocode, each with the tag of its events
    measures: Mapping[str, Measure] = field(default_factory=dict)  # by the heuristic's name
    first_pass: str = ""  # what it enforces before the search
    revises_arcs: bool = False
    stops_at_empty: bool = True  # its pruning does
    has_fixed_order: bool = True  # it takes the variables as they are declared
    orders_values: bool = False  # by a heuristic
    jump_rule: JumpRule | None = None
    learns: bool = False
