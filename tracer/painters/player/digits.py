"""Long lists of numbers and of repeated things, kept short for the page."""

from collections.abc import Hashable, Iterable
from functools import cache
from typing import TypeVar

Item = TypeVar("Item", bound=Hashable)
# These need no escape in JSON or HTML. Those of the second half say that more follow.
DIGITS = "".join(chr(code) for code in range(35, 127) if chr(code) not in "&'<\\")
_BASE = len(DIGITS) // 2


def packed(numbers: Iterable[int]) -> str:
    """Whole numbers from 0, in a character or two each. `unpacked` in pane.js reads them."""
    return "".join(map(digits_of, numbers))


@cache
def digits_of(number: int) -> str:
    rest, digit = divmod(number, _BASE)
    return DIGITS[_BASE + digit] + digits_of(rest) if rest else DIGITS[digit]


def pooled(items: Iterable[Item]) -> tuple[list[Item], list[int]]:
    """The distinct items once each, and for every item its place among them."""
    places: dict[Item, int] = {}
    picks = [places.setdefault(item, len(places)) for item in items]
    return list(places), picks
