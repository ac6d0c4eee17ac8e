"""A recorded search, in which any step can be reached quickly."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ..model.errors import TracerError
from ..model.events import Event, Forbid, Prune
from ..model.mathematics import written
from ..model.names import Assignment
from ..model.problem import Problem
from .state import State
from .tree import Tree

_CHECKPOINT_EVERY = 512


@dataclass(eq=False)
class History:
    """Step 0 is the start, and step n comes after n events."""

    problem: Problem
    events: list[Event]
    checks: Sequence[int] | None = None  # the running count, by step
    name: str = ""
    complete: bool = True
    code: Sequence[tuple[str, str]] = ()  # lines of pseudocode, each with the tag of its events
    chooses_variables: bool = False  # by a heuristic
    _checkpoints: list[State] = field(default_factory=list, init=False)

    def __len__(self) -> int:
        return len(self.events)

    @property
    def title(self) -> str:
        return ": ".join(filter(None, [self.name, written(self.problem.title)]))

    @cached_property
    def tree(self) -> Tree:
        return Tree(self.events)

    @property
    def follows_declared_order(self) -> bool:
        levels = zip(self.tree.levels, self.problem.variables, strict=False)
        return all(list(level) == [variable] for level, variable in levels)

    def state(self, step: int) -> State:
        checkpoints = self._checkpoints
        if not checkpoints:
            checkpoints.append(State(self.problem))
        while len(checkpoints) <= step // _CHECKPOINT_EVERY:
            next_step = len(checkpoints) * _CHECKPOINT_EVERY
            checkpoints.append(self._advance(checkpoints[-1].copy(), next_step))
        return self._advance(checkpoints[step // _CHECKPOINT_EVERY].copy(), step)

    def states(self, steps: Iterable[int]) -> Iterator[State]:
        """The state at each of these steps. Each is valid only until the next is asked for."""
        state = None
        for step in steps:
            if state and 0 <= step - state.step <= _CHECKPOINT_EVERY:
                yield self._advance(state, step)
            else:
                yield (state := self.state(step))

    def line_of_code(self, state: State) -> int:
        """The line that yields the state's event; -1 if there is none."""
        lines = {tag: number for number, (tag, _) in enumerate(self.code)}
        return lines.get(_tag_of(state.event, state.assignment), lines.get("prune", -1))

    def first(self, steps: int) -> "History":
        if steps >= len(self):
            return self
        return replace(self, events=self.events[:steps], complete=False)

    def _advance(self, state: State, step: int) -> State:
        for event in self.events[state.step : step]:
            state.apply(event)
        return state


def step_within(last: int, number: int | None) -> int:
    """A step as users give it: None is the last, and negative numbers count from the end."""
    if number is None:
        return last
    if not hasattr(number, "__index__") or not -last - 1 <= number <= last:
        raise TracerError(f"there is no step {number!r}: the steps are 0 to {last:,}")
    return int(number) % (last + 1)


def _tag_of(event: Event | None, assignment: Assignment) -> str:
    """The tag of the line that yields this event, given the assignment after it."""
    if event is None:
        return "start"
    if isinstance(event, Forbid) and event.learned:
        return "learn"
    if event.kind in ("prune", "forbid", "empty-domain") and not assignment:
        return "prepare"
    if isinstance(event, Prune) and not all(v in assignment for v in event.because):
        return "revise"
    return event.kind
