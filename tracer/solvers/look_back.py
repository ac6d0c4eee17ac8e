"""How far to go back. Each rule returns a dead end's conflict set, or None for one step back."""

from collections import defaultdict
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass, field

from ..model.constraint import NoGoods
from ..model.events import Assign, Backtrack, EmptyDomain, Event, Forbid, Reject, Solution
from ..model.names import Variable
from .backtracking import Tests, step_back
from .parts import Algorithm, Part
from .search import Search


@dataclass
class ConflictRecord:
    """How one variable's values have fared, since the search last came down to it.

    `blamed` holds the variables that they conflicted with, and the conflict sets of the dead
    ends that came back to it.
    """

    blamed: set[Variable] = field(default_factory=set)
    is_leaf: bool = True
    has_solution: bool = False


def _needs_the_past_to_blame(algorithm: Algorithm) -> str | None:
    if not algorithm.revises_arcs:
        return None
    name = next(part.name for part in algorithm.parts if "revise" in part.code)
    return f"{name} prunes by future variables, and a jump needs past ones to blame; use fc+cbj"


def _knows_no_prunes(algorithm: Algorithm) -> str | None:
    if algorithm.look_back and algorithm.prunes and not algorithm.revises_arcs:
        return f"{algorithm.look_back.name} does not know what forward checking pruned; use fc+cbj"
    return _needs_the_past_to_blame(algorithm)


def _has_too_few_conflict_sets(algorithm: Algorithm) -> str | None:
    reason = "bj has conflict sets only at leaf dead ends; use cbj+learn"
    return _knows_no_prunes(algorithm) or (reason if algorithm.learns else None)


def gaschnig(search: Search, dead_end: Variable, record: ConflictRecord) -> set[Variable] | None:
    """Jump only from a leaf dead end: a variable whose every value was rejected."""
    return record.blamed if record.is_leaf else None


GASCHNIG = Part(
    "bj",
    "Gaschnig's backjumping",
    "look-back",
    gaschnig,
    code={"backtrack": "if all were rejected, jump to the latest culprit, else go back one"},
    rule="go back to the previous variable; but if every value was rejected, blame each on the "
    "earliest assignment that it conflicts with, and jump to the latest of those",
    blames="leaves",
    clash=_has_too_few_conflict_sets,
)


def graph_based(search: Search, dead_end: Variable, record: ConflictRecord) -> set[Variable]:
    """Blame every neighbour in the constraint graph, whether or not it conflicted."""
    return record.blamed.union(search.network.neighbours(dead_end))


GRAPH_BASED = Part(
    "gbj",
    "graph-based backjumping",
    "look-back",
    graph_based,
    code={"backtrack": "jump to the latest neighbour of X, or of a dead end below X"},
    rule="jump to the latest variable that neighbours it, or a dead end that came back to it",
    blames="neighbours",
    clash=_knows_no_prunes,
)


def conflict_directed(search: Search, dead_end: Variable, record: ConflictRecord) -> set[Variable]:
    """Blame the variables that really did rule values out, by a conflict or by pruning."""
    return record.blamed | search.pruners(dead_end)


CONFLICT_DIRECTED = Part(
    "cbj",
    "conflict-directed backjumping",
    "look-back",
    conflict_directed,
    code={"backtrack": "jump to the latest in X's conflict set, and hand it the rest"},
    rule="jump to the latest variable in its conflict set, which inherits the rest of the set",
    blames="conflicts",
    clash=_needs_the_past_to_blame,
)


def learn(search: Search, dead_end: Variable, conflict_set: Iterable[Variable]) -> Forbid:
    """The values of a conflict set led to a dead end, so they will never be part of a solution."""
    no_good = {variable: search.assignment[variable] for variable in conflict_set}
    search.network.forbid(no_good)
    return Forbid(no_good, because=(dead_end,), learned=True)


def no_goods_only(search: Search, variable: Variable) -> Tests:
    """After pruning, only a no-good can reject a value: it may be newer than the prunes."""
    tests = search.network.ruled_out_for(variable)
    return [(conflicts, arc) for conflicts, arc in tests if isinstance(arc.constraint, NoGoods)]


LEARNING = Part(
    "learn",
    "learning",
    "learning",
    learn,
    code={"learn": "keep X's conflict set as a no-good", "reject": "completes a no-good"},
    rule="Keep each dead end's conflict set as a no-good, and treat it as one more constraint.",
    needs=CONFLICT_DIRECTED,
)


@dataclass
class Backjumping:
    """Listens to a search to learn who is to blame, and tells it where to go back to."""

    conflict_set_of: Callable[..., set[Variable] | None]
    learn: Callable[..., Forbid] | None = None
    records: defaultdict[Variable, ConflictRecord] = field(
        default_factory=lambda: defaultdict(ConflictRecord)
    )

    def listening(self, search: Search, events: Iterable[Event]) -> Iterator[Event]:
        for event in events:
            if isinstance(event, Reject):
                self.records[event.variable].blamed.update(event.because)
            elif isinstance(event, Assign):
                self.records[event.variable].is_leaf = False
            elif isinstance(event, EmptyDomain) and search.assignment:
                latest = next(reversed(search.assignment))
                self.records[latest].blamed |= search.pruners(event.variable)
            elif isinstance(event, Solution):
                for variable in search.assignment:
                    self.records[variable].has_solution = True
            yield event

    def go_back(
        self, search: Search, dead_end: Variable
    ) -> Generator[Event, None, Variable | None]:
        record = self.records.pop(dead_end, ConflictRecord())
        # Below a solution nothing is to blame, and a jump could pass over further solutions.
        blamed = None if record.has_solution else self.conflict_set_of(search, dead_end, record)
        if blamed is None:
            return (yield from step_back(search, dead_end))

        path = [variable for variable in search.assignment if variable not in search.given]
        conflict_set = tuple(variable for variable in path if variable in blamed)
        target = conflict_set[-1] if conflict_set else None
        if self.learn and conflict_set:
            yield self.learn(search, dead_end, conflict_set)
        yield Backtrack(dead_end, target, conflict_set)
        for variable in reversed(path):
            if variable == target:
                self.records[target].blamed.update(conflict_set)
                break
            del self.records[variable]  # it is jumped over
        return target
