"""A cache that costs one dictionary look-up, which matters in the innermost loops."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
Result = TypeVar("Result")
_MOST_ENTRIES = 256  # so that a long search runs in constant memory


class Memo(dict[Key, Result]):
    """`memo[key]` is `make(key)`, worked out on first use."""

    def __init__(self, make: Callable[[Key], Result]) -> None:
        self.make = make

    def __missing__(self, key: Key) -> Result:
        if len(self) >= _MOST_ENTRIES:
            self.clear()
        self[key] = result = self.make(key)
        return result
