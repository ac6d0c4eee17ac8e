"""What events do not say about the algorithm that made them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .conflict_sets import JumpRule


class Measure(NamedTuple):
    """What a heuristic scores."""

    best: str  # "fewest" or "most"
    of: str  # such as "legal values"
    ranks_values: bool  # or else variables


@dataclass(frozen=True)
class Method:
    code: Sequence[tuple[str, str]] = ()  # lines of pseudocode, each with the tag of its events
    searches: bool = True
    chooses_variables: bool = False  # by a heuristic
    first_pass: str = ""  # what it enforces before the search
    jump_rule: JumpRule | None = None  # of a look-back
    measures: Mapping[str, Measure] = field(default_factory=dict)  # by the heuristic's name
    orders_values: bool = False  # by a heuristic
    stops_at_empty: bool = True  # its pruning does
    is_trusted: bool = True  # a user's solver may claim what is not so
