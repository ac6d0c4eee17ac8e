"""The problem's own picture: a chessboard, a grid of cells, or a map."""

from ...model.errors import TracerError
from ...model.problem import Problem
from ...model.rules import Rule, common_rule, rules_of
from ...scene.shapes import Scene
from ..request import Request
from .chessboard import chessboard_view, is_a_chessboard
from .grid import cells_of, grid_rules, grid_view
from .map import map_view


def has_board(problem: Problem) -> bool:
    return bool(problem.outlines or is_a_chessboard(problem) or cells_of(problem))


def rules_beside_the_board(problem: Problem) -> list[Rule]:
    """Those that it does not show itself."""
    if common_rule(problem):
        return []
    return grid_rules(problem).others if cells_of(problem) else rules_of(problem)


def board_view(request: Request) -> Scene:
    if not has_board(request.problem):
        raise TracerError(
            "only queens and Sudoku, grids, and maps with outlines have a board; "
            "try the view 'graph'"
        )
    if request.problem.outlines:
        return map_view(request)
    return (chessboard_view if is_a_chessboard(request.problem) else grid_view)(request)
