"""A slide tries each view in several rooms, and a lecturer draws one problem many times."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from ..model.problem import Problem

Result = TypeVar("Result")
_MOST_RESULTS = 200
_latest: tuple[Problem | None, dict[Hashable, Any]] = (None, {})


def cached(problem: Problem, key: Hashable, work_out: Callable[[], Result]) -> Result:
    """The result for this key, which is kept until another problem is drawn."""
    global _latest
    drawn, results = _latest
    if drawn is not problem or len(results) > _MOST_RESULTS:
        _latest = problem, (results := {})
    if key not in results:
        results[key] = work_out()
    result: Result = results[key]
    return result
