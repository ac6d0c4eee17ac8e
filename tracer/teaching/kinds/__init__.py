"""How each kind of run is set as an exercise and marked: one module a kind."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol

from ...model.events import Event
from ...model.problem import Problem
from ...replay.history import History
from ...replay.kinds.base import RunKind
from ...replay.kinds.local_search import LOCAL_SEARCH
from ...replay.kinds.propagation import PROPAGATION
from ...replay.kinds.splitting import SPLITTING
from ...replay.kinds.tree_search import TREE_SEARCH
from ...solvers.options import SearchOptions
from ...solvers.parts import Algorithm
from ..marking.attempts import Attempt
from ..marking.scoring import Rubric, Texts
from ..marking.task import Task
from ..marking.verdicts import Verdict
from ..sheets.rows import Cells, SheetTable
from . import local_search, propagation, splitting, tree_search


class ExerciseKind(Protocol):
    TAKES_CHOICES: bool  # its rows' moves can be dictated

    def usual_size(self, algorithm: Algorithm) -> range:
        """Of an invented exercise, in its kind's unit of work."""

    def domain_sizes(self, algorithm: Algorithm) -> list[int]:
        """Those that an invented map draws from."""

    def is_instructive(self, history: History, algorithm: Algorithm) -> bool: ...

    def rules(
        self, problem: Problem, algorithm: Algorithm, options: SearchOptions
    ) -> Iterator[str]:
        """They leave only one right trace."""

    def table(self, history: History, algorithm: Algorithm, cells: Cells) -> SheetTable: ...

    def rubric(self, problem: Problem, algorithm: Algorithm) -> Rubric: ...

    def granting(
        self, attempt: Attempt, history: History, key: Sequence[Texts], row: Texts
    ) -> Attempt | None:
        """An attempt that has this row in place of the last of `key`; None if there is no way."""

    def mark(self, task: Task, answer: Iterable[Event] | str) -> Verdict: ...


_KINDS: dict[RunKind, ExerciseKind] = {
    TREE_SEARCH: tree_search,
    SPLITTING: splitting,
    PROPAGATION: propagation,
    LOCAL_SEARCH: local_search,
}


def exercise_kind(algorithm: Algorithm) -> ExerciseKind:
    return _KINDS[algorithm.driver.kind]
