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

    def __iter__(self) -> Iterator[Item]:
        items = iter(self.items)
        while not self.stuck:
            watchdog = _Watchdog(sys._getframe())
            sys.settrace(watchdog.trace)
            try:
                item = next(items)
            except (StopIteration, _Stuck):
                return
            finally:
                self.stuck = watchdog.instructions > MOST_INSTRUCTIONS
                if self.stuck or sys.gettrace() == watchdog.trace:  # or the debugger has quit
                    sys.settrace(watchdog.debugger)
            yield item


class _Watchdog:
    """Counts the instructions that run below a frame.

    A thread has one trace function, which a debugger or coverage may hold. So this one passes
    their events on, and borrows only the running frame: they find the others as they left them.
    """

    def __init__(self, reader: FrameType) -> None:
        self.reader, self.instructions = reader, 0
        self.debugger: Any = sys.gettrace()
        self.borrowed: FrameType | None = None
        self.own_trace: Any = None  # what the borrowed frame had before
        self.own_opcodes = False

    def trace(self, frame: FrameType, event: str, argument: object) -> None:
        self.instructions += 1
        if self.instructions > MOST_INSTRUCTIONS:
            self._stop(frame)
        if event == "opcode" and not self.own_opcodes:
            return
        if event == "line" and not self.debugger:
            return
        self._give_back()
        self._pass_on(frame, event, argument)
        self._borrow(frame.f_back if event == "return" else frame)

    def _borrow(self, frame: FrameType | None) -> None:
        if frame and frame is not self.reader:
            self.borrowed = frame
            self.own_trace, self.own_opcodes = frame.f_trace, frame.f_trace_opcodes
            # Opcodes, because a loop on one line never starts a new line.
            frame.f_trace, frame.f_trace_opcodes = self.trace, True

    def _give_back(self) -> None:
        if self.borrowed:
            self.borrowed.f_trace, self.borrowed.f_trace_opcodes = self.own_trace, self.own_opcodes
            self.borrowed = None

    def _pass_on(self, frame: FrameType, event: str, argument: object) -> None:
        self._stay_in_front()  # of a breakpoint()
        listener = self.debugger if event == "call" else frame.f_trace
        if self.debugger and listener:
            frame.f_trace = listener(frame, event, argument) or frame.f_trace
            self._stay_in_front()  # of coverage, which sets itself again, and of `continue`

    def _stay_in_front(self) -> None:
        if sys.gettrace() != self.trace:
            self.debugger = sys.gettrace()
            sys.settrace(self.trace)

    def _stop(self, frame: FrameType) -> None:
        """Raising here ends all tracing, so first tell coverage that the frames are left."""
        self._give_back()
        while frame.f_back and frame is not self.reader:
            self._pass_on(frame, "return", None)
            frame = frame.f_back
        raise _Stuck
