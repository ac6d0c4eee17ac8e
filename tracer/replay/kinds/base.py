"""What differs from one kind of run to another. Other code asks the kind for these things."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import TYPE_CHECKING

from ...model.constraint import Constraint
from ...model.names import Assignment, Value, Variable, counted
from ...model.problem import Problem
from ..branch import Choice
from ..state import State
from ..stats import COUNTERS

if TYPE_CHECKING:
    from ..history import History

Domains = Mapping[Variable, Sequence[Value]]
Place = tuple[float, ...]  # how far a run has come, to line it up with others


@dataclass(frozen=True)
class Outcome:
    """How a run has ended."""

    summary: str  # such as "2 solutions"
    solutions: Sequence[Assignment] = ()
    conclusion: str = ""  # it ends the last step's sentence
    remark: str = ""  # it ends the last picture's caption
    implied: Assignment = field(default_factory=dict)  # a solution that no event announces
    report: str = ""  # a line under the transcript
    details: Mapping[str, object] = field(default_factory=dict)  # further keys of the JSON


class RunKind(ABC):
    made_of: frozenset[type]  # its own events, even if a run happens to have none
    counters: tuple[str, ...]  # the first is its unit of work
    caveat = ""  # why it cannot keep pace with runs of another kind
    passes_over_values = True  # a variable that has a value is done with its others for now
    # What a backtrack says, with a gap for the variable.
    exhausted, way_back = "{} has no value left to try", "go back to {}"

    @property
    def unit(self) -> str:
        return self.counters[0]

    @property
    def headline(self) -> list[str]:
        """The counters that a slide has room for."""
        return list(self.counters[:3])

    @abstractmethod
    def outcome(self, history: "History") -> Outcome: ...

    @abstractmethod
    def effort(self, history: "History") -> str:
        """What it has done, to follow its name: "tries 27 values"."""

    def places(self, histories: Sequence["History"]) -> list[Iterable[Place]]:
        """For each of several runs, how far each of its events has come: the work done so far."""
        work = COUNTERS[self.unit]
        counts = (accumulate(isinstance(event, work) for event in h.events) for h in histories)
        return [[(count,) for count in own] for own in counts]

    def broken_at(self, history: "History", step: int) -> Sequence[Constraint]:
        """As a rule, only what a solver falsely claims to be a solution breaks a constraint."""
        flaw = history.flaws.get(step)
        return [flaw.broken] if flaw and flaw.broken else ()

    def scores_at(self, history: "History", state: State) -> dict[Choice, int]:
        """The counts that it goes by, to be written on the values."""
        return {}

    def solutions(self, problem: Problem, domains: Domains, announced: int) -> int | None:
        """How many a finished run has found, with no events to go by; None if it cannot tell."""
        return announced

    def result(self, solutions: int | None, complete: bool) -> str:
        if not complete:
            return f"at least {counted(solutions, 'solution')}" if solutions else "unfinished"
        return counted(solutions, "solution") if solutions else "no solution"


def work_done(history: "History", noun: str) -> str:
    amount = counted(history.work, noun)
    return amount if history.complete else f"at least {amount}"


def caveat_on(kinds: Iterable[RunKind]) -> str:
    """What a comparison of runs of these kinds must say."""
    distinct = set(kinds)
    return "".join(kind.caveat for kind in distinct) if len(distinct) > 1 else ""
