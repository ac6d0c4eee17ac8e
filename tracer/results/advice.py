"""What to try when a search is cut short."""

from collections.abc import Sequence

from ..model import limits
from ..model.names import counted
from ..model.problem import Problem
from ..solvers.parts import Algorithm
from ..solvers.trials import has_a_wide_constraint, quicker

_MOST_STEPS_OF_A_TRIAL = 20_000


def cut_short(
    problem: Problem, used: Sequence[Algorithm], all_solutions: bool, steps: int, go_on: str
) -> str:
    """`go_on` says how to allow more steps."""
    opening, is_long = f"incomplete: stopped after {steps:,} steps", steps >= limits.DEFAULT_STEPS
    if not (
        is_long
        and used
        and (found := quicker(problem, used, all_solutions, _MOST_STEPS_OF_A_TRIAL))
    ):
        return f"{opening}; {go_on}"
    better = f"try {found[0]}, which finishes in {counted(found[1], 'step')}"
    return f"{opening}; {better if has_a_wide_constraint(problem) else f'{go_on}, or {better}'}"
