"""How much to infer after an assignment.

An inference procedure prunes, yields each prune, and stops once a domain is empty. The search
loop then reports the empty domain, and puts the values back when it withdraws the assignment.
"""

from collections.abc import Iterator
from itertools import chain

from ..model.events import Event
from ..model.names import Variable
from . import costs
from .arc_consistency import ARC_CONSISTENCY, Requeue, ac3, other_neighbours, revise_each
from .parts import Part
from .search import Search
from .store.arcs import Link

BACKTRACKING = Part(
    "bt",
    "backtracking",
    "inference",
    rule="Test each value against the earlier assignments, and reject it if it conflicts.",
)


def forward_check(search: Search, variable: Variable, stops: bool = True) -> Iterator[Event]:
    """Take from each future neighbour, in order, the values that conflict with the assignment."""
    for neighbour, conflicts, arc in search.network.ruled_out_by(variable):
        values = search.remaining[neighbour]  # a set, with one bit for each value
        search.checks += values.bit_count()
        if doomed := values & conflicts:
            yield search.prune(doomed, arc.prunes[doomed])
            if doomed == values and stops:
                return


FORWARD_CHECKING = Part(
    "fc",
    "forward checking",
    "inference",
    forward_check,
    code={"prune": "prune the neighbours' values that conflict"},
    rule="After each assignment, go through the unassigned neighbours in order, and prune the "
    "values that conflict. {wipe-out}",
    wording={"wipe-out": "As soon as a domain is empty, stop pruning and try the next value."},
)
_ONE_PASS = (
    "Then go once through the unassigned variables, in order. Keep a value only if {} unassigned "
    "variable has a value that fits it."
)


def partial_look_ahead(search: Search, variable: Variable) -> Iterator[Event]:
    """Forward check, then keep a future value only if each later future variable supports it."""
    yield from forward_check(search, variable)
    if search.emptied is None:
        future = search.unassigned()
        links = (_links_against(search, v, future[n:]) for n, v in enumerate(future, 1))
        yield from revise_each(search, chain.from_iterable(links))


PARTIAL_LOOK_AHEAD = Part(
    "pl",
    "partial look-ahead",
    "inference",
    partial_look_ahead,
    code=FORWARD_CHECKING.code | {"revise": "prune what a later variable cannot support"},
    rule=f"{FORWARD_CHECKING.rule}\n{_ONE_PASS.format('each later')}",
    wording=FORWARD_CHECKING.wording,
    cost=costs.neighbouring_pairs,
)


def full_look_ahead(search: Search, variable: Variable) -> Iterator[Event]:
    """Forward check, then keep a future value only if every other future variable supports it."""
    yield from forward_check(search, variable)
    if search.emptied is None:
        future = search.unassigned()
        links = (_links_against(search, each, future) for each in future)
        yield from revise_each(search, chain.from_iterable(links))


FULL_LOOK_AHEAD = Part(
    "fl",
    "full look-ahead",
    "inference",
    full_look_ahead,
    code=FORWARD_CHECKING.code | {"revise": "prune what another variable cannot support"},
    rule=f"{FORWARD_CHECKING.rule}\n{_ONE_PASS.format('every other')}",
    wording=FORWARD_CHECKING.wording,
    cost=costs.neighbouring_pairs,
)


def maintain_arc_consistency(
    search: Search, variable: Variable, requeue: Requeue = other_neighbours
) -> Iterator[Event]:
    """AC-3, starting from the arcs that point at the variable just assigned."""
    return ac3(search, search.network.links_from(variable), requeue)


MAINTAINING_ARC_CONSISTENCY = Part(
    "mac",
    "maintaining arc consistency",
    "inference",
    maintain_arc_consistency,
    code=FORWARD_CHECKING.code | {"revise": "revise arcs until none takes a value"},
    wording=FORWARD_CHECKING.wording | {"when": "before the search, and after"},
    rule=f"{FORWARD_CHECKING.rule}\nRun AC-3 {{when}} each assignment's pruning. Arcs wait in "
    "a queue, first in first out, and join it in the order of the variables.",
    first_pass=ARC_CONSISTENCY,
    cost=costs.supports_or_sums,
)


def _links_against(search: Search, variable: Variable, future: list[Variable]) -> Iterator[Link]:
    """The links that judge a variable by just one unassigned variable, which is among these."""
    allowed = set(future)
    for link in search.network.links_to(variable):
        if len(ends := open_ends(search, link)) == 1 and ends[0] in allowed:
            yield link


def open_ends(search: Search, link: Link) -> list[Variable]:
    return [other for other in link.others if other not in search.assignment]
