"""What an answer is marked against."""

from dataclasses import dataclass, replace
from functools import cached_property

from ...model.problem import Problem
from ...replay.history import History
from ...results.recording import record
from ...solvers.options import SearchOptions
from ...solvers.parts import Algorithm


@dataclass
class Task:
    """A problem under an algorithm. Its right traces are worked out once, for all the answers."""

    problem: Problem
    algorithm: Algorithm
    options: SearchOptions

    @cached_property
    def right(self) -> History:
        return record(self.problem, self.algorithm, self.options)

    @cached_property
    def whole_search(self) -> History:
        """For an answer that goes on after the first solution."""
        if self.options.all_solutions:
            return self.right
        return record(self.problem, self.algorithm, replace(self.options, all_solutions=True))
