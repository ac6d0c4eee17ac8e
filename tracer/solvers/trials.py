"""Try whether a stronger algorithm would finish soon, before it is suggested."""

from collections.abc import Sequence
from contextlib import suppress

from ..model.errors import TracerError, without_warnings
from ..model.events import Solution
from ..model.problem import Problem
from .algorithms import algorithm_named
from .assembly import start
from .costs import supports_or_sums
from .look_ahead import MAINTAINING_ARC_CONSISTENCY
from .options import SearchOptions
from .parts import Algorithm

_MOST_CHECKS, _MOST_VALUES = 400_000, 1_500  # so that a trial takes about a second


def has_a_wide_constraint(problem: Problem) -> bool:
    """Only arc consistency prunes by one of these before its last variable."""
    return any(len(constraint.scope) > 4 for constraint in problem.constraints)


def quicker(
    problem: Problem, used: Sequence[str], options: SearchOptions, most_steps: int
) -> tuple[str, int] | None:
    """An algorithm's name, and the steps in which it finishes."""
    if sum(map(len, problem.domains.values())) > _MOST_VALUES:
        return None
    names = ["fc+mrv+degree"]
    if has_a_wide_constraint(problem):
        names.insert(0, MAINTAINING_ARC_CONSISTENCY.name)
    for algorithm in map(algorithm_named, names):
        is_new = all(algorithm.parts != algorithm_named(name).parts for name in used)
        if is_new and (steps := _steps_needed(problem, algorithm, options, most_steps)):
            return algorithm.name, steps
    return None


def _steps_needed(problem: Problem, algorithm: Algorithm, options: SearchOptions, most: int) -> int:
    """0 if it does not finish."""
    steps = 0
    with suppress(TracerError), without_warnings():
        search, events = start(problem, algorithm, SearchOptions())
        if algorithm.revises_arcs and supports_or_sums(search.network) > _MOST_CHECKS:
            return 0
        for steps, event in enumerate(events, 1):
            if steps > most or search.checks > _MOST_CHECKS:
                return 0
            if type(event) is Solution and not options.all_solutions:
                break
        return steps
    return 0
