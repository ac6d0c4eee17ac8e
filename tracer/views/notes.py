"""Small print under a diagram, for what its shapes cannot say."""

from ..model.names import listed, shortened
from ..scene.shapes import Shape, Text, bounds_of
from ..scene.text import LINE_HEIGHT, SMALL, wrapped
from .layout import Layout


def hub_name(number: int) -> str:
    return f"#{number + 1}"


def constraint_notes(layout: Layout) -> list[str]:
    """The constraints that are not between two variables, so that no line shows them."""
    notes = [f"{hub_name(n)}: {shortened(str(hub), 60)}" for n, hub in enumerate(layout.hubs)]
    if len(notes) > 4:
        notes = [listed(notes, ";  ", between=";  ")]
    if unary := [str(c) for c in layout.problem.constraints if len(c.scope) == 1]:
        notes.append(f"Also: {listed(unary, ', ')}")
    return notes


def small_print(notes: list[str], width: float) -> str:
    return "\n".join(wrapped(note, width - 8, SMALL, lines=3) for note in notes)


def print_height(text: str) -> float:
    return (text.count("\n") + 1) * SMALL * LINE_HEIGHT + 6 if text else 0


def beneath(shapes: list[Shape], text: str, role: str = "note") -> Text:
    bounds = bounds_of(shapes)
    middle = (bounds.left + bounds.right) / 2
    return Text(middle, bounds.bottom + print_height(text) / 2 + 3, text, role)
