"""The views by name, and which of them have something to show."""

from collections.abc import Callable, Iterable

from ..model.errors import TracerError
from ..model.events import Forbid
from ..model.names import require_known
from ..replay.history import History
from ..scene.shapes import Scene
from .board import board_view, has_board
from .code import code_view
from .constraints import constraints_view
from .domain_table import domain_view
from .graph import graph_view
from .matching import matching_view
from .no_goods import no_good_view
from .request import Request
from .tree import tree_view
from .values import values_view

# Those that need a definite width come first; the later ones adapt to what is left.
VIEWS: dict[str, Callable[[Request], Scene]] = {
    "board": board_view,
    "code": code_view,
    "no-goods": no_good_view,
    "domains": domain_view,
    "values": values_view,
    "constraints": constraints_view,
    "graph": graph_view,
    "matching": matching_view,
    "tree": tree_view,
}


def view_names(views: str | Iterable[str], known: Iterable[str] = VIEWS) -> list[str]:
    """From "matching,tree" or a list."""
    given = views.split(",") if isinstance(views, str) else views
    names = list(dict.fromkeys(str(name).strip().lower() for name in given))
    if not names:
        raise TracerError("name at least one view, such as 'tree'")
    for name in names:
        require_known("view", name, known)
    return names


def available_views(history: History) -> list[str]:
    """Those that have something to show, at a size that can be read by zooming."""
    problem = history.problem
    variables, values = len(problem.variables), sum(map(len, problem.domains.values()))
    is_puzzle = has_board(problem) and not problem.outlines
    suitable = {
        "board": has_board(problem),
        "graph": not is_puzzle and variables <= 100,
        "matching": values <= 150,
        "values": not is_puzzle and variables <= 100,
        "constraints": bool(problem.constraints) and problem.picture in (None, "map", "grid"),
        "tree": True,
        "domains": variables <= 30,
        "no-goods": any(isinstance(event, Forbid) for event in history.events),
    }
    return [name for name in suitable if suitable[name]]
