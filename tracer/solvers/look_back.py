"""How far to go back. Each rule returns a dead end's conflict set, or None for one step back."""

from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass

from ..model.constraint import NoGoods
from ..model.events import Backtrack, Event, Forbid
from ..model.names import Variable
from ..replay.conflict_sets import Blame, Culprits
from .backtracking import step_back
from .branching import Tests
from .parts import Algorithm, Part
from .search import Search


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


def gaschnig(blame: Blame, dead_end: Variable) -> Culprits | None:
    """Jump only from a leaf dead end: a variable whose every value was rejected."""
    return blame.conflicts(dead_end) if blame.is_leaf(dead_end) else None


GASCHNIG = Part(
    "bj",
    "Gaschnig's backjumping",
    "look-back",
    gaschnig,
    code={"backtrack": "if all were rejected, jump to the latest culprit, else go back one"},
    rule="go back to the previous variable; but if every value was rejected, blame each on the "
    "earliest assignment that it conflicts with, and jump to the latest of those",
    clash=_has_too_few_conflict_sets,
)


def graph_based(blame: Blame, dead_end: Variable) -> Culprits:
    """Blame every neighbour in the constraint graph, whether or not it conflicted."""
    return blame.conflicts(dead_end) | blame.neighbours(dead_end)


GRAPH_BASED = Part(
    "gbj",
    "graph-based backjumping",
    "look-back",
    graph_based,
    code={"backtrack": "jump to the latest neighbour of X, or of a dead end below X"},
    rule="jump to the latest variable that neighbours it, or a dead end that came back to it",
    clash=_knows_no_prunes,
)


def conflict_directed(blame: Blame, dead_end: Variable) -> Culprits:
    """Blame the variables that really did rule values out, by a conflict or by pruning."""
    return blame.conflicts(dead_end) | blame.pruners(dead_end)


CONFLICT_DIRECTED = Part(
    "cbj",
    "conflict-directed backjumping",
    "look-back",
    conflict_directed,
    code={"backtrack": "jump to the latest in X's conflict set, and hand it the rest"},
    rule="jump to the latest variable in its conflict set, which inherits the rest of the set",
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

    blame: Blame
    learns: bool

    def listening(self, events: Iterable[Event]) -> Iterator[Event]:
        for step, event in enumerate(events, 1):
            self.blame.follow(step, event)
            yield event

    def go_back(
        self, search: Search, dead_end: Variable
    ) -> Generator[Event, None, Variable | None]:
        path = (variable for variable in search.assignment if variable not in search.given)
        conflict_set = self.blame.conflict_set(dead_end, path)
        if conflict_set is None:
            return (yield from step_back(search, dead_end))
        target = next(reversed(conflict_set), None)
        if self.learns and conflict_set:
            yield learn(search, dead_end, conflict_set)
        yield Backtrack(dead_end, target, tuple(conflict_set))
        return target
