"""Small marks that mean the same in every view, and in the key."""

from collections.abc import Sequence

from ...scene.shapes import MARKS, Box, Line, Look, Looks, Point

# The mark that a value's role brings with it: a line through it, or a sign beside it.
STRIKES = {"pruned": "strike", "just-pruned": "new-strike"}
SIGNS = {"failed": "cross", "rejected": "new-cross", "jumped": "hop", "succeeded": "check"}
# Each in one stroke, within a unit of its centre.
_STROKES: dict[str, Sequence[Point]] = {
    "hop": [(-1, 0), (0, -1.2), (1, 0), (0, -1.2), (0, 1.2)],  # an arrow, up the tree
    "check": [(-1.1, 0), (-0.3, 1), (1.2, -1.1)],
}
_CROSS = [(-1, -1), (1, 1), (0, 0), (1, -1), (-1, 1)]


def strike(box: Box) -> Line:
    """Through a word along its length; through a letter or digit aslant, so it can be read."""
    dx, dy = (box.width / 2 - 3, 0) if box.width > box.height * 1.25 else (box.width * 0.36,) * 2
    return Line([(box.x - dx, box.y + dy), (box.x + dx, box.y - dy)], layer=MARKS)


def sign(mark: str, x: float, y: float, reach: float) -> Line:
    offsets = _STROKES.get(mark, _CROSS)
    return Line([(x + dx * reach, y + dy * reach) for dx, dy in offsets], layer=MARKS)


def corner_sign(mark: str, box: Box) -> Line:
    inset = box.radius * 0.3
    return sign(mark, box.x + box.width / 2 - inset, box.y - box.height / 2 + inset, 3)


def looks_on(box: Box, role: str) -> Looks:
    """The mark, if any, that goes with a value in this role. Each call makes a new shape."""
    if role in STRIKES:
        return {strike(box): Look(STRIKES[role])}
    return {corner_sign(SIGNS[role], box): Look(SIGNS[role])} if role in SIGNS else {}
