"""What events do not say about the algorithm that made them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..model.names import Variable
from .conflict_sets import JumpRule
from .kinds.base import RunKind
from .kinds.tree_search import TREE_SEARCH


class Measure(NamedTuple):
    """What a heuristic scores."""

    best: str  # "fewest" or "most"
    of: str  # such as "legal values"
    ranks: Literal["variables", "values", "moves"]  # a move is a variable with a value

    def __str__(self) -> str:
        return f"{self.best} {self.of}"


class Forest(NamedTuple):
    """What is left of the constraint graph without a cutset."""

    cutset: tuple[Variable, ...]
    parents: Mapping[Variable, Variable | None]  # tree by tree, each breadth first from its root

    @property
    def order(self) -> list[Variable]:
        return [*self.cutset, *self.parents]

    @property
    def arcs_from_the_leaves(self) -> list[tuple[Variable, Variable]]:
        """From each parent to its child, in the order in which they are revised."""
        trees: list[list[tuple[Variable, Variable]]] = []
        for child, parent in self.parents.items():
            if parent is None:
                trees.append([])
            else:
                trees[-1].append((parent, child))
        return [arc for tree in trees for arc in reversed(tree)]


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
    dictated: Sequence[Variable] = ()  # the variable of each move that the user chose
    jump_rule: JumpRule | None = None
    learns: bool = False
    forest: Forest | None = None
    scores_every_move: bool = False  # or else a local search scores one variable's values
