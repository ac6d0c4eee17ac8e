"""How much can be traced by hand, on one sheet."""

from ..model.errors import TracerError
from ..model.problem import Problem

MOST_NODES, MOST_VARIABLES, MOST_VALUES = 200, 12, 40


def too_much() -> TracerError:
    return TracerError(
        f"too much to trace by hand: a sheet holds {MOST_VARIABLES} variables of {MOST_VALUES} "
        f"values, and {MOST_NODES} nodes; `tracer invent` makes a small problem"
    )


def require_traceable(problem: Problem) -> None:
    most_values = max(map(len, problem.domains.values()), default=0)
    if len(problem.to_assign) > MOST_VARIABLES or most_values > MOST_VALUES:
        raise too_much()
