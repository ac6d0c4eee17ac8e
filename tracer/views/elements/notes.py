"""Small print under a diagram, for what its shapes cannot say."""

from ...model.rules import common_rule
from ...scene.shapes import Shape, Text, bounds_of
from ...scene.text import text_height, wrapped
from ..request import Request

_ABOVE = 6


def in_small_print(text: str, width: float) -> str:
    return wrapped(text, max(width - 8, 150))


def rule_in_small_print(request: Request) -> str:
    """The one sentence that stands for all the constraints, if there is one."""
    return in_small_print(common_rule(request.problem), request.room.width)


def print_height(text: str) -> float:
    return text_height(text) + _ABOVE if text else 0


def beneath(shapes: list[Shape], text: str, role: str = "note") -> Text:
    bounds = bounds_of(shapes)
    return Text(bounds.centre[0], bounds.bottom + _ABOVE + text_height(text) / 2, text, role)
