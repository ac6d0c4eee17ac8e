"""Read a student's generator, which may never end, or may stop yielding and still run."""

import sys
from collections.abc import Iterable, Iterator
from types import FrameType
from typing import Any, TypeVar

Item = TypeVar("Item")
MOST_INSTRUCTIONS = 10_000_000  # between one event and the next


class _Stuck(BaseException):
    """Not an Exception, so that the student's own `except` does not swallow it."""


class Watched(Iterable[Item]):
    """The items of an iterable, until it ends or runs too long without yielding one."""

    def __init__(self, items: Iterable[Item]) -> None:
        self.items = items
        self.stuck = False
        self._instructions = 0

    def __iter__(self) -> Iterator[Item]:
        items = iter(self.items)
        while True:
            self._instructions, debugger = 0, sys.gettrace()
            sys.settrace(self._count)
            try:
                item = next(items)
            except (StopIteration, _Stuck):
                return
            finally:
                sys.settrace(debugger)
            yield item

    def _count(self, frame: FrameType, event: str, argument: object) -> Any:
        frame.f_trace_opcodes = True  # a loop on one line never starts a new line
        self._instructions += 1
        if self._instructions > MOST_INSTRUCTIONS:
            self.stuck = True
            raise _Stuck
        return self._count
