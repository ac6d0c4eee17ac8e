"""How much can be traced by hand, on one sheet."""

from dataclasses import replace

from ...model.errors import TracerError
from ...model.problem import Problem
from ...replay.history import History
from ...results.recording import record
from ...solvers.options import SearchOptions
from ...solvers.parts import Algorithm
from ..kinds.local_search import on_a_sheet

MOST_NODES, MOST_VARIABLES, MOST_VALUES = 200, 12, 40
_MOST_STEPS = 20_000
_TOO_MUCH = (
    f"too much to trace by hand: a sheet holds {MOST_VARIABLES} variables of {MOST_VALUES} "
    f"values, and {MOST_NODES} nodes; `tracer invent` makes a small problem"
)


def traced(problem: Problem, algorithm: Algorithm, options: SearchOptions) -> History:
    most_values = max(map(len, problem.domains.values()), default=0)
    if len(problem.to_assign) > MOST_VARIABLES or most_values > MOST_VALUES:
        raise TracerError(_TOO_MUCH)
    history = record(problem, algorithm, replace(options, max_steps=_MOST_STEPS))
    if not history.complete or (history := on_a_sheet(history, algorithm)).work > MOST_NODES:
        raise TracerError(_TOO_MUCH)
    return history
