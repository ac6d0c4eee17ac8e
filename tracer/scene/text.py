"""How much room text takes. It is measured in DejaVu Sans, which is wider than most fonts."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

import matplotlib
from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

from ..model.names import shortened

SMALL = 12.0  # the least that can be read on a slide
LINE_HEIGHT = 1.2


@cache
def _advances(bold: bool) -> dict[int, float]:
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    with TTFont(Path(matplotlib.get_data_path(), "fonts", "ttf", name), lazy=True) as font:
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {code: metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def text_width(text: str, size: float = SMALL, *, bold: bool = False) -> float:
    advance = _advances(bold)
    return size * max(sum(advance.get(ord(c), 1.15) for c in line) for line in text.split("\n"))


def widest(texts: Iterable[str], size: float = SMALL, *, bold: bool = False) -> float:
    return max((text_width(text, size, bold=bold) for text in texts), default=0)


def wrapped(text: str, width: float, size: float, lines: int = 99, *, bold: bool = False) -> str:
    """Break between words, though not inside "A = 1" or "9 nodes". The rest becomes an ellipsis."""
    rows = [""]
    for word in re.sub(r"(?<==) | (?==)|(?<=\d) (?=[a-z]{4})", "\0", text).split(" "):
        word = word.replace("\0", " ")
        if rows[-1] and text_width(f"{rows[-1]} {word}", size, bold=bold) > width:
            rows.append(word)
        else:
            rows[-1] = f"{rows[-1]} {word}" if rows[-1] else word
    if len(rows) > lines:
        rows[lines - 1 :] = [" ".join(rows[lines - 1 : lines + 1])]
    for index, row in enumerate(rows):
        while len(row) > 1 and text_width(row, size, bold=bold) > width:
            rows[index] = row = shortened(row, min(len(row) - 1, 200))
    return "\n".join(rows)


def fitted(
    texts: Sequence[str], width: float, choices: Sequence[tuple[float, int]], *, bold: bool = False
) -> tuple[list[str], float]:
    """Wrap the texts at the first (size, number of lines) that holds them all."""
    for size, lines in choices:
        results = [wrapped(text, width, size, lines, bold=bold) for text in texts]
        if all(r.replace("\n", " ") == text for r, text in zip(results, texts, strict=True)):
            break
    return results, size
