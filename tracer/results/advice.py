"""What to try when a search is cut short."""

from collections.abc import Sequence

from ..model import limits
from ..model.names import counted
from ..model.problem import Problem
from ..solvers.options import SearchOptions
from ..solvers.trials import has_a_wide_constraint, quicker

_MOST_STEPS_OF_A_TRIAL = 20_000


def cut_short(problem: Problem, used: Sequence[str], options: SearchOptions, go_on: str) -> str:
    """`used` names the algorithms that did not finish, and `go_on` says how to allow more steps."""
    steps, advice = options.max_steps or 0, go_on
    is_long = used and steps >= limits.DEFAULT_STEPS
    if is_long and (better := quicker(problem, used, options, _MOST_STEPS_OF_A_TRIAL)):
        advice = f"try {better[0]}, which finishes in {counted(better[1], 'step')}"
        if not has_a_wide_constraint(problem):
            advice = f"{go_on}, or {advice}"
    return f"incomplete: stopped after {steps:,} steps; {advice}"
