"""Which constraints a local search has broken at each step, and what each move would do."""

from collections.abc import Sequence

from ..model.constraint import Constraint
from ..model.events import Event, Move, Start
from ..model.names import Assignment, Value, Variable
from ..model.problem import Problem
from .branch import Choice


class Repairs:
    def __init__(self, problem: Problem, events: Sequence[Event]) -> None:
        self.problem = problem
        self._on: dict[Variable, list[Constraint]] = {v: [] for v in problem.variables}
        for constraint in problem.constraints:
            for variable in constraint.scope:
                self._on[variable].append(constraint)
        self.broken: list[Sequence[Constraint]] = [()]  # by step
        self._neighbours: dict[int, dict[Choice, int]] = {}
        assignment = dict(problem.given)
        for event in events:
            broken = self.broken[-1]
            if isinstance(event, Start):
                assignment.update(event.assignment)
                broken = [each for each in problem.constraints if not each.holds(assignment)]
            elif isinstance(event, Move):
                assignment[event.variable] = event.value
                broken = [each for each in broken if event.variable not in each.scope]
                broken += [each for each in self._on[event.variable] if not each.holds(assignment)]
            self.broken.append(broken)

    def conflicts(self, assignment: Assignment, variable: Variable) -> dict[Value, int]:
        """How many of the variable's constraints each of its values would break."""
        trial, counts = dict(assignment), {}
        for value in self.problem.domains[variable]:
            trial[variable] = value
            counts[value] = sum(not each.holds(trial) for each in self._on[variable])
        return counts

    def neighbours(self, assignment: Assignment, step: int) -> dict[Choice, int]:
        """How many would be broken after each change to the assignment of this step."""
        if step not in self._neighbours:
            scores = self._neighbours[step] = {}
            for variable in self.problem.to_assign:
                counts = self.conflicts(assignment, variable)
                others = len(self.broken[step]) - counts.pop(assignment[variable])
                scores |= {(variable, value): others + own for value, own in counts.items()}
        return self._neighbours[step]
