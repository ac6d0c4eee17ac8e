"""Refuse a picture that nobody could read, before the work of drawing it."""

from collections.abc import Iterable

from ..model.errors import TracerError
from ..model.problem import Problem

LEAST_TEXT = 4.0  # in points; between this and 12 there is a warning
LEAST_IN_PRINT = 8.0
# For each view: the most variables, values and constraints that it can show.
_MOST = {
    "board": (2_000, 4_100, None),
    "matching": (150, 600, 2_000),
    "graph": (200, 2_500, 6_000),
    "forest": (200, 2_500, 6_000),
    "network": (100, 1_500, 400),
    "values": (500, 2_500, None),
    "domains": (200, 30_000, None),
    "scores": (1_500, 30_000, None),
}
_ZOOMED = 3  # times as much in the stepper, where one can zoom
_LONGEST_RUN = 12  # the tokens that a domain of consecutive numbers takes, closed up into ranges


def require_drawable(problem: Problem, view: str | Iterable[str] | None, suffix: str = "") -> None:
    """By counts alone. Where no view is named, only a board cannot give way to another."""
    has_board = problem.has_queens or problem.picture == "grid" or bool(problem.outlines)
    if view is None:
        views = ["board"] if has_board and suffix.lower() != ".html" else []
    else:
        views = view.split(",") if isinstance(view, str) else [*map(str, view)]
    for name in (each.strip().lower() for each in views):
        if excess := excess_for(problem, name, _ZOOMED if suffix.lower() == ".html" else 1):
            others = "values or tree" if tokens_in(problem) <= 400 else "tree"
            fewer = ", or up to 64 queens" if name == "board" and problem.has_queens else ""
            raise TracerError(
                f"the view '{name}' would be illegible: {excess}; --view {others} would fit{fewer}"
            )


def excess_for(problem: Problem, view: str, times: int = 1) -> str:
    sizes = [len(domain) for domain in problem.domains.values()]
    if view in ("values", "graph", "network"):
        sizes = [_tokens(domain) for domain in problem.domains.values()]
    counts = {
        "variables": len(sizes),
        "values": sum(sizes),
        "constraints": len(problem.constraints),
    }
    for (what, count), most in zip(counts.items(), _MOST.get(view, ()), strict=False):
        if most and count > most * times:
            return f"it shows up to {most * times:,} {what}, not {count:,}"
    return ""


def tokens_in(problem: Problem) -> int:
    return sum(map(_tokens, problem.domains.values()))


def _tokens(domain: tuple[object, ...]) -> int:
    first = next(iter(domain), None)
    is_a_run = isinstance(first, int) and domain[-1] == first + len(domain) - 1
    return min(len(domain), _LONGEST_RUN) if is_a_run else len(domain)
