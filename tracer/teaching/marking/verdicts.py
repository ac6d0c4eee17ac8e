"""What marking says of one trace."""

from dataclasses import dataclass, field
from html import escape

from ...model.names import counted
from ...replay.history import History
from .mistake import Mistake


@dataclass(frozen=True, repr=False)
class Verdict:
    """True if the trace is right. In a notebook, a wrong one opens the stepper at its `step`.

    `step` counts the events of the right trace, `node` the values tried or arcs revised, and
    `line` the lines of a typed answer. docs/teaching.md lists the causes.
    """

    correct: bool
    message: str
    cause: str | None = None
    step: int | None = None
    node: int | None = None
    line: int | None = None
    _right: History | None = field(default=None, compare=False)
    score: float | None = field(default=None, compare=False)  # from 0 to 1

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        if self.correct:
            return self.message
        where = f"line {self.line}" if self.line else f"step {self.step}"
        unit = "node" if self._right is None else self._right.algorithm.kind.unit
        return f"Wrong at {where} ({unit} {self.node}). {self.message}"

    def _repr_html_(self) -> str:
        words = f"<p><b>{escape(repr(self))}</b></p>"
        if self._right is None:
            return words
        from ...exporting.notebook import notebook_html
        from ...exporting.runs import OneRun

        return words + notebook_html(OneRun(self._right), self.step)


def verdict_on(mistake: Mistake | None, node: int, right: History, by_hand: bool) -> Verdict:
    if not mistake:
        amount = counted(right.work, right.algorithm.kind.unit)
        return Verdict(True, f"Right: {amount}, each as it should be.")
    line = max(mistake.place, 1) if by_hand else None
    return Verdict(False, mistake.message, mistake.cause, mistake.step, node, line, right)
