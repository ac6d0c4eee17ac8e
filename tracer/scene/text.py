"""How much room text takes. It is measured in DejaVu Sans, which is wider than most fonts."""

import json
import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from pathlib import Path

SMALL = 12.0  # the least that can be read on a slide
LINE_HEIGHT = 1.2
USUAL_FONT = "DejaVu Sans"  # it comes with matplotlib
_LONGEST_WORD = 220


@cache
def _advances(bold: bool) -> dict[int, float]:
    """In ems. The file has runs of consecutive characters, each under the code of its first."""
    metrics = json.loads(Path(__file__).with_name("dejavu_sans.json").read_bytes())
    runs = metrics["bold" if bold else "regular"].items()
    return {code: units / 2048 for first, run in runs for code, units in enumerate(run, int(first))}


def has_usual_glyphs(characters: Iterable[str]) -> bool:
    return all(ord(character) in _advances(False) for character in characters)


@lru_cache(20_000)
def text_width(text: str, size: float = SMALL, *, bold: bool = False) -> float:
    advance = _advances(bold)
    return size * max(sum(advance.get(ord(c), 1.15) for c in line) for line in text.split("\n"))


def widest(texts: Iterable[str], size: float = SMALL, *, bold: bool = False) -> float:
    return max((text_width(text, size, bold=bold) for text in texts), default=0)


def text_height(text: str, size: float = SMALL) -> float:
    return (text.count("\n") + 1) * size * LINE_HEIGHT


def wrapped(
    text: str, width: float, size: float = SMALL, lines: int = 10_000, *, bold: bool = False
) -> str:
    """Break between words, though not inside "A = 1" or "9 nodes" if that can be helped. What
    is left after the last of the `lines` becomes an ellipsis."""

    def fits(row: str) -> bool:
        return text_width(row, size, bold=bold) <= width

    rows: list[str] = []
    for phrase in re.sub(r"(?<=[=∈→]) | (?=[=∈→])|(?<=\d) (?=[a-z]{4})", "\0", text).split(" "):
        phrase = phrase.replace("\0", " ")
        for word in [phrase] if fits(phrase) else phrase.split(" "):
            if rows and fits(f"{rows[-1]} {word}"):
                rows[-1] += f" {word}"
            elif fits(word) or not word:
                rows.append(word)
            else:
                rows += _broken(word, fits)
    if len(rows) > lines:
        rows[lines - 1 :] = [rows[lines - 1][:-1] + "…"]
    return "\n".join(rows)


def _broken(word: str, fits: Callable[[str], bool]) -> list[str]:
    pieces = [word[0]]
    for letter in word[1:]:
        if fits(pieces[-1] + letter):
            pieces[-1] += letter
        else:
            pieces.append(letter)
    return pieces


def balanced(text: str, width: float, *, bold: bool = True) -> str:
    """A name in lines of about this width. A word stays whole, unless it is far too long."""
    longest_word = widest(text.split(" "), bold=bold)
    return wrapped(text, max(width, min(longest_word, _LONGEST_WORD)), bold=bold)


def fitted(
    texts: Sequence[str], width: float, choices: Sequence[tuple[float, int]], *, bold: bool = False
) -> tuple[list[str], float]:
    """Wrap the texts at the first (size, number of lines) that holds them all."""
    for size, lines in choices:
        results = [wrapped(text, width, size, lines, bold=bold) for text in texts]
        if all(r.split() == text.split() for r, text in zip(results, texts, strict=True)):
            break
    return results, size
