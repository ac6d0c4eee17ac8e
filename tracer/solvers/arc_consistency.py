"""Node and arc consistency: a value stays only while something supports it."""

from collections.abc import Iterable, Iterator
from itertools import product

from ..model.events import Event, Prune
from ..model.names import Assignment, Value, Variable
from . import costs
from .arcs import Arc, Link
from .parts import Algorithm, Part
from .search import Search


def node_consistency(search: Search) -> Iterator[Prune]:
    """Apply the constraints on one variable."""
    unary = [c for c in search.problem.constraints if len(c.scope) == 1]
    for constraint in sorted(unary, key=lambda c: search.network.rank[c.scope[0]]):
        (variable,) = constraint.scope
        values = search.values(variable)
        search.checks += len(values)
        if doomed := [value for value in values if not constraint.holds({variable: value})]:
            yield search.prune_values(variable, doomed, (), constraint)
            if search.emptied is not None:
                return


def revise(search: Search, link: Link) -> Prune | None:
    """Prune the values of the link's variable that nothing across the link supports."""
    theirs = [search.values(other) for other in link.others]

    def supported(value: Value) -> bool:
        trials = (dict(zip(link.others, row, strict=True)) for row in product(*theirs))
        return any(fits(search, link.arcs, trial, value) for trial in trials)

    if doomed := [value for value in search.values(link.variable) if not supported(value)]:
        return search.prune_values(link.variable, doomed, link.others, link.constraint)
    return None


def fits(search: Search, arcs: Iterable[Arc], trial: Assignment, value: Value) -> bool:
    """Check a value against a trial assignment, up to the first conflict."""
    for arc in arcs:
        search.checks += 1
        if (1 << search.place[arc.variable][value]) & arc.conflicts(trial):
            return False
    return True


def revise_each(search: Search, links: Iterable[Link]) -> Iterator[Event]:
    """One pass over some links, until a domain is empty."""
    for link in links:
        if search.emptied is not None:
            return
        if prune := revise(search, link):
            yield prune


def ac3(search: Search, changed: Variable | None = None) -> Iterator[Event]:
    """Revise arcs, first in first out, until none takes a value. Start from all, or from those
    that look at the `changed` variable."""
    network = search.network
    if changed is None:
        start = [link for variable in search.unassigned() for link in network.links_to(variable)]
    else:
        start = network.links_from(changed)
    queue = dict.fromkeys(start)  # ordered, and no arc waits in it twice
    while queue and search.emptied is None:
        link = next(iter(queue))
        del queue[link]
        if prune := revise(search, link):
            yield prune
            for affected in network.links_from(link.variable):
                # The lost values supported nothing across this link, so it need not come back.
                if {affected.variable, *affected.others} != {link.variable, *link.others}:
                    queue[affected] = None


ARC_CONSISTENCY = Part("pre-ac", "arc consistency", "preparation", ac3, cost=costs.supports)


def directional_arc_consistency(search: Search) -> Iterator[Event]:
    """From the last variable to the first, make each earlier neighbour consistent with it."""
    rank = search.network.rank
    for later in reversed(search.problem.variables):
        links = search.network.links_from(later)
        yield from revise_each(
            search, (link for link in links if rank[link.variable] < rank[later])
        )


def needs_a_fixed_order(algorithm: Algorithm) -> str | None:
    if choosers := [part.name for part in algorithm.of_kind("variable")]:
        return f"it prepares for one fixed order; drop {' and '.join(choosers)}"
    return None


DIRECTIONAL_ARC_CONSISTENCY = Part(
    "pre-dac",
    "directional arc consistency",
    "preparation",
    directional_arc_consistency,
    cost=costs.supports,
    clash=needs_a_fixed_order,
)
