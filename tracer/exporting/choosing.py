"""Which views suit a problem. The choice is the same under every algorithm."""

from collections.abc import Iterator

from ..model.problem import Problem
from ..model.rules import common_rule, rules_of
from ..replay.history import History
from ..scene.text import widest
from ..views.board import has_board
from ..views.labels import Labels
from ..views.layout import layout_of
from ..views.pairs import Pairs
from ..views.remembering import remembered
from ..views.request import Request
from .panes import least_scale
from .slide import Framing

_MOST_OVALS, _MOST_VALUES = 8, 28
_MOST_LINES, _MOST_LINES_A_PAIR = 60, 9
_WIDEST_SHORT_VALUE = 18
_MOST_REGIONS, _MOST_ROWS = 24, 150
_MOST_LEVELS_BESIDE = 16  # a deeper tree says little in what the other views leave
_MOST_RULES_BESIDE = 60


def default_views(problem: Problem) -> list[str]:
    """The problem's own picture; else its matching diagram, if that can be read; else its values.
    The constraints go with it, unless one sentence says them; and so does the tree, if it fits."""
    return list(remembered(problem, "default views", lambda: _first_that_fit(problem)))


def _first_that_fit(problem: Problem) -> list[str]:
    request = Request(History(problem, []), Framing().room)
    for picture in _pictures(problem):
        is_deep = len(problem.variables) > _MOST_LEVELS_BESIDE and picture[0] != "board"
        for views in [picture] if is_deep else [[*picture, "tree"], picture]:
            if least_scale(request, views) >= 0.999:
                return views
            if picture[0] == "matching":  # the values, with the tree, are better than it alone
                break
    return ["board", "tree"] if has_board(problem) else ["tree"]


def _pictures(problem: Problem) -> Iterator[list[str]]:
    is_said = bool(common_rule(problem)) or not problem.constraints
    with_rules = [] if is_said else ["constraints"]
    if has_board(problem):
        yield ["board", *with_rules]
    if is_clear_as_a_matching(problem):
        yield ["matching", *with_rules]
    if problem.picture == "map" and is_said and len(problem.variables) <= _MOST_REGIONS:
        yield ["graph"]
    if len(problem.variables) <= _MOST_ROWS:
        if problem.constraints and (with_rules or len(rules_of(problem)) <= _MOST_RULES_BESIDE):
            yield ["values", "constraints"]
        yield ["values"]


def is_clear_as_a_matching(problem: Problem) -> bool:
    """Few ovals, of short values, with few lines between them that cross no other pair's."""
    variables = len(problem.variables)
    if not 0 < variables <= _MOST_OVALS or sum(map(len, problem.domains.values())) > _MOST_VALUES:
        return False
    layout, pairs = layout_of(problem, as_pairs=True), Pairs(problem)
    has_words = widest(Labels(problem).names.values(), bold=True) > _WIDEST_SHORT_VALUE
    if layout.hubs or (has_words and variables > 3) or (layout.suits_a_ring and variables > 4):
        return False
    lines = pairs.all_if_clear()
    most = min(_MOST_LINES, _MOST_LINES_A_PAIR * len(pairs.neighbours))
    return lines is not None and len(lines) <= most
