"""Where text goes, and how numbers are written: the same in every format."""

from collections.abc import Iterator

from ..scene.shapes import Box, Text
from ..scene.text import LINE_HEIGHT

_BASELINE = 0.35  # how far below a line's middle its baseline lies, in ems


def alignment(shape: Box | Text) -> str:
    return shape.align if isinstance(shape, Text) else "center"


def baselines(shape: Box | Text, text: str) -> Iterator[tuple[str, float]]:
    """Each line of the text, with the y of its baseline."""
    lines = text.split("\n")
    for index, line in enumerate(lines):
        if line.strip():
            offset = (index - (len(lines) - 1) / 2) * LINE_HEIGHT + _BASELINE
            yield line, shape.y + offset * shape.size


def number(value: float) -> str:
    """Short, and the same on every machine."""
    return f"{value:z.2f}".rstrip("0").rstrip(".")
