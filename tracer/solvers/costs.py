"""How many combinations of values one pass examines, so that hours of work can be refused."""

from collections.abc import Iterable
from fractions import Fraction
from math import prod

from ..model import limits
from ..model.constraint import Constraint, Table
from ..model.errors import TracerError
from ..model.expressions.arithmetic import exact
from ..model.names import Variable, shortened
from .parts import Algorithm
from .store.network import Network
from .store.sums import Sum


def refuse_explosions(network: Network, algorithm: Algorithm) -> None:
    for part in algorithm.parts:
        if (size := part.cost(network)) > limits.COMBINATIONS:
            amount = f"{size:,}" if size < 10**15 else f"10^{int(size.bit_length() * 0.30103)}"
            raise TracerError(
                f"{part.name} would examine about {amount} combinations of values here, and the "
                f"limit is {limits.COMBINATIONS:,}; {_advice(network)}"
            )


def _advice(network: Network) -> str:
    wide = [c for c in network.problem.constraints if len(c.scope) > 2]
    too_wide = [c for c in wide if _rows_to_try(network, c) > limits.COMBINATIONS]
    if not too_wide:
        return "use less, such as plain fc"
    if supports_or_sums(network) <= limits.COMBINATIONS:
        return "use mac, which takes a linear constraint of any length"
    name = shortened(str(next((c for c in too_wide if not _sums(network, c)), too_wide[0])), 40)
    return f"split {name} into constraints on fewer variables"


def combinations_of(network: Network, variables: Iterable[Variable]) -> int:
    return prod(len(network.problem.domains[variable]) for variable in variables)


def _rows_to_try(network: Network, constraint: Constraint) -> int:
    """In a wide table, a support is one of its rows, or the first row that it lacks."""
    if isinstance(constraint, Table) and len(constraint.scope) > 2:
        return len(constraint.rows) + 1
    return combinations_of(network, constraint.scope)


def neighbouring_pairs(network: Network) -> int:
    """The most pairs that the values of one variable form with those of its neighbours."""
    sizes = {variable: len(domain) for variable, domain in network.problem.domains.items()}
    pairs = (sizes[v] * sum(map(sizes.__getitem__, network.neighbours(v))) for v in sizes)
    return max(pairs, default=0)


def supports(network: Network) -> int:
    """Arc consistency also looks for a support among all the rows of a wide constraint."""
    rows = (_rows_to_try(network, c) for c in network.problem.constraints)
    return max([neighbouring_pairs(network), *rows])


def sums_for(network: Network) -> dict[Constraint, list[Sum]]:
    """The linear constraints, if one of them has too many rows to try. Otherwise all are revised
    as the textbook does, so that checks can be counted."""
    linear = [c for c in network.problem.constraints if getattr(c, "linear", ())]
    if all(combinations_of(network, c.scope) <= limits.COMBINATIONS for c in linear):
        return {}
    return {constraint: sums for constraint in linear if (sums := _sums(network, constraint))}


def _sums(network: Network, constraint: Constraint) -> list[Sum]:
    domains = network.problem.domains
    values = (exact(value) for variable in constraint.scope for value in domains[variable])
    if not all(isinstance(value, int | Fraction) for value in values):
        return []
    return [Sum(part, domains) for part in getattr(constraint, "linear", ())]


def supports_or_sums(network: Network) -> int:
    sums = sums_for(network)
    rows = (_rows_to_try(network, c) for c in network.problem.constraints if c not in sums)
    work = (each.work() for own in sums.values() for each in own)
    return max([neighbouring_pairs(network), *rows, *work])
