"""Backtracking search, one step at a time, drawn like a textbook."""

from typing import TYPE_CHECKING, Any

from .live.explore import explore
from .model.constraint import Constraint, Table
from .model.errors import ConstraintError, ProblemError, TracerError, TracerWarning
from .model.events import (
    Assign,
    Backtrack,
    Choose,
    EmptyDomain,
    Event,
    Forbid,
    Move,
    Prune,
    Reject,
    Restore,
    Revise,
    Solution,
    Split,
    Start,
    Stuck,
)
from .model.problem import Problem
from .painters.theme import Theme
from .problems.builders import colouring, queens
from .problems.loading import load
from .problems.toml_writer import save
from .results.comparison import Comparison, compare
from .results.run import Run, trace
from .results.scaling import Growth, growth
from .solvers.assembly import solve
from .teaching.marking.verdicts import Verdict

__version__ = "0.2.0"
__all__ = [
    "Assign",
    "Backtrack",
    "Choose",
    "Comparison",
    "Constraint",
    "ConstraintError",
    "EmptyDomain",
    "Event",
    "Forbid",
    "Growth",
    "Move",
    "Problem",
    "ProblemError",
    "Prune",
    "Reject",
    "Restore",
    "Revise",
    "Run",
    "Solution",
    "Split",
    "Start",
    "Stuck",
    "Table",
    "Theme",
    "TracerError",
    "TracerWarning",
    "Verdict",
    "check",
    "colouring",
    "compare",
    "explore",
    "growth",
    "load",
    "queens",
    "save",
    "solve",
    "trace",
]


if TYPE_CHECKING:
    from .teaching.marking.question import check
else:

    def __getattr__(name: str) -> Any:
        """Marking is slow to import, so it loads when it is first used."""
        if name != "check":
            raise AttributeError(f"module 'tracer' has no attribute {name!r}")
        from .teaching.marking.question import check

        return check

    def __dir__() -> list[str]:
        return [*globals(), "check"]
