"""How many combinations of values one pass examines, so that hours of work can be refused."""

from collections.abc import Iterable
from math import prod

from ..model import limits
from ..model.errors import TracerError
from ..model.names import Variable
from .network import Network
from .parts import Algorithm


def refuse_explosions(network: Network, algorithm: Algorithm) -> None:
    for part in algorithm.parts:
        if (size := part.cost(network)) > limits.COMBINATIONS:
            amount = f"{size:,}" if size < 10**15 else f"10^{int(size.bit_length() * 0.30103)}"
            raise TracerError(
                f"{part.name} would examine about {amount} combinations of values here, and the "
                f"limit is {limits.COMBINATIONS:,}; use less, such as plain fc"
            )


def combinations_of(network: Network, variables: Iterable[Variable]) -> int:
    return prod(len(network.problem.domains[variable]) for variable in variables)


def neighbouring_pairs(network: Network) -> int:
    """The most pairs that the values of one variable form with those of its neighbours."""
    sizes = {variable: len(domain) for variable, domain in network.problem.domains.items()}
    pairs = (sizes[v] * sum(map(sizes.__getitem__, network.neighbours(v))) for v in sizes)
    return max(pairs, default=0)


def supports(network: Network) -> int:
    """Arc consistency also looks for a support among all the rows of a wide constraint."""
    rows = (combinations_of(network, c.scope) for c in network.problem.constraints)
    return max([neighbouring_pairs(network), *rows])
