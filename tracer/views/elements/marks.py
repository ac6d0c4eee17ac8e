"""Small marks that mean the same in every view, and in the key."""

from ...scene.shapes import MARKS, Box, Line

# The mark that a value's role brings with it.
STRIKES = {"pruned": "strike", "just-pruned": "new-strike"}
CROSSES = {"failed": "cross", "rejected": "new-cross"}


def strike(box: Box) -> Line:
    """Through a word along its length; through a letter or digit aslant, so it can be read."""
    dx, dy = (box.width / 2 - 3, 0) if box.width > box.height * 1.25 else (box.width * 0.36,) * 2
    return Line([(box.x - dx, box.y + dy), (box.x + dx, box.y - dy)], layer=MARKS)


def cross(x: float, y: float, reach: float = 2.6) -> Line:
    """An × in one stroke."""
    offsets = [(-1, -1), (1, 1), (0, 0), (1, -1), (-1, 1)]
    return Line([(x + dx * reach, y + dy * reach) for dx, dy in offsets], layer=MARKS)


def corner_cross(box: Box) -> Line:
    inset = box.radius * 0.3
    return cross(box.x + box.width / 2 - inset, box.y - box.height / 2 + inset, 3)
