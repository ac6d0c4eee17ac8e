"""Which views suit a problem. Those of the problem are the same under every search."""

from collections.abc import Iterator

from ..model.problem import Problem
from ..model.rules import as_written, common_rule, rules_of
from ..replay.history import History
from ..scene.shapes import Size
from ..scene.text import widest
from ..views.boards.board import has_board, rules_beside_the_board
from ..views.cache import cached
from ..views.elements.labels import Labels
from ..views.graphs.layout import layout_of
from ..views.graphs.pairs import allowed_pairs
from ..views.request import Request
from .legibility import excess_for, tokens_in
from .panes import first_that_fits
from .slide import Framing

_MOST_OVALS, _MOST_VALUES = 8, 28
_MOST_LINES, _MOST_LINES_A_PAIR = 60, 9
_WIDEST_SHORT_VALUE = 18
_MOST_REGIONS, _MOST_ROWS, _MOST_TOKENS = 30, 150, 700
_MOST_LEVELS_BESIDE = 16  # a deeper tree says little in what the other views leave
_MOST_RULES_BESIDE = 60
USUAL_ROOM = Framing().room


def default_views(problem: Problem, room: Size = USUAL_ROOM) -> list[str]:
    """The problem's own picture; else its matching diagram, if that can be read; else its values.
    The constraints go with it, unless one sentence says them; and so does the tree, if it fits."""
    request = Request(History(problem, []), room)
    found = cached(
        problem, ("default views", room), lambda: first_that_fits(request, _options(problem))
    )
    if not found and room != USUAL_ROOM:
        return default_views(problem)
    return list(found or (["board", "tree"] if has_board(problem) else ["tree"]))


def problem_views(request: Request) -> list[str]:
    """The usual ones, without the tree."""
    return [view for view in default_views(request.problem, request.room) if view != "tree"]


def list_of_rules(problem: Problem) -> list[str]:
    """The view of the constraints; or none, if one sentence says them."""
    return ["constraints"] if problem.constraints and not common_rule(problem) else []


def _options(problem: Problem) -> Iterator[list[str]]:
    for picture in _pictures(problem):
        is_deep = len(problem.variables) > _MOST_LEVELS_BESIDE and picture[0] != "board"
        if not is_deep:
            yield [*picture, "tree"]
        if picture[0] != "matching":  # the values, with the tree, are better than it alone
            yield picture


def _pictures(problem: Problem) -> Iterator[list[str]]:
    with_rules = list_of_rules(problem)
    if has_board(problem) and not excess_for(problem, "board"):
        yield ["board", "constraints"] if rules_beside_the_board(problem) else ["board"]
    if is_clear_as_a_matching(problem):
        yield ["matching", *with_rules]
    if tokens_in(problem) > _MOST_TOKENS:
        return
    if problem.picture == "map" and not with_rules and len(problem.variables) <= _MOST_REGIONS:
        yield ["graph"]
    if len(problem.variables) <= _MOST_ROWS:
        if problem.constraints and (
            with_rules or len(as_written(rules_of(problem))) <= _MOST_RULES_BESIDE
        ):
            yield ["values", "constraints"]
        yield ["values"]


def is_clear_as_a_matching(problem: Problem) -> bool:
    """Few ovals, of short values, with few lines between them that cross no other pair's."""
    variables = len(problem.variables)
    if not 0 < variables <= _MOST_OVALS or sum(map(len, problem.domains.values())) > _MOST_VALUES:
        return False
    layout, pairs = layout_of(problem, as_pairs=True), allowed_pairs(problem)
    has_words = widest(Labels(problem).names.values(), bold=True) > _WIDEST_SHORT_VALUE
    if layout.hubs or (has_words and variables > 3) or (layout.suits_a_ring and variables > 4):
        return False
    lines = pairs.all_if_clear()
    most = min(_MOST_LINES, _MOST_LINES_A_PAIR * len(pairs.neighbours))
    return lines is not None and len(lines) <= most
