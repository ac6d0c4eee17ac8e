"""What to try when a search is cut short. An algorithm is suggested only once it has finished."""

from collections.abc import Sequence
from contextlib import suppress

from ..model import limits
from ..model.errors import TracerError, without_warnings
from ..model.names import counted
from ..model.problem import Problem
from ..solvers.algorithms import algorithm_named
from ..solvers.assembly import start
from ..solvers.costs import supports_or_sums
from ..solvers.look_ahead import MAINTAINING_ARC_CONSISTENCY
from ..solvers.parts import Algorithm
from .recording import Limited

_MOST_STEPS, _MOST_CHECKS = 20_000, 400_000  # for a trial, which should take about a second
_MOST_VALUES = 1_500


def cut_short(
    problem: Problem, used: Sequence[Algorithm], all_solutions: bool, steps: int, go_on: str
) -> str:
    """`go_on` says how to allow more steps."""
    opening = f"incomplete: stopped after {steps:,} steps"
    is_large = sum(map(len, problem.domains.values())) > _MOST_VALUES
    if steps < limits.DEFAULT_STEPS or is_large or not used:
        return f"{opening}; {go_on}"
    # Only arc consistency prunes by a wide constraint before its last variable.
    has_wide = any(len(constraint.scope) > 4 for constraint in problem.constraints)
    names = [MAINTAINING_ARC_CONSISTENCY.name] * has_wide + ["fc+mrv+degree"]
    for algorithm in map(algorithm_named, names):
        is_new = all(algorithm.parts != each.parts for each in used)
        if is_new and (needed := _steps_needed(problem, algorithm, all_solutions)) is not None:
            better = f"try {algorithm.name}, which finishes in {counted(needed, 'step')}"
            return f"{opening}; {better}" if has_wide else f"{opening}; {go_on}, or {better}"
    return f"{opening}; {go_on}"


def _steps_needed(problem: Problem, algorithm: Algorithm, all_solutions: bool) -> int | None:
    with suppress(TracerError), without_warnings():
        search, events = start(problem, algorithm, {})
        if algorithm.revises_arcs and supports_or_sums(search.network) > _MOST_CHECKS:
            return None
        limited, steps = Limited(events, all_solutions, _MOST_STEPS), 0
        for _ in limited:
            steps += 1
            if search.checks > _MOST_CHECKS:
                return None
        return steps if limited.complete else None
    return None
