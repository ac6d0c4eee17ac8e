"""The views by name, and which of them suit a problem."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ..model.errors import TracerError
from ..model.events import Forbid
from ..model.names import require_known
from ..replay.history import History
from ..scene.shapes import Scene, Size
from .board import board_view, has_board
from .domain_table import domain_view
from .graph import graph_view
from .labels import value_names
from .layout import Layout
from .matching import MOST_PAIRS, matching_view, value_pairs
from .no_goods import no_good_view
from .tree import TreeOptions, tree_view


@dataclass(frozen=True)
class Request:
    """What a view is asked to draw."""

    history: History
    room: Size
    focus: int | None = None
    mark_arcs: bool = False


# Those that need a definite width come first; the later ones adapt to what is left.
VIEWS: dict[str, Callable[[Request], Scene]] = {
    "board": lambda ask: board_view(ask.history, ask.room),
    "domains": lambda ask: domain_view(ask.history, ask.room),
    "no-goods": lambda ask: no_good_view(ask.history, ask.room),
    "tree": lambda ask: tree_view(ask.history, ask.room, TreeOptions(ask.focus)),
    "graph": lambda ask: graph_view(ask.history, ask.room),
    "matching": lambda ask: matching_view(ask.history, ask.room, ask.mark_arcs),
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


def default_views(history: History) -> list[str]:
    """A picture of the problem, and the tree; or whichever of them fits."""
    problem = history.problem
    values = sum(map(len, problem.domains.values()))
    if has_board(problem):
        return ["board", "tree"]
    has_long_words = any(len(name) > 3 for name in value_names(problem).values())
    if values <= 28 and len(problem.variables) <= (3 if has_long_words else 8):
        return ["matching", "tree"]
    if len(problem.variables) <= 12:
        return ["graph", "tree"]
    return ["graph"] if len(problem.variables) <= 30 else ["tree"]


def available_views(history: History) -> list[str]:
    """Those that have something to show, at a size that can be read by zooming."""
    layout = Layout(history.problem)
    values = sum(map(len, history.problem.domains.values()))
    suitable = {
        "board": has_board(history.problem),
        "graph": not has_board(history.problem) and layout.count <= 100,
        "matching": value_pairs(layout) <= MOST_PAIRS and values <= 150,
        "tree": True,
        "domains": layout.count <= 30,
        "no-goods": any(isinstance(event, Forbid) for event in history.events),
    }
    return [name for name in suitable if suitable[name]]
