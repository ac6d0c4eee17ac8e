"""A recorded search, in which any step can be reached quickly."""

from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby
from operator import attrgetter

from ..model.constraint import Constraint
from ..model.errors import TracerError
from ..model.events import (
    Backtrack,
    Choose,
    EmptyDomain,
    Event,
    Forbid,
    Prune,
    Revise,
    Solution,
    Split,
    Start,
)
from ..model.mathematics import written
from ..model.names import Variable, counted
from ..model.problem import Problem
from .algorithm_info import AlgorithmInfo
from .branch import Choice
from .flaws import Flaw
from .kinds.base import Outcome
from .repairs import Repairs
from .state import State
from .stats import COUNTERS
from .stops import dead_ends, idea_ends, steps_of
from .tree import Tree
from .unsaid import (
    UnsaidBacktrack,
    add_backtracks,
    add_wipe_outs,
    unsaid_backtracks,
    unsaid_dead_ends,
)
from .words import Words

_CHECKPOINT_EVERY = 512
_RECENT = 6


@dataclass(eq=False)
class History:
    """Step 0 is the start, and step n comes after n events."""

    problem: Problem
    events: list[Event]
    algorithm: AlgorithmInfo = field(default_factory=AlgorithmInfo)
    checks: Sequence[int] | None = None  # the running count, by step
    complete: bool = True
    flaws: Mapping[int, Flaw] = field(default_factory=dict)  # of false solutions, by step
    source_lines: Sequence[int] = ()  # for a user's solver: by event, its place in `algorithm.code`
    _recent: deque[State] = field(default_factory=lambda: deque(maxlen=_RECENT), init=False)
    _checkpoints: list[State] = field(default_factory=list, init=False)
    _counted: dict[str, list[int]] = field(default_factory=dict, init=False)  # steps, by counter

    def __len__(self) -> int:
        return len(self.events)

    @property
    def title(self) -> str:
        return ": ".join(filter(None, [self.algorithm.title, written(self.problem.title)]))

    @cached_property
    def words(self) -> Words:
        return Words(self.problem)

    @cached_property
    def tree(self) -> Tree:
        tree = Tree(self.events, self.flaws.keys())
        if self._leaves_things_unsaid:
            add_wipe_outs(tree, self.states(steps_of(self.events, Prune)))
            is_solved = any(isinstance(event, Solution) for event in self.events[-1:])
            add_backtracks(tree, self.problem, self.events, self.complete and not is_solved)
        return tree

    @cached_property
    def _leaves_things_unsaid(self) -> bool:
        return not self.algorithm.name and not self.event_types & {Backtrack, Split, Start}

    @cached_property
    def unsaid(self) -> list[UnsaidBacktrack]:
        return unsaid_backtracks(self.tree, self.events) if self._leaves_things_unsaid else []

    @cached_property
    def unsaid_at(self) -> dict[int, list[UnsaidBacktrack]]:
        return {step: list(each) for step, each in groupby(self.unsaid, attrgetter("step"))}

    @cached_property
    def dead_ends(self) -> list[int]:
        if self._leaves_things_unsaid:
            return sorted({*dead_ends(self.events), *unsaid_dead_ends(self.tree)})
        return dead_ends(self.events)

    @cached_property
    def repairs(self) -> Repairs:
        return Repairs(self.problem, self.events)

    def broken_at(self, step: int) -> Sequence[Constraint]:
        return self.algorithm.kind.broken_at(self, step)

    def scores_at(self, state: State) -> dict[Choice, int]:
        return self.algorithm.kind.scores_at(self, state)

    @cached_property
    def event_types(self) -> set[type]:
        return {*map(type, self.events), *self.algorithm.kind.made_of}

    @cached_property
    def outcome(self) -> Outcome:
        return self.algorithm.kind.outcome(self)

    @property
    def work(self) -> int:
        """Its nodes, or whatever else its kind goes by."""
        return self.count(self.algorithm.kind.unit, len(self)) or 0

    @property
    def follows_declared_order(self) -> bool:
        """Or that of its cutset and trees."""
        order = self.algorithm.forest.order if self.algorithm.forest else self.problem.to_assign
        levels = zip(self.tree.levels, order, strict=False)
        return Split not in self.event_types and all([*level] == [v] for level, v in levels)

    @cached_property
    def _stride(self) -> int:
        """The steps between checkpoints. Those of a large problem are large, so they are fewer."""
        return max(_CHECKPOINT_EVERY, 2 * sum(map(len, self.problem.domains.values())))

    def state(self, step: int) -> State:
        checkpoints = self._checkpoints
        if not checkpoints:
            checkpoints.append(State(self.problem, self.algorithm.jump_rule, self.flaws.keys()))
        while len(checkpoints) <= step // self._stride:
            next_step = len(checkpoints) * self._stride
            checkpoints.append(self._advance(checkpoints[-1].copy(), next_step))
        known = [checkpoints[step // self._stride], *self._recent]  # steps are asked for in runs
        nearest = max((each for each in known if each.step <= step), key=lambda each: each.step)
        if nearest.step < step:
            self._recent.append(nearest := self._advance(nearest.copy(), step))
        return nearest.copy()

    def states(self, steps: Iterable[int]) -> Iterator[State]:
        """The state at each of these steps. Each is valid only until the next is asked for."""
        state = None
        for step in steps:
            if state and step == state.step + 1:
                state.apply(self.events[step - 1])
            elif state and 0 <= step - state.step <= self._stride:
                self._advance(state, step)
            else:
                state = self.state(step)
            yield state

    def count(self, counter: str, step: int) -> int | None:
        """How many nodes, checks or the like there are up to this step; None if unknown."""
        if counter == "check":
            return self.checks[step] if self.checks else None
        if counter not in self._counted:
            unsaid = [each.step for each in self.unsaid] if counter == "backtrack" else []
            self._counted[counter] = unsaid or steps_of(self.events, COUNTERS[counter])
        return bisect_right(self._counted[counter], step)

    def counts_text(self, step: int, counters: Iterable[str] = ()) -> str:
        counts = {c: self.count(c, step) for c in counters or self.algorithm.kind.headline}
        return ", ".join(counted(n, counter) for counter, n in counts.items() if n is not None)

    def line_of_code(self, state: State) -> int:
        """The line that yields the state's event; -1 if there is none."""
        if self.source_lines:
            return self.source_lines[state.step - 1] if state.step else -1
        for tag in _tags_of(state):
            if tag in self._lines:
                return self._lines[tag]
        return -1

    @cached_property
    def _lines(self) -> dict[str, int]:
        return {tag: number for number, (tag, _) in enumerate(self.algorithm.code)}

    def constraints_of(self, revise: Revise) -> list[Constraint]:
        return self._by_scope.get(frozenset([revise.variable, *revise.against]), [])

    @cached_property
    def _by_scope(self) -> dict[frozenset[Variable], list[Constraint]]:
        found: dict[frozenset[Variable], list[Constraint]] = {}
        for constraint in self.problem.constraints:
            found.setdefault(frozenset(constraint.scope), []).append(constraint)
        return found

    def following(self, state: State) -> Event | None:
        return self.events[state.step] if state.step < len(self) else None

    def idea_so_far(self, step: int) -> list[Event]:
        """The events of the idea that this step belongs to, up to it."""
        return self.events[self._idea_ends[bisect_left(self._idea_ends, step) - 1] : step]

    @cached_property
    def _idea_ends(self) -> list[int]:
        return idea_ends(self.events)

    def is_a_dead_end(self, step: int) -> bool:
        place = bisect_left(self.dead_ends, step)
        return self.dead_ends[place : place + 1] == [step]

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


def _tags_of(state: State) -> Iterator[str]:
    """The tags of the lines that could yield the state's event, the most fitting first."""
    event = state.event
    if event is None:
        yield "start"
    elif isinstance(event, Choose):
        yield from (event.by, event.kind)
    elif not isinstance(event, (Prune, Revise, Forbid, EmptyDomain)):
        yield event.kind
    elif isinstance(event, Forbid) and event.learned:
        yield "learn"
    else:
        is_prune = isinstance(event, Prune)
        because = getattr(event, "because", getattr(event, "against", ()))
        from_the_past = all(variable in state.assignment for variable in because)
        if state.revision:
            yield f"arc {event.kind}"
        if not state.depth:
            is_by_given = is_prune and because and from_the_past
            yield from ["given", "prepare"] if is_by_given else ["prepare", "given"]
        if is_prune or isinstance(event, Revise):
            yield from ["prune", "revise"] if from_the_past else ["revise", "prune"]
        yield event.kind
