"""The lines of a matching diagram, before they are drawn."""

from functools import lru_cache
from itertools import islice, product

from ...model.constraint import Constraint
from ...model.errors import ConstraintError
from ...model.names import Variable
from ...model.problem import Problem
from ...replay.branch import Choice
from ..cache import cached

MOST_CLEAR_LINES = 80  # more are fog
_MOST_PAIRS_TO_COUNT = 6_000
Pair = tuple[Choice, Choice]


def allowed_pairs(problem: Problem) -> "AllowedPairs":
    return cached(problem, "pairs", lambda: AllowedPairs(problem))


class AllowedPairs:
    """Which pairs of values the constraints on two variables allow."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.between: dict[Variable, dict[Variable, list[Constraint]]] = {
            v: {} for v in problem.variables
        }
        for constraint in problem.constraints:
            if len(constraint.scope) == 2:
                first, second = constraint.scope
                shared = self.between[first].setdefault(second, [])
                self.between[second][first] = shared
                shared.append(constraint)
        self.partners = lru_cache(8192)(self._partners)
        rank = {variable: place for place, variable in enumerate(problem.variables)}
        self.neighbours = [(a, b) for a in rank for b in self.between[a] if rank[a] < rank[b]]

    def allows(self, one: Choice, other: Choice) -> bool:
        try:
            return all(c.holds(dict([one, other])) for c in self.between[one[0]].get(other[0], ()))
        except ConstraintError:  # a pair that the search never had to test
            return False

    def _partners(self, choice: Choice, other: Variable) -> list[Choice]:
        """The values of a neighbour that may go with this one."""
        theirs = self.problem.domains[other] if other in self.between[choice[0]] else ()
        return [(other, value) for value in theirs if self.allows(choice, (other, value))]

    def all_if_clear(self) -> list[Pair] | None:
        """Every allowed pair, unless their lines would be fog."""
        domains = self.problem.domains
        count = sum(len(domains[a]) * len(domains[b]) for a, b in self.neighbours)
        if count > _MOST_PAIRS_TO_COUNT:
            return None
        pairs = (
            ((a, x), (b, y)) for a, b in self.neighbours for x, y in product(domains[a], domains[b])
        )
        every = list(islice((pair for pair in pairs if self.allows(*pair)), MOST_CLEAR_LINES + 1))
        return every if len(every) <= MOST_CLEAR_LINES else None
