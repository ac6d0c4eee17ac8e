"""The views by name, and which of them have something to show."""

from collections.abc import Callable, Iterable

from ..model.errors import TracerError
from ..model.events import Assign, Choose, Forbid, Prune, Revise, Split, Start
from ..model.names import require_known
from ..replay.history import History
from ..scene.shapes import Scene
from .boards.board import board_view, has_board
from .graphs.forest import forest_view
from .graphs.graph import graph_view
from .graphs.matching import matching_view
from .graphs.network import MOST_EDGES, edge_count, network_view
from .request import Request
from .tables.arc import arc_view
from .tables.code import code_view
from .tables.constraints import constraints_view
from .tables.domains import domain_view
from .tables.no_goods import no_good_view
from .tables.progress import progress_view
from .tables.revisions import revisions_view
from .tables.strips import conflict_set_view, queue_view, scores_view
from .tables.values import values_view
from .trees.tree import tree_view

# Those that need a definite width come first; the later ones adapt to what is left.
VIEWS: dict[str, Callable[[Request], Scene]] = {
    "board": board_view,
    "code": code_view,
    "no-goods": no_good_view,
    "domains": domain_view,
    "values": values_view,
    "constraints": constraints_view,
    "graph": graph_view,
    "forest": forest_view,
    "network": network_view,
    "matching": matching_view,
    "queue": queue_view,
    "arc": arc_view,
    "scores": scores_view,
    "conflict-sets": conflict_set_view,
    "revisions": revisions_view,
    "progress": progress_view,
    "tree": tree_view,
}
# These are low, and go above or under another view.
STRIPS = ("queue", "arc", "scores", "conflict-sets")
DETAIL_VIEWS = (*STRIPS, "revisions", "forest", "progress")  # only some traces have these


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
    revises, decides = Revise in history.event_types, bool({Assign, Split} & history.event_types)
    suitable = {
        "board": has_board(problem) and values <= 4_100,
        "graph": not is_puzzle and variables <= 100,
        "forest": bool(history.algorithm.forest)
        and variables <= MOST_EDGES
        and edge_count(problem) <= 2 * MOST_EDGES,
        "matching": values <= 150,
        "values": not is_puzzle and variables <= 100,
        "constraints": bool(problem.constraints) and problem.picture in (None, "map", "grid"),
        "network": revises and variables <= MOST_EDGES and edge_count(problem) <= MOST_EDGES,
        "tree": decides,
        "progress": Start in history.event_types,
        "queue": revises,
        "arc": revises and values <= 1_000,
        "revisions": revises,
        "scores": Choose in history.event_types or (Start in history.event_types and values <= 750),
        "conflict-sets": bool(history.algorithm.jump_rule),
        "domains": variables <= 30 and decides and Prune in history.event_types,
        "no-goods": Forbid in history.event_types,
    }
    return [name for name in suitable if suitable[name]]


def strips_of(history: History) -> list[str]:
    """Those that take little room."""
    return [view for view in available_views(history) if view in STRIPS and view != "arc"]
